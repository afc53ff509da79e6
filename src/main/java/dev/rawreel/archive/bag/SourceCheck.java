package dev.rawreel.archive.bag;

import dev.rawreel.archive.tree.Runner;
import dev.rawreel.archive.tree.Shard;
import dev.rawreel.archive.tree.SourceChecksums;
import dev.rawreel.archive.tree.Spelling;
import dev.rawreel.archive.tree.Tree;
import dev.rawreel.convert.workflow.RestorePair;
import dev.rawreel.convert.workflow.StoredSet;
import dev.rawreel.format.registry.Locator;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.SameFile;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Sha256;
import dev.rawreel.io.text.Failures;
import dev.rawreel.model.Fingerprint;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Listener;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.RestoreContents;
import dev.rawreel.model.Verdict;
import dev.rawreel.model.Verdict.Coverage;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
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
    private final Listener<Verdict> listener;

    /** The files whose every byte has been compared with rebuilt ones of this hash, and which need no hashing. */
    private final Map<String, Fingerprint> compared = new HashMap<>();

    /** The paths of the archive's files that it has been seen to rebuild. */
    private final Set<String> sound = new HashSet<>();

    private long files;
    private long bytes;
    private long faults;

    public SourceCheck(Path source, Job job, Listener<Verdict> listener) {
        this.source = source;
        this.job = job;
        this.listener = listener;
    }

    /** Takes a bag or the output of a batch for a folder, and a converted file for a file. */
    public Coverage against(Path archive) throws IOException {
        ArchivePaths.requireApart(source, archive);
        Snapshot sourceBefore = Snapshot.of(source);
        Snapshot archiveBefore = Snapshot.of(archive);
        if (DiskFile.of(source).exists()) {
            checkFile(archive);
        } else {
            checkTree(archive);
        }
        // The check may take days, and its verdict must hold when it ends.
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
        Tree tree = Tree.of(source, List.of());
        // An unmounted disk looks like an empty folder.
        if (tree.paths().isEmpty()) {
            throw new InputException(source, "is empty");
        }
        try (Locator locator = Locator.withoutLimit()) {
            Bag bag = partFor(tree, BagFinder.open(archive, List.of(), locator, listener::warn));
            rebuildAll(bag, tree);
            SourceChecksums checksums = new SourceChecksums(tree, list -> true);
            Runner<Verdict> runner = new Runner<>(
                    Shard.WHOLE,
                    listener,
                    (name, failure) -> fail(
                            name,
                            failure.file().equals(Optional.of(name)) ? failure.problem() : Failures.describe(failure)));
            ArchivePaths.lookAhead(tree, tree.paths());
            for (String path : Stream.concat(Stream.of(Spelling.ROOT), tree.paths().stream())
                    .toList()) {
                runner.run(path, () -> tree.file(path).name(), () -> {
                    compare(bag, tree, path);
                    checksums
                            .contradiction(path, job)
                            .ifPresent(problem -> listener.warn(new Warning(Warning.Kind.NOTICE, problem.problem())
                                    .about(tree.file(path).name())));
                    return Optional.empty();
                });
            }
            if (bag.origin() != Bag.Origin.RAWREEL) {
                requireOutside(bag.inventory().payload().keySet().stream()
                        .map(place -> bag.file(place).onDisk())
                        .toList());
                listener.warn(new Warning(
                                Warning.Kind.NOTICE,
                                "is no bag of rawreel's, so only the files' names and bytes are checked, not links, permissions or empty folders")
                        .about(archive));
            }
        }
    }

    /** The source may be a folder of the one that was archived. Of the folders whose paths end like its own, this picks the one with the most equal file times. */
    private Bag partFor(Tree tree, Bag bag) throws IOException {
        List<Bag> parts = new ArrayList<>(List.of(bag));
        String end = Spelling.ROOT;
        for (Path above = source.toRealPath();
                above != null && above.getFileName() != null && bag.top().equals(Spelling.ROOT);
                above = above.getParent()) {
            end = Spelling.child(Spelling.nameOf(above), end);
            parts.addAll(bag.inventory().isFolder(end) ? List.of(bag.below(end)) : List.of());
        }
        Collections.reverse(parts);
        return Collections.max(
                parts,
                Comparator.comparingLong(part -> tree.files()
                        .filter(path -> part.inventory().versions(Spelling.child(part.top(), path)).stream()
                                .anyMatch(entry -> tree.file(path)
                                        .modified()
                                        .equals(Optional.of(entry.attributes().modified()))))
                        .count()));
    }

    private void rebuildAll(Bag bag, Tree tree) throws IOException {
        List<Fault> found = new ArrayList<>(bag.faults());
        for (List<Entry> group : bag.groups()) {
            Entry first = group.get(0);
            String path = Spelling.from(bag.top(), first.path());
            try (FileMatch match = new FileMatch(Optional.of(path)
                    .filter(own -> tree.is(own, Tree.Kind.FILE))
                    .map(own -> tree.file(own).onDisk()))) {
                if (bag.rebuild(group, entry -> entry.equals(first) ? match : piece -> {}, found, job)) {
                    group.forEach(entry -> sound.add(entry.path()));
                    compared.putAll(
                            match.isWhole()
                                    ? Map.of(path, bag.hashed(first, job).content())
                                    : Map.of());
                }
            }
        }
        for (Fault fault : found) {
            faults += fault.isHarmless() ? 0 : 1;
            listener.accept(fault.toVerdict());
        }
    }

    private void compare(Bag bag, Tree tree, String path) throws IOException {
        Entry now = Entry.read(tree, path);
        Path file = tree.file(path).onDisk();
        boolean ours = bag.origin() == Bag.Origin.RAWREEL;
        // A batch has taken what a link to a file leads to.
        if (now.kind() == Entry.Kind.FILE || (!ours && tree.file(path).exists())) {
            Fingerprint content =
                    compared.containsKey(path) ? compared.get(path) : Sha256.fingerprint(DiskFile.of(file), job);
            report(
                    file,
                    content,
                    lack(bag, new Entry(Entry.Kind.FILE, path, "", content, now.attributes(), "", List.of())));
        } else if (ours || now.kind() == Entry.Kind.LINK) {
            Optional<String> lack = lack(bag, now);
            if (lack.isPresent()) {
                fail(file, lack.get());
            } else if (now.kind() == Entry.Kind.LINK) {
                ArchivePaths.aboutLink(file, source).ifPresent(listener::warn);
            }
        }
    }

    /** Why something would not come back, in a few words. */
    private Optional<String> lack(Bag bag, Entry now) throws IOException {
        String path = Spelling.child(bag.top(), now.path());
        List<Entry> versions = bag.inventory().versions(path);
        List<Entry> same = new ArrayList<>();
        for (Entry known : Stream.concat(
                        versions.stream(), bag.inventory().versions(Importer.nameless(Spelling.parent(path))).stream())
                .toList()) {
            same.addAll(
                    now.isSameAs(known.kind() == Entry.Kind.FILE ? bag.hashed(known, job) : known)
                            ? List.of(known)
                            : List.of());
        }
        if (same.isEmpty()) {
            return Optional.of(
                    versions.isEmpty()
                            ? "it is not in the archive"
                            : "it differs from what was archived under that name");
        }
        if (now.kind() == Entry.Kind.FILE && same.stream().noneMatch(known -> sound.contains(known.path()))) {
            return Optional.of("the archive cannot rebuild it");
        }
        boolean kept = bag.origin() != Bag.Origin.RAWREEL
                || same.stream().anyMatch(known -> known.attributes().cover(now.attributes(), now.kind()));
        return kept
                ? Optional.empty()
                : Optional.of("only its time, permissions or extended attributes have changed; archive again");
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
            listener.accept(Fault.passed(file.toString(), "covered (SHA-256 " + content.sha256() + ")"));
        }
    }

    private void fail(Object file, String reason) throws IOException {
        faults++;
        listener.accept(new Fault(file.toString(), Verdict.Status.NOT_COVERED, reason).toVerdict());
    }
}
