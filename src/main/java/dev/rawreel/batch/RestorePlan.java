package dev.rawreel.batch;

import dev.rawreel.io.DiskFile;
import dev.rawreel.job.Interruptible;
import dev.rawreel.job.Job;
import dev.rawreel.job.Sha256;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.Fingerprint;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Original;
import dev.rawreel.registry.ArchiveScan;
import dev.rawreel.registry.FolderScan;
import dev.rawreel.registry.Found;
import dev.rawreel.restore.RestoreReader;
import dev.rawreel.unpack.Compression;
import dev.rawreel.workflow.Restorer;
import dev.rawreel.workflow.StoredSet;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where restoring an archived tree puts each original, side file and copy. All shards make the same plan. */
final class RestorePlan implements Closeable {
    private final Optional<ArchiveScan> container;
    private final ArchivedTree tree;
    private final Map<String, List<Claim>> byPath = new HashMap<>();
    private final Map<Found, List<Claim>> byHolder = new HashMap<>();
    private final Set<String> folders = new HashSet<>();
    private final Map<Found, Fingerprint> copies = new HashMap<>();

    /**
     * A file that the archive gives back.
     *
     * @param holder the copy, or the restore file
     * @param original what the restore file says of it
     */
    record Claim(String path, Found holder, Optional<Original> original, boolean side) {}

    private RestorePlan(List<Found> files, Optional<ArchiveScan> container) throws CancelledException {
        this.container = container;
        tree = new ArchivedTree(files);
        for (Found found : tree.files()) {
            if (found.folder().isPresent() && found.kind() == Found.Kind.RESTORE_FILE) {
                claimOriginals(found);
            } else if (isCopy(found) && !tree.ledger().isManifest(found.relative()) && !tree.isOrphan(found)) {
                add(new Claim(tree.ledger().sourcePath(found), found, Optional.empty(), false));
            }
        }
    }

    /** Takes a folder, or a tar or zip of one. */
    static RestorePlan of(Path archive, List<Path> excluded) throws IOException {
        if (Files.isDirectory(archive)) {
            return new RestorePlan(FolderScan.tree(archive, excluded), Optional.empty());
        }
        Found file = Found.of(DiskFile.of(archive));
        if (file.kind() != Found.Kind.ARCHIVE) {
            throw new InputException(
                    file.kind() == Found.Kind.BROKEN ? file.problem() : archive + ": is no folder, tar or zip");
        }
        ArchiveScan members = ArchiveScan.flat(file, 1, Integer.MAX_VALUE);
        try {
            return new RestorePlan(asTree(file, members.found()), Optional.of(members));
        } catch (IOException | RuntimeException e) {
            members.close();
            throw e;
        }
    }

    ArchivedTree tree() {
        return tree;
    }

    List<Claim> claimsOf(Found holder) {
        return byHolder.getOrDefault(holder, List.of());
    }

    List<Claim> claimsTo(String path) {
        return byPath.getOrDefault(path, List.of());
    }

    /** Whether a path, or a folder on the way to it, is both a file and a folder of the archive. */
    boolean isBlocked(String path) {
        boolean blocked = folders.contains(path);
        for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
            blocked |= byPath.containsKey(path.substring(0, slash));
        }
        return blocked;
    }

    /** Any other folder would pass for a tree of copies. */
    boolean isRestorable() {
        return !tree.sets().isEmpty() || !tree.ledger().lines().isEmpty();
    }

    /** The folder of a set's originals, which for a series is the one above the folder that a batch made for it. */
    static String folderOf(Found restoreFile, StoredSet set) {
        String folder = restoreFile.folder().orElseThrow();
        String own = folder.substring(0, Math.max(0, folder.length() - 1));
        String above = Trees.folderOf(own);
        return set.series()
                        .filter(series -> Mirror.isSeriesFolder(own.substring(above.length()), series))
                        .isPresent()
                ? above
                : folder;
    }

    /** The holder of other bytes for the same path. Then neither is restored, since one would replace the other. */
    Optional<Found> rival(Claim claim, Job job) throws IOException {
        for (Claim other : claimsTo(claim.path)) {
            if (!other.equals(claim) && !fingerprint(other, job).equals(fingerprint(claim, job))) {
                return Optional.of(other.holder);
            }
        }
        return Optional.empty();
    }

    Fingerprint fingerprint(Claim claim, Job job) throws IOException {
        if (claim.original.isPresent()) {
            return claim.original.get().fingerprint();
        }
        Fingerprint known = copies.get(claim.holder);
        if (known == null) {
            known = Sha256.fingerprint(claim.holder.file(), job);
            copies.put(claim.holder, known);
        }
        return known;
    }

    @Override
    public void close() {
        container.ifPresent(ArchiveScan::close);
    }

    /** A restore file that no longer unpacks must not pass for a copy. */
    private static boolean isCopy(Found found) {
        return found.isCopyable()
                && (found.kind() != Found.Kind.BROKEN
                        || !Ledger.isRestoreFile(Compression.plainName(found.relative())));
    }

    private void claimOriginals(Found restoreFile) throws CancelledException {
        StoredSet set = StoredSet.ofRestoreFile(restoreFile.file());
        String folder = folderOf(restoreFile, set);
        try (RestoreReader reader = RestoreReader.open(set.restoreFile())) {
            Restorer.byName(set, reader.contents())
                    .forEach((name, original) -> add(new Claim(
                            folder + name,
                            restoreFile,
                            Optional.of(original),
                            !reader.contents().originals().contains(original))));
        } catch (IOException givesNothing) {
            // Restoring it fails in the same way, and says why.
            Interruptible.check();
        }
    }

    private void add(Claim claim) {
        for (int slash = claim.path.indexOf('/'); slash >= 0; slash = claim.path.indexOf('/', slash + 1)) {
            folders.add(claim.path.substring(0, slash));
        }
        byPath.computeIfAbsent(claim.path, any -> new ArrayList<>()).add(claim);
        byHolder.computeIfAbsent(claim.holder, any -> new ArrayList<>()).add(claim);
    }

    /** The members by their paths inside the archive, without a folder that holds them all. */
    private static List<Found> asTree(Found archive, List<Found> members) {
        String outer = archive.relative() + "/";
        Set<String> tops = members.stream()
                .filter(member -> member.relative().startsWith(outer))
                .map(member -> member.relative().substring(outer.length()))
                // macOS adds these beside the top folder.
                .filter(path -> !path.matches("(?s)\\._[^/]*|__MACOSX/.*"))
                .map(path -> path.substring(0, path.indexOf('/') + 1))
                .collect(Collectors.toSet());
        String top = tops.size() == 1 ? tops.iterator().next() : "";
        String prefix = outer + (top.equals("../") ? "" : top);
        List<Found> files = new ArrayList<>();
        for (Found member : members) {
            if (member.relative().startsWith(prefix)) {
                String path = member.relative().substring(prefix.length());
                files.add(member.at(path, Optional.of(Trees.folderOf(path)).filter(any -> isSafe(path))));
            } else if (!member.relative().startsWith(outer)) {
                files.add(member.refused(member.problem()));
            }
        }
        return files;
    }

    private static boolean isSafe(String path) {
        return Stream.of(path.split("/", -1)).allMatch(Restorer::isFileName);
    }
}
