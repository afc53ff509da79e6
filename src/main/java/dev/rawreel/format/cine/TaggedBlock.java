package dev.rawreel.format.cine;

import dev.rawreel.format.Findings;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Warning;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A block between SETUP and the offset table. Its content stays in the file until it is asked for.
 *
 * @param more the field called Reserved, which is 1 on all but the last block
 * @param offset where its content starts
 * @param size the bytes of its content
 */
record TaggedBlock(int type, int more, long offset, long size) {

    static final int HEADER_BYTES = 8;

    /** These two cover every frame that the camera recorded, saved or not. */
    static final int OLD_SIGNALS = 1000;

    static final int OLD_TIMES = 1001;
    static final int TIMES = 1002;
    static final int EXPOSURES = 1003;
    static final int RANGE_DATA = 1004;
    static final int BINARY_SIGNALS = 1005;
    static final int ANALOG_SIGNALS = 1006;
    static final int TIME_CODES = 1007;

    private static final int MOST_BLOCKS = 4096;

    static List<TaggedBlock> walk(ByteSource source, CineHeader header, Findings findings) throws InputException {
        long end = Math.min(source.length(), header.file().integer(CineHeader.TABLE_OFFSET));
        long position = header.file().integer(CineHeader.SETUP_OFFSET)
                + header.setup().block().size();
        List<TaggedBlock> blocks = new ArrayList<>();
        while (end - position >= HEADER_BYTES) {
            ByteBuffer start = source.peek(position, HEADER_BYTES, "a tagged block");
            long size = Integer.toUnsignedLong(start.getInt(0));
            if (size < HEADER_BYTES || size > end - position) {
                break;
            }
            blocks.add(
                    new TaggedBlock(start.getChar(4), start.getChar(6), position + HEADER_BYTES, size - HEADER_BYTES));
            Limits.check(source, "the number of tagged blocks", blocks.size(), MOST_BLOCKS);
            position += size;
        }
        if (position != end) {
            findings.warn(
                    Warning.Kind.IRREGULAR,
                    "the " + (end - position) + " bytes at offset " + position
                            + " are no tagged block and are ignored");
        }
        return blocks;
    }

    /** Whether blocks of a type have a record for each saved image. */
    static boolean isPerImage(int type) {
        return type >= TIMES && type <= TIME_CODES;
    }

    /** The size of one image's record, or 0 if the block does not divide into such records. */
    int recordBytes(long images) {
        return switch (type) {
            case TIMES, TIME_CODES -> Long.BYTES;
            case EXPOSURES -> Integer.BYTES;
            default ->
                images > 0 && size % images == 0 && size / images <= Limits.TEXT_BYTES ? (int) (size / images) : 0;
        };
    }

    /** Reads {@code bytes} of the content, if the block reaches that far and they are not lost. */
    Optional<ByteBuffer> read(ByteSource source, long at, int bytes) throws InputException {
        return bytes > 0 && at >= 0 && at <= size - bytes
                ? source.readUnlessLost(offset + at, bytes, "a tagged block")
                : Optional.empty();
    }
}
