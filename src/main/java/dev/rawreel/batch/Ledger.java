package dev.rawreel.batch;

import dev.rawreel.atomic.OutputName;
import dev.rawreel.job.Interruptible;
import dev.rawreel.model.CancelledException;
import dev.rawreel.registry.Formats;
import dev.rawreel.registry.Found;
import dev.rawreel.unpack.Compression;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the manifests that batches left in an archived tree say should be in it. */
final class Ledger {
    private final Map<String, Line> lines = new TreeMap<>();
    private final List<Found> damaged = new ArrayList<>();

    /** The listed restore files, as they would be named without compression. */
    private final Set<String> plainNames = new HashSet<>();

    /** The manifests that describe the whole tree, and so would be false for its originals. */
    private final Set<String> own = new HashSet<>();

    /**
     * What a manifest says of a file.
     *
     * @param name what messages call the file
     * @param doubtful whether the line may be one of the source's own list, which 0.2.0 merged into the manifest
     */
    record Line(String path, String name, String sha256, String manifest, boolean doubtful) {}

    /** @param base the folder that its names start from */
    private record Listing(Found found, String base, Map<String, String> hashes, boolean sound) {
        boolean lists(String path) {
            return path.startsWith(base) && hashes.containsKey(path.substring(base.length()));
        }
    }

    Ledger(List<Found> files) throws CancelledException {
        Set<String> paths = files.stream().map(Found::relative).collect(Collectors.toSet());
        List<Listing> listings = new ArrayList<>();
        for (Found found : files) {
            if (found.kind() == Found.Kind.OTHER_FILE) {
                read(found, paths).ifPresent(listings::add);
            }
        }
        for (Listing listing : listings) {
            // One that another lists was copied from the source.
            if (listings.stream().noneMatch(other -> !other.equals(listing) && other.lists(listing.found.relative()))) {
                add(listing);
            }
        }
    }

    Collection<Line> lines() {
        return lines.values();
    }

    /** The manifests with lines that cannot be read, whose files could be lost unseen. */
    List<Found> damaged() {
        return damaged;
    }

    Optional<Line> line(Found found) {
        return Optional.ofNullable(lines.get(found.relative()));
    }

    boolean isManifest(String path) {
        return own.contains(path);
    }

    /** Whether a restore file is listed for a file, which then is no copy. */
    boolean hasRestoreFileFor(String path) {
        String folder = Trees.folderOf(path);
        String name = path.substring(folder.length());
        return Stream.concat(Stream.of(name), OutputName.seriesOf(name).stream())
                .anyMatch(base -> plainNames.contains(folder + Compression.plainName(base) + Found.RESTORE_SUFFIX));
    }

    /** Where a copy came from, which is its own path unless it made way for the manifest. */
    String sourcePath(Found copy) {
        String path = copy.relative();
        return lines.containsKey(path) && own.stream().anyMatch(manifest -> Manifest.makesWay(path, manifest))
                ? path.substring(0, path.length() - Manifest.SOURCE_SUFFIX.length())
                : path;
    }

    private void add(Listing listing) {
        String manifest = listing.found.relative();
        String name = listing.found.file().name();
        String baseName = name.substring(0, Math.max(0, name.length() - manifest.length() + listing.base.length()));
        if (listing.base.isEmpty()) {
            own.add(manifest);
        }
        if (!listing.sound) {
            damaged.add(listing.found);
        }
        boolean merged = listing.lists(manifest);
        listing.hashes.forEach((listed, hash) -> {
            String path = listing.base + listed;
            // A batch spells every path in the shortest way, so any other is not its own.
            if (!path.equals(manifest) && Trees.normalized(listed).equals(Optional.of(listed))) {
                lines.put(path, new Line(path, baseName + listed, hash.toLowerCase(Locale.ROOT), name, merged));
                if (isRestoreFile(listed)) {
                    int end = path.length() - Found.RESTORE_SUFFIX.length();
                    plainNames.add(Compression.plainName(path.substring(0, end)) + Found.RESTORE_SUFFIX);
                }
            }
        });
    }

    private static Optional<Listing> read(Found found, Set<String> paths) throws CancelledException {
        String movedAside = "/" + found.file().fileName() + Manifest.SOURCE_SUFFIX;
        Manifest.Contents contents;
        try {
            contents = Manifest.parse(found.file());
        } catch (IOException unreadable) {
            Interruptible.check();
            return Optional.empty();
        }
        Map<String, String> hashes = contents.hashes();
        if (hashes.keySet().stream().noneMatch(name -> isRestoreFile(name) || ("/" + name).endsWith(movedAside))) {
            return Optional.empty();
        }
        // Its names start from the batch's output folder, which is the manifest's own or one above.
        String path = found.relative();
        List<String> folders = new ArrayList<>();
        for (int slash = path.lastIndexOf('/'); slash >= 0; slash = path.lastIndexOf('/', slash - 1)) {
            folders.add(path.substring(0, slash + 1));
        }
        folders.add("");
        String base = Collections.max(
                folders,
                Comparator.comparingLong(folder -> hashes.keySet().stream()
                        .filter(name -> paths.contains(folder + name))
                        .count()));
        return Optional.of(new Listing(found, base, hashes, contents.sound()));
    }

    static boolean isRestoreFile(String path) {
        return path.endsWith(Found.RESTORE_SUFFIX)
                && !Formats.ofName(path.substring(0, path.length() - Found.RESTORE_SUFFIX.length()))
                        .isEmpty();
    }
}
