package dev.rawreel.io;

import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.SampleType;

/** The largest sizes taken from a file. Each is checked before memory is set aside for it. */
public final class Limits {

    public static final int FRAME_COUNT = 100_000_000;

    /** A header or block that is held in memory whole. */
    public static final int BLOCK_BYTES = 16 << 20;

    /** A text in a header, and a settings file. */
    public static final int TEXT_BYTES = 1 << 20;

    /** A frame as stored, which padding or a poor coder can make larger than its samples. */
    public static final int STORED_FRAME_BYTES = FrameShape.MAX_BYTES + FrameShape.MAX_BYTES / 2;

    /** Decoded bytes for each stored byte of a coded frame. Deflate reaches 1032 and JPEG about half of that. */
    public static final int FRAME_EXPANSION = 2048;

    private Limits() {}

    /** Returns {@code value} if it is neither negative nor past the limit. */
    public static long check(ByteSource source, String what, long value, long limit) throws InputException {
        if (value < 0 || value > limit) {
            throw source.error(
                    what + " is " + value + ", outside the limit of 0 to " + limit + "; the file is probably damaged");
        }
        return value;
    }

    public static int frameCount(ByteSource source, long count) throws InputException {
        return (int) check(source, "the frame count", count, FRAME_COUNT);
    }

    /** Makes a shape from the numbers in a header. */
    public static FrameShape shape(ByteSource source, long width, long height, SampleType type, ColorLayout color)
            throws InputException {
        if (width < 1 || height < 1) {
            throw source.error(
                    "the frame size is " + width + "x" + height + ", expected at least 1x1; the header is damaged");
        }
        if (width > FrameShape.MAX_BYTES / (type.bytes() * color.channels()) / height) {
            throw source.error("a " + width + "x" + height + " " + type
                    + " frame is past the limit of 1 GiB; the header is probably damaged");
        }
        return FrameShape.of((int) width, (int) height, type).withColor(color);
    }

    /** Refuses a coded frame that is too short to hold the picture that its header claims. */
    public static void checkExpansion(ByteSource source, FrameShape shape, long storedBytes) throws InputException {
        if (shape.byteCount() / FRAME_EXPANSION > storedBytes) {
            throw source.error(storedBytes + " coded bytes cannot hold a " + shape + " frame; the file is damaged");
        }
    }
}
