package dev.rawreel.archive.batch;

import dev.rawreel.archive.tree.Runner;
import dev.rawreel.archive.tree.Spelling;
import dev.rawreel.archive.tree.Tree;
import dev.rawreel.convert.workflow.Request;
import dev.rawreel.format.Format;
import dev.rawreel.io.SameFile;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.atomic.Access;
import dev.rawreel.io.atomic.Outputs;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.BatchResult;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Listener;
import dev.rawreel.model.Options;
import dev.rawreel.model.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Converts every recording in a tree and its archives into a mirror of it, and holds each against the tree's own checksum lists. */
public record TreeConverter(Path inputRoot, Path outputRoot, Options reading, Request request, BatchOptions options) {

    /** Returns the files that it found, whose names a list of the results gives away. */
    public List<Path> run(Job job, Listener<BatchResult> listener) throws IOException {
        Format format = request.target().formatFor(outputRoot, Optional.empty());
        request.target().check(format);
        request.check();
        if (!Files.isDirectory(inputRoot)) {
            throw new InputException(inputRoot, "is not a folder; use convert for one file");
        }
        if (Files.isDirectory(outputRoot) && SameFile.holds(outputRoot, inputRoot)) {
            throw new RefusedException(
                    RefusedException.Reason.OUTPUT_PROTECTED,
                    outputRoot,
                    "holds the inputs, which outputs could then be mistaken for; choose a folder beside or below them");
        }
        Outputs.requireOutsideBags(outputRoot);
        Tree tree = Tree.of(
                inputRoot,
                Stream.concat(options.excluded().stream(), Stream.of(outputRoot))
                        .toList());
        List<Path> sources = tree.files()
                .map(path -> tree.file(path).onDisk())
                .filter(Files::exists)
                .toList();
        if (!options.dryRun()) {
            Access.lookAhead(sources);
            Outputs.createFolder(outputRoot, List.of(inputRoot));
        }
        OutputPaths mirror = new OutputPaths(outputRoot, format, options);
        new Walk(
                        this,
                        mirror,
                        new BatchWorker(this, format, mirror, job),
                        job,
                        Runner.ofResults(options.shard(), listener))
                .through(tree, Spelling.ROOT, Optional.of(""));
        return sources;
    }

    /** Makes a folder of the mirror. Each level gets the access of the input's folder, or else of the file that it is for. */
    void createFolder(@Nullable Path folder, StoredFile input) throws IOException {
        if (folder != null && !Files.isDirectory(folder)) {
            createFolder(folder.getParent(), input);
            Path source = inputRoot.resolve(outputRoot.relativize(folder).toString());
            Outputs.createFolder(folder, List.of(Files.isDirectory(source) ? source : input.onDisk()));
        }
    }
}
