package dev.rawreel.convert.edit;

import dev.rawreel.codec.Samples;
import dev.rawreel.codec.WordRows;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import java.nio.ByteBuffer;
import java.util.Map;

/** Moves samples into other types that are known to hold their values. */
public record Retype(Map<FrameShape, SampleType> types) implements SampleEdit {

    @Override
    public FrameShape shape(FrameShape from) {
        SampleType type = types.getOrDefault(from, from.sampleType());
        FrameShape full = from.withSampleType(type);
        return type.isUnsigned() && from.sampleType().isUnsigned()
                ? full.withBitDepth(Math.min(from.bitDepth(), type.bits()))
                : full;
    }

    @Override
    public void apply(FrameShape from, ByteBuffer in, FrameShape to, ByteBuffer out) {
        if (from.sampleType() == to.sampleType()) {
            out.put(0, in, 0, from.byteCount());
        } else if (WordRows.holdValuesOf(from.sampleType()) && WordRows.holdValuesOf(to.sampleType())) {
            WordRows.map(from, in, to.sampleType(), out, row -> {});
        } else {
            Samples.convert(in, from.sampleType(), out, to.sampleType(), from.sampleCount());
        }
    }
}
