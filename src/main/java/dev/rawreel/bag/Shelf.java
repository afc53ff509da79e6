package dev.rawreel.bag;

import dev.rawreel.atomic.Outputs;
import dev.rawreel.batch.Shard;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.StoredFile;
import dev.rawreel.job.Job;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Listener;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.RawreelException;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.Verified;
import dev.rawreel.model.Warning;
import dev.rawreel.registry.Found;
import dev.rawreel.registry.Locator;
import dev.rawreel.text.Plurals;
import dev.rawreel.unpack.Archive;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;

/** A folder, tar or zip, and the bags that lie anywhere in it. No bag may pass for a plain tree, which checks less. */
public final class Shelf {
    private final Path path;
    private final Function<String, StoredFile> lookup;

    /** Everything but folders, and whether it is a plain file. A link in a bag holds nothing, wherever it leads. */
    private final NavigableMap<String, Boolean> present;

    /** The folder of each bag that is not inside another, empty or with a slash at its end. */
    private final List<String> bags = new ArrayList<>();

    private Shelf(Path path, Function<String, StoredFile> lookup, NavigableMap<String, Boolean> present)
            throws IOException {
        this.path = path;
        this.lookup = lookup;
        this.present = present;
        Set<String> folders = new TreeSet<>();
        for (String file : present.keySet()) {
            for (String mark : List.of(TagFiles.INVENTORY, TagFiles.GUIDE, TagFiles.INFO)) {
                if (("/" + file).endsWith("/" + mark) && isOurs(file, mark)) {
                    folders.add(file.substring(0, file.length() - mark.length()));
                }
            }
        }
        for (String folder : folders) {
            if (bags.isEmpty() || !folder.startsWith(bags.get(bags.size() - 1))) {
                bags.add(folder);
            }
        }
    }

    /** Anything else than a folder, an archive or a folder in one has no bags. The locator keeps an archive open. */
    public static Shelf of(Path path, Locator locator) throws IOException {
        NavigableMap<String, Boolean> present = new TreeMap<>();
        if (Files.isDirectory(path)) {
            Listing listing = new Listing(path);
            listing.items().stream()
                    .map(Listing.Item::entry)
                    .filter(entry -> entry.kind() != Entry.Kind.FOLDER)
                    .forEach(entry -> present.put(entry.path(), entry.kind() == Entry.Kind.FILE));
            return new Shelf(
                    path,
                    file -> DiskFile.of(
                            listing.find(file).map(Listing.Item::file).orElseGet(() -> path.resolve(file))),
                    present);
        }
        boolean mayBeArchive =
                !Files.exists(path) || Found.of(DiskFile.of(path)).kind() == Found.Kind.ARCHIVE;
        if (mayBeArchive && probe(path, locator).orElse(null) instanceof Archive.Member probe) {
            String prefix = probe.path().substring(0, probe.path().length() - TagFiles.DECLARATION.length());
            probe.archive().members().stream()
                    .filter(member -> member.path().startsWith(prefix))
                    .forEach(member -> present.put(member.path().substring(prefix.length()), member.exists()));
            return new Shelf(path, file -> probe.archive().member(prefix + file), present);
        }
        return new Shelf(path, file -> DiskFile.of(path), present);
    }

    /**
     * Verifies each bag, also those in the tars and zips of a folder, going on past one whose inventory cannot be read.
     * Returns how the name of each bag's files starts.
     */
    public List<String> verifyBags(ReadOptions options, Shard shard, Job job, Listener<Verified> listener)
            throws IOException {
        List<String> names = new ArrayList<>();
        for (String other : Files.isDirectory(path) ? otherFiles() : List.<String>of()) {
            Path file = lookup.apply(other).onDisk();
            if (Files.isSymbolicLink(file) && Files.isDirectory(file)) {
                listener.warn(new Warning(Warning.Kind.NOTICE, file + ": is a link to a folder, and is not followed"));
            } else if (!Outputs.isWorkFile(Spelling.name(other))
                    && Found.of(DiskFile.of(file)).kind() == Found.Kind.ARCHIVE) {
                try (Locator locator = new Locator(options)) {
                    names.addAll(of(file, locator).verifyBags(options, shard, job, listener));
                }
            }
        }
        for (String folder : bags) {
            String declaration = lookup.apply(folder + TagFiles.DECLARATION).name();
            names.add(declaration.substring(0, declaration.length() - TagFiles.DECLARATION.length()));
            Bag bag;
            try {
                bag = open(folder);
            } catch (MismatchException | InputException e) {
                listener.fail(e);
                continue;
            }
            new BagVerifier(bag, shard, job, listener).run();
        }
        return names;
    }

    public boolean hasOtherFiles() {
        return !otherFiles().isEmpty();
    }

    /** The bag that this is, or that was packed into it. Refuses to choose among several, and to take a part of one. */
    public Optional<Bag> onlyBag(Consumer<Warning> warnings) throws IOException {
        if (!bags.equals(List.of(""))) {
            requireOutsideBag();
        }
        List<String> others = otherFiles();
        // A batch copies a bag in its source like any other folder.
        if (bags.isEmpty() || others.stream().anyMatch(file -> file.endsWith(Found.RESTORE_SUFFIX))) {
            return Optional.empty();
        }
        if (bags.size() > 1 || (!others.isEmpty() && Files.isDirectory(path))) {
            throw new RefusedException(
                    RefusedException.Reason.AMBIGUOUS_INPUT,
                    path + ": holds more than one bag, or a bag and other files; name a bag, as in " + path
                            + File.separator + bags.get(0));
        }
        if (!others.isEmpty()) {
            warnings.accept(new Warning(
                    Warning.Kind.NOTICE,
                    path + ": " + Plurals.firstOf(others) + " lies beside the bag, and is left out"));
        }
        return Optional.of(open(bags.get(0)));
    }

    /** The payload alone has old versions under the source's names, and neither links nor permissions. */
    private void requireOutsideBag() throws IOException {
        for (Path above = Files.isDirectory(path) ? path.toRealPath() : null;
                above != null;
                above = above.getParent()) {
            if (above.endsWith(TagFiles.DATA) && Files.exists(above.resolveSibling(TagFiles.INVENTORY))) {
                throw new RefusedException(
                        RefusedException.Reason.AMBIGUOUS_INPUT,
                        path + ": is part of the bag " + above.getParent() + "; name that");
            }
        }
    }

    private Bag open(String folder) throws IOException {
        Map<String, Boolean> inside = new TreeMap<>();
        present.tailMap(folder).entrySet().stream()
                .takeWhile(file -> file.getKey().startsWith(folder))
                .forEach(file -> inside.put(file.getKey().substring(folder.length()), file.getValue()));
        return new Bag(path, file -> lookup.apply(folder + file), inside);
    }

    /** macOS adds twins of its own to a zip or tar. */
    private List<String> otherFiles() {
        return present.keySet().stream()
                .filter(file -> bags.stream().noneMatch(file::startsWith))
                .filter(file ->
                        !file.startsWith("__MACOSX/") && !Spelling.name(file).startsWith("._"))
                .toList();
    }

    private boolean isOurs(String file, String mark) throws IOException {
        return !mark.equals(TagFiles.INFO)
                || TagFiles.read(lookup.apply(file)).stream().anyMatch(line -> line.startsWith(TagFiles.AGENT));
    }

    private static Optional<StoredFile> probe(Path path, Locator locator) throws RawreelException {
        try {
            return Optional.of(locator.file(path.resolve(TagFiles.DECLARATION)));
        } catch (InputException noArchive) {
            // Whatever takes the path next says what is wrong with it.
            return Optional.empty();
        }
    }
}
