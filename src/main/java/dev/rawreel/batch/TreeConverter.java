package dev.rawreel.batch;

import dev.rawreel.atomic.Outputs;
import dev.rawreel.format.Format;
import dev.rawreel.job.Job;
import dev.rawreel.model.BatchResult;
import dev.rawreel.model.Listener;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.registry.ArchiveScan;
import dev.rawreel.registry.FolderScan;
import dev.rawreel.registry.Found;
import dev.rawreel.workflow.Request;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Converts every recording in a tree into a mirror of it. It keeps no journal: whether an output is done is decided
 * anew in each run, by comparing it with its input.
 */
public record TreeConverter(
        Path inputRoot, Path outputRoot, ReadOptions reading, Request request, BatchOptions options) {

    public void run(Job job, Listener<BatchResult> listener) throws IOException {
        Format format = request.target().formatFor(outputRoot, Optional.empty());
        request.target().check(format);
        request.check();
        Trees.requireApart(inputRoot, outputRoot);
        List<Path> excluded = new ArrayList<>(options.excluded());
        excluded.add(outputRoot);
        options.manifest().ifPresent(excluded::add);
        Optional<Manifest> manifest = options.manifest().isEmpty() || options.dryRun()
                ? Optional.empty()
                : Optional.of(new Manifest(options.manifest().get(), outputRoot, request.overwrite()));
        List<Found> files = FolderScan.tree(inputRoot, excluded);
        if (!options.dryRun()) {
            Outputs.createFolder(outputRoot);
        }
        if (manifest.isPresent()) {
            Outputs.createFolderFor(options.manifest().orElseThrow());
        }
        Mirror mirror = new Mirror(outputRoot, format, options);
        process(files, mirror, new BatchWorker(this, format, mirror, manifest, job), listener);
        if (manifest.isPresent()) {
            manifest.get().write();
        }
    }

    /** Every shard lists every archive, so that all agree on which names collide. */
    private void process(List<Found> files, Mirror mirror, BatchWorker worker, Listener<BatchResult> listener)
            throws IOException {
        for (Mirror.Item item : mirror.place(files)) {
            if (item.found().kind() == Found.Kind.ARCHIVE) {
                try (ArchiveScan members = new ArchiveScan(item.found(), mirror::converts, reading.maxExpansion())) {
                    process(members.found(), mirror, worker, listener);
                }
            } else if (item.found().kind() == Found.Kind.EMPTY_FOLDER) {
                if (options.keepOthers() && !options.dryRun()) {
                    Outputs.createFolder(mirror.copy(item));
                }
            } else if (options.shard().owns(item.found().relative())) {
                listener.accept(worker.process(item));
            }
        }
    }
}
