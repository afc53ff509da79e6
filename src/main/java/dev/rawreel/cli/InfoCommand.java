package dev.rawreel.cli;

import dev.rawreel.Inspector;
import dev.rawreel.Rawreel;
import dev.rawreel.Recording;
import dev.rawreel.model.OutputException;
import dev.rawreel.model.Rating;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.RestoreContents;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rawreel info}. */
@Command(
        name = "info",
        description = "Describe recordings: geometry, times, metadata and every native header field.",
        footer = "  rawreel info --json jupiter.seq")
final class InfoCommand extends Subcommand {

    private static final List<String> CSV_COLUMNS = List.of("index", "frameNumber", "time", "exposure", "timeCode");
    private static final int LABEL_WIDTH = 24;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "The recordings, or restore files.")
    List<Path> files = new ArrayList<>();

    @Option(names = "--json", order = 10, description = "Print a line of JSON for each file, or for each frame.")
    boolean json;

    @Option(
            names = "--per-frame",
            order = 11,
            description = "Print each frame's index, camera frame number, time, exposure and time code as CSV.")
    boolean perFrame;

    @Option(
            names = "--measure",
            order = 12,
            description =
                    "With --per-frame, add the planet's position, brightness, sharpness and flaw. It reads every frame.")
    boolean measure;

    @Mixin
    ReadFlags reading = new ReadFlags();

    @Override
    void run(Console console) throws IOException {
        ReadOptions options = reading.options();
        if (measure && !perFrame) {
            throw Values.usage("--measure goes with --per-frame");
        }
        if (perFrame && !json) {
            console.result((files.size() > 1 ? "file," : "") + String.join(",", columns()));
        }
        try (Inspector inspector = Rawreel.inspect(options)) {
            forEach(files, console, path -> {
                Optional<RestoreContents> contents = perFrame ? Optional.empty() : inspector.restoreContents(path);
                if (contents.isPresent()) {
                    print(ModelFields.of(path.toString(), contents.get()), console);
                } else {
                    inspector.open(path, recording -> describe(recording, console));
                }
            });
        }
    }

    private void describe(Recording recording, Console console) throws IOException {
        recording.warnings().forEach(console::warn);
        if (perFrame) {
            printFrames(recording, console);
        } else {
            print(ModelFields.of(recording), console);
        }
    }

    private void print(Map<String, Object> fields, Console console) throws OutputException {
        if (json) {
            console.result(Json.line(fields));
        } else {
            printText(fields, console);
        }
    }

    private void printFrames(Recording reader, Console console) throws IOException {
        String csvStart = files.size() > 1 ? Printable.csv(reader.name()) + "," : "";
        List<Rating> measured = measure ? reader.rate(console.progress()) : List.of();
        for (int frame = 0; frame < reader.frameCount(); frame++) {
            Map<String, Object> fields = ModelFields.of(frame, reader.info(frame));
            if (measure) {
                fields.putAll(ModelFields.of(measured.get(frame)));
            }
            if (json) {
                fields.putAll(reader.header(frame));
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
        return Stream.concat(
                        CSV_COLUMNS.stream(),
                        measure ? Stream.of("x", "y", "brightness", "sharpness", "planet", "flaw") : Stream.empty())
                .toList();
    }

    private static String csvField(@Nullable Object value) {
        if (value instanceof Optional<?> optional) {
            return csvField(optional.orElse(null));
        }
        return value instanceof Number number ? Json.number(number) : Printable.csv(Objects.toString(value, ""));
    }

    private static void printText(Map<String, Object> fields, Console console) throws OutputException {
        console.result(String.valueOf(fields.remove("file")));
        fields.remove("warnings");
        fields.values().removeAll(List.of(false, Optional.empty()));
        if (fields.get("times") instanceof Map<?, ?> all) {
            Map<Object, Object> times = new LinkedHashMap<>(all);
            if (Objects.equals(times.remove("dropsKnown"), false)
                    && !Objects.equals(times.get("earliest"), times.get("latest"))) {
                times.put("droppedFrames", "unknown: the times show no steady rate");
            }
            times.values().removeAll(List.of(0, 0L, Optional.empty()));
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
