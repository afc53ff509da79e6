package dev.rawreel.registry;

import dev.rawreel.atomic.Outputs;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.SameFile;
import dev.rawreel.model.InputException;
import dev.rawreel.text.Failures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Lists what is in a folder, in an order that is the same on every machine. It opens no archive. */
public final class FolderScan {
    private final List<Path> excluded;
    private final boolean deep;
    private final List<Found> found = new ArrayList<>();

    private FolderScan(List<Path> excluded, boolean deep) {
        this.excluded = excluded;
        this.deep = deep;
    }

    /** Everything below a folder but some files and folders. Links to folders are not followed. */
    public static List<Found> tree(Path root, List<Path> excluded) throws InputException {
        return new FolderScan(excluded, true).scan(root);
    }

    /** The files directly in a folder. */
    public static List<Found> files(Path folder) throws InputException {
        return new FolderScan(List.of(), false).scan(folder);
    }

    private List<Found> scan(Path root) throws InputException {
        try {
            addEntries(root, "", true);
        } catch (IOException e) {
            throw new InputException(root + ": cannot be read: " + Failures.describe(e), e);
        }
        found.sort(Comparator.comparing(Found::relative));
        return found;
    }

    /**
     * Returns whether the folder has any.
     *
     * @param spelled whether the prefix is the folder's true name
     */
    private boolean addEntries(Path folder, String prefix, boolean spelled) throws IOException {
        List<Path> entries;
        try (Stream<Path> listed = Files.list(folder)) {
            entries = listed.toList();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        for (Path entry : entries) {
            // Opening a lock file would release it, should this process be its holder.
            if (!Outputs.isWorkFile(String.valueOf(entry.getFileName())) && !isExcluded(entry)) {
                add(entry, prefix, spelled && canSpell(entry));
            }
        }
        return !entries.isEmpty();
    }

    private void add(Path path, String prefix, boolean spelled) {
        DiskFile file = DiskFile.of(path);
        Found entry =
                Found.of(file, prefix + file.fileName(), Optional.of(prefix).filter(any -> spelled));
        try {
            if (entry.kind() != Found.Kind.SPECIAL) {
                found.add(entry);
            } else if (!Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
                Files.readAttributes(path, BasicFileAttributes.class);
                found.add(entry);
            } else if (deep && !addEntries(path, entry.relative() + "/", spelled)) {
                found.add(entry.as(Found.Kind.EMPTY_FOLDER));
            }
        } catch (IOException e) {
            found.add(entry.broken(path
                    + (Files.isSymbolicLink(path) ? ": is a dead link: " : ": cannot be read: ")
                    + Failures.describe(e)));
        }
    }

    /** Java reads all bytes that are not valid in the system's encoding as one and the same character. */
    public static boolean canSpell(Path entry) {
        try {
            return entry.resolveSibling(String.valueOf(entry.getFileName())).equals(entry);
        } catch (InvalidPathException e) {
            return false;
        }
    }

    private boolean isExcluded(Path entry) throws IOException {
        for (Path other : excluded) {
            if (Files.exists(other) && Files.exists(entry) && SameFile.test(entry, other)) {
                return true;
            }
        }
        return false;
    }
}
