package dev.rawreel.convert.compare;

import dev.rawreel.model.FrameShape;
import java.util.LinkedHashMap;
import java.util.Map;

/** A recording's geometry under the keys of the fixture manifest. */
public final class ShapeFields {

    private ShapeFields() {}

    public static Map<String, Object> of(FrameShape shape, int frames) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("width", shape.width());
        fields.put("height", shape.height());
        fields.put("frames", frames);
        fields.put("channels", shape.channels());
        fields.put("sampleType", shape.sampleType().toString());
        fields.put("bitDepth", shape.bitDepth());
        fields.put("color", shape.color().toString());
        fields.put("spectrum", shape.oneDimensional());
        return fields;
    }
}
