package dev.rawreel.bag;

import dev.rawreel.atomic.Outputs;
import dev.rawreel.fileset.RestorePair;
import dev.rawreel.fileset.StoredSet;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.StoredFile;
import dev.rawreel.job.Job;
import dev.rawreel.job.Sha256;
import dev.rawreel.model.Fingerprint;
import dev.rawreel.model.MismatchException;
import dev.rawreel.registry.Found;
import dev.rawreel.unpack.Archive;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/** A bag of ours that is open for reading, in a folder or inside a tar or zip. */
public final class Bag implements Closeable {
    private final Path path;
    private final Function<String, StoredFile> lookup;

    /** Everything but folders, and whether it is a plain file. A link in a bag holds nothing, wherever it leads. */
    private final Map<String, Boolean> present;

    private final Runnable closing;
    private SourceInventory inventory = new SourceInventory();

    private Bag(Path path, Function<String, StoredFile> lookup, Map<String, Boolean> present, Runnable closing) {
        this.path = path;
        this.lookup = lookup;
        this.present = present;
        this.closing = closing;
    }

    /** Empty if the path is anything else. A bag that has lost its inventory is refused, not taken for a plain tree. */
    public static Optional<Bag> open(Path path) throws IOException {
        Optional<Bag> found = Files.isDirectory(path) ? inFolder(path) : inArchive(path);
        if (found.isPresent()) {
            try {
                found.get().readInventory();
            } catch (IOException | RuntimeException e) {
                found.get().close();
                throw e;
            }
        }
        return found;
    }

    Path path() {
        return path;
    }

    SourceInventory inventory() {
        return inventory;
    }

    /** What messages call a file of the bag. */
    String name(String file) {
        return lookup.apply(file).name();
    }

    /** What is wrong apart from the files that the inventory lists, by the path of each file. */
    Map<String, String> otherFaults() throws IOException {
        Map<String, String> faults = TagCheck.faults(lookup, inventory);
        Set<String> payload = inventory.payload().keySet();
        for (String file : present.keySet()) {
            if (Journal.isJournal(file) || Outputs.isWorkFile(Spelling.name(file))) {
                faults.put(file, "added by a run that has not finished; archive again");
            } else if (file.startsWith(TagFiles.DATA + "/") && !payload.contains(file)) {
                faults.put(file, "added: the inventory does not list it");
            }
        }
        return faults;
    }

    /** Writes a file of the source. If this returns, it and all that it is stored as had the hashes of the inventory. */
    void rebuild(Entry entry, ByteSink out, Job job) throws IOException {
        List<String> faults = new ArrayList<>();
        for (Entry.Stored stored : entry.stored()) {
            if (!present.getOrDefault(stored.path(), false)) {
                faults.add(name(stored.path())
                        + (present.containsKey(stored.path()) ? " is altered: it is no plain file" : " is missing"));
            }
        }
        if (!faults.isEmpty()) {
            throw new MismatchException(String.join("; ", faults));
        }
        Entry.Stored lead = entry.stored().get(0);
        Fingerprint rebuilt = entry.stored().size() == 1
                ? copy(lead, out, job)
                : unpack(lead, entry.stored().get(1), out, job);
        if (!rebuilt.equals(entry.content())) {
            throw new MismatchException(name(lead.path()) + " does not give the file that the inventory lists");
        }
    }

    @Override
    public void close() {
        closing.run();
    }

    private Fingerprint copy(Entry.Stored stored, ByteSink out, Job job) throws IOException {
        Sha256 hash = new Sha256();
        try (ByteSource source = lookup.apply(stored.path()).open()) {
            job.copy("reading", source, source.length(), bytes -> {
                hash.write(bytes);
                out.write(bytes);
            });
        }
        if (!new Fingerprint(hash.length(), hash.finish()).equals(stored.content())) {
            throw new MismatchException(name(stored.path()) + " is altered");
        }
        return stored.content();
    }

