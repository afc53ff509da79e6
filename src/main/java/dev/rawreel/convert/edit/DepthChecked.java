package dev.rawreel.convert.edit;

import dev.rawreel.codec.RasterCodec;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.ByteRange;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.RefusedException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;

/** Frames that are refused as they are read if a sample has more bits than they declare, so that no header understates it. */
public final class DepthChecked extends ForwardingSource {
    /** Short calls get the loop compiled within the first frame. */
    private static final int BYTES_PER_CALL = 4096;

    private final FrameSource source;

    private DepthChecked(FrameSource source) {
        this.source = source;
    }

    public static FrameSource of(FrameSource source) {
        return source.shapes().stream().anyMatch(DepthChecked::hasSpareBits) ? new DepthChecked(source) : source;
    }

    @Override
    FrameSource sourceOf(int frame) {
        return source;
    }

    @Override
    public Optional<ByteRange> storedRange(int frame) throws IOException {
        return mayExceed(frame) ? Optional.empty() : source.storedRange(frame);
    }

    @Override
    public void readStored(int frame, ByteBuffer into, Scratch scratch) throws IOException {
        source.readStored(frame, into, scratch);
        if (!mayExceed(frame)) {
            return;
        }
        if (codec(frame) instanceof RasterCodec raster
                && !raster.bigEndian()
                && raster.channels() != RasterCodec.Channels.BGRX) {
            check(frame, into);
            return;
        }
        try (Scratch.Loan samples = scratch.borrow(shape(frame).byteCount())) {
            decode(frame, into, samples.buffer());
            check(frame, samples.buffer());
        }
    }

    @Override
    public void readSamples(int frame, ByteBuffer into, Scratch scratch) throws IOException {
        source.readSamples(frame, into, scratch);
        if (mayExceed(frame)) {
            check(frame, into);
        }
    }

    @Override
    public void readRows(int frame, int firstRow, ByteBuffer into, Scratch scratch) throws IOException {
        source.readRows(frame, firstRow, into, scratch);
        if (mayExceed(frame)) {
            check(frame, into);
        }
    }

    private static boolean hasSpareBits(FrameShape shape) {
        return shape.sampleType().isUnsigned()
                && shape.bitDepth() < shape.sampleType().bits();
    }

    private boolean mayExceed(int frame) throws IOException {
        return hasSpareBits(shape(frame))
                && codec(frame).sampleBits() > shape(frame).bitDepth();
    }

    private void check(int frame, ByteBuffer samples) throws RefusedException {
        FrameShape shape = shape(frame);
        int length = Math.min(samples.limit(), shape.byteCount());
        int longs = length & -Long.BYTES;
        long seen = 0;
        for (int at = 0; at < longs; at += BYTES_PER_CALL) {
            seen |= bitsOf(samples, at, Math.min(longs, at + BYTES_PER_CALL));
        }
        for (int at = longs; at < length; at++) {
            seen |= Byte.toUnsignedLong(samples.get(at)) << ((at - longs) * Byte.SIZE);
        }
        int bits = shape.sampleType().bits();
        for (int half = Integer.SIZE; half >= bits; half /= 2) {
            seen = (seen | (seen >>> half)) & ((1L << half) - 1);
        }
        if (seen >>> shape.bitDepth() != 0) {
            throw new RefusedException(
                    RefusedException.Reason.SAMPLES_ABOVE_DEPTH,
                    name(),
                    "frame " + frame + " has samples above its depth of " + shape.bitDepth() + " bits",
                    "input-depth " + (Long.SIZE - Long.numberOfLeadingZeros(seen)));
        }
    }

    private static long bitsOf(ByteBuffer samples, int start, int end) {
        long seen = 0;
        for (int at = start; at < end; at += Long.BYTES) {
            seen |= samples.getLong(at);
        }
        return seen;
    }
}
