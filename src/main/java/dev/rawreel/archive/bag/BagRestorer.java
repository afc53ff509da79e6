package dev.rawreel.archive.bag;

import dev.rawreel.archive.tree.Runner;
import dev.rawreel.archive.tree.Shard;
import dev.rawreel.archive.tree.Spelling;
import dev.rawreel.format.registry.Formats;
import dev.rawreel.format.registry.IdentifiedFile;
import dev.rawreel.format.registry.Locator;
import dev.rawreel.format.registry.SirilNames;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.SameFile;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.atomic.Access;
import dev.rawreel.io.atomic.OutputFile;
import dev.rawreel.io.atomic.OutputName;
import dev.rawreel.io.atomic.Outputs;
import dev.rawreel.io.job.Interruptible;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Sha256;
import dev.rawreel.io.text.Failures;
import dev.rawreel.io.unpack.Archive;
import dev.rawreel.model.InputException;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.OutputException;
import dev.rawreel.model.RawreelException;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RestoreContents.Restored;
import dev.rawreel.model.Warning;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives back all that an archive holds. Links are made last and never followed, so nothing is written outside the folder. */
public final class BagRestorer {
    private final Bag bag;
    private final Path root;
    private final boolean overwrite;
    private final Job job;
    private final Runner<Restored> runner;
    private final Set<String> foldersWithAcl = new HashSet<>();

    /** Who could reach what is restored, through the folders that are not restored with it. */
    private Access gate = Access.ANYONE;

    /** A folder that the user has other things in stays the user's. */
    private boolean ownRoot;

    public BagRestorer(Bag bag, Path root, boolean overwrite, Job job, Runner<Restored> runner) {
        this.bag = bag;
        this.root = root;
        this.overwrite = overwrite;
        this.job = job;
        this.runner = runner;
    }

    /**
     * Whether a path is restored as a tree. An archive of one recording stands for that recording, unless it holds other files
     * too and the output is a new name that is not a recording's.
     */
    public static boolean isTree(Path converted, Path output, Locator locator) throws IOException {
        String name = String.valueOf(output.getFileName());
        boolean intoFolder = Files.isDirectory(output);
        if (BagFinder.isCollection(converted, locator)) {
            return true;
        }
        if ((!intoFolder && (Files.exists(output) || !Formats.ofName(name).isEmpty() || OutputName.isSeries(name)))
                || IdentifiedFile.of(DiskFile.of(converted)).kind() != IdentifiedFile.Kind.ARCHIVE) {
            return false;
        }
        try {
            return locator.recording(converted) instanceof Archive.Member member
                    && !intoFolder
                    && member.archive().members().size() > 2;
        } catch (InputException | RefusedException notOneRecording) {
            Interruptible.check();
            return true;
        }
    }

    public void run() throws IOException {
        List<Entry> entries = bag.entries();
        List<Entry> folders = entries.stream()
                .filter(entry -> entry.kind() == Entry.Kind.FOLDER)
                .toList();
        createRoot();
        for (Entry folder : folders) {
            attempt(runner.inEveryShard(), folder, () -> createFolder(folder));
        }
        Access.lookAhead(
                folders.stream().flatMap(folder -> existing(folder).stream()).toList());
        folders.stream()
                .filter(folder -> existing(folder).filter(Access::hasAcl).isPresent())
                .forEach(folder -> foldersWithAcl.add(folder.path()));
        for (List<Entry> group : bag.groups()) {
            attempt(runner, group.get(0), () -> restoreFiles(group));
        }
        for (Entry link : entries) {
            if (link.kind() == Entry.Kind.LINK) {
                attempt(runner, link, () -> restoreLink(link));
            }
        }
        // Writing into a folder changes its time and may need permissions that it lacks, so the last shard does this.
        if (runner.shard().equals(Shard.WHOLE)
                || entries.stream()
                        .allMatch(entry -> entry.kind() == Entry.Kind.PENDING
                                || existing(entry).isPresent())) {
            for (int i = folders.size() - 1; i >= (ownRoot ? 0 : 1); i--) {
                Entry folder = folders.get(i);
                existing(folder)
                        .filter(place -> Files.isDirectory(place, LinkOption.NOFOLLOW_LINKS))
                        .ifPresent(place -> applyAttributes(folder, place));
            }
        }
        for (Fault fault : runner.shard().owns(Spelling.ROOT) ? bag.faultsAndGaps() : List.<Fault>of()) {
            report(fault);
        }
    }

