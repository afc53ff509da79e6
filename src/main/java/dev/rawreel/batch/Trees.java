package dev.rawreel.batch;

import dev.rawreel.fileset.StoredSet;
import dev.rawreel.io.StoredFile;
import dev.rawreel.model.InputException;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import dev.rawreel.registry.Found;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What the jobs over an archived tree have in common. */
final class Trees {
    private Trees() {}

    /** Refuses an input that is no folder, and an output folder that holds it. */
    static void requireApart(Path inputRoot, Path outputRoot) throws IOException {
        if (!Files.isDirectory(inputRoot)) {
            throw new InputException(inputRoot + ": is not a folder; use convert for one file");
        }
        if (Files.isDirectory(outputRoot) && inputRoot.toRealPath().startsWith(outputRoot.toRealPath())) {
            throw new RefusedException(
                    Reason.OUTPUT_PROTECTED,
                    outputRoot
                            + ": holds the inputs, which outputs could then be mistaken for; choose a folder beside or below them");
        }
    }

    /** The files without those that a restore file among them stands for. */
    static List<Found> withoutConverted(List<Found> files) {
        Set<String> converted = files.stream()
                .filter(found -> found.kind() == Found.Kind.RESTORE_FILE)
                .flatMap(found -> StoredSet.ofRestoreFile(found.file()).files().stream())
                .map(StoredFile::name)
                .collect(Collectors.toSet());
        return files.stream()
                .filter(found -> !converted.contains(found.file().name()))
                .toList();
    }
}
