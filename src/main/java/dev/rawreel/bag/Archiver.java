package dev.rawreel.bag;

import dev.rawreel.atomic.Access;
import dev.rawreel.batch.Results;
import dev.rawreel.batch.Shard;
import dev.rawreel.batch.SourceChecksums;
import dev.rawreel.io.DiskFile;
import dev.rawreel.job.Interruptible;
import dev.rawreel.job.Job;
import dev.rawreel.model.BatchResult;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Listener;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.Warning;
import dev.rawreel.text.Failures;
import dev.rawreel.unpack.Compression;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Archives a tree, or one shard of it, into a bag.
 *
 * @param compression that of the normalized files
 * @param update whether to read everything again, and to take in a change that has kept a file's size and time
 */
public record Archiver(Path source, Path bag, Shard shard, Optional<Compression> compression, boolean update) {

    public void run(Job job, Listener<BatchResult> listener) throws IOException {
        Places.requireApart(source, bag);
        Listing tree = new Listing(source);
        // The tag files and the journal name every file.
        Access listed = Access.of(
                tree.items().stream()
                        .filter(item -> item.entry().kind() != Entry.Kind.LINK)
                        .map(Listing.Item::file)
                        .toList(),
                bag);
        BagUpdater updater = new BagUpdater(
                bag,
                listed,
                "normalize=cine compress="
                        + compression.map(kind -> kind.suffix().substring(1)).orElse("none"));
        updater.prepare(Access.of(List.of(source), bag));
        try (Journal journal = new Journal(bag, shard, listed)) {
            SourceInventory inventory = updater.update(journal, known -> known.follow(tree));
            PayloadNames names = new PayloadNames(bag, tree, inventory);
            FileArchiver files = new FileArchiver(this, names, new PayloadWriter(bag, journal, job), listener);
            SourceChecksums checksums = checksums(tree, listener);
            for (Listing.Item item : tree.items()) {
                if (shard.owns(item.entry().path())) {
                    Optional<BatchResult> result = attempt(
                            item,
                            () -> item.entry().kind() == Entry.Kind.FILE
                                    ? Optional.of(archive(item, inventory, files, checksums, job))
                                    : note(item, names, listener));
                    if (result.isPresent()) {
                        listener.accept(result.get());
                    }
                }
            }
            checkRest(updater.update(journal, known -> {}), tree, files, listener);
        }
    }

    /** Names what the source can no longer mend, and the manifests of other programs, which this run has not added to. */
    private void checkRest(SourceInventory inventory, Listing tree, FileArchiver files, Listener<BatchResult> listener)
            throws IOException {
        Stream<Entry> gone = inventory.current().stream()
                .filter(entry -> tree.find(entry.path()).isEmpty());
        for (Entry entry : Stream.concat(gone, inventory.earlier().stream()).toList()) {
            if (update && shard.owns(entry.path()) && !files.isStored(entry)) {
                Path stored = files.lead(entry);
                listener.accept(Results.of(
                        stored.toString(),
                        BatchResult.Status.FAILED,
                        Optional.of(stored),
                        new MismatchException(stored
                                + ": is missing or altered, and no longer in the source; use another copy of it")));
            }
        }
        try (Stream<Path> tags = Files.list(bag)) {
            tags.filter(file -> String.valueOf(file.getFileName()).matches("(tag)?manifest-(?!sha256).*\\.txt"))
                    .forEach(file -> listener.warn(new Warning(
                            Warning.Kind.NOTICE, file + ": is another program's, and is not kept up to date")));
        }
    }

    private static Optional<BatchResult> attempt(Listing.Item item, Interruptible.Call<Optional<BatchResult>> work)
            throws CancelledException {
        try {
            return work.run();
        } catch (CancelledException e) {
            throw e;
        } catch (IOException | InvalidPathException e) {
            Interruptible.check();
            String name = item.file().toString();
            return Optional.of(
                    Results.of(name, BatchResult.Status.FAILED, Optional.empty(), Failures.ofInput(name, e)));
        }
    }

    /** A file that contradicts its checksum is archived all the same, since it may be the only copy. */
    private static BatchResult archive(
            Listing.Item item, SourceInventory inventory, FileArchiver files, SourceChecksums checksums, Job job)
            throws IOException {
        String path = item.entry().path();
        BatchResult result =
                files.archive(item.file(), path, inventory.find(path).filter(known -> known.kind() == Entry.Kind.FILE));
        return Results.with(
                result,
                List.of(),
                checksums
                        .contradiction(Spelling.toText(path), DiskFile.of(item.file()), job)
                        .map(MismatchException::new));
    }

    /** The inventory has all that there is to keep of anything but a file. */
    private Optional<BatchResult> note(Listing.Item item, PayloadNames names, Listener<BatchResult> listener)
            throws IOException {
        switch (item.entry().kind()) {
            case FOLDER ->
                Attributes.keepPrivate(
                        item.entry(),
                        Attributes.createFolder(
                                bag, names.folder(item.entry().path()), Access.of(List.of(item.file()), bag)));
            case LINK -> Places.aboutLink(item, source).ifPresent(listener::warn);
            default ->
                throw new InputException(
                        item.problem().orElse(item.file() + ": is a pipe, socket or device, which cannot be archived"));
        }
        return Optional.empty();
    }

    private SourceChecksums checksums(Listing tree, Listener<BatchResult> listener) throws CancelledException {
        SourceChecksums checksums = tree.checksums();
        Set<String> present = tree.items().stream()
                .map(item -> Spelling.toText(item.entry().path()))
                .collect(Collectors.toSet());
        if (shard.owns(Spelling.ROOT)) {
            checksums
                    .missing(present::contains)
                    .forEach(message -> listener.warn(new Warning(Warning.Kind.NOTICE, message)));
        }
        return checksums;
    }
}
