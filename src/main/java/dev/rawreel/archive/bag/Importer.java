package dev.rawreel.archive.bag;

import dev.rawreel.archive.tree.Spelling;
import dev.rawreel.archive.tree.Tree;
import dev.rawreel.convert.restore.RestoreReader;
import dev.rawreel.convert.workflow.Restorer;
import dev.rawreel.convert.workflow.StoredSet;
import dev.rawreel.format.registry.IdentifiedFile;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.atomic.OutputName;
import dev.rawreel.io.job.Interruptible;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Sha256;
import dev.rawreel.io.text.Failures;
import dev.rawreel.io.unpack.Compression;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.Fingerprint;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * Makes inventory entries of files that no inventory lists: those of a batch's tree, of another program's bag, and of an
 * inventory's damaged lines. A restore file stands for its originals, and any other file for itself.
 */
final class Importer {
    private final Tree tree;
    private final Map<String, String> hashes;
    private final List<Fault> faults = new ArrayList<>();

    /** The paths of each restore file's converted files, by its own. */
    private final Map<String, List<String>> sets = new TreeMap<>();

    private final Set<String> converted = new HashSet<>();

    /**
     * @param files the paths among which restore files are looked for
     * @param hashes the SHA-256 of files, as far as they are listed
     */
    Importer(Tree tree, Collection<String> files, Map<String, String> hashes) {
        this.tree = tree;
        this.hashes = hashes;
        for (String path : files) {
            if (Compression.plainName(path).endsWith(IdentifiedFile.RESTORE_SUFFIX)
                    && tree.identify(path).kind() == IdentifiedFile.Kind.RESTORE_FILE) {
                StoredSet set = StoredSet.ofRestoreFile(tree.file(path));
                sets.put(
                        path,
                        set.files().stream()
                                .map(file -> beside(path, file.fileName()))
                                .toList());
                converted.addAll(membersOf(path));
                set.madeSideFiles().stream()
                        .map(side -> beside(path, side.fileName()))
                        .filter(side -> !hashes.containsKey(side))
                        .forEach(converted::add);
            }
        }
    }

    Set<String> restoreFiles() {
        return sets.keySet();
    }

    List<String> membersOf(String restoreFile) {
        return sets.getOrDefault(restoreFile, List.of());
    }

    /** Whether a restore file stands for it. */
    boolean isConverted(String path) {
        return converted.contains(path);
    }

    List<Fault> faults() {
        return faults;
    }

    /** Adds what a file stands for, in the folder of the path that it would have as a copy. */
    void add(String place, String path, SourceInventory inventory) throws IOException {
        if (!Spelling.isPath(path)) {
            faults.add(Fault.altered(tree.file(place).name(), "its name is unsafe to write under"));
        } else if (sets.containsKey(place)) {
            addOriginals(place, Spelling.parent(path), inventory);
        } else if (!isConverted(place)) {
            addCopy(place, path, inventory);
        }
    }

    void addCopy(String place, String path, SourceInventory inventory) throws IOException {
        Entry.Stored stored = hashes.containsKey(place)
                        || inventory.find(path).isEmpty()
                        || !tree.file(place).exists()
                ? stored(place)
                : new Entry.Stored(place, Sha256.fingerprint(tree.file(place), Job.INLINE));
        add(
                new Entry(
                        Entry.Kind.FILE,
                        path,
                        "",
                        stored.content(),
                        timed(tree.file(place).modified()),
                        "",
                        List.of(stored)),
                inventory);
    }

    void addUndecided(List<String> places, String path, SourceInventory inventory) throws IOException {
        inventory.add(
                Entry.bare(Entry.Kind.FILE, path)
                        .storedAs(Entry.NO_CONTENT, List.of(stored(places.get(0)), stored(places.get(1)))),
                false);
    }

    private void addOriginals(String place, String folder, SourceInventory inventory) throws CancelledException {
        StoredSet set = StoredSet.ofRestoreFile(tree.file(place));
        List<Entry.Stored> stored = new ArrayList<>();
        for (String member : membersOf(place)) {
            stored.add(stored(member));
        }
        stored.add(stored(place));
        // A batch puts a file for each frame into a folder of their own.
        boolean own = set.series()
                .filter(series -> OutputName.isFolderOf(Spelling.toText(Spelling.name(folder)), series))
                .isPresent();
        String home = own ? Spelling.parent(folder) : folder;
        try (RestoreReader reader = RestoreReader.open(set.restoreFile())) {
            Restorer.byName(set, reader.contents())
                    .forEach((name, original) -> add(
                            new Entry(
                                    Entry.Kind.FILE,
                                    Spelling.child(home, Spelling.ofText(name)),
                                    original.name().isPresent() ? "" : nameless(home),
                                    original.fingerprint(),
                                    timed(original.modified()),
                                    "",
                                    stored),
                            inventory));
        } catch (IOException e) {
            Interruptible.check();
            faults.add(Fault.altered(set.restoreFile().name(), "it " + Failures.problem(e)));
        }
    }

    /** The former path of an original in a folder whose name its restore file, of version 1, does not keep. */
    static String nameless(String folder) {
        return folder + "/";
    }

    /** Several restore files may hold one side file. */
    private static void add(Entry entry, SourceInventory inventory) {
        if (entry.content().sha256().isEmpty()
                || inventory.versions(entry.path()).stream().noneMatch(entry::isSameAs)) {
            inventory.add(entry, false);
        }
    }

    private Entry.Stored stored(String place) throws CancelledException {
        long length = 0;
        try (ByteSource source = tree.file(place).open()) {
            length = source.length();
        } catch (IOException missing) {
            // Rebuilding it will say so.
            Interruptible.check();
        }
        return new Entry.Stored(place, new Fingerprint(length, hashes.getOrDefault(place, "")));
    }

    private static Attributes timed(Optional<Instant> modified) {
        return modified.map(Attributes.UNKNOWN::at).orElse(Attributes.UNKNOWN);
    }

    private static String beside(String path, String name) {
        return Spelling.child(Spelling.parent(path), Spelling.ofText(name));
    }
}
