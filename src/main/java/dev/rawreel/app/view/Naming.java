package dev.rawreel.app.view;

import dev.rawreel.FileFormat;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes an output's path of a folder and a name as they were typed, either of which may be empty. */
final class Naming {

    /** What comes before the extension, the extension, and the suffix of a compression. */
    private static final Pattern PARTS = Pattern.compile(
            "(?is)(.*?)(?:\\.((?!(?:gz|bz2|xz|zst)$)\\p{Alpha}\\p{Alnum}{1,3}))?(\\.(?:gz|bz2|xz|zst))?");

    private Naming() {}

    /** The format that a name's extension stands for. Two formats share one, so the present one goes first. */
    static Optional<FileFormat> formatOf(String name, FileFormat present) {
        String extension = extension(name);
        return Stream.concat(Stream.of(present), FileFormat.all().stream())
                .filter(format -> format.extensions().contains(extension))
                .findFirst();
    }

    /** Whether a name is that of something that can be opened. */
    static boolean isOfRecording(String name) {
        return extension(name).matches("emi|mov|mp4|mkv")
                || formatOf(name, FileFormat.SER)
                        .filter(format -> !format.name().equals("csv"))
                        .isPresent();
    }

    /** Exchanges the extension of another format. */
    static String inFormat(String name, FileFormat format) {
        return formatOf(name, format).filter(other -> !other.equals(format)).isPresent()
                ? withExtension(name, format)
                : name;
    }

    /** @throws IllegalArgumentException with the reason, if the entry cannot be a folder */
    static Path folder(FileChoices scope) {
        Path folder = resolve(scope.file().path().resolveSibling(""), scope.entry(Option.FOLDER));
        return scope.entry(Option.FOLDER).isBlank() ? folder : existing(folder);
    }

    /** @throws IllegalArgumentException with the reason, if the entry cannot be a name */
    static Path output(Path folder, FileChoices scope) {
        String name = scope.entry(Option.NAME).strip();
        Path typed = resolve(folder, name);
        if (name.isEmpty() || name.endsWith("/") || name.endsWith(File.separator) || Files.isDirectory(typed)) {
            return usual(existing(typed), scope);
        }
        existing(typed.resolveSibling(""));
        String extension = extension(name);
        if (extension.isEmpty()) {
            return resolve(folder, withExtension(name, scope.format()));
        }
        if (formatOf(name, scope.format()).isEmpty()) {
            throw new IllegalArgumentException("no format here ends in ." + extension
                    + (extension.equals("mp4") ? "; an MP4 is only for the eye, and File > Save video makes one" : ""));
        }
        return typed;
    }

    /** A typed path. No shell stands before the window, so it reads a leading ~ itself. */
    static Path resolve(Path base, String entry) {
        String text = entry.strip();
        return base.resolve(text.matches("~(/.*)?") ? System.getProperty("user.home") + text.substring(1) : text);
    }

    private static Path existing(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new IllegalArgumentException("there is no folder " + folder);
        }
        return folder;
    }

    private static Path usual(Path folder, FileChoices scope) {
        Path input = scope.file().path();
        Path output = scope.format()
                .outputIn(
                        folder,
                        String.valueOf(input.getFileName()),
                        scope.isMovie() && !scope.format().holdsManyFrames());
        String name = String.valueOf(output.getFileName());
        return !isSame(output, input)
                ? output
                : folder.resolve(new StringBuilder(name)
                        .insert(name.lastIndexOf('.'), scope.edits() ? "-converted" : "-normalized")
                        .toString());
    }

    /** Whether two paths lead to one file, or would once it is written. */
    static boolean isSame(Path one, Path other) {
        return real(one).equals(real(other));
    }

    /** Without links, as far as the path exists. */
    static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException absent) {
            Path parent = path.getParent();
            return parent == null
                    ? path
                    : real(parent).resolve(path.getFileName()).normalize();
        }
    }

    private static String extension(String name) {
        return Objects.toString(parts(name).group(2), "").toLowerCase(Locale.ROOT);
    }

    private static String withExtension(String name, FileFormat format) {
        Matcher parts = parts(name);
        return parts.group(1).replaceFirst("\\.$", "") + "."
                + format.extensions().get(0) + Objects.toString(parts.group(3), "");
    }

    private static Matcher parts(String name) {
        Matcher parts = PARTS.matcher(name.strip());
        parts.matches();
        return parts;
    }
}
