package dev.rawreel.convert.edit;

import dev.rawreel.codec.Samples;
import dev.rawreel.codec.WordRows;
import dev.rawreel.format.Derivation;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Maps a range of values linearly onto 0 to 2<sup>bits</sup> - 1. NaN and the missing value become 0, and infinities the two ends. */
public final class Rescale implements SampleEdit {
    private final double low;
    private final double high;
    private final double missing;
    private final int bits;

    /** The result for every bit pattern of the 8 and 16-bit types. */
    private final Map<SampleType, char[]> tables = new ConcurrentHashMap<>();

    public Rescale(double low, double high, double missing, int bits) {
        this.low = low;
        this.high = high;
        this.missing = missing;
        this.bits = bits;
    }

    @Override
    public FrameShape shape(FrameShape from) {
        return from.withSampleType(Samples.unsignedFor(bits)).withBitDepth(bits);
    }

    @Override
    public boolean isRowByRow() {
        return true;
    }

    @Override
    public void apply(FrameShape from, ByteBuffer in, FrameShape to, ByteBuffer out) {
        if (from.sampleType().bits() <= Short.SIZE && bits <= Short.SIZE) {
            char[] table = tables.computeIfAbsent(from.sampleType(), this::table);
            WordRows.map(from, in, to.sampleType(), out, row -> {
                for (int i = 0; i < row.length; i++) {
                    row[i] = table[row[i] & (table.length - 1)];
                }
            });
            return;
        }
        int count = from.sampleCount();
        for (int i = 0; i < count; i++) {
            Samples.put(out, to.sampleType(), i, map(Samples.get(in, from.sampleType(), i)));
        }
    }

    @Override
    public Derivation derive(FrameShape from, Derivation before) {
        return before.thenValues(this::map);
    }

    private char[] table(SampleType type) {
        char[] table = new char[1 << type.bits()];
        for (long value = Samples.min(type); value <= Samples.max(type); value++) {
            table[(int) value & (table.length - 1)] = (char) map((double) value);
        }
        return table;
    }

    private double map(double value) {
        double top = (double) ((1L << bits) - 1);
        // Halving keeps the span of the widest doubles finite, but would lose that of the narrowest.
        double unit = Double.isFinite(high - low) ? 1 : 0.5;
        double fraction = (value * unit - low * unit) / (high * unit - low * unit);
        return value == missing ? 0 : Math.min(top, (double) Math.round(Math.max(0, fraction) * top));
    }
}
