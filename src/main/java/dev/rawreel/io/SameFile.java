package dev.rawreel.io;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tells whether two paths lead to one file. Its key is not enough: exFAT through FUSE has one for each spelling. */
public final class SameFile {
    private SameFile() {}

    /** Both must exist. */
    public static boolean test(Path one, Path other) throws IOException {
        return Files.isSameFile(one, other) || areSpellings(one.toRealPath(), other.toRealPath());
    }

    /** Whether a path, which need not exist, is a place or lies below it, through whatever links or mounts. */
    public static boolean holds(Path place, Path path) throws IOException {
        Path existing = path.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        for (Path above = existing.toRealPath(); above != null && Files.exists(place); above = above.getParent()) {
            if (test(above, place)) {
                return true;
            }
        }
        return false;
    }

    /** Names that differ only in case are two files where their folder lists both. */
    private static boolean areSpellings(Path one, Path other) throws IOException {
        if (!one.toString().equalsIgnoreCase(other.toString())) {
            return false;
        }
        Path folder = one.getParent();
        Path otherFolder = other.getParent();
        if (folder == null || otherFolder == null) {
            return true;
        }
        return areSpellings(folder, otherFolder)
                && (name(one).equals(name(other)) || !(isListed(folder, name(one)) && isListed(folder, name(other))));
    }

    private static boolean isListed(Path folder, String name) throws IOException {
        try (DirectoryStream<Path> entries =
                Files.newDirectoryStream(folder, entry -> name(entry).equals(name))) {
            return entries.iterator().hasNext();
        }
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }
}
