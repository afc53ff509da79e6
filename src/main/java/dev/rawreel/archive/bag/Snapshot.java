package dev.rawreel.archive.bag;

import dev.rawreel.archive.tree.Tree;
import dev.rawreel.io.DiskFile;
import dev.rawreel.model.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What is known, without reading them, of a file or of all but the folders in a tree. */
record Snapshot(Map<Path, Object> files) {

    /** A member of an archive stands for that archive. */
    static Snapshot of(Path path) throws InputException {
        Map<Path, Object> files = new HashMap<>();
        if (Files.isDirectory(path)) {
            Tree tree = Tree.of(path, List.of());
            tree.files().map(tree::file).forEach(file -> files.put(file.onDisk(), stateOf(file.onDisk())));
            return new Snapshot(files);
        }
        for (Path file = path; file != null && files.isEmpty(); file = file.getParent()) {
            DiskFile found = DiskFile.of(file);
            if (found.exists()) {
                files.put(file, found.stamp());
            }
        }
        return new Snapshot(files);
    }

    /** The files that another lacks, or has in another state. */
    List<Path> notIn(Snapshot other) {
        return files.keySet().stream()
                .filter(file -> !Objects.equals(files.get(file), other.files.get(file)))
                .toList();
    }

    private static Object stateOf(Path file) {
        try {
            return Files.isSymbolicLink(file)
                    ? List.of(Files.readSymbolicLink(file), DiskFile.of(file).stamp())
                    : DiskFile.of(file).stamp();
        } catch (IOException gone) {
            return List.of();
        }
    }
}
