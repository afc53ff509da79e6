package dev.rawreel.format.registry;

import dev.rawreel.io.DiskFile;
import dev.rawreel.model.Warning;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;

/**
 * Keeps a SEQ recording from sharing its name with a file that Siril loads as a sequence. Siril takes {@code NAME.seq} for
 * its index of that file: it then cannot load it, and on request writes a new index over the recording.
 */
public final class SirilNames {
    private static final List<String> INDEXED = List.of("ser", "avi", "mp4", "fit", "fits", "fts");
    private static final List<String> INDEX = List.of("seq");

    private SirilNames() {}

    /** An output's path, with {@code -converted} added to its name if that clashes. */
    public static Path safe(Path output) {
        return clash(output).isEmpty() ? output : safe(converted(output));
    }

    public static Path converted(Path output) {
        String name = String.valueOf(output.getFileName());
        return output.resolveSibling(
                FilenameUtils.removeExtension(name) + "-converted." + FilenameUtils.getExtension(name));
    }

    /** The warning for a name that the user chose, if it clashes. */
    public static Optional<Warning> warning(Path output) {
        return clash(output)
                .map(other -> new Warning(
                                Warning.Kind.NOTICE,
                                "lies beside " + other.getFileName()
                                        + ". Siril takes the SEQ for its own index, fails to load the other file and may overwrite the SEQ; rename or move one")
                        .about(output));
    }

    /** The recording beside an output with which it clashes. Siril's own index is none. */
    private static Optional<Path> clash(Path output) {
        String name = String.valueOf(output.getFileName());
        String extension = FilenameUtils.getExtension(name).toLowerCase(Locale.ROOT);
        List<String> others = INDEX.contains(extension) ? INDEXED : INDEXED.contains(extension) ? INDEX : List.of();
        return others.stream()
                .flatMap(other -> Stream.of(other, other.toUpperCase(Locale.ROOT)))
                .map(other -> output.resolveSibling(FilenameUtils.removeExtension(name) + "." + other))
                .filter(other -> Files.isRegularFile(other)
                        && EnumSet.of(IdentifiedFile.Kind.RECORDING, IdentifiedFile.Kind.VIDEO)
                                .contains(IdentifiedFile.of(DiskFile.of(other)).kind()))
                .findFirst();
    }
}
