package dev.rawreel.bag;

import dev.rawreel.io.DiskFile;
import dev.rawreel.model.InputException;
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
            new Listing(path)
                    .items().stream()
                            .filter(item -> item.entry().kind() != Entry.Kind.FOLDER)
                            .forEach(item -> files.put(
                                    item.file(),
                                    List.of(item, DiskFile.of(item.file()).stamp())));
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
}
