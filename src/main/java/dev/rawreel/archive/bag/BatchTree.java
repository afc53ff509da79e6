package dev.rawreel.archive.bag;

import dev.rawreel.archive.tree.Spelling;
import dev.rawreel.archive.tree.Tree;
import dev.rawreel.format.Format;
import dev.rawreel.format.registry.Formats;
import dev.rawreel.format.registry.IdentifiedFile;
import dev.rawreel.format.registry.OpenFile;
import dev.rawreel.io.atomic.OutputName;
import dev.rawreel.io.atomic.Outputs;
import dev.rawreel.io.job.Interruptible;
import dev.rawreel.io.unpack.Compression;
import dev.rawreel.io.unpack.Decompressed;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.Verdict;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;

/** A tree of converted files and restore files. Up to 0.3.0, a batch could add copies of the other files, and a manifest. */
final class BatchTree {
    /** What was added to the name of a copy whose place the manifest took. */
    private static final String MOVED_ASIDE = ".source";

    private static final Pattern FIRST_LINES = Pattern.compile("(?m)^\\\\?\\p{XDigit}{64} [ *]");

    private final Tree tree;
    private final Map<String, String> hashes = new TreeMap<>();

    /** The lines of lists that 0.2.0 merged with the source's own, which may be about files that were never here. */
    private final Set<String> doubtful = new HashSet<>();

    /** The manifests that describe the whole tree, and so would be false for its originals. */
    private final Set<String> manifests = new HashSet<>();

    private final List<Fault> faults = new ArrayList<>();
    private final Set<String> listedRestoreFiles = new HashSet<>();
    private final Set<Format> reversible = new HashSet<>();
    private final Importer importer;

    BatchTree(Tree tree) throws CancelledException {
        this.tree = tree;
        List<Manifest> found = new ArrayList<>();
        for (String path : files()) {
            readManifest(path).ifPresent(found::add);
        }
        // One that another lists was copied from the source.
        found.stream()
                .filter(one -> found.stream()
                        .noneMatch(other -> !other.equals(one)
                                && other.hashes().containsKey(Spelling.from(baseOf(other), one.path()))))
                .forEach(this::take);
        importer = new Importer(tree, files(), hashes);
        importer.restoreFiles()
                .forEach(path -> reversible.addAll(
                        tree.identify(importer.membersOf(path).get(0)).formats()));
    }

    /** Opening a lock file would release it, should this process be its holder. */
    List<String> files() {
        return tree.files()
                .filter(path -> !Outputs.isWorkFile(Spelling.name(path)))
                .toList();
    }

    Importer importer() {
        return importer;
    }

    Optional<String> listedHash(String path) {
        return Optional.ofNullable(hashes.get(path));
    }

    boolean isEmpty() {
        return importer.restoreFiles().isEmpty() && hashes.isEmpty();
    }

    /** Whether a file was converted, and its restore file is gone. A batch converted all the readable files of a format, or none. */
    boolean isOrphan(String path) throws CancelledException {
        if (importer.isConverted(path) || hasListedRestoreFile(path)) {
            return !importer.isConverted(path);
        }
        if (Collections.disjoint(tree.identify(path).formats(), reversible)) {
            return false;
        }
        try (OpenFile open =
                OpenFile.open(tree.file(path), Options.NONE.with(ReadOptions.MAX_EXPANSION, Integer.MAX_VALUE))) {
            return open.reader().frameCount() > 0;
        } catch (IOException unreadable) {
            Interruptible.check();
            return false;
        }
    }

    /** The damaged manifests, and what they list and the tree lacks. A file may have been compressed since. */
    List<Fault> faults() {
        Set<String> inSets = importer.restoreFiles().stream()
                .flatMap(path -> Stream.concat(Stream.of(path), importer.membersOf(path).stream()))
                .map(BatchTree::plain)
                .collect(Collectors.toSet());
        List<Fault> all = new ArrayList<>(faults);
        hashes.keySet().stream()
                .filter(path -> tree.find(path).isEmpty() && !inSets.contains(plain(path)))
                .filter(path -> !doubtful.contains(path) || isRestoreFile(path) || hasListedRestoreFile(path))
                .forEach(path -> all.add(Fault.missing(tree.file(path).name(), "the manifest lists it")));
        return all;
    }

