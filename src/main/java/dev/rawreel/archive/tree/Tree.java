package dev.rawreel.archive.tree;

import dev.rawreel.format.registry.IdentifiedFile;
import dev.rawreel.format.registry.Locator;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.SameFile;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.atomic.Outputs;
import dev.rawreel.io.text.Failures;
import dev.rawreel.io.unpack.Archive;
import dev.rawreel.model.InputException;
import dev.rawreel.model.RawreelException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Everything in a folder, zip or tar, by its path in the {@link Spelling}. It follows no link, and opens no file in it. */
public final class Tree implements Closeable {
    /** Enough for a tar of zipped frames, and an end to archives that contain themselves. */
    private static final int DEEPEST = 3;

    /** What stands at a path. */
    public enum Kind {
        FILE,
        FOLDER,
        LINK,
        /** A pipe, socket or device, or a link in an archive. */
        SPECIAL,
        /** It cannot be looked at or into. */
        UNREADABLE
    }

    private final Function<String, StoredFile> lookup;
    private final NavigableMap<String, Kind> kinds = new TreeMap<>();
    private final Map<String, String> problems = new HashMap<>();
    private final @Nullable Archive archive;

    /** How many archives it lies in. */
    private final int depth;

    private @Nullable Map<String, String> byComposed;

    private Tree(Function<String, StoredFile> lookup, @Nullable Archive archive, int depth) {
        this.lookup = lookup;
        this.archive = archive;
        this.depth = depth;
    }

    /** A folder, without some files and folders in it. */
    public static Tree of(Path root, List<Path> excluded) throws InputException {
        if (!Files.isDirectory(root)) {
            throw new InputException(root, (Files.exists(root) ? "is not a folder" : "no such folder"));
        }
        Tree tree = new Tree(path -> onDisk(root, path), null, 0);
        try {
            tree.addEntries(
                    root, Spelling.ROOT, excluded.stream().filter(Files::exists).toList());
        } catch (IOException e) {
            throw new InputException(root, "cannot be read: " + Failures.describe(e), e);
        }
        return tree;
    }

    /** One file, as if it were alone in its folder. */
    public static Tree ofFile(Path file) throws IOException {
        String own = Spelling.nameOf(file);
        Tree tree = new Tree(path -> DiskFile.of(path.equals(own) ? file : StoredFile.NOWHERE), null, 0);
        tree.kinds.put(own, kindOf(file));
        return tree;
    }

    /** A folder, an archive or a folder in one, or empty for anything else. The locator keeps an archive open. */
    public static Optional<Tree> at(Path path, Locator locator) throws IOException {
        if (Files.isDirectory(path)) {
            return Optional.of(of(path, List.of()));
        }
        StoredFile file = locator.file(path);
        if (file.exists()) {
            return IdentifiedFile.of(file).kind() == IdentifiedFile.Kind.ARCHIVE
                    ? Optional.of(of(locator.archive(file), 1))
                    : Optional.empty();
        }
        return file instanceof Archive.Member member
                ? Optional.of(of(member.archive(), 1).below(Spelling.ofText(member.path())))
                        .filter(tree -> !tree.kinds.isEmpty())
                : Optional.empty();
    }

    /** Opens an archive in this tree, until the result is closed. */
    public Tree enter(String path, int maxExpansion) throws RawreelException {
        if (depth >= DEEPEST) {
            throw new InputException(file(path).name(), "lies too deep inside other archives; unpack the outer ones");
        }
        return of(Archive.open(file(path), maxExpansion), depth + 1);
    }

    /** What lies in one of its folders. */
    public Tree below(String folder) {
        return folder.equals(Spelling.ROOT) ? this : part(folder, path -> true);
    }

    public Tree without(Predicate<String> leftOut) {
        return part(Spelling.ROOT, leftOut.negate());
    }

    /** All but its own folder. Each folder comes before what is in it. */
    public NavigableSet<String> paths() {
        return kinds.navigableKeySet();
    }

    /** The paths of all but the folders. */
    public Stream<String> files() {
        return kinds.keySet().stream().filter(path -> !is(path, Kind.FOLDER));
    }

    public boolean is(String path, Kind kind) {
        return kinds.get(path) == kind;
    }

