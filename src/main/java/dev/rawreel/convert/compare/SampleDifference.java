package dev.rawreel.convert.compare;

import dev.rawreel.codec.Samples;
import dev.rawreel.io.text.Decimals;
import dev.rawreel.model.Channel;
import dev.rawreel.model.FrameShape;
import java.nio.ByteBuffer;
import java.util.List;

/** How the samples of two frames, or of many pairs of frames, differ. Samples of one type are compared by their bits. */
record SampleDifference(int frames, long samples, double largest, String first) {

    static final SampleDifference NONE = new SampleDifference(0, 0, 0, "");

    /** Compares two frames of one size and channel count, of which both or neither are complex. */
    static SampleDifference between(int frame, FrameShape shapeA, ByteBuffer a, FrameShape shapeB, ByteBuffer b) {
        boolean sameType = shapeA.sampleType() == shapeB.sampleType();
        if (sameType && a.equals(b)) {
            return NONE;
        }
        int parts = shapeA.sampleType().isComplex() ? 2 : 1;
        int partBytes = shapeA.sampleType().bytes() / parts;
        long count = 0;
        double largest = 0;
        String first = "";
        int lastCounted = -1;
        for (int i = 0; i < shapeA.sampleCount() * parts; i++) {
            double one = Samples.get(a, shapeA.sampleType(), i);
            double other = Samples.get(b, shapeB.sampleType(), i);
            boolean hiddenBits = sameType
                    && Double.isNaN(one)
                    && !a.slice(i * partBytes, partBytes).equals(b.slice(i * partBytes, partBytes));
            if (Double.compare(one, other) != 0 || hiddenBits) {
                first = count == 0 ? describe(frame, shapeA, i / parts, one, other) : first;
                count += i / parts == lastCounted ? 0 : 1;
                lastCounted = i / parts;
                largest = Math.abs(one - other) > largest ? Math.abs(one - other) : largest;
            }
        }
        return count == 0 ? NONE : new SampleDifference(1, count, largest, first);
    }

    SampleDifference then(SampleDifference later) {
        return new SampleDifference(
                frames + later.frames,
                samples + later.samples,
                Math.max(largest, later.largest),
                frames > 0 ? first : later.first);
    }

    private static String describe(int frame, FrameShape shape, int sample, double one, double other) {
        int pixel = sample / shape.channels();
        String channel = shape.channels() == 1
                ? ""
                : ", " + List.of(Channel.RED, Channel.GREEN, Channel.BLUE).get(sample % shape.channels());
        return "frame " + frame + ", pixel x=" + pixel % shape.width() + " y=" + pixel / shape.width() + channel + ": "
                + Decimals.format(one) + " against " + Decimals.format(other);
    }
}
