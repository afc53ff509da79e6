package dev.rawreel.archive.bag;

import dev.rawreel.archive.tree.Shard;
import dev.rawreel.archive.tree.Spelling;
import dev.rawreel.archive.tree.Tree;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.atomic.Access;
import dev.rawreel.io.atomic.Outputs;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Sha256;
import dev.rawreel.model.Fingerprint;
import dev.rawreel.model.InputException;
import dev.rawreel.model.OutputException;
import dev.rawreel.model.RefusedException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A bag that one run adds to. The run notes all in its journal, and the last run to end brings the tag files up to date. */
final class BagWriter implements Closeable {
    private final Path folder;
    private final String options;
    private final Journal journal;
    private @Nullable Bag bag;

    /** Makes the bag's folders, unless the place holds something else. */
    BagWriter(Path folder, Access access, Shard shard, String options) throws IOException {
        this.folder = folder;
        this.options = options;
        Outputs.requireOutsideBags(folder.toAbsolutePath().resolve("..").normalize());
        Outputs.createFolder(folder, access);
        // Version 1 wrote its tag files in one commit, which a kill may have left half done.
        Outputs.recover(folder.resolve(TagFiles.DECLARATION));
        if (!Files.exists(folder.resolve(TagFiles.INVENTORY))
                && !isEmpty()
                && !TagFiles.hadInventory(Tree.of(folder, List.of()))
                && BagFinder.bagsIn(Tree.of(folder, List.of()), false).stream().noneMatch(Spelling.ROOT::equals)) {
            throw new RefusedException(
                    RefusedException.Reason.OUTPUT_PROTECTED,
                    folder,
                    "is neither empty nor a bag with rawreel's inventory; choose another folder");
        }
        ArchivePaths.createFolder(folder, TagFiles.DATA, access);
        ArchivePaths.createFolder(folder, TagFiles.OURS, access);
        journal = new Journal(folder, shard);
    }

    /** Reads what the bag holds. */
    BagReader open(Job job) throws IOException {
        BagReader read = read();
        bag = read.unchecked();
        if (read.damage().isEmpty() && !bag.file(TagFiles.INVENTORY).exists()) {
            new TagFiles(folder, read).write(options, job);
        }
        return read;
    }

    Path folder() {
        return folder;
    }

    Bag bag() {
        return Objects.requireNonNull(bag);
    }

    void put(Entry entry) throws OutputException {
        journal.add(entry, false);
        bag().inventory().put(entry);
    }

    /** Makes an entry an earlier version, and moves its stored files to other places. */
    void retire(Entry entry, Entry retired) throws IOException {
        journal.add(retired, true);
        for (int i = 0; i < entry.stored().size(); i++) {
            StoredFile file = bag().file(entry.places().get(i));
            if (file.exists() && !entry.places().equals(retired.places())) {
                Outputs.rename(
                        file.onDisk(), Spelling.resolve(folder, retired.places().get(i)));
            }
        }
        bag().inventory().move(entry, retired);
    }

    /**
     * Leaves the tag files to any run that is still at work. Two that end together both write them, so each looks again
     * afterwards, and the journals go only once the files on disk are seen to have all their entries.
     *
     * @param change what else to do to the inventory
     */
    void finish(Consumer<SourceInventory> change, Job job) throws IOException {
        bag = null;
        journal.close();
        while (!journal.hasCompany()) {
            journal.resume();
            SortedMap<Path, Long> journals = Journal.sizes(folder);
            BagReader read = read();
            Bag now = read.unchecked();
            if (!journal.hasCompany()) {
                removeLeftovers(now.tree());
            }
            change.accept(now.inventory());
            for (Entry entry : now.inventory()
                    .ofKind(Entry.Kind.FILE)
                    .filter(each -> each.stored().stream()
                            .anyMatch(file -> file.content().sha256().isEmpty()))
                    .toList()) {
                now.inventory().remove(entry);
                now.inventory().put(now.hashed(entry, job));
            }
            Fingerprint inventory = new TagFiles(folder, read).write(options, job);
            journal.close();
            if (!journal.hasCompany()
                    && journals.entrySet().containsAll(Journal.sizes(folder).entrySet())
                    && isOnDisk(inventory, now)) {
                for (Path file : journals.keySet()) {
                    Files.deleteIfExists(file);
                }
                return;
            }
        }
    }

    /** Whether the journal of another run is there, which has not finished. */
    boolean followsUnfinishedRun() throws IOException {
        return Journal.sizes(folder).size() > 1;
    }

    /** Ends a run that has done nothing. */
    void withdraw() throws IOException {
        journal.delete();
    }

    @Override
    public void close() {
        journal.close();
    }

    private BagReader read() throws IOException {
        return new BagReader(folder, Tree.of(folder, List.of()));
    }

    private boolean isOnDisk(Fingerprint inventory, Bag now) throws IOException {
        Set<String> ours = Stream.of(TagFiles.INVENTORY, TagFiles.MANIFEST, TagFiles.INFO)
                .map(path -> now.file(path).name())
                .collect(Collectors.toSet());
        return Sha256.fingerprint(now.file(TagFiles.INVENTORY), Job.INLINE).equals(inventory)
                && TagCheck.faults(now.tree(), now.inventory(), true).stream()
                        .map(Fault::file)
                        .noneMatch(ours::contains);
    }

    private boolean isEmpty() throws InputException {
        Tree tree = Tree.of(folder, List.of());
        return tree.paths().stream()
                .allMatch(path -> Outputs.isWorkFile(Spelling.name(path))
                        || Spelling.isWithin(path, "lost+found")
                        || (tree.is(path, Tree.Kind.FOLDER)
                                && List.of(TagFiles.DATA, TagFiles.OURS).contains(path)));
    }

    /** No file of a source is stored under the name of a work file. */
    private void removeLeftovers(Tree tree) throws IOException {
        List<Path> files = tree.files()
                .filter(path -> Outputs.isWorkFile(Spelling.name(path)))
                .map(path -> tree.file(path).onDisk())
                .toList();
        for (Path lead : files.stream()
                .flatMap(file -> Outputs.lockedBy(file).stream())
                .filter(lead -> !folder.resolve(TagFiles.OURS).equals(lead.getParent()))
                .toList()) {
            Outputs.recover(lead);
        }
        for (Path file : files) {
            if (Outputs.isUnfinished(file)) {
                Files.deleteIfExists(file);
            }
        }
    }
}
