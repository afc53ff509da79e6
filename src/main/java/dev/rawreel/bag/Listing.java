package dev.rawreel.bag;

import dev.rawreel.atomic.Outputs;
import dev.rawreel.batch.SourceChecksums;
import dev.rawreel.io.DiskFile;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.Fingerprint;
import dev.rawreel.model.InputException;
import dev.rawreel.text.Failures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Everything below a folder, whatever its name. It follows no link. */
final class Listing {
    private final SortedMap<String, Item> items = new TreeMap<>();

    /** @param problem why it could not be looked at or into; it then is {@code PENDING} */
    record Item(Path file, Entry entry, Optional<String> problem) {}

    Listing(Path root) throws InputException {
        if (!Files.isDirectory(root)) {
            throw new InputException(root + (Files.exists(root) ? ": is not a folder" : ": no such folder"));
        }
        // The folder itself may be named through a link.
        add(Files.isSymbolicLink(root) ? root.resolve(".") : root, Spelling.ROOT);
        Optional<String> problem = find(Spelling.ROOT).flatMap(Item::problem);
        if (problem.isPresent()) {
            throw new InputException(problem.get());
        }
    }

    /** Each folder comes before what is in it. */
    List<Item> items() {
        return Stream.concat(
                        find(Spelling.ROOT).stream(),
                        items.values().stream()
                                .filter(item -> !item.entry.path().equals(Spelling.ROOT)))
                .toList();
    }

    List<Item> ofKind(Entry.Kind kind) {
        return items().stream().filter(item -> item.entry.kind() == kind).toList();
    }

    Optional<Item> find(String path) {
        return Optional.ofNullable(items.get(path));
    }

    /** Reads the checksum files in it. */
    SourceChecksums checksums() throws CancelledException {
        SourceChecksums checksums = new SourceChecksums();
        for (Item item : ofKind(Entry.Kind.FILE)) {
            if (SourceChecksums.isList(Spelling.name(item.entry.path()))) {
                checksums.add(Spelling.toText(item.entry.path()), DiskFile.of(item.file));
            }
        }
        return checksums;
    }

    private void add(Path file, String path) {
        try {
            Entry entry = Attributes.read(file, path);
            List<Path> inside = entry.kind() == Entry.Kind.FOLDER ? list(file) : List.of();
            items.put(path, new Item(file, entry, Optional.empty()));
            inside.forEach(each -> add(each, Spelling.child(path, Spelling.nameOf(each))));
        } catch (IOException e) {
            // Other runs' unfinished files come and go.
            if (!(e instanceof NoSuchFileException && Outputs.isWorkFile(Spelling.name(path)))) {
                Entry unknown = new Entry(
                        Entry.Kind.PENDING, path, new Fingerprint(0, ""), Instant.EPOCH, Entry.NO_MODE, "", List.of());
                items.put(
                        path, new Item(file, unknown, Optional.of(file + ": cannot be read: " + Failures.describe(e))));
            }
        }
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> listed = Files.list(folder)) {
            return listed.toList();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }
}
