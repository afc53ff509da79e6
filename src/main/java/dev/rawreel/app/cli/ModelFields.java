package dev.rawreel.app.cli;

import dev.rawreel.Recording;
import dev.rawreel.model.Axis;
import dev.rawreel.model.Fingerprint;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Guess;
import dev.rawreel.model.Measurement;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.Metadata.PixelSize;
import dev.rawreel.model.Metadata.SeriesAxis;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.RestoreContents;
import dev.rawreel.model.RestoreContents.Original;
import dev.rawreel.model.Timing;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The model's values as maps for {@link Json}. These keys are a contract with scripts. */
final class ModelFields {

    private ModelFields() {}

    static Map<String, Object> of(Recording recording) throws IOException {
        int count = recording.frameCount();
        FrameShape shape = recording.shape();
        Map<String, Object> fields = pair("file", recording.name(), "format", recording.format());
        fields.put("encoding", recording.encoding());
        fields.putAll(pair("width", shape.width(), "height", shape.height()));
        fields.putAll(pair("frames", count, "channels", shape.channels()));
        fields.putAll(pair("sampleType", shape.sampleType(), "bitDepth", shape.bitDepth()));
        fields.putAll(pair("color", shape.color(), "spectrum", shape.oneDimensional()));
        fields.put("mixedShapes", !recording.isUniform());
        fields.put(
                "scale",
                count == 0
                        ? Optional.empty()
                        : recording
                                .info(0)
                                .calibration()
                                .flatMap(scale -> ScaleWords.of(scale, shape.oneDimensional())));
        fields.put(
                "firstTime", count == 0 ? Optional.empty() : recording.info(0).time());
        fields.put(
                "lastTime",
                count == 0 ? Optional.empty() : recording.info(count - 1).time());
        Optional<Timing> timing = timingOf(recording);
        fields.put(
                "frameRate", recording.metadata().get(MetadataKey.FRAME_RATE).or(() -> timing.flatMap(Timing::rate)));
        fields.put("times", timing.isPresent() ? of(timing.get()) : timing);
        fields.put("guesses", recording.guesses().stream().map(ModelFields::of).toList());
        fields.put("metadata", of(recording.metadata()));
        fields.put("header", recording.header());
        // The object names its file already.
        fields.put(
                "warnings",
                recording.warnings().stream()
                        .map(warning -> Advice.of(new Warning(warning.kind(), warning.text(), warning.option())))
                        .toList());
        return fields;
    }

    static Optional<Timing> timingOf(Recording recording) throws IOException {
        return recording.hasCostlyTimes() ? Optional.empty() : Optional.of(recording.timing());
    }

    /** The first five keys are always there, and are the columns of the CSV. */
    static Map<String, Object> of(int index, FrameInfo info) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("index", index);
        fields.put("frameNumber", info.frameNumber());
        fields.put("time", info.time());
        fields.put("exposure", info.exposure().map(ModelFields::seconds));
        fields.put("timeCode", info.timeCode());
        info.position().ifPresent(position -> fields.put("position", pair("x", position.x(), "y", position.y())));
        info.calibration().ifPresent(scale -> fields.put("calibration", pair("x", of(scale.x()), "y", of(scale.y()))));
        return fields;
    }

    static Map<String, Object> of(Metadata metadata) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (MetadataKey<?> key : metadata.keys()) {
            fields.put(key.toString(), value(metadata.get(key).orElseThrow()));
        }
        return fields;
    }

    static Map<String, Object> of(Measurement measured) {
        Map<String, Object> fields = pair("x", rounded(measured.x()), "y", rounded(measured.y()));
        fields.putAll(pair("brightness", rounded(measured.brightness()), "sharpness", rounded(measured.sharpness())));
        fields.putAll(pair("planet", measured.planet(), "flaw", measured.flaw()));
        return fields;
    }

    static Map<String, Object> of(String name, RestoreContents contents) {
        Map<String, Object> fields = pair("file", name, "format", "restore");
        fields.put("version", contents.version());
        fields.put(
                "originals", contents.originals().stream().map(ModelFields::of).toList());
        fields.put(
                "sideFiles", contents.sideFiles().stream().map(ModelFields::of).toList());
        fields.put(
                "converted", contents.converted().stream().map(ModelFields::of).toList());
        return fields;
    }

    private static Map<String, Object> of(Original original) {
        Map<String, Object> fields = pair("name", original.name(), "modified", original.modified());
        fields.put("format", original.format());
        fields.putAll(of(original.fingerprint()));
        return fields;
    }

    private static Map<String, Object> of(Fingerprint print) {
        return pair("bytes", print.length(), "sha256", print.sha256());
    }

    private static Map<String, Object> of(Axis axis) {
        Map<String, Object> fields = pair("offset", axis.offset(), "delta", axis.delta());
        fields.putAll(pair("element", axis.element(), "unit", axis.unit()));
        return fields;
    }

    private static Map<String, Object> of(Timing timing) {
        Map<String, Object> fields = pair("earliest", timing.earliest(), "latest", timing.latest());
        fields.put("interval", timing.interval().map(ModelFields::seconds));
        fields.putAll(pair("gaps", timing.gaps(), "droppedFrames", timing.droppedFrames()));

        fields.put("clockSteps", timing.stepsBack());
        fields.putAll(pair("missingStamps", timing.missingStamps(), "badStamps", timing.badStamps()));
        return fields;
    }

    private static Map<String, Object> of(Guess guess) {
        Map<String, Object> fields = pair("what", guess.what(), "choice", guess.choice());
        fields.putAll(pair("evidence", guess.evidence(), "option", "--" + guess.option()));
        return fields;
    }

    static List<String> messages(List<Warning> warnings) {
        List<String> messages = new ArrayList<>();
        for (Warning warning : warnings) {
            messages.add(Advice.of(warning));
        }
        return messages;
    }

    private static Object value(Object value) {
        if (value instanceof Duration duration) {
            return seconds(duration);
        }
        if (value instanceof PixelSize size) {
            return pair("width", size.widthMicrons(), "height", size.heightMicrons());
        }
        if (value instanceof SeriesAxis axis) {
            Map<String, Object> fields = pair("size", axis.size(), "description", axis.description());
            fields.putAll(of(axis.axis()));
            return fields;
        }
        return value instanceof List<?> list
                ? list.stream().map(ModelFields::value).toList()
                : value;
    }

    private static double seconds(Duration duration) {
        return (double) duration.toNanos() / 1e9;
    }

    private static Optional<Double> rounded(double value) {
        return Optional.of(value)
                .filter(Double::isFinite)
                .map(number -> new BigDecimal(number).round(new MathContext(6)).doubleValue());
    }

    private static Map<String, Object> pair(String firstKey, Object first, String secondKey, Object second) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put(firstKey, first);
        fields.put(secondKey, second);
        return fields;
    }
}
