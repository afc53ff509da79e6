package dev.rawreel.codec;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.model.FrameShape;
import java.io.IOException;
import java.nio.ByteBuffer;

/** A codec under which a band of rows is stored just as a frame of those rows would be. */
public interface RowCodec extends PixelCodec {

    /** Whether each row starts with a byte of its own. */
    boolean hasWholeRows(FrameShape shape);

    /** Whether the last row comes first. */
    default boolean bottomUp() {
        return false;
    }

    /** Where a band of a frame's rows starts among the frame's stored bytes. */
    default long offsetOf(FrameShape shape, int firstRow, FrameShape band) {
        long rowsBefore = bottomUp() ? shape.height() - firstRow - band.height() : firstRow;
        return rowsBefore * (maxStoredBytes(shape) / shape.height());
    }

    /** Whether {@link #transcode} can go between two codecs, and spares a copy of the whole frame by that. */
    static boolean canTranscode(PixelCodec from, PixelCodec to, FrameShape shape) {
        return from instanceof RowCodec one
                && to instanceof RowCodec other
                && one.hasWholeRows(shape)
                && other.hasWholeRows(shape)
                && !RasterCodec.isPlain(from)
                && !RasterCodec.isPlain(to)
                && shape.byteCount() > Buffers.BAND_BYTES;
    }

    /** Decodes and encodes a frame band by band, so that its samples never leave the processor's cache. */
    static Encoded transcode(
            RowCodec from, ByteBuffer in, RowCodec to, ByteBuffer out, FrameShape shape, Scratch scratch)
            throws IOException {
        int rows = Math.max(1, Buffers.BAND_BYTES / shape.rowBytes());
        boolean exact = true;
        for (int first = 0; first < shape.height(); first += rows) {
            FrameShape band = shape.withSize(shape.width(), Math.min(rows, shape.height() - first));
            try (Scratch.Loan samples = scratch.borrow(band.byteCount())) {
                from.decode(band, bytesOf(from, in, shape, first, band), samples.buffer());
                exact &= to.encode(band, samples.buffer(), bytesOf(to, out, shape, first, band))
                        .exact();
            }
        }
        return new Encoded((int) to.maxStoredBytes(shape), exact);
    }

    private static ByteBuffer bytesOf(
            RowCodec codec, ByteBuffer stored, FrameShape shape, int firstRow, FrameShape band) {
        return Buffers.slice(stored, (int) codec.offsetOf(shape, firstRow, band), (int) codec.maxStoredBytes(band));
    }
}
