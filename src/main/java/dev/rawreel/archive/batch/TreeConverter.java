package dev.rawreel.archive.batch;

import dev.rawreel.archive.tree.Runner;
import dev.rawreel.archive.tree.Spelling;
import dev.rawreel.archive.tree.Tree;
import dev.rawreel.convert.Edits;
import dev.rawreel.convert.Master;
import dev.rawreel.convert.edit.Picking;
import dev.rawreel.convert.workflow.Request;
import dev.rawreel.format.Format;
import dev.rawreel.io.DiskFile;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Converts every recording in a tree and its archives into a mirror of it, and holds each against the tree's own checksum lists.
 *
 * @param roots one folder, or for stacking any files and folders. Of several, each folder has a mirror of its own name.
 */
public record TreeConverter(List<Path> roots, Path outputRoot, Options reading, Request request, BatchOptions options) {

    /** Returns the files that it found, whose names a list of the results gives away. */
    public List<Path> run(Job job, Listener<BatchResult> listener) throws IOException {
        Format format = request.target().formatFor(outputRoot, Optional.empty());
        request.target().check(format);
        request.check();
        List<Path> excluded = Stream.of(
                        options.excluded(),
                        List.of(outputRoot),
                        request.edits().masters().stream().map(Master::path).toList())
                .flatMap(List::stream)
                .toList();
        Map<Path, Tree> trees = new LinkedHashMap<>();
        for (Path root : roots) {
            trees.put(root, treeAt(root, excluded));
        }
        Outputs.requireOutsideBags(outputRoot);
        // A fault in one of these is said once, and before the first capture.
        for (Master master : request.edits().masters()) {
            master.mean(job);
        }
        List<Path> sources = trees.values().stream()
                .flatMap(tree -> tree.files().map(path -> tree.file(path).onDisk()))
                .filter(Files::exists)
                .toList();
        if (!options.dryRun()) {
            Access.lookAhead(sources);
            Outputs.createFolder(
                    outputRoot,
                    roots.stream()
                            .map(root -> Files.isDirectory(root)
                                    ? root
                                    : root.toAbsolutePath().resolveSibling(""))
                            .toList());
        }
        SharedWindow window = new SharedWindow();
        if (prepares() && Picking.Window.AUTO.equals(request.edits().picking().window())) {
            // Whatever fails will fail again, and be reported then.
            walk(trees, format, window, job, result -> {});
        }
        window.settle();
        walk(trees, format, window, job, listener);
        return sources;
    }

    boolean prepares() {
        return request.edits().options().has(Edits.FOR_STACKING);
    }

    /** Whether a file was given by name, and not found in a folder. */
    boolean isNamed(StoredFile file) {
        return file instanceof DiskFile && roots.contains(file.onDisk());
    }

    /** Makes a folder of the mirror. Each level gets the access of the input's folder, or else of the file that it is for. */
    void createFolder(Path root, @Nullable Path folder, StoredFile input) throws IOException {
        if (folder != null && !Files.isDirectory(folder)) {
            createFolder(root, folder.getParent(), input);
            Path source = root.resolve(
                    outputRoot.resolve(folderOf(root)).relativize(folder).toString());
            Outputs.createFolder(folder, List.of(Files.isDirectory(source) ? source : input.onDisk()));
        }
    }

    private Tree treeAt(Path root, List<Path> excluded) throws IOException {
        if (!Files.isDirectory(root)) {
            if (prepares() && Files.exists(root)) {
                return Tree.ofFile(root);
            }
            throw new InputException(
                    root, prepares() ? "no such file or folder" : "is not a folder; use convert for one file");
        }
        if (Files.isDirectory(outputRoot) && SameFile.holds(outputRoot, root)) {
            throw new RefusedException(
                    RefusedException.Reason.OUTPUT_PROTECTED,
                    outputRoot,
                    "holds the inputs, which outputs could then be mistaken for; choose a folder beside or below them");
        }
        return Tree.of(root, excluded);
    }

    private void walk(
            Map<Path, Tree> trees, Format format, SharedWindow window, Job job, Listener<BatchResult> listener)
            throws IOException {
        OutputPaths mirror = new OutputPaths(outputRoot, format, options, roots);
        for (Map.Entry<Path, Tree> tree : trees.entrySet()) {
            Path root = tree.getKey();
            new Walk(
                            this,
                            root,
                            mirror,
                            new BatchWorker(this, root, format, mirror, window, job),
                            job,
                            Runner.ofResults(options.shard(), listener))
                    .through(tree.getValue(), Spelling.ROOT, Optional.of(folderOf(root)));
        }
    }

    private String folderOf(Path root) {
        Path name = root.toAbsolutePath().normalize().getFileName();
        return roots.size() > 1 && name != null && Files.isDirectory(root) ? name + "/" : "";
    }
}
