package dev.rawreel.archive.bag;

import dev.rawreel.archive.tree.ChecksumLine;
import dev.rawreel.archive.tree.Spelling;
import dev.rawreel.archive.tree.Tree;
import dev.rawreel.convert.workflow.RestorePair;
import dev.rawreel.convert.workflow.StoredSet;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.atomic.OutputName;
import dev.rawreel.io.job.Interruptible;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Sha256;
import dev.rawreel.io.text.Failures;
import dev.rawreel.io.unpack.Archive;
import dev.rawreel.io.unpack.Decompressed;
import dev.rawreel.model.InputException;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.RestoreContents.Original;
import dev.rawreel.model.Verdict;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * An archive that is open for reading, in a folder or inside a tar or zip.
 *
 * @param path how the user named it
 * @param top the folder of the inventory that is meant
 * @param otherManifests those in other algorithms than SHA-256
 * @param faults what is wrong apart from the files that the inventory lists
 */
public record Bag(
        Path path,
        Tree tree,
        Origin origin,
        SourceInventory inventory,
        String top,
        List<Manifest> otherManifests,
        List<Fault> faults) {
    /** What made it. */
    enum Origin {
        RAWREEL,
        OTHER_PROGRAM,
        BATCH
    }

    /** Gives the place for each rebuilt file. Each is finished before the next. */
    @FunctionalInterface
    interface Sinks {
        ByteSink open(Entry entry) throws IOException;
    }

    Bag below(String folder) {
        return new Bag(path, tree, origin, inventory, folder, otherManifests, faults);
    }

    List<Entry> entries() {
        return inventory.within(top);
    }

    /** The files, with those together that one restore file rebuilds, and in the order of any tar that holds them. */
    Collection<List<Entry>> groups() {
        Map<String, List<Entry>> groups = new LinkedHashMap<>();
        entries().stream()
                .filter(entry -> entry.kind() == Entry.Kind.FILE)
                .forEach(entry -> groups.computeIfAbsent(
                                entry.places().get(entry.stored().size() - 1), last -> new ArrayList<>(1))
                        .add(entry));
        return groups.values().stream()
                .sorted(Comparator.comparingLong(
                        group -> file(group.get(0).lead()) instanceof Archive.Member member ? member.turn() : 0))
                .toList();
    }

    /** The faults, and what was seen in a source but never archived. */
    List<Fault> faultsAndGaps() {
        return Stream.concat(
                        entries().stream()
                                .filter(entry -> entry.kind() == Entry.Kind.PENDING)
                                .map(entry -> Fault.missing(
                                        file(TagFiles.DATA + "/" + entry.path()).name(),
                                        "it was in a source, but has not been archived")),
                        faults.stream())
                .toList();
    }

    /** A place as it is spelled here. */
    String spelled(String place) {
        return tree.find(place).orElse(place);
    }

    StoredFile file(String place) {
        return tree.file(spelled(place));
    }

    /** What is wrong with a stored file, as far as its size or else its checksums tell. A symbolic link in its place counts as altered. */
    Optional<Fault> check(Entry.Stored stored, boolean read, Job job) throws IOException {
        StoredFile file = file(stored.place());
        if (!file.exists() || (origin != Origin.BATCH && tree.is(spelled(stored.place()), Tree.Kind.LINK))) {
            return Optional.of(
                    tree.find(stored.place()).isPresent()
                            ? Fault.altered(file.name(), "it is no plain file")
                            : Fault.missing(file.name(), ""));
        }
        if (file instanceof DiskFile onDisk
                && onDisk.length() != stored.content().length()) {
            return Optional.of(Fault.altered(file.name(), ""));
        }
        return read ? copy(stored, bytes -> {}, job) : Optional.empty();
    }

    /** The manifests in other algorithms that have another hash for a stored file. If it has its SHA-256, they are to blame. */
    List<Fault> disagreeing(Entry.Stored stored, Job job) throws IOException {
        List<Fault> wrong = new ArrayList<>();
        for (Manifest other : otherManifests) {
            String listed = other.hashes().get(spelled(stored.place()));
            if (listed != null
                    && !ChecksumLine.hashes(file(stored.place()), Set.of(other.algorithm()), job)
                            .containsValue(listed)) {
                wrong.add(Fault.altered(
                        file(other.path()).name(), "its hash of " + Spelling.toText(stored.place()) + " is wrong"));
            }
        }
        return wrong;
    }

    /** An entry with the SHA-256 of each stored file, for which one that no list has must be read. */
    Entry hashed(Entry entry, Job job) throws IOException {
        List<Entry.Stored> all = new ArrayList<>();
        for (Entry.Stored stored : entry.stored()) {
            StoredFile file = file(stored.place());
            all.add(
                    stored.content().sha256().isEmpty() && file.exists()
                            ? new Entry.Stored(stored.place(), Sha256.fingerprint(file, job))
                            : stored);
        }
        return entry.storedAs(all.size() == 1 ? all.get(0).content() : entry.content(), all);
    }

    /** Writes the files of a group, adds what is wrong with their stored files to a list, and returns whether they came out right. */
    boolean rebuild(List<Entry> group, Sinks sinks, List<Fault> found, Job job) throws IOException {
        Entry first = group.get(0);
        List<Entry.Stored> stored = first.stored();
        List<Fault> own = new ArrayList<>();
        for (Entry.Stored each : stored.subList(0, Math.max(1, stored.size() - 1))) {
            check(each, false, job).ifPresent(own::add);
        }
        Optional<Fault> ofRestoreFile =
                stored.size() == 1 ? Optional.empty() : check(stored.get(stored.size() - 1), true, job);
        boolean rebuilt;
        if (stored.size() == 1) {
            if (own.isEmpty()) {
                copy(stored.get(0), sinks.open(first), job).ifPresent(own::add);
            }
            rebuilt = own.isEmpty();
        } else if (ofRestoreFile.isEmpty()) {
            // The restore file can name the frames that are altered or cut.
            Optional<Fault> fault = own.stream()
                            .anyMatch(each -> each.status() == Verdict.Status.MISSING
                                    || !each.detail().isEmpty())
                    ? Optional.empty()
                    : unpack(group, sinks, job);
            fault.ifPresent(better -> {
                own.clear();
                own.add(better);
            });
            rebuilt = own.isEmpty();
        } else {
            rebuilt = own.isEmpty() && group.size() == 1 && isUnchanged(first, sinks, job);
        }
        found.addAll(own);
        ofRestoreFile.ifPresent(found::add);
        return rebuilt;
    }

    private Optional<Fault> copy(Entry.Stored stored, ByteSink out, Job job) throws IOException {
        StoredFile file = file(stored.place());
        Sha256 hash = new Sha256();
        try (ByteSource source = file.open()) {
            job.copy("reading", source, source.length(), hash, out);
            source.requireUnchanged();
        } catch (InputException | MismatchException e) {
            Interruptible.check();
            return Optional.of(Fault.altered(file.name(), "it " + e.problem()));
        }
        boolean sound = stored.content().sha256().isEmpty()
                ? disagreeing(stored, job).isEmpty()
                : hash.fingerprint().equals(stored.content());
        return sound ? Optional.empty() : Optional.of(Fault.altered(file.name(), ""));
    }

    private Optional<Fault> unpack(List<Entry> group, Sinks sinks, Job job) throws IOException {
        List<Entry.Stored> stored = group.get(0).stored();
        StoredFile restoreFile = file(stored.get(stored.size() - 1).place());
        StoredSet set = OutputName.isSeries(restoreFile.fileName())
                ? StoredSet.ofRestoreFile(restoreFile)
                : new StoredSet(restoreFile, file(stored.get(0).place()), Optional.empty());
        List<Entry> left = new ArrayList<>(group);
        try (RestorePair pair = RestorePair.open(set, job)) {
            List<Original> all = Stream.concat(
                            pair.contents().originals().stream(), pair.contents().sideFiles().stream())
                    .toList();
            pair.rebuild(
                    index -> {
                        Optional<Entry> wanted = left.stream()
                                .filter(entry ->
                                        entry.content().equals(all.get(index).fingerprint()))
                                .findFirst();
                        wanted.ifPresent(left::remove);
                        return wanted.isPresent() ? sinks.open(wanted.get()) : bytes -> {};
                    },
                    job);
            // The restore file has vouched for the unpacked bytes only.
            for (int i = 0; i < Math.min(stored.size() - 1, pair.converted().size()); i++) {
                boolean vouched =
                        pair.contents().converted().get(i).equals(stored.get(i).content());
                Optional<Fault> fault = vouched ? Optional.empty() : copy(stored.get(i), bytes -> {}, job);
                if (fault.isPresent()) {
                    return fault;
                }
            }
        } catch (MismatchException | InputException e) {
            Interruptible.check();
            return Optional.of(Fault.altered(
                    set.name(), e.file().equals(Optional.of(set.name())) ? e.problem() : Failures.describe(e)));
        }
        return left.isEmpty()
                ? Optional.empty()
                : Optional.of(Fault.altered(set.name(), "it does not give the file that is listed"));
    }

    /** A CINE that normalizing left as it was needs no restore file. */
    private boolean isUnchanged(Entry entry, Sinks sinks, Job job) throws IOException {
        try (ByteSource source = Decompressed.withoutLimit(file(entry.lead())).open()) {
            Sha256 hash = new Sha256();
            if (source.length() == entry.content().length()) {
                job.copy("reading", source, source.length(), hash, sinks.open(entry));
            }
            return hash.fingerprint().equals(entry.content());
        } catch (InputException undecodable) {
            Interruptible.check();
            return false;
        }
    }
}
