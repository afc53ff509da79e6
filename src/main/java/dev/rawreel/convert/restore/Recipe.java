package dev.rawreel.convert.restore;

import dev.rawreel.codec.P10Codec;
import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.RasterCodec;
import dev.rawreel.codec.RowCodec;
import dev.rawreel.codec.Samples;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.Limits;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.model.FrameShape;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;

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

    /** Leaves the original's bytes for a converted frame in {@code out}, whose limit then is their length. */
    void follow(ByteBuffer converted, ByteBuffer out, Scratch scratch) throws IOException {
        if (isCopy()) {
            out.put(0, converted, 0, converted.limit());
        } else if (fromShape.sampleType() == toShape.sampleType() && RowCodec.canTranscode(from, to, toShape)) {
            out.limit(RowCodec.transcode((RowCodec) from, converted, (RowCodec) to, out, toShape, scratch)
                    .length());
        } else if (RasterCodec.isPlain(from)) {
            out.limit(encode(Buffers.slice(converted, 0, fromShape.byteCount()), out, scratch));
        } else {
            try (Scratch.Loan samples = scratch.borrow(fromShape.byteCount())) {
                from.decode(fromShape, converted, samples.buffer());
                out.limit(encode(samples.buffer(), out, scratch));
            }
        }
    }

    /** What following this gets wrong of an original's frame. Empty if the frame is better kept whole. */
    Optional<Patches> patches(ByteBuffer converted, ByteBuffer original, Scratch scratch) throws IOException {
        if (isCopy()) {
            return Patches.between(converted, original);
        }
        if (!isReproducible()) {
            return Optional.empty();
        }
        // A reversible conversion keeps every sample. Should it not have, the proof fails, as it does follow the
        // recipe.
        if (to instanceof P10Codec p10
                && p10.hasWholeRows(toShape)
                && original.limit() == p10.maxStoredBytes(toShape)) {
            return Patches.ofP10(original, scratch);
        }
        try (Scratch.Loan predicted = scratch.borrow(maxBytes(converted.limit()))) {
            follow(converted, predicted.buffer(), scratch);
            return Patches.between(predicted.buffer(), original);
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

    boolean isCopy() {
        return from.equals(to) && fromShape.sampleType() == toShape.sampleType();
    }
}
