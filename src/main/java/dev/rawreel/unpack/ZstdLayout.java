package dev.rawreel.unpack;

/** The sizes of the parts of a Zstandard frame (RFC 8878). */
final class ZstdLayout {
    static final int BLOCK_HEADER_BYTES = 3;

    private static final int RUN_BLOCK = 1;

    private ZstdLayout() {}

    /** The size of a frame's header after its magic number, by its first byte. */
    static int headerBytes(int flags) {
        return 2 - (flags >> 5 & 1) + dictionaryBytes(flags) + sizeBytes(flags);
    }

    /** The size of a block with its header. */
    static int blockBytes(int header) {
        return BLOCK_HEADER_BYTES + ((header >> 1 & 3) == RUN_BLOCK ? 1 : header >> 3);
    }

    static int checksumBytes(int flags) {
        return (flags & 4) == 0 ? 0 : Integer.BYTES;
    }

    static int dictionaryBytes(int flags) {
        return (1 << (flags & 3)) / 2;
    }

    static int sizeBytes(int flags) {
        return flags >> 6 == 0 ? flags >> 5 & 1 : 1 << (flags >> 6);
    }
}