    private void createRoot() throws IOException {
        // A tree of converted files may be restored into a folder of its own.
        if (bag.origin() != Bag.Origin.BATCH || SameFile.holds(root, bag.path())) {
            ArchivePaths.requireApart(bag.path(), root);
        }
        boolean holdsBag = bag.inventory()
                .find(Spelling.child(bag.top(), TagFiles.DECLARATION))
                .isPresent();
        Outputs.requireOutsideBags(
                holdsBag ? root.toAbsolutePath().resolve("..").normalize() : root);
        gate = Access.of(List.of(bag.tree().file(Spelling.ROOT).onDisk()), root);
        for (String folder = bag.top(); !folder.equals(Spelling.ROOT); folder = Spelling.parent(folder)) {
            gate = isClosed(bag.inventory().find(Spelling.parent(folder)).orElseThrow()) ? Access.OWNER : gate;
        }
        Entry top = bag.entries().get(0);
        Outputs.createFolder(root, gate.and(accessAtFirst(top)));
        try (Stream<Path> present = Files.list(root)) {
            ownRoot = present.map(Spelling::nameOf)
                    .allMatch(name -> Outputs.isWorkFile(name)
                            || bag.inventory()
                                    .find(Spelling.child(bag.top(), name))
                                    .isPresent());
        }
        gate = !ownRoot && isClosed(top) ? Access.OWNER : gate;
    }

    private void attempt(Runner<Restored> part, Entry entry, Interruptible.Action work) throws IOException {
        String name = root + File.separator + Spelling.from(bag.top(), entry.path());
        part.run(entry.path(), () -> name, () -> {
            try {
                work.run();
                return Optional.empty();
            } catch (RawreelException e) {
                throw e;
            } catch (IOException | UnsupportedOperationException e) {
                throw new OutputException(name, "cannot be written: " + Failures.describe(e), e);
            }
        });
    }

    /** An existing folder has its access narrowed before anything is put into it. */
    private void createFolder(Entry folder) throws IOException {
        boolean top = folder.path().equals(bag.top());
        Path place = ArchivePaths.createFolder(root, Spelling.from(bag.top(), folder.path()), accessAtFirst(folder));
        if (!top || ownRoot) {
            (isClosed(folder) ? Access.OWNER : gateOf(folder)).restrict(top ? root.resolve(".") : place);
        }
    }

    private void restoreFiles(List<Entry> listed) throws IOException {
        List<Entry> needed = new ArrayList<>();
        for (Entry entry : listed) {
            Path target = targetOf(entry);
            Outputs.recover(target);
            if (Files.isRegularFile(target, LinkOption.NOFOLLOW_LINKS)
                    && Files.size(target) == entry.content().length()
                    && Sha256.fingerprint(DiskFile.of(target), job)
                            .equals(bag.hashed(entry, job).content())) {
                finish(entry, target, false);
            } else {
                requireFree(target);
                needed.add(entry);
            }
        }
        if (!needed.isEmpty()) {
            List<Fault> faults = new ArrayList<>();
            if (!write(needed, faults)) {
                throw new MismatchException(
                        targetOf(needed.get(0)),
                        "is not restored: "
                                + faults.stream().map(Fault::toString).collect(Collectors.joining("; ")));
            }
            for (Entry entry : needed) {
                finish(entry, targetOf(entry), true);
            }
            for (Fault fault : faults) {
                report(fault);
            }
        }
    }

    private boolean write(List<Entry> group, List<Fault> faults) throws IOException {
        List<OutputFile> files = new ArrayList<>();
        Map<Path, Path> detours = new HashMap<>();
        try (Outputs outputs = Outputs.ofBag(
                group.get(0).attributes().mode() == Attributes.NO_MODE
                        ? group.get(0).places().stream()
                                .map(bag::file)
                                .filter(StoredFile::exists)
                                .map(StoredFile::onDisk)
                                .toList()
                        : List.of(),
                overwrite)) {
            outputs.limitTo(group.get(0).attributes().mode() == Attributes.NO_MODE ? Access.ANYONE : Access.OWNER);
            boolean rebuilt = bag.rebuild(
                    group,
                    entry -> {
                        finishLast(files);
                        Path target = targetOf(entry);
                        // Outputs refuses links and the names of work files, so those are written under another name
                        // and then renamed.
                        boolean direct =
                                !Outputs.isWorkFile(Spelling.name(entry.path())) && !Files.isSymbolicLink(target);
                        files.add(outputs.createVerbatim(
                                direct ? target : detours.computeIfAbsent(target, BagRestorer::detour)));
                        files.get(files.size() - 1).prepareReadBack();
                        return files.get(files.size() - 1);
                    },
                    faults,
                    job);
            if (rebuilt) {
                finishLast(files);
                outputs.commit();
                for (Map.Entry<Path, Path> detour : detours.entrySet()) {
                    Outputs.rename(detour.getValue(), detour.getKey());
                }
            }
            return rebuilt;
        }
    }

