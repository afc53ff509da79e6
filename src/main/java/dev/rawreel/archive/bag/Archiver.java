package dev.rawreel.archive.bag;

import dev.rawreel.archive.tree.Results;
import dev.rawreel.archive.tree.Runner;
import dev.rawreel.archive.tree.Shard;
import dev.rawreel.archive.tree.SourceChecksums;
import dev.rawreel.archive.tree.Spelling;
import dev.rawreel.archive.tree.Tree;
import dev.rawreel.io.atomic.Access;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.unpack.Compression;
import dev.rawreel.model.BatchResult;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Listener;
import dev.rawreel.model.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Archives a tree, or one shard of it, into a bag.
 *
 * @param compression that of the normalized files
 * @param update whether a file that differs from the bag's takes its name, for which everything is read again
 * @param mend whether to repair stored files. Unless it is also an update, nothing is added.
 */
public record Archiver(
        Path source, Path bag, Shard shard, Optional<Compression> compression, boolean update, boolean mend) {

    public void run(Job job, Listener<BatchResult> listener) throws IOException {
        ArchivePaths.requireApart(source, bag);
        Tree tree = Tree.of(source, List.of());
        if (mend && !Files.isDirectory(bag.resolve(TagFiles.OURS)) && !TagFiles.hadInventory(Tree.of(bag, List.of()))) {
            throw new InputException(bag, "is no bag of rawreel's, so there is nothing to mend");
        }
        Runner<BatchResult> runner = Runner.ofResults(shard, listener);
        boolean isNew = !Files.exists(bag.resolve(TagFiles.INVENTORY));
        try (BagWriter writer = new BagWriter(bag, Access.of(List.of(source), bag), shard, options())) {
            BagReader read = writer.open(job);
            Optional<Fault> damage = read.damage();
            boolean unfinished = writer.followsUnfinishedRun();
            if (damage.isPresent() && !mend) {
                writer.withdraw();
                throw new RefusedException(
                        RefusedException.Reason.OUTPUT_PROTECTED,
                        damage.get().file(),
                        damage.get().message() + "; use another copy of it, or have it written again from what is left",
                        "mend");
            }
            damage.ifPresent(
                    fault -> listener.warn(
                            fault.toWarning(
                                    "; it is written again from what is left, so archive the sources again for any lost names, links and times, and check it against them")));
            if (damage.isEmpty() && !unfinished && shard.equals(Shard.WHOLE) && !isNew) {
                read.tagFaults()
                        .forEach(fault -> listener.warn(
                                fault.toWarning("; the tag files that follow from the inventory are written again")));
            }
            if (mend) {
                new Mender(tree, writer, job, runner).run();
            }
            boolean adds = update || !mend;
            if (adds) {
                add(tree, new FileArchiver(this, tree, writer, job, listener), runner, job);
            }
            // Mending keeps a killed run's journal, so the bag still shows as unfinished, unless the inventory must be
            // rewritten.
            if (adds || !unfinished || damage.isPresent()) {
                writer.finish(adds || unfinished ? inventory -> notePending(tree, inventory) : inventory -> {}, job);
            }
        }
    }

    /** Every shard makes every folder. A file that contradicts its checksum is archived all the same, since it may be the only copy. */
    private void add(Tree tree, FileArchiver files, Runner<BatchResult> runner, Job job) throws IOException {
        SourceChecksums checksums = new SourceChecksums(tree, list -> true);
        if (shard.owns(Spelling.ROOT)) {
            checksums.warnings().forEach(runner.listener()::warn);
        }
        List<String> paths = Stream.concat(
                        Stream.of(Spelling.ROOT),
                        tree.paths().stream().filter(path -> tree.is(path, Tree.Kind.FOLDER) || shard.owns(path)))
                .toList();
        ArchivePaths.lookAhead(tree, paths);
        for (String path : paths) {
            runner.inEveryShard().run(path, () -> tree.file(path).name(), () -> {
                Optional<BatchResult> result = files.archive(path);
                return result.isPresent() && tree.is(path, Tree.Kind.FILE)
                        ? Optional.of(Results.with(result.get(), checksums.contradiction(path, job)))
                        : result;
            });
        }
    }

    /** Lists the files of the source that are not stored yet. Only an update drops such entries of earlier sources. */
    private void notePending(Tree tree, SourceInventory inventory) {
        inventory.ofKind(Entry.Kind.PENDING).filter(any -> update).toList().forEach(inventory::remove);
        tree.paths().stream()
                .filter(path -> !tree.is(path, Tree.Kind.SPECIAL)
                        && inventory.versions(path).isEmpty()
                        && inventory.isFolder(Spelling.parent(path)))
                .forEach(path -> inventory.put(Entry.bare(Entry.Kind.PENDING, path)));
    }

    /** Those for the bag's record. Mending alone stores nothing by them. */
    private String options() throws IOException {
        String given = "normalize=cine compress="
                + compression.map(kind -> kind.suffix().substring(1)).orElse("none");
        return mend && !update ? TagFiles.optionsOf(Tree.of(bag, List.of())).orElse(given) : given;
    }
}
