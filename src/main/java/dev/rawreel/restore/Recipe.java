package dev.rawreel.restore;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.RasterCodec;
import dev.rawreel.codec.Samples;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.job.Scratch;
import dev.rawreel.model.FrameShape;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * How a frame of a converted file becomes the bytes of a frame of the original. It names codecs and no formats, so a
 * restore depends on no later reader or writer.
 */
record Recipe(PixelCodec from, FrameShape fromShape, PixelCodec to, FrameShape toShape) {

    /** Whether following this gives the same bytes on every machine and in every release. */
    boolean isReproducible() {
        boolean sameSize = fromShape.width() == toShape.width()
                && fromShape.height() == toShape.height()
                && fromShape.channels() == toShape.channels();
        boolean sameKind = fromShape.sampleType() == toShape.sampleType()
                || !(fromShape.sampleType().isComplex() || toShape.sampleType().isComplex());
        return isCopy()
                || (sameSize
                        && sameKind
                        && !from.isLossy()
                        && to.isReproducible()
                        && to.maxStoredBytes(toShape) <= Limits.STORED_FRAME_BYTES);
    }

    /** The room that {@link #follow} needs for a converted frame of so many bytes. */
    int maxBytes(int convertedBytes) {
        return isCopy() ? convertedBytes : (int) to.maxStoredBytes(toShape);
    }

    /** Reads a converted frame and leaves the original's bytes in {@code out}, whose limit then is their length. */
    void follow(ByteSource converted, long offset, int length, ByteBuffer out, Scratch scratch) throws IOException {
        if (isCopy()) {
            converted.read(offset, out);
            return;
        }
        try (Scratch.Loan samples = scratch.borrow(fromShape.byteCount())) {
            if (RasterCodec.isPlain(from)) {
                converted.read(offset, samples.buffer());
            } else {
                try (Scratch.Loan stored = scratch.borrow(length)) {
                    converted.read(offset, stored.buffer());
                    from.decode(fromShape, stored.buffer(), samples.buffer());
                }
            }
            out.limit(encode(samples.buffer(), out, scratch));
        }
    }

    private int encode(ByteBuffer samples, ByteBuffer out, Scratch scratch) throws IOException {
        if (fromShape.sampleType() == toShape.sampleType()) {
            return to.encode(toShape, samples, out).length();
        }
        try (Scratch.Loan retyped = scratch.borrow(toShape.byteCount())) {
            Samples.convert(
                    samples, fromShape.sampleType(), retyped.buffer(), toShape.sampleType(), toShape.sampleCount());
            return to.encode(toShape, retyped.buffer(), out).length();
        }
    }

    private boolean isCopy() {
        return from.equals(to) && fromShape.sampleType() == toShape.sampleType();
    }
}
