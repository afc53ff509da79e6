package dev.rawreel.edit;

import dev.rawreel.codec.Samples;
import dev.rawreel.format.FrameSource;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import dev.rawreel.text.Decimals;
import dev.rawreel.work.Job;
import dev.rawreel.work.Scratch;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;

/**
 * The extremes of a recording's finite samples.
 *
 * @param whole whether every sample is an integer, and so neither NaN, infinite nor negative zero
 */
public record SampleRange(double low, double high, boolean whole) {

    private static final SampleRange EMPTY = new SampleRange(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, true);

    /**
     * Reads every frame. The samples must not be complex.
     *
     * @param withMissing whether the value that stands for "not measured" counts
     */
    public static SampleRange of(FrameSource frames, boolean withMissing, Job job) throws IOException {
        AtomicReference<SampleRange> all = new AtomicReference<>(EMPTY);
        job.runBatches("scanning", frames.frameCount(), frames.largestFrameBytes(), (first, end, scratch, turn) -> {
            for (int frame = first; frame < end; frame++) {
                try (Scratch.Loan samples = scratch.borrow(frames.shape(frame).byteCount())) {
                    frames.readSamples(frame, samples.buffer(), scratch);
                    all.accumulateAndGet(
                            of(
                                    frames.shape(frame),
                                    samples.buffer(),
                                    withMissing ? Double.NaN : frames.missingValue(frame)),
                            SampleRange::union);
                }
            }
        });
        SampleRange range = Objects.requireNonNull(all.get());
        return range.low <= range.high ? range : new SampleRange(0, 0, false);
    }

    private static SampleRange of(FrameShape shape, ByteBuffer samples, double missing) {
        double low = EMPTY.low;
        double high = EMPTY.high;
        boolean whole = true;
        int count = shape.sampleCount();
        for (int i = 0; i < count; i++) {
            double value = Samples.get(samples, shape.sampleType(), i);
            whole &= Double.doubleToRawLongBits(value) == Double.doubleToRawLongBits((double) (long) value);
            if (Double.isFinite(value) && value != missing) {
                low = Math.min(low, value);
                high = Math.max(high, value);
            }
        }
        return new SampleRange(low, high, whole);
    }

    /** Whether an integer type holds every sample exactly. */
    public boolean fits(SampleType type) {
        return whole && low >= (double) Samples.min(type) && high <= (double) Samples.max(type);
    }

    private SampleRange union(SampleRange other) {
        return new SampleRange(Math.min(low, other.low), Math.max(high, other.high), whole && other.whole);
    }

    @Override
    public String toString() {
        return describe(low) + " to " + describe(high);
    }

    private static String describe(double value) {
        return new BigDecimal(Decimals.format(value)).round(new MathContext(10)).toString();
    }
}
