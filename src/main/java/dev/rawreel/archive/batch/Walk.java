package dev.rawreel.archive.batch;

import dev.rawreel.archive.tree.Results;
import dev.rawreel.archive.tree.Runner;
import dev.rawreel.archive.tree.SourceChecksums;
import dev.rawreel.archive.tree.Spelling;
import dev.rawreel.archive.tree.Tree;
import dev.rawreel.format.registry.IdentifiedFile;
import dev.rawreel.io.atomic.Outputs;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.BatchResult;
import dev.rawreel.model.RawreelException;
import dev.rawreel.model.ReadOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Takes a batch through a tree and the archives in it. Every shard opens every archive, so that all agree on which names collide. */
record Walk(
        TreeConverter batch, Path root, OutputPaths mirror, BatchWorker worker, Job job, Runner<BatchResult> runner) {

    /**
     * @param prefix the tree's own path in the batch's
     * @param folder its folder in the mirror; see {@link OutputPaths#place}
     */
    void through(Tree tree, String prefix, Optional<String> folder) throws IOException {
        // A bag's lists are about its source, whose CINEs it has normalized.
        SourceChecksums checksums = new SourceChecksums(tree, list -> !isPayload(tree, list));
        for (OutputPaths.Item item : mirror.place(tree, folder)) {
            String path = Spelling.child(prefix, item.source());
            Supplier<String> name = item.found().file()::name;
            if (item.found().kind() == IdentifiedFile.Kind.ARCHIVE) {
                enter(tree, item, path, checksums);
            } else {
                List<BatchResult> results = new ArrayList<>();
                runner.run(path, name, () -> {
                    List<BatchResult> parts = worker.process(item);
                    Optional<RawreelException> rot =
                            parts.stream().anyMatch(part -> part.output().isPresent())
                                    ? contradiction(item, checksums)
                                    : Optional.empty();
                    parts.forEach(part -> results.add(Results.with(part, rot)));
                    return Optional.empty();
                });
                for (BatchResult result : results) {
                    runner.listener().accept(result);
                }
            }
        }
        if (runner.shard().owns(prefix)) {
            checksums.warnings().forEach(runner.listener()::warn);
        }
    }

    private void enter(Tree tree, OutputPaths.Item item, String path, SourceChecksums checksums) throws IOException {
        String name = item.found().file().name();
        Tree members;
        try {
            members = tree.enter(item.source(), batch.reading().valueOf(ReadOptions.MAX_EXPANSION));
        } catch (RawreelException e) {
            runner.run(path, () -> name, () -> Optional.of(Results.failed(name, e)));
            return;
        }
        try (members) {
            boolean wanted = members.files()
                    .map(members::identify)
                    .anyMatch(found -> mirror.converts(found)
                            || found.kind() == IdentifiedFile.Kind.ARCHIVE
                            || found.kind() == IdentifiedFile.Kind.BROKEN);
            runner.run(
                    path,
                    () -> name,
                    () -> members.damage().isPresent()
                            ? Optional.of(Results.failed(name, members.damage().get()))
                            : wanted
                                    ? contradiction(item, checksums).map(failure -> Results.failed(name, failure))
                                    : Optional.of(Results.skipped(name, List.of())));
            if (wanted) {
                through(members, path, item.path().map(stem -> stem + "/"));
            }
        }
    }

    private Optional<RawreelException> contradiction(OutputPaths.Item item, SourceChecksums checksums)
            throws IOException {
        return batch.options().dryRun() ? Optional.empty() : checksums.contradiction(item.source(), job);
    }

    private boolean isPayload(Tree tree, String path) {
        for (String folder = Spelling.parent(path); !folder.equals(Spelling.ROOT); folder = Spelling.parent(folder)) {
            if (tree.is(Spelling.child(Spelling.parent(folder), "bagit.txt"), Tree.Kind.FILE)) {
                return true;
            }
        }
        return Outputs.bagAround(root.resolve("..")).isPresent();
    }
}