    /** The path that a listed one has here, where macOS may have respelled its accents. */
    public Optional<String> find(String path) {
        if (kinds.containsKey(path)) {
            return Optional.of(path);
        }
        if (byComposed == null) {
            byComposed = kinds.keySet().stream()
                    .filter(each -> !Spelling.composed(each).equals(each))
                    .collect(Collectors.toMap(Spelling::composed, each -> each, (first, second) -> first));
        }
        String composed = Spelling.composed(path);
        return Optional.ofNullable(kinds.containsKey(composed) ? composed : byComposed.get(composed));
    }

    /** The file at a path, which need not exist. */
    public StoredFile file(String path) {
        return lookup.apply(path);
    }

    /** A file with what its first bytes show it to be. */
    public IdentifiedFile identify(String path) {
        IdentifiedFile found = IdentifiedFile.of(file(path));
        return problem(path).map(found::broken).orElse(found);
    }

    /** Why something is {@link Kind#UNREADABLE}. */
    public Optional<String> problem(String path) {
        return Optional.ofNullable(problems.get(path));
    }

    /** Why an archive's list of members may be incomplete. */
    public Optional<InputException> damage() {
        return Optional.ofNullable(archive).flatMap(Archive::damage);
    }

    /** Likewise, but also for a tar that ends after a whole member, which only its missing end mark shows. */
    public Optional<InputException> incompleteness() {
        return damage().or(() -> Optional.ofNullable(archive).flatMap(Archive::missingEnd));
    }

    /** Whether a path is one of the twins that macOS adds on a foreign disk and in a zip or tar. */
    public static boolean isMacTwin(String path) {
        return Spelling.isWithin(path, "__MACOSX") || Spelling.name(path).startsWith("._");
    }

    public static Kind kindOf(Path file) throws IOException {
        BasicFileAttributes basic = Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        if (basic.isSymbolicLink() || basic.isDirectory()) {
            return basic.isDirectory() ? Kind.FOLDER : Kind.LINK;
        }
        return basic.isRegularFile() || DiskFile.of(file).exists() ? Kind.FILE : Kind.SPECIAL;
    }

    /** Only for what {@link #enter} gave. */
    @Override
    public void close() {
        if (archive != null) {
            archive.close();
        }
    }

    private static Tree of(Archive archive, int depth) {
        Tree tree = new Tree(path -> archive.member(Spelling.toText(path)), archive, depth);
        for (Archive.Member member : archive.members()) {
            tree.addMember(member.path(), member.exists() ? Kind.FILE : Kind.SPECIAL);
        }
        archive.emptyFolders().forEach(folder -> tree.addMember(folder, Kind.FOLDER));
        return tree;
    }

    private void addMember(String name, Kind kind) {
        String path = Spelling.ofText(name);
        kinds.put(path, kind);
        for (int slash = path.indexOf('/', 1); slash > 0; slash = path.indexOf('/', slash + 1)) {
            kinds.putIfAbsent(path.substring(0, slash), Kind.FOLDER);
        }
    }

    private Tree part(String folder, Predicate<String> taken) {
        Tree part = new Tree(path -> file(Spelling.child(folder, path)), archive, depth);
        kinds.forEach((path, kind) -> {
            if (!path.equals(folder) && Spelling.isWithin(path, folder) && taken.test(path)) {
                part.kinds.put(Spelling.from(folder, path), kind);
                problem(path).ifPresent(problem -> part.problems.put(Spelling.from(folder, path), problem));
            }
        });
        return part;
    }

    private void addEntries(Path folder, String path, List<Path> excluded) throws IOException {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                add(entry, Spelling.child(path, Spelling.nameOf(entry)), excluded);
            }
        } catch (DirectoryIteratorException e) {
            throw e.getCause();
        }
    }

    private void add(Path file, String path, List<Path> excluded) {
        try {
            for (Path other : excluded) {
                if (Files.exists(file) && SameFile.test(file, other)) {
                    return;
                }
            }
            kinds.put(path, kindOf(file));
            if (is(path, Kind.FOLDER)) {
                addEntries(file, path, excluded);
            }
        } catch (IOException e) {
            // Other runs' unfinished files come and go.
            if (!(e instanceof NoSuchFileException && Outputs.isWorkFile(Spelling.name(path)))) {
                kinds.put(path, Kind.UNREADABLE);
                problems.put(path, "cannot be read: " + Failures.describe(e));
            }
        }
    }

    private static StoredFile onDisk(Path root, String path) {
        try {
            return DiskFile.of(Spelling.resolve(root, path));
        } catch (InputException impossibleHere) {
            return DiskFile.of(StoredFile.NOWHERE);
        }
    }
}