    private Fingerprint unpack(Entry.Stored recording, Entry.Stored restoreFile, ByteSink out, Job job)
            throws IOException {
        copy(restoreFile, bytes -> {}, job);
        StoredFile file = lookup.apply(recording.path());
        try (RestorePair pair =
                openPair(new StoredSet(lookup.apply(restoreFile.path()), file, Optional.empty()), job)) {
            // The restore file has vouched for the unpacked bytes only.
            if (!pair.contents().converted().get(0).equals(recording.content())
                    || pair.converted().get(0).isUnpacked()) {
                copy(recording, bytes -> {}, job);
            }
            pair.rebuild(index -> index == 0 ? out : bytes -> {}, job);
            return pair.contents().originals().get(0).fingerprint();
        }
    }

    private static RestorePair openPair(StoredSet set, Job job) throws IOException {
        try {
            return RestorePair.open(set, job);
        } catch (MismatchException e) {
            throw new MismatchException(set.name() + " is altered"
                    + String.valueOf(e.getMessage()).replaceFirst("(?s).* was made with(: altered)?", ""));
        }
    }

    private void readInventory() throws IOException {
        StoredFile file = lookup.apply(TagFiles.INVENTORY);
        if (!file.exists()) {
            throw new MismatchException(file.name()
                    + ": is missing; archive again if a run was killed, and otherwise use another copy of it");
        }
        try (InputStream in = file.stream()) {
            inventory = InventoryText.parse(in, file.name());
        }
    }

    private static boolean isOurs(Function<String, StoredFile> files) throws IOException {
        return files.apply(TagFiles.INVENTORY).exists()
                || files.apply(TagFiles.GUIDE).exists()
                || TagFiles.read(files.apply(TagFiles.INFO)).stream().anyMatch(line -> line.startsWith(TagFiles.AGENT));
    }

    private static Optional<Bag> inFolder(Path folder) throws IOException {
        if (!isOurs(file -> DiskFile.of(folder.resolve(file)))) {
            return Optional.empty();
        }
        Listing listing = new Listing(folder);
        Map<String, Boolean> present = new TreeMap<>();
        listing.items().stream()
                .map(Listing.Item::entry)
                .filter(entry -> entry.kind() != Entry.Kind.FOLDER)
                .forEach(entry -> present.put(entry.path(), entry.kind() == Entry.Kind.FILE));
        return Optional.of(new Bag(
                folder,
                file -> DiskFile.of(listing.find(file).map(Listing.Item::file).orElseGet(() -> folder.resolve(file))),
                present,
                () -> {}));
    }

    private static Optional<Bag> inArchive(Path path) throws IOException {
        DiskFile file = DiskFile.of(path);
        if (Found.of(file).kind() != Found.Kind.ARCHIVE) {
            return Optional.empty();
        }
        Archive archive = Archive.open(file, Integer.MAX_VALUE);
        try {
            // macOS adds twins of its own to a zip or tar.
            List<Archive.Member> members = archive.members().stream()
                    .filter(member -> !member.path().startsWith("__MACOSX/"))
                    .toList();
            String prefix = commonFolder(members.stream()
                    .filter(member -> !member.fileName().startsWith("._"))
                    .map(Archive.Member::path)
                    .toList());
            Function<String, StoredFile> lookup = name -> archive.member(prefix + name);
            if (isOurs(lookup)) {
                Map<String, Boolean> present = new TreeMap<>();
                members.stream()
                        .filter(member -> member.path().startsWith(prefix))
                        .forEach(member -> present.put(member.path().substring(prefix.length()), member.exists()));
                return Optional.of(new Bag(path, lookup, present, archive::close));
            }
        } catch (IOException | RuntimeException e) {
            archive.close();
            throw e;
        }
        archive.close();
        return Optional.empty();
    }

    private static String commonFolder(List<String> paths) {
        String folder = paths.isEmpty() ? "" : paths.get(0);
        do {
            folder = folder.substring(0, folder.lastIndexOf('/', folder.length() - 2) + 1);
        } while (folder.length() > 1 && !allStartWith(paths, folder));
        return folder;
    }

    private static boolean allStartWith(List<String> paths, String folder) {
        return paths.stream().allMatch(path -> path.startsWith(folder));
    }
}
