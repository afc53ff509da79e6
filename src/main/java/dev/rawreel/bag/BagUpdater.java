package dev.rawreel.bag;

import dev.rawreel.atomic.Access;
import dev.rawreel.atomic.OutputFile;
import dev.rawreel.atomic.Outputs;
import dev.rawreel.io.DiskFile;
import dev.rawreel.model.InputException;
import dev.rawreel.model.RawreelException;
import dev.rawreel.model.RefusedException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Brings a bag's tag files up to date with what runs have archived, one run at a time. */
final class BagUpdater {
    private final Path bag;
    private final Access access;
    private final String options;

    BagUpdater(Path bag, Access access, String options) {
        this.access = access;
        this.bag = bag;
        this.options = options;
    }

    /** Makes the bag's folders, unless the place holds something else. */
    void prepare(Access folders) throws IOException {
        Outputs.createFolder(bag, folders);
        try (Outputs lock = new Outputs(List.of(), false)) {
            lock.awaitClaim(bag.resolve(TagFiles.DECLARATION));
            if (!Files.exists(bag.resolve(TagFiles.INVENTORY))
                    && !new Listing(bag).items().stream().allMatch(BagUpdater::isInEmptyBag)) {
                throw new RefusedException(
                        RefusedException.Reason.OUTPUT_PROTECTED,
                        bag + ": is neither empty nor a bag with rawreel's inventory; choose another folder");
            }
            Attributes.createFolder(bag, TagFiles.DATA, folders);
            Attributes.createFolder(bag, TagFiles.OURS, folders);
        }
    }

    /**
     * Takes in a run's own journal and those of runs that were killed, and returns the inventory as it is then.
     *
     * @param change what else to do to the inventory
     */
    SourceInventory update(Journal own, Consumer<SourceInventory> change) throws IOException {
        try (Outputs outputs = new Outputs(List.of(), true)) {
            outputs.awaitClaim(bag.resolve(TagFiles.DECLARATION));
            outputs.limitTo(access);
            SourceInventory inventory = read();
            byte[] before = InventoryText.format(inventory);
            List<Path> ended = new ArrayList<>();
            boolean alone = findEnded(own, ended);
            if (alone) {
                removeLeftovers();
            }
            for (Path journal : ended) {
                merge(Journal.read(journal), inventory);
            }
            merge(own.added(), inventory);
            change.accept(inventory);
            Map<String, byte[]> files =
                    TagFiles.of(inventory, options, TagFiles.read(DiskFile.of(bag.resolve(TagFiles.INFO))));
            if (!Arrays.equals(before, files.get(TagFiles.INVENTORY)) || !hasSoundTags(inventory)) {
                write(files, outputs);
            }
            for (Path journal : ended) {
                Files.deleteIfExists(journal);
            }
            return inventory;
        }
    }

    private static boolean isInEmptyBag(Listing.Item item) {
        String path = item.entry().path();
        return Outputs.isWorkFile(Spelling.name(path))
                || path.equals("lost+found")
                || (item.entry().kind() == Entry.Kind.FOLDER
                        && List.of(Spelling.ROOT, TagFiles.DATA, TagFiles.OURS).contains(path));
    }

    private SourceInventory read() throws IOException {
        DiskFile file = DiskFile.of(bag.resolve(TagFiles.INVENTORY));
        if (!file.exists()) {
            return new SourceInventory();
        }
        try (InputStream in = file.stream()) {
            return InventoryText.parse(in, file.name());
        }
    }

    private boolean hasSoundTags(SourceInventory inventory) throws IOException {
        return TagCheck.faults(path -> DiskFile.of(bag.resolve(path)), inventory)
                .isEmpty();
    }

    /** Lists the journals that no run writes to any more, and returns whether no other run is at work. */
    private boolean findEnded(Journal own, List<Path> ended) throws IOException {
        Set<Path> journals = new TreeSet<>();
        for (Listing.Item item : new Listing(bag.resolve(TagFiles.OURS)).ofKind(Entry.Kind.FILE)) {
            Path file = Outputs.lockedBy(item.file()).orElse(item.file());
            if (Journal.isJournal(TagFiles.OURS + "/" + file.getFileName())) {
                journals.add(file);
            }
        }
        boolean alone = true;
        for (Path journal : journals) {
            try (Outputs lock = new Outputs(List.of(), false)) {
                boolean over = journal.equals(own.file()) || lock.tryClaim(journal);
                alone &= over;
                if (over && Files.exists(journal)) {
                    ended.add(journal);
                }
            }
        }
        return alone;
    }

    private void removeLeftovers() throws RawreelException {
        for (Listing.Item item : new Listing(bag.resolve(TagFiles.DATA)).ofKind(Entry.Kind.FILE)) {
            Optional<Path> lead = Outputs.lockedBy(item.file());
            if (lead.isPresent()) {
                Outputs.recover(lead.get());
            }
        }
    }

    /** An entry counts once its first file has its name, which is the last step of a commit. */
    private void merge(List<Entry> entries, SourceInventory inventory) throws InputException {
        for (Entry entry : entries) {
            if (entry.kind() == Entry.Kind.FILE
                    && Files.exists(Spelling.resolve(bag, entry.stored().get(0).path()))) {
                inventory.put(entry);
            }
        }
    }

    private void write(Map<String, byte[]> files, Outputs outputs) throws IOException {
        for (Map.Entry<String, byte[]> each : files.entrySet()) {
            OutputFile file = outputs.createVerbatim(bag.resolve(each.getKey()));
            file.write(each.getValue());
            file.finish();
        }
        outputs.commit();
    }
}
