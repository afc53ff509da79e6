package dev.rawreel.batch;

import dev.rawreel.format.Format;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.StoredFile;
import dev.rawreel.job.Job;
import dev.rawreel.job.Sha256;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.Warning;
import dev.rawreel.registry.Formats;
import dev.rawreel.registry.Found;
import dev.rawreel.unpack.Compression;
import dev.rawreel.workflow.StoredSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The files that a batch wrote, each with the part that it plays, and what its manifest misses among them. */
final class ArchivedTree {
    private final Ledger ledger;
    private final List<Found> files = new ArrayList<>();
    private final Map<Found, StoredSet> sets = new LinkedHashMap<>();
    private final Set<String> paths = new HashSet<>();
    private final Set<String> stems = new HashSet<>();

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
                stems.add(Formats.stem(
                        Trees.folderOf(found.relative()) + set.first().fileName()));
                inSets.add(withoutCompression(found.relative()));
                set.madeSideFiles().stream()
                        .filter(side -> ledger.line(
                                        found.at(Trees.folderOf(found.relative()) + side.fileName(), found.folder()))
                                .isEmpty())
                        .forEach(side -> converted.add(List.of(side.onDisk(), side.name())));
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

    /** Whether a file is of a format of which others have restore files. */
    boolean isLikeConverted(Found found) {
        return !Collections.disjoint(found.formats(), reversible);
    }

    /** Whether a file was converted, and its restore file is gone. */
    boolean isOrphan(Found found) throws CancelledException {
        // A batch converts all the recordings of a format that it can read, or none.
        return ledger.hasRestoreFileFor(found.relative()) || (isLikeConverted(found) && Trees.isReadable(found.file()));
    }

    /** A listed file that is not there, or a manifest that cannot be relied on. */
    record Gap(String name, String problem) {}

    /** What the manifest lists and the tree lacks, but for converted files, which their restore files miss. */
    List<Gap> gaps(Shard shard, Consumer<Warning> doubts) {
        List<Gap> gaps = new ArrayList<>();
        ledger.damaged().stream()
                .filter(manifest -> shard.owns(manifest.relative()))
                .forEach(manifest -> gaps.add(new Gap(manifest.file().name(), "has lines that are no checksums")));
        for (Ledger.Line line : ledger.lines()) {
            if (paths.contains(line.path())
                    || inSets.contains(withoutCompression(line.path()))
                    || !shard.owns(line.path())) {
                continue;
            }
            if (!line.doubtful() || Ledger.isRestoreFile(line.path()) || ledger.hasRestoreFileFor(line.path())) {
                gaps.add(new Gap(line.name(), "is missing, though " + line.manifest() + " lists it"));
            } else if (!isOriginal(line)) {
                doubts.accept(new Warning(
                        Warning.Kind.NOTICE,
                        line.name() + ": is not there; " + line.manifest()
                                + " lists it, but also holds the lines of the source's own list"));
            }
        }
        return gaps;
    }

    /** Says so if a file is not what the manifest lists. It is read only if it is listed. */
    Optional<String> alteration(Found found, Job job) throws IOException {
        Optional<Ledger.Line> line = ledger.line(found);
        if (line.isEmpty()) {
            return Optional.empty();
        }
        return found.file().exists() && hasHash(found.file(), line.get().sha256(), job)
                ? Optional.empty()
                : Optional.of("is altered: it does not have the SHA-256 that "
                        + line.get().manifest() + " lists");
    }

    private static boolean hasHash(StoredFile file, String sha256, Job job) throws IOException {
        try (ByteSource source = file.open()) {
            return Sha256.of(source, source.length(), job).equals(sha256) && !source.wasTouched();
        }
    }

    /** Whether a line may be about the original of a converted file, which has another extension. */
    private boolean isOriginal(Ledger.Line line) {
        return !Formats.recordingsOfName(line.path()).isEmpty() && stems.contains(Formats.stem(line.path()));
    }

    private static String withoutCompression(String path) {
        String plain = Compression.plainName(path);
        return plain.endsWith(Found.RESTORE_SUFFIX)
                ? Compression.plainName(plain.substring(0, plain.length() - Found.RESTORE_SUFFIX.length()))
                        + Found.RESTORE_SUFFIX
                : plain;
    }
}
