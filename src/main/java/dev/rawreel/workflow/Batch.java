package dev.rawreel.workflow;

import dev.rawreel.format.Capabilities;
import dev.rawreel.format.Format;
import dev.rawreel.io.Failures;
import dev.rawreel.io.Job;
import dev.rawreel.io.Outputs;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.InputException;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.RefusedException;
import dev.rawreel.registry.Formats;
import dev.rawreel.transcode.Inputs;
import dev.rawreel.transcode.OutputName;
import dev.rawreel.transcode.Plan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Converts every recording in a tree into a mirror of it. Outputs appear whole or not at all, so one that exists is
 * done, and running again after a kill needs no journal.
 *
 * @param onlyTargetFormat whether to pass over recordings of other formats, as normalizing does
 */
public record Batch(
        Path inputRoot,
        Path outputRoot,
        ReadOptions options,
        Request request,
        boolean onlyTargetFormat,
        Shard shard,
        boolean dryRun) {

    /** Takes each result as it comes. */
    @FunctionalInterface
    public interface Listener {
        void accept(BatchResult result) throws IOException;
    }

    public void run(Job job, Listener listener) throws IOException {
        Format format = request.target().formatFor(outputRoot, Optional.empty());
        request.target().check(format);
        request.check();
        if (!Files.isDirectory(inputRoot)) {
            throw new InputException(inputRoot + ": is not a folder; use convert for one file");
        }
        if (Files.isDirectory(outputRoot) && inputRoot.toRealPath().startsWith(outputRoot.toRealPath())) {
            throw new RefusedException(
                    outputRoot
                            + ": holds the inputs, which outputs could then be mistaken for; choose a folder beside or below them");
        }
        List<BatchItem> items = refuseCollisions(
                BatchScan.scan(inputRoot, outputRoot, onlyTargetFormat ? List.of(format) : Formats.all(), options),
                format);
        if (!dryRun) {
            Outputs.createFolder(outputRoot);
        }
        for (BatchItem item : items) {
            if (shard.owns(item.relative())) {
                listener.accept(process(item, format, job));
            }
        }
    }

    /** Names that differ only in case collide too, since they do on Windows and macOS. */
    private List<BatchItem> refuseCollisions(List<BatchItem> items, Format format) {
        Map<String, List<Path>> inputs = new HashMap<>();
        items.forEach(item -> inputs.computeIfAbsent(item.stem().toLowerCase(Locale.ROOT), stem -> new ArrayList<>())
                .add(item.input()));
        return items.stream()
                .map(item -> {
                    List<Path> rivals = inputs.getOrDefault(item.stem().toLowerCase(Locale.ROOT), List.of());
                    return rivals.size() == 1 || item.problem().isPresent()
                            ? item
                            : item.withProblem(item.input() + ": " + rivals + " would all become "
                                    + output(item, format, false) + "; rename all but one");
                })
                .toList();
    }

    private BatchResult process(BatchItem item, Format format, Job job) throws CancelledException {
        if (item.problem().isPresent()) {
            return BatchResult.failed(item.input(), item.problem().get());
        }
        for (boolean series : List.of(false, true)) {
            if (!request.winJupos() && isDone(new OutputName(output(item, format, series)))) {
                return BatchResult.exists(item.input(), output(item, format, series));
            }
        }
        try (Inputs inputs = Inputs.open(List.of(item.input()), options)) {
            return convert(item, inputs, format, job);
        } catch (CancelledException e) {
            throw e;
        } catch (IOException e) {
            return BatchResult.failed(item.input(), Failures.describe(e));
        } catch (OutOfMemoryError e) {
            return BatchResult.failed(item.input(), item.input() + ": " + Failures.describe(e));
        }
    }

    private BatchResult convert(BatchItem item, Inputs inputs, Format format, Job job) throws IOException {
        boolean series = !format.capabilities().has(Capabilities.Feature.MANY_FRAMES)
                && request.edits().frames().count(inputs.frames().frameCount()) > 1;
        Path output = output(item, format, series);
        OutputName name = request.winJupos() ? WinJupos.name(inputs, output, request) : new OutputName(output);
        if (isDone(name)) {
            return BatchResult.exists(item.input(), name.path());
        }
        if (dryRun) {
            Plan plan = new Plan(inputs, request.edits(), request.target(), name, job);
            return new BatchResult(
                    item.input(),
                    BatchResult.Status.PLANNED,
                    Optional.of(name.path()),
                    plan.frames().frameCount(),
                    plan.warnings(),
                    Optional.empty());
        }
        Outputs.createFolder(Objects.requireNonNull(output.toAbsolutePath().getParent()));
        // The first file takes its name last. Without it, any others are what a kill left of this very job.
        boolean overwrite = request.overwrite() || !Files.exists(name.file(0), LinkOption.NOFOLLOW_LINKS);
        Outcome outcome = Converter.convert(
                inputs,
                name.path(),
                new Request(request.edits(), request.target(), request.reversible(), false, overwrite),
                job);
        return new BatchResult(
                item.input(),
                BatchResult.Status.CONVERTED,
                Optional.of(name.path()),
                outcome.frames(),
                outcome.warnings(),
                Optional.empty());
    }

    private boolean isDone(OutputName name) {
        return !request.overwrite()
                && Files.isRegularFile(name.file(0))
                && (!request.reversible() || Files.exists(name.restoreFile()));
    }

    private Path output(BatchItem item, Format format, boolean series) {
        Path stem = outputRoot.resolve(item.stem());
        String name = OutputName.escape(String.valueOf(stem.getFileName()));
        String extension = "." + format.extensions().get(0);
        return series
                ? stem.resolveSibling(stem.getFileName() + "_frames").resolve(name + "_%04d" + extension)
                : stem.resolveSibling(name + extension);
    }
}
