package dev.rawreel.unpack;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.model.InputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;
import java.util.zip.CRC32;

/** Tells from its framing, without unpacking it, that a compressed file was written to its end. */
public final class StreamEnds {
    private static final int XZ_FOOTER_BYTES = 12;

    private StreamEnds() {}

    /**
     * False if the file is cut, and also if its framing cannot tell.
     *
     * @param plainBytes what it should unpack to; gzip's end can be recognised only by that
     */
    public static boolean isWhole(ByteSource packed, Compression compression, long plainBytes) throws InputException {
        if (packed.length() < XZ_FOOTER_BYTES) {
            return false;
        }
        ByteBuffer end = packed.read(packed.length() - XZ_FOOTER_BYTES, XZ_FOOTER_BYTES, "its end");
        return switch (compression) {
            case GZIP -> end.getInt(XZ_FOOTER_BYTES - Integer.BYTES) == (int) plainBytes;
            case XZ -> isXzFooter(end);
            case ZSTD -> zstdFrameEnd(packed) == packed.length();
            case BZIP2 -> endsLikeBzip2(end);
        };
    }

    /** Its last 80 bits are the mark and a checksum, before up to seven that fill the byte. */
    private static boolean endsLikeBzip2(ByteBuffer end) {
        long bits = end.duplicate().order(ByteOrder.BIG_ENDIAN).getLong(0);
        return IntStream.range(0, Byte.SIZE)
                .anyMatch(padding -> (bits >>> padding & 0xFFFF_FFFF_FFFFL) == Bzip2Blocks.END_MARK);
    }

    private static boolean isXzFooter(ByteBuffer footer) {
        CRC32 checksum = new CRC32();
        checksum.update(footer.slice(Integer.BYTES, 6));
        return Buffers.matches(footer, 10, "YZ") && footer.getInt(0) == (int) checksum.getValue();
    }

    /** Where the first frame ends, by the sizes of its blocks (RFC 8878), or -1 if the file ends first. */
    private static long zstdFrameEnd(ByteSource packed) throws InputException {
        int flags =
                Byte.toUnsignedInt(packed.read(Integer.BYTES, 1, "its header").get(0));
        long position = (long) Integer.BYTES + ZstdLayout.headerBytes(flags);
        while (packed.holds(position, ZstdLayout.BLOCK_HEADER_BYTES)) {
            ByteBuffer bytes = packed.read(position, ZstdLayout.BLOCK_HEADER_BYTES, "a block");
            int header = bytes.getChar(0) | Byte.toUnsignedInt(bytes.get(2)) << 16;
            if (header == 0) {
                return -1;
            }
            position += ZstdLayout.blockBytes(header);
            if ((header & 1) != 0) {
                return position + ZstdLayout.checksumBytes(flags);
            }
        }
        return -1;
    }
}