    Bag toBag(Path name) throws IOException {
        if (isEmpty()) {
            throw new InputException(name, "is no bag, and holds no restore files");
        }
        SourceInventory inventory = new SourceInventory();
        List<Fault> all = faults();
        // A copy of a side file adds nothing to the restore file that holds it.
        for (String path : tree.paths().stream()
                .sorted(Comparator.comparing(each -> !importer.restoreFiles().contains(each)))
                .toList()) {
            if (tree.is(path, Tree.Kind.FOLDER)) {
                if (Spelling.isPath(path) && isEmptyFolder(path)) {
                    inventory.put(Entry.bare(Entry.Kind.FOLDER, path).storedAt(path));
                }
            } else if (!tree.file(path).exists()) {
                all.add(tree.problem(path)
                        .map(problem -> Fault.missing(tree.file(path).name(), "it cannot be read"))
                        .orElse(new Fault(
                                tree.file(path).name(), Verdict.Status.ADDED, "a link, pipe or device is not copied")));
            } else if (isOrphan(path)) {
                all.add(Fault.missing(
                        tree.file(path).name() + IdentifiedFile.RESTORE_SUFFIX,
                        "others of its format have one, so the converted file is not copied"));
            } else if (!manifests.contains(path) && !Outputs.isWorkFile(Spelling.name(path))) {
                importer.add(path, sourcePath(path), inventory);
            }
        }
        all.addAll(importer.faults());
        tree.incompleteness()
                .ifPresent(damage ->
                        all.add(Fault.missing(name.toString(), "what follows, since the archive " + damage.problem())));
        return new Bag(name, tree, Bag.Origin.BATCH, inventory, Spelling.ROOT, List.of(), all);
    }

    private boolean isEmptyFolder(String path) {
        return !Objects.toString(tree.paths().ceiling(path + "/"), "").startsWith(path + "/");
    }

    /** A source file with the manifest's name was stored as NAME.source, one of that name as NAME.source.source, and so on. */
    private String sourcePath(String copy) {
        boolean moved = hashes.containsKey(copy)
                && manifests.stream()
                        .anyMatch(manifest ->
                                copy.matches(Pattern.quote(manifest) + "(" + Pattern.quote(MOVED_ASIDE) + ")+"));
        return moved ? copy.substring(0, copy.length() - MOVED_ASIDE.length()) : copy;
    }

    private boolean hasListedRestoreFile(String path) {
        return !listedRestoreFiles.isEmpty()
                && Stream.concat(
                                Stream.of(Spelling.name(path)),
                                OutputName.seriesOf(Spelling.toText(Spelling.name(path))).stream()
                                        .map(Spelling::ofText))
                        .anyMatch(name -> listedRestoreFiles.contains(
                                Spelling.child(Spelling.parent(path), Compression.plainName(name))
                                        + IdentifiedFile.RESTORE_SUFFIX));
    }

    /** A batch's manifest may have any name, and is known by listing a restore file or the copy that made way for it. */
    private Optional<Manifest> readManifest(String path) throws CancelledException {
        try {
            if (!tree.file(path).exists()
                    || !FIRST_LINES
                            .matcher(StandardCharsets.UTF_8.decode(Decompressed.head(tree.file(path))))
                            .find()
                    || tree.identify(path).kind() != IdentifiedFile.Kind.OTHER_FILE) {
                return Optional.empty();
            }
            return Optional.of(Manifest.read(tree, path, StandardCharsets.UTF_8, Spelling::ofText))
                    .filter(manifest -> manifest.hashes().keySet().stream()
                            .anyMatch(name -> isRestoreFile(name)
                                    || Spelling.name(name).equals(Spelling.name(path) + MOVED_ASIDE)));
        } catch (IOException unreadable) {
            Interruptible.check();
            return Optional.empty();
        }
    }

    /** Its names start from the batch's output folder, which is the manifest's own or one above. */
    private String baseOf(Manifest manifest) {
        return Stream.concat(
                        Stream.iterate(
                                Spelling.parent(manifest.path()),
                                folder -> !folder.equals(Spelling.ROOT),
                                Spelling::parent),
                        Stream.of(Spelling.ROOT))
                .max(Comparator.comparingLong(folder -> manifest.hashes().keySet().stream()
                        .filter(name -> tree.paths().contains(Spelling.child(folder, name)))
                        .count()))
                .orElseThrow();
    }

    private void take(Manifest manifest) {
        String base = baseOf(manifest);
        if (base.equals(Spelling.ROOT)) {
            manifests.add(manifest.path());
        }
        if (!manifest.sound()) {
            faults.add(Fault.altered(tree.file(manifest.path()).name(), "it has lines that are no checksums"));
        }
        boolean merged = manifest.hashes().containsKey(Spelling.from(base, manifest.path()));
        manifest.hashes().forEach((name, hash) -> {
            String path = tree.find(Spelling.child(base, name)).orElse(Spelling.child(base, name));
            // A batch wrote only plain relative paths, so a line with another comes from the source's list.
            if (!path.equals(manifest.path()) && Spelling.isPath(name)) {
                hashes.put(path, hash);
                doubtful.addAll(merged ? List.of(path) : List.of());
                listedRestoreFiles.addAll(isRestoreFile(path) ? List.of(plain(path)) : List.of());
            }
        });
    }

    private static boolean isRestoreFile(String path) {
        return path.endsWith(IdentifiedFile.RESTORE_SUFFIX)
                && !Formats.ofName(FilenameUtils.removeExtension(path)).isEmpty();
    }

    /** A path without the compression of a converted file or of its restore file. */
    private static String plain(String path) {
        String plain = Compression.plainName(path);
        return plain.endsWith(IdentifiedFile.RESTORE_SUFFIX)
                ? Compression.plainName(FilenameUtils.removeExtension(plain)) + IdentifiedFile.RESTORE_SUFFIX
                : plain;
    }
}
