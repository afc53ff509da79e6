package dev.rawreel.batch;

import dev.rawreel.atomic.Outputs;
import dev.rawreel.io.SameFile;
import dev.rawreel.io.StoredFile;
import dev.rawreel.job.Interruptible;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.InputException;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import dev.rawreel.model.Warning;
import dev.rawreel.registry.Found;
import dev.rawreel.registry.OpenFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the jobs over an archived tree have in common. */
final class Trees {
    private Trees() {}

    /** Refuses an input that is no folder, and an output folder that holds it. */
    static void requireApart(Path inputRoot, Path outputRoot) throws IOException {
        if (!Files.isDirectory(inputRoot)) {
            throw new InputException(inputRoot + ": is not a folder; use convert for one file");
        }
        if (Files.isDirectory(outputRoot) && SameFile.holds(outputRoot, inputRoot)) {
            throw new RefusedException(
                    Reason.OUTPUT_PROTECTED,
                    outputRoot
                            + ": holds the inputs, which outputs could then be mistaken for; choose a folder beside or below them");
        }
    }

    /** Makes a folder of a mirror. Each level gets the access of the input's folder, or else of the file that it is for. */
    static void createFolder(Path inputRoot, Path outputRoot, @Nullable Path folder, Found found) throws IOException {
        if (folder != null && !Files.isDirectory(folder)) {
            createFolder(inputRoot, outputRoot, folder.getParent(), found);
            Path source = inputRoot.resolve(relative(outputRoot, folder));
            Outputs.createFolder(
                    folder,
                    List.of(Files.isDirectory(source) ? source : found.file().onDisk()));
        }
    }

    /** The folder of a path, which is empty or ends in a slash. */
    static String folderOf(String path) {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }

    /** A file's path from a folder, with forward slashes. */
    static String relative(Path root, Path file) {
        Path from = root.toAbsolutePath().normalize();
        Path to = file.toAbsolutePath().normalize();
        return (Objects.equals(from.getRoot(), to.getRoot()) ? from.relativize(to) : to)
                .toString()
                .replace(File.separatorChar, '/');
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

    /** Whether a file opens as a recording with frames, as every file that a batch converts to does. */
    static boolean isReadable(StoredFile file) throws CancelledException {
        try (OpenFile open = OpenFile.open(file, ReadOptions.DEFAULTS.withMaxExpansion(Integer.MAX_VALUE))) {
            return open.reader().frameCount() > 0;
        } catch (IOException unreadable) {
            Interruptible.check();
            return false;
        }
    }

    /** Why something has no place in a mirror. */
    static String unsafeName(Found found) {
        return found.file().name()
                + (found.relative().indexOf('\uFFFD') >= 0
                        ? ": has a path that is not valid UTF-8, and could be confused with another; rename it"
                        : ": has a name that is unsafe to write under; unpack and rename it");
    }

    /** Each link to a folder gets a warning of its own, since any number of recordings may lie behind it. */
    static Optional<Warning> aboutLinkedFolder(Found found) {
        return found.kind() == Found.Kind.SPECIAL
                        && Files.isDirectory(found.file().onDisk())
                ? Optional.of(new Warning(
                        Warning.Kind.DROPPED,
                        "the link " + found.file().name() + " leads to a folder, whose files are left out"))
                : Optional.empty();
    }

    static Warning notCopied(Found special) {
        return aboutLinkedFolder(special)
                .orElse(new Warning(
                        Warning.Kind.DROPPED,
                        special.file().name() + ": is a link, pipe or device, and is not copied"));
    }
}
