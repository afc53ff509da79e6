package dev.rawreel.convert.prepare;

import dev.rawreel.format.Derivation;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.MetadataText;
import dev.rawreel.format.Origin;
import dev.rawreel.format.SideFile;
import dev.rawreel.format.registry.Formats;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.text.Decimals;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.Metadata;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The text beside a prepared SER: what was done to the capture, and what it has that SER cannot hold. */
public final class CaptureNotes {

    private static final String NOTES = ".notes.txt";
    private static final String CAPTURE = "Capture ";

    private final List<String> lines = new ArrayList<>();

    private CaptureNotes() {}

    /**
     * The notes, and a copy of the capture's settings file. That has a name which no reader looks for, since its size and times are the whole capture's.
     *
     * @param steps what was done, by its name
     * @param losses what the SER lacks
     */
    public static List<SideFile> of(
            Path output, List<FormatReader> inputs, FrameSource written, Map<String, String> steps, List<String> losses)
            throws IOException {
        String stem = Formats.stem(String.valueOf(output.getFileName()));
        CaptureNotes notes = new CaptureNotes();
        List<SideFile> files = new ArrayList<>();
        notes.lines.add("Notes on " + output.getFileName() + ", by rawreel");
        notes.section("Preparation", steps);
        for (FormatReader input : inputs) {
            Map<String, String> values =
                    new LinkedHashMap<>(Map.of("frames", input.frameCount() + " of " + input.shape()));
            values.putAll(MetadataText.format(input.metadata()));
            input.inventory()
                    .items()
                    .forEach(item -> item.text().ifPresent(text -> values.putIfAbsent(item.name(), text)));
            notes.section(
                    CAPTURE + input.source().file().map(StoredFile::fileName).orElse(""), values);
            for (StoredFile side : input.sideFiles()) {
                try (ByteSource source = side.open()) {
                    String kind = input.settings().isPresent() ? "settings.txt" : side.fileName();
                    files.add(file(
                            stem + "." + (files.isEmpty() ? "" : files.size() + 1 + ".") + kind,
                            source.head(Math.toIntExact(source.length()))));
                }
            }
        }
        notes.section("Not in the SER", losses.isEmpty() ? Map.of() : Map.of("items", String.join(", ", losses)));
        notes.frames(written);
        files.add(file(
                stem + NOTES,
                StandardCharsets.UTF_8.encode(
                        notes.lines.stream().map(CaptureNotes::plain).collect(Collectors.joining("\n", "", "\n")))));
        return files;
    }

    /** Whether a file has notes beside it, as one that was prepared has and a capture has not. */
    public static boolean areBeside(Path output) {
        return Files.exists(beside(output));
    }

    /** The files beside a capture's outputs that are named like them but for the part and the time, and whose notes name it. */
    public static List<Path> earlierOutputs(String capture, List<Path> outputs) throws IOException {
        List<Path> others = new ArrayList<>();
        String name = baseName(outputs.get(0));
        try (DirectoryStream<Path> files = Files.newDirectoryStream(
                outputs.get(0).resolveSibling(""),
                file -> baseName(file).equals(name) && !outputs.contains(file) && areBeside(file))) {
            for (Path file : files) {
                try (BufferedReader notes = new BufferedReader(
                        new InputStreamReader(Files.newInputStream(beside(file)), StandardCharsets.UTF_8))) {
                    if (notes.lines()
                            .takeWhile(line -> !line.equals("Frames"))
                            .anyMatch(plain(CAPTURE + capture)::equals)) {
                        others.add(file);
                    }
                }
            }
        }
        return others.stream().sorted().toList();
    }

    private static String baseName(Path output) {
        return String.valueOf(output.getFileName()).replaceAll("^\\d{4}-\\d\\d-\\d\\d-\\d{4}_\\d-?|_part\\d+", "");
    }

    private static Path beside(Path output) {
        return output.resolveSibling(Formats.stem(String.valueOf(output.getFileName())) + NOTES);
    }

    private static SideFile file(String name, ByteBuffer bytes) {
        return new SideFile(name, bytes, false, false, Metadata.EMPTY, Set.of());
    }

    private static String plain(String line) {
        return line.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", " ").stripTrailing();
    }

    private void section(String title, Map<String, String> values) {
        if (!values.isEmpty()) {
            lines.addAll(List.of("", title));
            values.forEach((name, value) -> lines.addAll(("  " + name + ": " + value.replaceAll("\\R", "\n    "))
                    .lines()
                    .toList()));
        }
    }

    private void frames(FrameSource written) throws IOException {
        lines.addAll(List.of("", "Frames", "  captureIndex,left,top,time,frameNumber,exposure,timeCode"));
        for (int frame = 0; frame < written.frameCount(); frame++) {
            FrameInfo info = written.info(frame);
            Derivation moved = written.derivation(frame);
            lines.add(Stream.of(
                            written.origin(frame).map(Origin::frame),
                            Optional.of(Math.abs(moved.x().first())),
                            Optional.of(Math.abs(moved.y().first())),
                            info.time(),
                            info.frameNumber(),
                            info.exposure().map(exposure -> Decimals.format(Decimals.seconds(exposure))),
                            info.timeCode())
                    .map(value -> value.map(Object::toString).orElse(""))
                    .collect(Collectors.joining(",", "  ", "")));
        }
    }
}
