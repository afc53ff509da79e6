package dev.rawreel.bag;

import dev.rawreel.atomic.Access;
import dev.rawreel.atomic.OutputFile;
import dev.rawreel.atomic.Outputs;
import dev.rawreel.batch.Shard;
import dev.rawreel.io.DiskFile;
import dev.rawreel.job.Interruptible;
import dev.rawreel.job.Job;
import dev.rawreel.job.Sha256;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.Listener;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.OutputException;
import dev.rawreel.model.RawreelException;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.Restored;
import dev.rawreel.model.Warning;
import dev.rawreel.text.Failures;
import dev.rawreel.text.Plurals;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** Gives a bag's source back. Links are made last and never followed, so nothing is written outside the folder. */
public record BagRestorer(Bag bag, Path root, Shard shard, boolean overwrite, Job job, Listener<Restored> listener) {

    public void run() throws IOException {
        Places.requireApart(bag.path(), root);
        Outputs.createFolder(root, List.of(bag.path()));
        List<Entry> entries = bag.inventory().current();
        boolean whole = true;
        for (Entry.Kind kind :
                List.of(Entry.Kind.FOLDER, Entry.Kind.FILE, Entry.Kind.LINK, Entry.Kind.SPECIAL, Entry.Kind.PENDING)) {
            for (Entry entry : entries) {
                if (entry.kind() == kind && (kind == Entry.Kind.FOLDER || shard.owns(entry.path()))) {
                    whole &= attempt(entry);
                }
            }
        }
        finishFolders(entries, whole);
        List<String> earlier = bag.inventory().earlier().stream()
                .filter(entry -> entry.kind() == Entry.Kind.FILE)
                .map(entry -> bag.name(entry.stored().get(0).path()))
                .toList();
        if (!earlier.isEmpty()) {
            listener.warn(new Warning(
                    Warning.Kind.NOTICE, Plurals.firstOf(earlier) + ": is an earlier version, and stays in the bag"));
        }
        for (Map.Entry<String, String> fault : bag.otherFaults().entrySet()) {
            listener.fail(new MismatchException(bag.name(fault.getKey()) + ": " + fault.getValue()));
        }
    }

    private boolean attempt(Entry entry) throws IOException {
        Optional<Restored> restored;
        try {
            restored = restore(entry);
        } catch (CancelledException e) {
            throw e;
        } catch (RawreelException e) {
            Interruptible.check();
            listener.fail(e);
            return false;
        } catch (IOException | InvalidPathException | UnsupportedOperationException e) {
            Interruptible.check();
            listener.fail(new OutputException(
                    root + File.separator + entry.path() + ": cannot be written: " + Failures.describe(e), e));
            return false;
        }
        if (restored.isPresent()) {
            listener.accept(restored.get());
        }
        return true;
    }

    private Optional<Restored> restore(Entry entry) throws IOException {
        Attributes.createFolder(
                root,
                entry.kind() == Entry.Kind.FOLDER ? entry.path() : Spelling.parent(entry.path()),
                accessAtFirst(entry));
        Path target = Spelling.resolve(root, entry.path());
        switch (entry.kind()) {
            case FOLDER -> {
                return Optional.empty();
            }
            case SPECIAL -> {
                listener.warn(new Warning(
                        Warning.Kind.DROPPED, target + ": was a pipe, socket or device, and is not restored"));
                return Optional.empty();
            }
            case PENDING -> throw new MismatchException(target + ": was in the source, but has not been archived");
            default -> {
                boolean needed = !isInPlace(entry, target);
                if (needed) {
                    write(entry, target);
                }
                applyAttributes(entry, target);
                return Optional.of(new Restored(
                        target, Optional.of(entry.content()).filter(any -> entry.kind() == Entry.Kind.FILE), needed));
            }
        }
    }

    /** What has a mode in the inventory is private until it is given that. */
    private Access accessAtFirst(Entry entry) {
        return entry.mode() == Entry.NO_MODE ? Access.of(List.of(bag.path()), root) : Access.OWNER;
    }

    private boolean isInPlace(Entry entry, Path target) throws IOException {
        if (entry.kind() == Entry.Kind.LINK) {
            return Files.isSymbolicLink(target)
                    && Spelling.targetOf(target)
                            .replaceAll("/+", "/")
                            .equals(entry.target().replaceAll("/+", "/"));
        }
        return Files.isRegularFile(target, LinkOption.NOFOLLOW_LINKS)
                && Files.size(target) == entry.content().length()
                && Sha256.fingerprint(DiskFile.of(target), job).equals(entry.content());
    }

    private void write(Entry entry, Path target) throws IOException {
        if (Files.exists(target, LinkOption.NOFOLLOW_LINKS) && !overwrite) {
            throw new RefusedException(RefusedException.Reason.OUTPUT_EXISTS, target + ": already exists", "force");
        }
        // Outputs take no link, and no name that is like those of their own unfinished files.
        boolean direct = entry.kind() == Entry.Kind.FILE
                && !Outputs.isWorkFile(Spelling.name(entry.path()))
                && !Files.isSymbolicLink(target);
        Path first = direct ? target : target.resolveSibling("." + UUID.randomUUID());
        try {
            if (entry.kind() == Entry.Kind.LINK) {
                Files.createSymbolicLink(first, Spelling.toTarget(target, entry.target()));
            } else {
                writeFile(entry, first, target);
            }
            Files.move(first, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            if (!direct) {
                Files.deleteIfExists(first);
            }
        }
    }

    private void writeFile(Entry entry, Path place, Path target) throws IOException {
        try (Outputs outputs = new Outputs(List.of(bag.path()), overwrite)) {
            outputs.limitTo(accessAtFirst(entry));
            OutputFile file = outputs.createVerbatim(place);
            file.prepareReadBack();
            bag.rebuild(entry, file, job);
            file.finishAndReadBack(job);
            outputs.commit();
        } catch (MismatchException e) {
            throw new MismatchException(target + ": is not restored: " + e.getMessage());
        }
    }

    /** Writing into a folder changes its time and may need permissions that it lacks, so the last shard to finish does this. */
    private void finishFolders(List<Entry> entries, boolean whole) throws IOException {
        Listing restored = new Listing(root);
        boolean waiting = !shard.equals(Shard.WHOLE)
                && entries.stream()
                        .anyMatch(entry -> (entry.kind() == Entry.Kind.FILE || entry.kind() == Entry.Kind.LINK)
                                && restored.find(entry.path()).isEmpty());
        // A folder that the user has other things in stays the user's.
        boolean ownRoot = whole
                && restored.items().stream()
                        .map(item -> item.entry().path())
                        .noneMatch(path -> Spelling.parent(path).equals(Spelling.ROOT)
                                && bag.inventory().find(path).isEmpty());
        for (int i = entries.size() - 1; i >= 0 && !waiting; i--) {
            Entry entry = entries.get(i);
            Optional<Listing.Item> folder =
                    restored.find(entry.path()).filter(item -> item.entry().kind() == Entry.Kind.FOLDER);
            if (entry.kind() == Entry.Kind.FOLDER
                    && folder.isPresent()
                    && (ownRoot || !entry.path().equals(Spelling.ROOT))) {
                applyAttributes(entry, folder.get().file());
            }
        }
    }

    private void applyAttributes(Entry entry, Path file) {
        try {
            Attributes.apply(entry, file);
        } catch (IOException e) {
            listener.warn(new Warning(
                    Warning.Kind.DROPPED, file + ": its time or permissions cannot be set: " + Failures.describe(e)));
        }
    }
}
