package dev.rawreel.edit;

import dev.rawreel.codec.Samples;
import dev.rawreel.format.Derivation;
import dev.rawreel.model.FrameShape;
import java.nio.ByteBuffer;

/** Maps a range of values linearly onto 0 to 2<sup>bits</sup> - 1. NaN and the missing value become 0, and infinities the two ends. */
public record Rescale(double low, double high, double missing, int bits) implements SampleEdit {

    @Override
    public FrameShape shape(FrameShape from) {
        return from.withSampleType(Samples.unsignedFor(bits)).withBitDepth(bits);
    }

    @Override
    public void apply(FrameShape from, ByteBuffer in, FrameShape to, ByteBuffer out) {
        int count = from.sampleCount();
        for (int i = 0; i < count; i++) {
            Samples.put(out, to.sampleType(), i, map(Samples.get(in, from.sampleType(), i)));
        }
    }

    @Override
    public Derivation derive(FrameShape from, Derivation before) {
        return before.thenValues(this::map);
    }

    private double map(double value) {
        double top = (double) ((1L << bits) - 1);
        // Halving keeps the span of the widest doubles finite.
        double fraction = (value / 2 - low / 2) / (high / 2 - low / 2);
        return value == missing ? 0 : Math.min(top, (double) Math.round(Math.max(0, fraction) * top));
    }
}
