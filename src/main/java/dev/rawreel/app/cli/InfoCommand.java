package dev.rawreel.app.cli;

import dev.rawreel.Inspector;
import dev.rawreel.Rawreel;
import dev.rawreel.Recording;
import dev.rawreel.model.Measurement;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Options;
import dev.rawreel.model.OutputException;
import dev.rawreel.model.RestoreContents;
import dev.rawreel.model.Timing;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code rawreel info}. */
final class InfoCommand extends Subcommand {

    private static final List<String> CSV_COLUMNS = List.of("index", "frameNumber", "time", "exposure", "timeCode");
    private static final int LABEL_WIDTH = 24;

    private final Many<Path> files = parameters(
            "FILE",
            1,
            Path.class,
            "The recordings or restore files. A folder or a bag gives a line for each recording.");

    private final Flag json = flag(10, "--json", "Print a line of JSON for each file, or for each frame.");

    private final Flag perFrame = flag(
            11,
            "--per-frame",
            "Print each frame's index, camera frame number, time, exposure, time code and time from the trigger as CSV.");

    private final Flag measure = flag(
            12,
            "--measure",
            "With --per-frame, add the planet's position, brightness, sharpness and flaw. It reads every frame.");

    InfoCommand() {
        super("info");
        offerReading();
        help().description("Describe recordings: size, times, metadata and header fields.")
                .footer("  rawreel info --json jupiter.seq");
    }

    @Override
    void run(Console console) throws IOException {
        Options options = reading();
        if (measure.isOn() && !perFrame.isOn()) {
            throw Values.usage("--measure goes with --per-frame");
        }
        if (perFrame.isOn() && !json.isOn()) {
            console.result((namesFiles() ? "file," : "") + String.join(",", columns()));
        }
        try (Inspector inspector = Rawreel.inspect(options)) {
            forEach(files.get(), console, path -> {
                Optional<RestoreContents> contents =
                        perFrame.isOn() ? Optional.empty() : inspector.restoreContents(path);
                if (contents.isPresent()) {
                    print(ModelFields.of(path.toString(), contents.get()), console);
                } else if (!perFrame.isOn() && !json.isOn() && inspector.holdsMany(path)) {
                    console.row(List.of("path", "camera", "serial", "date", "rate", "size", "frames"));
                    inspector.open(path, console.listener(recording -> printLine(recording, console)));
                } else {
                    inspector.open(path, console.listener(recording -> describe(recording, console)));
                }
            });
        }
    }

    private boolean namesFiles() {
        return files.get().size() > 1 || Files.isDirectory(files.get().get(0));
    }

    private static void printLine(Recording recording, Console console) throws IOException {
        recording.warnings().stream()
                .filter(warning -> warning.kind() == Warning.Kind.FRAMES_LOST)
                .forEach(console::warn);
        Metadata metadata = recording.metadata();
        Optional<Timing> timing = ModelFields.timingOf(recording);
        console.row(Stream.of(
                        Optional.of(recording.name()),
                        metadata.get(MetadataKey.INSTRUMENT),
                        Optional.ofNullable(recording.header().get("Serial"))
                                .filter(serial -> !serial.toString().equals("0")),
                        timing.flatMap(Timing::earliest)
                                .or(() -> metadata.get(MetadataKey.START_TIME))
                                .map(time -> time.truncatedTo(ChronoUnit.SECONDS)),
                        metadata.get(MetadataKey.FRAME_RATE)
                                .or(() -> timing.flatMap(Timing::rate))
                                .map(rate -> Math.round(rate * 1000) / 1000.0),
                        Optional.of(recording.shape().width() + "x"
                                + recording.shape().height()),
                        Optional.of(recording.frameCount()))
                .map(value -> value.isEmpty() ? "-" : text(value))
                .toList());
    }

