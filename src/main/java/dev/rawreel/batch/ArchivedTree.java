package dev.rawreel.batch;

import dev.rawreel.fileset.StoredSet;
import dev.rawreel.format.Format;
import dev.rawreel.io.StoredFile;
import dev.rawreel.job.Job;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.Warning;
import dev.rawreel.registry.Found;
import dev.rawreel.unpack.Compression;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The files that a batch wrote, each with the part that it plays, and what its manifest misses among them. */
final class ArchivedTree {
    private final Ledger ledger;
    private final List<Found> files = new ArrayList<>();
    private final Map<Found, StoredSet> sets = new LinkedHashMap<>();
    private final Set<String> paths = new HashSet<>();

    /** The files of the sets by their names without compression, which may have changed since they were listed. */
    private final Set<String> inSets = new HashSet<>();

    /** The formats of the files that have restore files. */
    private final Set<Format> reversible = new HashSet<>();

    ArchivedTree(List<Found> all) throws CancelledException {
        ledger = new Ledger(all);
        // Names that are not UTF-8 may look alike, but their paths differ.
        Set<List<Object>> converted = new HashSet<>();
        for (Found found : all) {
            paths.add(found.relative());
            if (found.kind() == Found.Kind.RESTORE_FILE) {
                StoredSet set = StoredSet.ofRestoreFile(found.file());
                sets.put(found, set);
                inSets.add(withoutCompression(found.relative()));
                for (StoredFile file : set.files()) {
                    converted.add(List.of(file.onDisk(), file.name()));
                    inSets.add(withoutCompression(Trees.folderOf(found.relative()) + file.fileName()));
                }
            }
        }
        for (Found found : all) {
            if (converted.contains(List.of(found.file().onDisk(), found.file().name()))) {
                reversible.addAll(found.formats());
            } else {
                files.add(found);
            }
        }
    }

    Ledger ledger() {
        return ledger;
    }

    /** The files without those that a restore file among them stands for. */
    List<Found> files() {
        return files;
    }

    /** The sets by their restore files. */
    Map<Found, StoredSet> sets() {
        return sets;
    }

    /** Whether a file was converted, and its restore file is gone. */
    boolean isOrphan(Found found) throws CancelledException {
        // A batch converts all the recordings of a format that it can read, or none.
        return ledger.hasRestoreFileFor(found.relative())
                || (!Collections.disjoint(found.formats(), reversible) && Trees.isReadable(found.file()));
    }

    /** What the manifest lists and the tree lacks, but for converted files, which their restore files miss. */
    List<Ledger.Line> missing() {
        return ledger.lines().stream()
                .filter(line -> !paths.contains(line.path()) && !inSets.contains(withoutCompression(line.path())))
                .toList();
    }

    /** Whether a missing file was surely written by a batch. */
    boolean wasWritten(Ledger.Line line) {
        return !line.doubtful() || Ledger.isRestoreFile(line.path()) || ledger.hasRestoreFileFor(line.path());
    }

    static Warning doubtAbout(Ledger.Line line) {
        return new Warning(
                Warning.Kind.NOTICE,
                line.name() + ": is not there; " + line.manifest()
                        + " lists it, but also holds the lines of the source's own list");
    }

    /** Says so if a file is not what the manifest lists. It is read only if it is listed. */
    Optional<String> alteration(Found found, Job job) throws IOException {
        Optional<Ledger.Line> line = ledger.line(found);
        if (line.isEmpty()) {
            return Optional.empty();
        }
        return found.file().exists()
                        && Trees.fingerprint(found.file(), job)
                                .sha256()
                                .equals(line.get().sha256())
                ? Optional.empty()
                : Optional.of("is altered: it does not have the SHA-256 that "
                        + line.get().manifest() + " lists");
    }

    private static String withoutCompression(String path) {
        String plain = Compression.plainName(path);
        return plain.endsWith(Found.RESTORE_SUFFIX)
                ? Compression.plainName(plain.substring(0, plain.length() - Found.RESTORE_SUFFIX.length()))
                        + Found.RESTORE_SUFFIX
                : plain;
    }
}
