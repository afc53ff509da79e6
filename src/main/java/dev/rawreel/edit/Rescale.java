package dev.rawreel.edit;

import dev.rawreel.codec.Samples;
import dev.rawreel.model.FrameShape;
import java.nio.ByteBuffer;

/** Maps a range of values linearly onto 0 to 2<sup>bits</sup> - 1. NaN becomes 0, and infinities the two ends. */
public record Rescale(double low, double high, int bits) implements SampleEdit {

    @Override
    public FrameShape shape(FrameShape from) {
        return from.withSampleType(Samples.unsignedFor(bits)).withBitDepth(bits);
    }

    @Override
    public void apply(FrameShape from, ByteBuffer in, FrameShape to, ByteBuffer out) {
        double top = (double) Samples.max(to);
        // Halving keeps the span of the widest doubles finite.
        double span = high / 2 - low / 2;
        int count = from.sampleCount();
        for (int i = 0; i < count; i++) {
            double fraction = (Samples.get(in, from.sampleType(), i) / 2 - low / 2) / span;
            Samples.put(out, to.sampleType(), i, Math.min(top, (double) Math.round(Math.max(0, fraction) * top)));
        }
    }
}