    private void describe(Recording recording, Console console) throws IOException {
        // Reading the times may yet show damage.
        Optional<Map<String, Object>> fields =
                perFrame.isOn() ? Optional.empty() : Optional.of(ModelFields.of(recording));
        recording.warnings().forEach(console::warn);
        if (fields.isPresent()) {
            print(fields.get(), console);
        } else {
            printFrames(recording, console);
        }
    }

    private void print(Map<String, Object> fields, Console console) throws OutputException {
        if (json.isOn()) {
            console.result(Json.line(fields));
        } else {
            printText(fields, console);
        }
    }

    private void printFrames(Recording reader, Console console) throws IOException {
        String csvStart = namesFiles() ? Printable.csv(reader.name()) + "," : "";
        List<Measurement> measured = measure.isOn() ? reader.rate(console.progress()) : List.of();
        for (int frame = 0; frame < reader.frameCount(); frame++) {
            Map<String, Object> fields = ModelFields.of(frame, reader.info(frame));
            if (measure.isOn()) {
                fields.putAll(ModelFields.of(measured.get(frame)));
            }
            fields.putAll(reader.header(frame));
            if (json.isOn()) {
                fields.put("file", reader.name());
                console.result(Json.line(fields));
            } else {
                console.result(csvStart
                        + columns().stream()
                                .map(column -> csvField(fields.get(column)))
                                .collect(Collectors.joining(",")));
            }
        }
    }

    private List<String> columns() {
        return Stream.of(
                        CSV_COLUMNS,
                        measure.isOn()
                                ? List.of("x", "y", "brightness", "sharpness", "planet", "flaw")
                                : List.<String>of(),
                        List.of("timeFromTrigger"))
                .flatMap(List::stream)
                .toList();
    }

    private static String csvField(@Nullable Object value) {
        if (value instanceof Optional<?> optional) {
            return csvField(optional.orElse(null));
        }
        return value instanceof Number number ? Json.number(number) : Printable.csv(Objects.toString(value, ""));
    }

    static void printText(Map<String, Object> fields, Console console) throws OutputException {
        console.result(String.valueOf(fields.remove("file")));
        fields.remove("warnings");
        fields.values().removeAll(List.of(false, Optional.empty()));
        if (fields.get("times") instanceof Map<?, ?> all) {
            Map<Object, Object> times = new LinkedHashMap<>(all);
            if (Optional.empty().equals(times.get("droppedFrames"))
                    && !Objects.equals(times.get("earliest"), times.get("latest"))) {
                times.put("droppedFrames", "unknown: the times show no steady rate");
            }
            times.values().removeAll(List.of(0, Optional.of(0), Optional.of(0L), Optional.empty()));
            fields.put("times", times);
        }
        if (fields.get("guesses") instanceof List<?> guesses) {
            Map<Object, Object> lines = new LinkedHashMap<>();
            guesses.stream()
                    .map(guess -> (Map<?, ?>) guess)
                    .forEach(guess -> lines.put(
                            guess.get("what"),
                            guess.get("choice") + ": " + guess.get("evidence") + " (" + guess.get("option") + ")"));
            fields.put("guesses", lines);
        }
        printFields(fields, "  ", console);
    }

    private static void printFields(Map<?, ?> fields, String indent, Console console) throws OutputException {
        for (Map.Entry<?, ?> field : fields.entrySet()) {
            String label = indent + field.getKey();
            if (!(field.getValue() instanceof Map<?, ?> nested)) {
                console.result((label + " ".repeat(Math.max(1, LABEL_WIDTH - label.length())) + text(field.getValue()))
                        .stripTrailing());
            } else if (!nested.isEmpty()) {
                console.result(label);
                printFields(nested, indent + "  ", console);
            }
        }
    }

    private static String text(Object value) {
        if (value instanceof Optional<?> optional) {
            return text(optional.orElseThrow());
        }
        if (value instanceof List<?> list) {
            StringJoiner items = new StringJoiner(", ");
            for (Object item : list) {
                items.add(item instanceof Map ? Json.line(item) : text(item));
            }
            return items.toString();
        }
        return value instanceof Number number ? Json.number(number) : value.toString();
    }
}