    private void finishLast(List<OutputFile> files) throws IOException {
        if (!files.isEmpty()) {
            files.get(files.size() - 1).finishAndReadBack(job);
        }
    }

    private void restoreLink(Entry link) throws IOException {
        Path target = targetOf(link);
        boolean there = Files.isSymbolicLink(target)
                && Spelling.targetOf(target)
                        .replaceAll("/+", "/")
                        .equals(link.target().replaceAll("/+", "/"));
        if (!there) {
            requireFree(target);
            Path first = Files.createSymbolicLink(detour(target), Spelling.toTarget(target, link.target()));
            try {
                Outputs.rename(first, target);
            } finally {
                Files.deleteIfExists(first);
            }
        }
        finish(link, target, !there);
    }

    private void finish(Entry entry, Path target, boolean written) throws IOException {
        applyAttributes(entry, target);
        if (!entry.former().isEmpty() && !entry.former().endsWith("/")) {
            runner.listener()
                    .warn(new Warning(
                                    Warning.Kind.NOTICE,
                                    "was archived as " + Spelling.toText(entry.former())
                                            + ", a name that something else has taken")
                            .about(target));
        }
        if (bag.origin() == Bag.Origin.BATCH) {
            SirilNames.warning(target).ifPresent(runner.listener()::warn);
        }
        runner.listener()
                .accept(new Restored(
                        target,
                        Optional.of(entry.content())
                                .filter(content -> !content.sha256().isEmpty()),
                        written));
    }

    private void applyAttributes(Entry entry, Path file) {
        try {
            Attributes attributes = entry.attributes();
            (gateOf(entry).equals(Access.OWNER) ? attributes.forOwner() : attributes)
                    .apply(
                            file,
                            entry.kind(),
                            foldersWithAcl.contains(
                                    entry.kind() == Entry.Kind.FOLDER ? entry.path() : Spelling.parent(entry.path())));
        } catch (IOException e) {
            runner.listener()
                    .warn(new Warning(
                                    Warning.Kind.DROPPED,
                                    "its time, permissions or extended attributes cannot be set: "
                                            + Failures.describe(e))
                            .about(file));
        }
        if (entry.kind() != Entry.Kind.LINK) {
            gateOf(entry).restrict(file);
        }
    }

    /** The limit that closed folders above the restored part put on its topmost entries. */
    private Access gateOf(Entry entry) {
        return (ownRoot ? entry.path() : Spelling.parent(entry.path())).equals(bag.top()) ? gate : Access.ANYONE;
    }

    /** What has a mode in the inventory is private until it is given that. Anything else is as open as what it is stored as. */
    private Access accessAtFirst(Entry entry) {
        return entry.attributes().mode() != Attributes.NO_MODE
                ? Access.OWNER
                : Access.of(
                        List.of(bag.file(entry.stored().isEmpty() ? Spelling.ROOT : entry.lead())
                                .onDisk()),
                        root);
    }

    private static boolean isClosed(Entry folder) {
        return folder.attributes().mode() != Attributes.NO_MODE && !folder.isOpen();
    }

    private Path targetOf(Entry entry) throws RawreelException {
        String path = Spelling.from(bag.top(), entry.path());
        return Spelling.resolve(
                ArchivePaths.createFolder(root, Spelling.parent(path), Access.OWNER), Spelling.name(path));
    }

    private Optional<Path> existing(Entry entry) {
        try {
            return Optional.of(entry.path().equals(bag.top()) ? root.resolve(".") : targetOf(entry))
                    .filter(place -> Files.exists(place, LinkOption.NOFOLLOW_LINKS));
        } catch (RawreelException blocked) {
            return Optional.empty();
        }
    }

    private void requireFree(Path target) throws RefusedException {
        if (Files.exists(target, LinkOption.NOFOLLOW_LINKS) && !overwrite) {
            throw new RefusedException(RefusedException.Reason.OUTPUT_EXISTS, target, "already exists", "force");
        }
    }

    private static Path detour(Path target) {
        return target.resolveSibling("." + UUID.randomUUID());
    }

    private void report(Fault fault) throws IOException {
        if (fault.isHarmless()) {
            runner.listener().warn(fault.toWarning(""));
        } else {
            runner.listener().fail(new MismatchException(fault.file(), fault.message()));
        }
    }
}
