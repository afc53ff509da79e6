package dev.rawreel.codec;

import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Whole samples in rows, which covers every encoding that only moves bytes: either byte order, either row order,
 * either channel order, and a spare fourth channel.
 *
 * @param bigEndian whether a sample's highest byte comes first
 * @param bottomUp whether the last row comes first
 * @param channels the order of a colour pixel's samples; ignored for one channel
 */
public record RasterCodec(boolean bigEndian, boolean bottomUp, Channels channels) implements RowCodec {

    /** Stores samples exactly as they are decoded. */
    public static final RasterCodec PLAIN = new RasterCodec(false, false, Channels.RGB);

    /** The order of a colour pixel's samples. */
    public enum Channels {
        RGB,
        BGR,
        /** Blue, green, red and a sample that means nothing. */
        BGRX
    }

    /** Leaves out the parameters that make no difference to a shape, so that more frames pass straight through. */
    public static RasterCodec of(FrameShape shape, boolean bigEndian, boolean bottomUp, Channels channels) {
        return new RasterCodec(
                bigEndian && shape.sampleType().bytes() > 1,
                bottomUp && shape.height() > 1,
                shape.channels() == 1 ? Channels.RGB : channels);
    }

    /** Whether a codec's stored bytes are the decoded samples themselves. */
    public static boolean isPlain(PixelCodec codec) {
        return codec instanceof RasterCodec raster
                && !raster.bigEndian
                && !raster.bottomUp
                && raster.channels == Channels.RGB;
    }

    @Override
    public String id() {
        return "raster:" + (bigEndian ? "be:" : "le:") + (bottomUp ? "up:" : "down:") + channels;
    }

    @Override
    public long maxStoredBytes(FrameShape shape) {
        return (long) storedRowBytes(shape) * shape.height();
    }

    @Override
    public boolean hasWholeRows(FrameShape shape) {
        return true;
    }

    @Override
    public void decode(FrameShape shape, ByteBuffer stored, ByteBuffer samples) {
        for (int y = 0; y < shape.height(); y++) {
            moveRow(
                    shape,
                    stored,
                    storedRowStart(shape, y),
                    storedChannels(shape),
                    samples,
                    y * shape.rowBytes(),
                    shape.channels());
        }
    }

    @Override
    public Encoded encode(FrameShape shape, ByteBuffer samples, ByteBuffer stored) {
        for (int y = 0; y < shape.height(); y++) {
            moveRow(
                    shape,
                    samples,
                    y * shape.rowBytes(),
                    shape.channels(),
                    stored,
                    storedRowStart(shape, y),
                    storedChannels(shape));
        }
        return new Encoded((int) maxStoredBytes(shape), true);
    }

    // As in FrameShape, these are written out to spare every conversion the linking of the generated ones.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RasterCodec codec
                && bigEndian == codec.bigEndian
                && bottomUp == codec.bottomUp
                && channels == codec.channels;
    }

    @Override
    public int hashCode() {
        return Objects.hash(bigEndian, bottomUp, channels);
    }

    private int storedRowStart(FrameShape shape, int y) {
        return (bottomUp ? shape.height() - 1 - y : y) * storedRowBytes(shape);
    }

    private int storedChannels(FrameShape shape) {
        return shape.channels() == 3 && channels == Channels.BGRX ? 4 : shape.channels();
    }

    private int storedRowBytes(FrameShape shape) {
        return shape.width() * storedChannels(shape) * shape.sampleType().bytes();
    }

    /** Reversing channels and swapping bytes are their own inverses, so one routine serves both directions. */
    private void moveRow(
            FrameShape shape, ByteBuffer from, int fromAt, int fromChannels, ByteBuffer to, int toAt, int toChannels) {
        SampleType type = shape.sampleType();
        int size = type.bytes();
        int length = shape.width() * toChannels * size;
        int swapSize = type.isComplex() ? size / 2 : size;
        boolean swap = bigEndian && size > 1;
        if (shape.channels() == 3 && channels != Channels.RGB) {
            RowKernels.reverseChannels(from, fromAt, fromChannels, to, toAt, toChannels, shape.width(), size);
            if (swap) {
                RowKernels.swapBytes(to, toAt, to, toAt, length, swapSize);
            }
        } else if (swap) {
            RowKernels.swapBytes(from, fromAt, to, toAt, length, swapSize);
        } else {
            to.put(toAt, from, fromAt, length);
        }
    }
}
