package dev.rawreel.synth;

import dev.rawreel.codec.Samples;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import java.nio.ByteBuffer;
import java.util.stream.LongStream;

/** The patterns that are numbers and not pictures. */
final class NumberPatterns {

    /** Floats take the ramp of a 16-bit integer, moved so that it has signs and fractions. */
    private static final int FLOAT_RAMP_BITS = 16;

    private static final double FLOAT_RAMP_START = -32_767.75;

    private NumberPatterns() {}

    static void ramp(FrameShape shape, int frame, ByteBuffer samples) {
        SampleType type = shape.sampleType();
        long mask = (1L << (type.isInteger() ? shape.bitDepth() : FLOAT_RAMP_BITS)) - 1;
        double start = type.isInteger() ? (double) Samples.min(type) : FLOAT_RAMP_START;
        int channels = shape.channels();
        int index = 0;
        for (int y = 0; y < shape.height(); y++) {
            for (int x = 0; x < shape.width(); x++) {
                for (int channel = 0; channel < channels; channel++) {
                    putNumber(
                            samples,
                            type,
                            index++,
                            start + (double) ((5L * x + 131L * y + 1021L * frame + 341L * channel) & mask));
                }
            }
        }
    }

    static void noise(FrameShape shape, Dice dice, ByteBuffer samples) {
        SampleType type = shape.sampleType();
        int count = shape.sampleCount() * (type.isComplex() ? 2 : 1);
        for (int i = 0; i < count; i++) {
            Samples.put(
                    samples,
                    type,
                    i,
                    type.isInteger()
                            ? (double) (Samples.min(type) + (dice.bits(i) >>> -shape.bitDepth()))
                            : 2 * dice.uniform(i) - 1);
        }
    }

    /** Each row goes round a list of hard values, starting one further on than the row or frame before. */
    static void extremes(FrameShape shape, int frame, ByteBuffer samples) {
        double[] values = shape.sampleType().isInteger() ? hardIntegers(shape) : hardFloats(shape.sampleType());
        int rowLength = shape.width() * shape.channels() * (shape.sampleType().isComplex() ? 2 : 1);
        for (int y = 0; y < shape.height(); y++) {
            for (int i = 0; i < rowLength; i++) {
                Samples.put(
                        samples,
                        shape.sampleType(),
                        y * rowLength + i,
                        values[(int) (((long) i + y + frame) % values.length)]);
            }
        }
    }

    /** Sets a sample. The imaginary part of a complex one is the negative of its real part. */
    static void putNumber(ByteBuffer samples, SampleType type, int index, double value) {
        if (type.isComplex()) {
            Samples.put(samples, type, 2 * index, value);
            Samples.put(samples, type, 2 * index + 1, -value);
        } else {
            Samples.put(samples, type, index, value);
        }
    }

    /** Both limits, then steps of 127, 128 and 129 up and down, then enough small steps for a row to compress. */
    private static double[] hardIntegers(FrameShape shape) {
        long min = Samples.min(shape.sampleType());
        long span = Samples.max(shape) - min;
        return LongStream.of(
                        0,
                        span,
                        0,
                        127,
                        0,
                        128,
                        0,
                        129,
                        0,
                        1,
                        2,
                        3,
                        4,
                        5,
                        span / 2,
                        span / 2 + 1,
                        span - 3,
                        span - 2,
                        span - 1,
                        span,
                        span,
                        span)
                .mapToDouble(value -> (double) (min + Math.min(value, span)))
                .toArray();
    }

    private static double[] hardFloats(SampleType type) {
        boolean single = type == SampleType.FLOAT32 || type == SampleType.COMPLEX64;
        double largest = single ? Float.MAX_VALUE : Double.MAX_VALUE;
        return new double[] {
            0,
            -0.0,
            1,
            -1,
            largest,
            -largest,
            single ? Float.MIN_VALUE : Double.MIN_VALUE,
            single ? Float.MIN_NORMAL : Double.MIN_NORMAL,
            Double.NaN,
            Double.POSITIVE_INFINITY,
            Double.NEGATIVE_INFINITY
        };
    }
}
