package dev.rawreel.bag;

import dev.rawreel.atomic.Outputs;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.StoredFile;
import dev.rawreel.job.Job;
import dev.rawreel.job.Sha256;
import dev.rawreel.model.Fingerprint;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.RestoreContents;
import dev.rawreel.workflow.RestorePair;
import dev.rawreel.workflow.StoredSet;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** A bag of ours that is open for reading, in a folder or inside a tar or zip. */
public final class Bag {
    private final Path path;
    private final Function<String, StoredFile> lookup;

    /** As in a {@link Shelf}. */
    private final Map<String, Boolean> present;

    private final SourceInventory inventory;

    Bag(Path path, Function<String, StoredFile> lookup, Map<String, Boolean> present) throws IOException {
        this.path = path;
        this.lookup = lookup;
        this.present = present;
        StoredFile file = lookup.apply(TagFiles.INVENTORY);
        if (!file.exists()) {
            throw new MismatchException(file.name() + ": is missing; "
                    + (present.keySet().stream().anyMatch(name -> Outputs.isWorkFile(Spelling.name(name)))
                            ? "a run was killed, so archive again"
                            : "use another copy of it"));
        }
        try (InputStream in = file.stream()) {
            inventory = InventoryText.parse(in, file.name());
        }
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

    private Fingerprint copy(Entry.Stored stored, ByteSink out, Job job) throws IOException {
        Sha256 hash = new Sha256();
        try (ByteSource source = lookup.apply(stored.path()).open()) {
            job.copy("reading", source, source.length(), hash, out);
            source.requireUnchanged();
        }
        if (!hash.fingerprint().equals(stored.content())) {
            throw new MismatchException(name(stored.path()) + " is altered");
        }
        return stored.content();
    }

    private Fingerprint unpack(Entry.Stored recording, Entry.Stored restoreFile, ByteSink out, Job job)
            throws IOException {
        copy(restoreFile, bytes -> {}, job);
        StoredSet set =
                new StoredSet(lookup.apply(restoreFile.path()), lookup.apply(recording.path()), Optional.empty());
        RestoreContents contents;
        boolean unpacked;
        try (RestorePair pair = RestorePair.open(set, job)) {
            pair.rebuild(index -> index == 0 ? out : bytes -> {}, job);
            contents = pair.contents();
            unpacked = pair.converted().get(0).isUnpacked();
        } catch (MismatchException e) {
            String message = String.valueOf(e.getMessage());
            String frames = message.replaceFirst("(?s).* was made with(: altered)?", "");
            throw frames.equals(message) ? e : new MismatchException(set.name() + " is altered" + frames);
        }
        // The restore file has vouched for the unpacked bytes only.
        if (!contents.converted().get(0).equals(recording.content()) || unpacked) {
            copy(recording, bytes -> {}, job);
        }
        return contents.originals().get(0).fingerprint();
    }
}
