package dev.rawreel.format.journal;

import dev.rawreel.format.MetadataText;
import dev.rawreel.model.Axis;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameInfo.Calibration;
import dev.rawreel.model.FrameInfo.Position;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.Metadata.SeriesAxis;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.SampleType;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The model's values as notes, and back. A note that makes no sense gets its parser's unchecked exception. */
final class JournalFields {
    private static final String FIELD = "field.";

    private JournalFields() {}

    static Note of(FrameShape shape, Metadata metadata) {
        Note note = new Note();
        note.put("width", shape.width());
        note.put("height", shape.height());
        note.put("sampleType", shape.sampleType().name());
        note.put("bitDepth", shape.bitDepth());
        note.put("color", shape.color().name());
        note.put("spectrum", shape.oneDimensional());
        MetadataText.format(metadata).forEach(note::put);
        List<SeriesAxis> axes = metadata.get(MetadataKey.SERIES_AXES).orElse(List.of());
        for (int i = 0; i < axes.size(); i++) {
            note.put("axis" + i + ".size", axes.get(i).size());
            note.put("axis" + i + ".description", axes.get(i).description());
            put(note, "axis" + i, axes.get(i).axis());
        }
        return note;
    }

    static FrameShape shape(Note note) {
        return new FrameShape(
                Integer.parseInt(note.get("width")),
                Integer.parseInt(note.get("height")),
                SampleType.valueOf(note.get("sampleType")),
                Integer.parseInt(note.get("bitDepth")),
                ColorLayout.valueOf(note.get("color")),
                Boolean.parseBoolean(note.get("spectrum")));
    }

    static Metadata metadata(Note note) {
        List<SeriesAxis> axes = new ArrayList<>();
        for (String name = "axis0"; note.find(name + ".size").isPresent(); name = "axis" + axes.size()) {
            axes.add(new SeriesAxis(
                    Integer.parseInt(note.get(name + ".size")), note.get(name + ".description"), axis(note, name)));
        }
        return MetadataText.parse(note.texts())
                .with(MetadataKey.SERIES_AXES, axes.isEmpty() ? null : List.copyOf(axes));
    }

    static Note of(FrameInfo info) {
        Note note = new Note();
        info.time().ifPresent(time -> note.put("time", time));
        info.exposure().ifPresent(exposure -> note.put("exposure", exposure));
        info.frameNumber().ifPresent(number -> note.put("number", number));
        info.timeCode().ifPresent(code -> note.put("timeCode", code));
        info.position().ifPresent(position -> {
            note.put("x", Double.toHexString(position.x()));
            note.put("y", Double.toHexString(position.y()));
        });
        info.calibration().ifPresent(calibration -> {
            put(note, "x", calibration.x());
            put(note, "y", calibration.y());
        });
        info.fields()
                .forEach((name, value) -> note.put(FIELD + URLEncoder.encode(name, StandardCharsets.UTF_8), value));
        return note;
    }

    static FrameInfo info(Note note) {
        FrameInfo info = FrameInfo.EMPTY;
        for (Map.Entry<String, String> text : note.texts().entrySet()) {
            if (text.getKey().startsWith(FIELD)) {
                info = info.withField(
                        URLDecoder.decode(text.getKey().substring(FIELD.length()), StandardCharsets.UTF_8),
                        text.getValue());
            }
        }
        return info.withTime(note.find("time").map(Instant::parse).orElse(null))
                .withExposure(note.find("exposure").map(Duration::parse).orElse(null))
                .withFrameNumber(note.find("number").map(Long::valueOf).orElse(null))
                .withTimeCode(note.find("timeCode").orElse(null))
                .withPosition(note.find("x").isEmpty() ? null : new Position(real(note, "x"), real(note, "y")))
                .withCalibration(
                        note.find("x.unit").isEmpty() ? null : new Calibration(axis(note, "x"), axis(note, "y")));
    }

    private static void put(Note note, String name, Axis axis) {
        note.put(name + ".offset", Double.toHexString(axis.offset()));
        note.put(name + ".delta", Double.toHexString(axis.delta()));
        note.put(name + ".element", axis.element());
        note.put(name + ".unit", axis.unit());
    }

    private static Axis axis(Note note, String name) {
        return new Axis(
                real(note, name + ".offset"),
                real(note, name + ".delta"),
                Integer.parseInt(note.get(name + ".element")),
                note.get(name + ".unit"));
    }

    private static double real(Note note, String name) {
        return Double.parseDouble(note.get(name));
    }
}
