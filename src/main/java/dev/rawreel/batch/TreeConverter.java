package dev.rawreel.batch;

import dev.rawreel.atomic.Access;
import dev.rawreel.atomic.Outputs;
import dev.rawreel.format.Format;
import dev.rawreel.job.Job;
import dev.rawreel.model.BatchResult;
import dev.rawreel.model.Listener;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.registry.FolderScan;
import dev.rawreel.registry.Found;
import dev.rawreel.workflow.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Converts every recording in a tree into a mirror of it. It keeps no journal: whether an output is done is decided
 * anew in each run, by comparing it with its input.
 */
public record TreeConverter(
        Path inputRoot, Path outputRoot, ReadOptions reading, Request request, BatchOptions options) {

    /** Returns the files that it found, whose names a list of the results gives away. */
    public List<Path> run(Job job, Listener<BatchResult> listener) throws IOException {
        Format format = request.target().formatFor(outputRoot, Optional.empty());
        request.target().check(format);
        request.check();
        Trees.requireApart(inputRoot, outputRoot);
        List<Path> excluded = new ArrayList<>(options.excluded());
        excluded.add(outputRoot);
        options.manifest().ifPresent(excluded::add);
        List<Found> files = FolderScan.tree(inputRoot, excluded);
        List<Path> sources = files.stream()
                .map(found -> found.file().onDisk())
                .filter(Files::exists)
                .toList();
        // Asking about all files at once spares a process for each.
        Access listed = options.dryRun()
                ? Access.OWNER
                : Access.of(sources, options.manifest().orElse(outputRoot));
        Optional<Manifest> manifest = Optional.empty();
        if (options.manifest().isPresent() && !options.dryRun()) {
            Path path = options.manifest().get();
            String place = Trees.relative(outputRoot, path);
            Optional<Path> theirs = files.stream()
                    .filter(found -> options.keepOthers()
                            && found.isCopyable()
                            && found.relative().equals(place))
                    .map(found -> found.file().onDisk())
                    .findFirst();
            manifest = Optional.of(new Manifest(path, outputRoot, request.overwrite(), theirs));
            Outputs.createFolderFor(path, List.of(inputRoot));
        }
        if (!options.dryRun()) {
            Outputs.createFolder(outputRoot, List.of(inputRoot));
        }
        Mirror mirror = new Mirror(outputRoot, format, options, request.reversible());
        new Walk(this, mirror, new BatchWorker(this, format, mirror, manifest, job, listener), job, listener)
                .run(files);
        if (manifest.isPresent()) {
            manifest.get().write(listed);
        }
        return sources;
    }

    void createFolder(@Nullable Path folder, Found found) throws IOException {
        Trees.createFolder(inputRoot, outputRoot, folder, found);
    }
}
