package dev.rawreel.batch;

import dev.rawreel.fileset.StoredSet;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.StoredFile;
import dev.rawreel.job.Interruptible;
import dev.rawreel.job.Job;
import dev.rawreel.job.Sha256;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.Fingerprint;
import dev.rawreel.model.InputException;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import dev.rawreel.registry.Found;
import dev.rawreel.registry.OpenFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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

    /** The folder of a path, which is empty or ends in a slash. */
    static String folderOf(String path) {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }

    /** The shortest spelling of a relative path, or empty if it leads to nothing inside the tree. */
    static Optional<String> normalized(String path) {
        List<String> parts = new ArrayList<>();
        for (String part : path.split("/", -1)) {
            if (part.equals("..")) {
                if (parts.isEmpty()) {
                    return Optional.empty();
                }
                parts.remove(parts.size() - 1);
            } else if (!part.isEmpty() && !part.equals(".")) {
                parts.add(part);
            }
        }
        return Optional.of(String.join("/", parts)).filter(joined -> !joined.isEmpty());
    }

    /** That of a file as it is stored, without unpacking it. */
    static Fingerprint fingerprint(StoredFile file, Job job) throws IOException {
        try (ByteSource source = file.open()) {
            return Sha256.fingerprint(source, job);
        }
    }

    /** Whether a file opens as a recording with frames, as every file that a batch converts to does. */
    static boolean isReadable(StoredFile file) throws CancelledException {
        try (OpenFile open = OpenFile.open(file, ReadOptions.DEFAULTS.withMaxExpansion(Integer.MAX_VALUE))) {
            return open.reader().frameCount() > 0;
        } catch (IOException unreadable) {
            Interruptible.check();
            return false;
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
