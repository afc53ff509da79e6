package dev.rawreel.bag;

import dev.rawreel.batch.Holdings;
import dev.rawreel.batch.Shard;
import dev.rawreel.batch.SourceChecksums;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.SameFile;
import dev.rawreel.job.Interruptible;
import dev.rawreel.job.Job;
import dev.rawreel.job.Sha256;
import dev.rawreel.model.Coverage;
import dev.rawreel.model.Fingerprint;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Listener;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.RestoreContents;
import dev.rawreel.model.Verdict;
import dev.rawreel.model.Verified;
import dev.rawreel.model.Warning;
import dev.rawreel.registry.Locator;
import dev.rawreel.text.Failures;
import dev.rawreel.workflow.RestorePair;
import dev.rawreel.workflow.StoredSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The check before deleting: every byte of a source against what an archive rebuilds. */
public final class SourceCheck {
    private final Path source;
    private final Job job;
    private final Listener<Verified> listener;

    /** The files whose every byte has been compared with rebuilt ones of this hash, and which need no hashing. */
    private final Map<String, Fingerprint> compared = new HashMap<>();

    private long files;
    private long bytes;
    private long faults;

    public SourceCheck(Path source, Job job, Listener<Verified> listener) {
        this.source = source;
        this.job = job;
        this.listener = listener;
    }

    /** Takes a bag or the output of a batch for a folder, and a converted file for a file. */
    public Coverage against(Path archive) throws IOException {
        Places.requireApart(source, archive);
        Snapshot sourceBefore = Snapshot.of(source);
        Snapshot archiveBefore = Snapshot.of(archive);
        if (DiskFile.of(source).exists()) {
            checkFile(archive);
        } else {
            checkTree(archive);
        }
        // The answer is about the end of a check that may take days.
        Snapshot archiveAfter = Snapshot.of(archive);
        Set<Path> changed = new TreeSet<>(Snapshot.of(source).notIn(sourceBefore));
        changed.addAll(archiveAfter.notIn(archiveBefore));
        changed.addAll(archiveBefore.notIn(archiveAfter));
        for (Path file : changed) {
            fail(file, "it changed during this check");
        }
        return new Coverage(files, bytes, faults);
    }

    private void checkTree(Path archive) throws IOException {
        Listing tree = new Listing(source);
        // An unmounted disk looks like an empty folder.
        if (tree.items().size() == 1) {
            throw new InputException(source + ": is empty");
        }
        try (Locator locator = Locator.withoutLimit()) {
            Bag bag = Shelf.of(archive, locator).onlyBag(listener::warn).orElse(null);
            if (bag == null) {
                checkBatch(tree, archive);
            } else {
                checkBag(tree, bag);
            }
        }
    }

    private void checkBag(Listing tree, Bag bag) throws IOException {
        Set<String> sound = new BagVerifier(bag, Shard.WHOLE, job, result -> {
                    if (result.verdict().status() != Verdict.Status.EXACT) {
                        faults++;
                        listener.accept(result);
                    }
                })
                .run(entry -> rebuildAndCompare(bag, entry, tree));
        compare(tree, Cover.of(bag.inventory(), sound));
        for (Listing.Item link : tree.ofKind(Entry.Kind.LINK)) {
            Places.aboutLink(link, source).ifPresent(listener::warn);
        }
    }

    private void rebuildAndCompare(Bag bag, Entry entry, Listing tree) throws IOException {
        Optional<Listing.Item> item =
                tree.find(entry.path()).filter(found -> found.entry().kind() == Entry.Kind.FILE);
        try (FileMatch match = new FileMatch(item.map(Listing.Item::file))) {
            bag.rebuild(entry, match, job);
            if (match.isWhole()) {
                compared.put(entry.path(), entry.content());
            }
        }
    }

    private Fingerprint contentOf(Listing.Item item) throws IOException {
        Fingerprint known = compared.get(item.entry().path());
        return known == null ? Sha256.fingerprint(DiskFile.of(item.file()), job) : known;
    }

    private void checkBatch(Listing tree, Path archive) throws IOException {
        try (Holdings holdings = Holdings.of(archive)) {
            compare(tree, Cover.of(holdings, job));
            requireOutside(holdings.paths());
            listener.warn(
                    new Warning(
                            Warning.Kind.NOTICE,
                            archive
                                    + ": is no bag, so only the files' names and bytes are checked, not links, permissions or empty folders"));
        }
    }

    private void checkFile(Path converted) throws IOException {
        try (Locator locator = Locator.withoutLimit()) {
            Optional<StoredSet> set =
                    Files.isDirectory(converted) ? Optional.empty() : StoredSet.of(locator.recording(converted));
            if (set.isEmpty()) {
                fail(source, converted + " is no converted file with a restore file");
                return;
            }
            try (RestorePair pair = RestorePair.open(set.get(), job);
                    FileMatch match = new FileMatch(Optional.of(source))) {
                pair.rebuild(index -> index == 0 ? match : piece -> {}, job);
                RestoreContents contents = pair.contents();
                Fingerprint content = match.isWhole()
                        ? contents.originals().get(0).fingerprint()
                        : Sha256.fingerprint(DiskFile.of(source), job);
                boolean rebuilt = Stream.concat(contents.originals().stream(), contents.sideFiles().stream())
                        .anyMatch(original -> original.fingerprint().equals(content));
                report(
                        source,
                        content,
                        rebuilt ? Optional.empty() : Optional.of("its bytes differ from those that were archived"));
                requireOutside(pair.paths());
            } catch (MismatchException e) {
                fail(source, "it cannot be rebuilt: " + e.getMessage());
            }
        }
    }

    private void compare(Listing tree, Cover cover) throws IOException {
        SourceChecksums checksums = tree.checksums();
        for (Listing.Item item : tree.items()) {
            Fingerprint content = item.entry().content();
            Optional<String> lack;
            try {
                content = item.entry().kind() == Entry.Kind.FILE ? contentOf(item) : content;
                if (item.entry().kind() == Entry.Kind.FILE) {
                    checksums
                            .contradiction(Spelling.toText(item.entry().path()), DiskFile.of(item.file()), job)
                            .ifPresent(problem -> listener.warn(new Warning(Warning.Kind.NOTICE, problem)));
                }
                lack = switch (item.entry().kind()) {
                    case PENDING -> item.problem();
                    case SPECIAL -> Optional.of("it is a pipe, socket or device");
                    default -> cover.lack(item, content);
                };
            } catch (InputException | InvalidPathException e) {
                Interruptible.check();
                lack = Optional.of(Failures.describe(e));
            }
            if (lack.isPresent() || item.entry().kind() == Entry.Kind.FILE) {
                report(item.file(), content, lack);
            }
        }
    }

    private void requireOutside(List<Path> reliedOn) throws IOException {
        for (Path file : reliedOn) {
            if (SameFile.holds(source, file)) {
                fail(file, "it leads into the source, and would be deleted with it");
            }
        }
    }

    private void report(Path file, Fingerprint content, Optional<String> lack) throws IOException {
        if (lack.isPresent()) {
            fail(file, lack.get());
        } else {
            files++;
            bytes += content.length();
            listener.accept(BagVerifier.passed(file.toString(), "covered (SHA-256 " + content.sha256() + ")"));
        }
    }

    private void fail(Path file, String reason) throws IOException {
        faults++;
        listener.accept(BagVerifier.failed(file.toString(), "not covered: " + reason.replace(file + ": ", "")));
    }
}
