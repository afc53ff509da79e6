package dev.rawreel.convert.edit;

import dev.rawreel.codec.Samples;
import dev.rawreel.codec.WordRows;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.text.Decimals;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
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

    private static final int RUN_BYTES = 512;
    private static final SampleRange EMPTY = new SampleRange(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, true);

    /**
     * Reads every frame. The samples must not be complex.
     *
     * @param withMissing whether the value that stands for "not measured" counts
     */
    public static SampleRange of(FrameSource frames, boolean withMissing, Job job) throws IOException {
        AtomicReference<SampleRange> all = new AtomicReference<>(EMPTY);
        frames.suit(job)
                .runBatches(
                        "scanning", frames.frameCount(), frames.largestFrameBytes(), (first, end, scratch, turn) -> {
                            for (int frame = first; frame < end; frame++) {
                                double missing = withMissing ? Double.NaN : frames.missingValue(frame);
                                frames.readBands(
                                        frame,
                                        scratch,
                                        (row, band, samples) -> all.accumulateAndGet(
                                                of(band, samples, missing, Objects.requireNonNull(all.get())),
                                                SampleRange::union));
                            }
                        });
        SampleRange range = Objects.requireNonNull(all.get());
        return range.low <= range.high ? range : new SampleRange(0, 0, false);
    }

    private static SampleRange of(FrameShape shape, ByteBuffer samples, double missing, SampleRange known) {
        if (WordRows.holdValuesOf(shape.sampleType()) && Double.isNaN(missing)) {
            return ofWords(shape, samples, known);
        }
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

    /** Few runs of samples hold a new extreme, and those that do not are told a long at a time. */
    private static SampleRange ofWords(FrameShape shape, ByteBuffer samples, SampleRange known) {
        SampleType type = shape.sampleType();
        boolean starts = known.low > known.high || !known.fits(type);
        long low = (long) (starts ? Samples.get(samples, type, 0) : known.low);
        long high = starts ? low : (long) known.high;
        for (int at = 0; at < shape.byteCount(); at += RUN_BYTES) {
            int end = Math.min(shape.byteCount(), at + RUN_BYTES);
            if (end - at < RUN_BYTES || !isWithin(samples, at, type.bits(), low, high)) {
                for (int i = at / type.bytes(); i < end / type.bytes(); i++) {
                    long value = (long) Samples.get(samples, type, i);
                    low = Math.min(low, value);
                    high = Math.max(high, value);
                }
            }
        }
        return new SampleRange((double) low, (double) high, true);
    }

    /** With every second sample masked out, each of the others has a bit above it that a subtraction can borrow. */
    private static boolean isWithin(ByteBuffer samples, int start, int bits, long low, long high) {
        long each = bits == Byte.SIZE ? 0x0001_0001_0001_0001L : 0x0000_0001_0000_0001L;
        long spare = each << bits;
        long mask = spare - each;
        long fromLow = spare - low * each;
        long toHigh = spare + high * each;
        long within = spare;
        for (int i = 0; i < RUN_BYTES / Long.BYTES; i++) {
            long word = samples.getLong(start + i * Long.BYTES);
            long even = word & mask;
            long odd = (word >>> bits) & mask;
            within &= (even + fromLow) & (toHigh - even) & (odd + fromLow) & (toHigh - odd);
        }
        return within == spare;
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
