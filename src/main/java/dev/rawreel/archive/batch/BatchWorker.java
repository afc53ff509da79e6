package dev.rawreel.archive.batch;

import dev.rawreel.archive.tree.Results;
import dev.rawreel.convert.Edits;
import dev.rawreel.convert.Inputs;
import dev.rawreel.convert.Plan;
import dev.rawreel.convert.edit.FrameRange;
import dev.rawreel.convert.prepare.CaptureNotes;
import dev.rawreel.convert.prepare.TimeParts;
import dev.rawreel.convert.restore.RestoreReader;
import dev.rawreel.convert.workflow.FileSet;
import dev.rawreel.convert.workflow.Outcome;
import dev.rawreel.convert.workflow.OutputState;
import dev.rawreel.convert.workflow.Request;
import dev.rawreel.convert.workflow.RotCheck;
import dev.rawreel.convert.workflow.StoredSet;
import dev.rawreel.convert.workflow.WinJupos;
import dev.rawreel.format.Format;
import dev.rawreel.format.registry.IdentifiedFile;
import dev.rawreel.format.registry.OpenFile;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.atomic.OutputName;
import dev.rawreel.io.atomic.Outputs;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Sha256;
import dev.rawreel.io.text.Plurals;
import dev.rawreel.model.BatchResult;
import dev.rawreel.model.Options;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RestoreContents.Proof;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Brings the output of one file of a batch up to date, or says why it is left alone. */
record BatchWorker(TreeConverter batch, Path root, Format format, OutputPaths mirror, SharedWindow window, Job job) {

    /** One result, or one for each part. */
    List<BatchResult> process(OutputPaths.Item item) throws IOException {
        IdentifiedFile found = item.found();
        StoredFile file = found.file();
        if (mirror.converts(found)) {
            refuseEarlierArchive(file);
            Options reading = batch.reading();
            // A pattern that is given for one file is meant for it.
            boolean forced = batch.options().forceBayer() || (batch.roots().size() == 1 && batch.isNamed(file));
            try (Inputs inputs = forced
                    ? Inputs.of(List.of(OpenFile.open(file, reading)), reading)
                    : Inputs.keepingDeclaredColor(file, reading, batch.prepares())) {
                // The single pictures in a night's folder are snapshots, masters and stacks.
                return batch.prepares()
                                && !batch.isNamed(file)
                                && inputs.frames().frameCount() == 1
                                && inputs.files()
                                        .get(0)
                                        .reader()
                                        .findings()
                                        .firstLoss()
                                        .isEmpty()
                        ? List.of(Results.skipped(file.name(), List.of()))
                        : convertParts(item, RotCheck.of(inputs));
            }
        }
        if (batch.isNamed(file) && found.kind() == IdentifiedFile.Kind.OTHER_FILE) {
            // A pattern such as night/* also gives settings files.
            return List.of(Results.skipped(
                    file.name(),
                    List.of(new Warning(Warning.Kind.NOTICE, "is no recording, and is passed over")
                            .about(file.name()))));
        }
        if (found.kind() == IdentifiedFile.Kind.BROKEN
                || (found.kind() == IdentifiedFile.Kind.LONE_SIDE_FILE
                        && !batch.options().onlyTargetFormat())) {
            throw found.failure();
        }
        // Any number of recordings may lie behind a link to a folder, so each gets a warning of its own.
        return List.of(Results.skipped(
                file.name(),
                Files.isDirectory(file.onDisk())
                        ? List.of(new Warning(
                                Warning.Kind.DROPPED,
                                "the link " + file.name() + " leads to a folder, whose files are left out"))
                        : List.of()));
    }

    /** A part without the subject, as when cloud covers it, does not keep the others from being written. */
    private List<BatchResult> convertParts(OutputPaths.Item item, Inputs inputs) throws IOException {
        Edits edits = batch.request().edits();
        if (batch.options().split().isEmpty()) {
            return withLeftovers(List.of(convertPart(item, "", inputs, edits)), item);
        }
        List<BatchResult> results = new ArrayList<>();
        for (Map.Entry<Long, FrameRange> part : TimeParts.of(
                        inputs.frames(),
                        edits.options().valueOf(Edits.FRAMES),
                        batch.options().split().get())
                .entrySet()) {
            try {
                results.add(convertPart(
                        item,
                        String.format(Locale.ROOT, "_part%02d", part.getKey()),
                        inputs.anew(),
                        new Edits(edits.options().with(Edits.FRAMES, part.getValue()))));
            } catch (RefusedException e) {
                if (e.reason() != RefusedException.Reason.NO_PLANET) {
                    throw e;
                }
                String name = item.found().file().name();
                results.add(Results.failed(
                        name,
                        new RefusedException(
                                e.reason(),
                                name,
                                "its part " + part.getKey() + " " + e.problem(),
                                e.options().toArray(String[]::new))));
            }
        }
        return withLeftovers(results, item);
    }

    /** Other parts, or an output with another time in its name, may lie there from before, and would be stacked twice. */
    private List<BatchResult> withLeftovers(List<BatchResult> results, OutputPaths.Item item) throws IOException {
        List<Path> outputs =
                results.stream().flatMap(result -> result.output().stream()).toList();
        if (outputs.isEmpty() || !batch.prepares() || batch.options().dryRun()) {
            return results;
        }
        List<Path> others = CaptureNotes.earlierOutputs(item.found().file().fileName(), outputs);
        List<BatchResult> all = new ArrayList<>(results);
        if (!others.isEmpty()) {
            String words = "left from an earlier run on this capture; do not stack both";
            all.add(Results.skipped(
                    results.get(0).input(),
                    List.of(new Warning(Warning.Kind.NOTICE, words).about(Plurals.firstOf(others)))));
        }
        return all;
    }

    private BatchResult convertPart(OutputPaths.Item item, String part, Inputs inputs, Edits edits) throws IOException {
        if (window.isSettled()) {
            Request request = batch.request().with(window.applyTo(inputs, edits));
            return inputs.salvaging(sound -> convert(item, part, sound, request));
        }
        return inputs.salvaging(sound -> {
            window.add(sound, edits, job);
            return Results.skipped(item.found().file().name(), List.of());
        });
    }

    /** The new restore file would lead back only to this file, and not to the older original. */
    private void refuseEarlierArchive(StoredFile file) throws IOException {
        Optional<StoredSet> set = batch.request().reversible() ? StoredSet.of(file) : Optional.empty();
        if (set.isPresent() && RestoreReader.isRestoreFile(set.get().restoreFile())) {
            throw new RefusedException(
                    RefusedException.Reason.NOT_REVERSIBLE,
                    file.name(),
                    "has a restore file beside it, whose original a batch would not carry forward; use archive, which keeps both files");
        }
    }

    private BatchResult convert(OutputPaths.Item item, String part, Inputs inputs, Request request) throws IOException {
        Path output = mirror.output(item, part, inputs.chosen(request.edits(), job));
        OutputName name = request.winJupos() ? WinJupos.name(inputs, output, request, job) : new OutputName(output);
        mirror.reserve(name.path(), item.found().file().name());
        Plan plan = request.plan(inputs, name, job);
        BatchResult result = write(item, name, plan, request);
        return batch.prepares() && result.frames().isPresent()
                ? Results.with(result, plan.tally(part.isEmpty()), plan.tallied())
                : result;
    }

    private BatchResult write(OutputPaths.Item item, OutputName name, Plan plan, Request request) throws IOException {
        Inputs inputs = plan.inputs();
        DoneMark mark = new DoneMark(batch, request, plan);
        String input = item.found().file().name();
        boolean dryRun = batch.options().dryRun();
        try (FileSet files = new FileSet(
                name,
                format,
                request.sources(inputs),
                request.overwrite() || batch.options().update())) {
            if (!dryRun) {
                Outputs.recover(name.file(0));
            }
            OutputState standing = request.overwrite()
                    ? OutputState.ABSENT
                    : mark.isSet(files.existing(plan.fileCount())) ? OutputState.COMPLETE : compare(files, plan, mark);
            if (standing.state() == OutputState.State.COMPLETE) {
                // An input that is still cut must not pass for done because its output matches it.
                return result(input, BatchResult.Status.EXISTS, name, plan, lostFrames(plan.warnings()));
            }
            if (standing.state() != OutputState.State.ABSENT
                    && !(batch.options().update() && standing.isRedoable())) {
                if (batch.prepares() && CaptureNotes.areBeside(name.path())) {
                    return Results.outdated(
                            input,
                            Optional.of(name.path()),
                            name.path(),
                            "was prepared with other options, in another size, or from another capture",
                            "force");
                }
                // No option is named for an output that differs, since the input may be the one that has rotted.
                return standing.isRedoable()
                        ? Results.outdated(
                                input,
                                Optional.of(name.path()),
                                name.path(),
                                "is outdated: " + standing.reason(),
                                "update")
                        : Results.outdated(
                                input,
                                Optional.of(name.path()),
                                name.path(),
                                "is outdated: " + standing.reason()
                                        + "; the options may differ, or either file be damaged, so move this one away to have it made again");
            }
            if (dryRun) {
                return result(input, BatchResult.Status.PLANNED, name, plan, plan.warnings());
            }
            batch.createFolder(root, name.file(0).getParent(), item.found().file());
            files.claim();
            Outcome outcome = files.write(plan, request.reversible(), job);
            if (lostFrames(outcome.warnings()).isEmpty()) {
                mark.set(files.existing(plan.fileCount()));
            }
            return new BatchResult(
                    input,
                    BatchResult.Status.CONVERTED,
                    Optional.of(name.path()),
                    Optional.of(plan.frames().frameCount()),
                    outcome.warnings(),
                    Optional.empty(),
                    hashes(outcome, name),
                    item.found().file() instanceof DiskFile file
                            ? file.length()
                            : inputs.files().get(0).reader().source().length(),
                    outcome.bytes() + outcome.proof().map(Proof::bytes).orElse(0L),
                    Optional.empty());
        }
    }

    /** What may be replaced is compared under the lock, so that no other run changes it meanwhile. */
    private OutputState compare(FileSet files, Plan plan, DoneMark mark) throws IOException {
        boolean writes = !batch.options().dryRun();
        if (writes
                && batch.options().update()
                && !files.existing(plan.fileCount()).isEmpty()) {
            files.claim();
        }
        OutputState standing = files.compare(plan, batch.request().reversible(), job);
        if (writes
                && standing.state() == OutputState.State.COMPLETE
                && lostFrames(plan.warnings()).isEmpty()) {
            mark.set(files.existing(plan.fileCount()));
        }
        return standing;
    }

    /** Those of a reversible conversion, which has worked most of them out. */
    private BatchResult.Hashes hashes(Outcome outcome, OutputName name) throws IOException {
        Proof proof = outcome.proof().orElse(null);
        if (proof == null) {
            return Results.NO_HASHES;
        }
        return new BatchResult.Hashes(
                Optional.of(proof.originals().get(0).sha256()),
                name.isSeries()
                        ? Optional.empty()
                        : Optional.of((batch.options().compression().isEmpty()
                                        ? proof.converted().get(0)
                                        : Sha256.fingerprint(DiskFile.of(name.file(0)), job))
                                .sha256()),
                Optional.of(Sha256.fingerprint(DiskFile.of(proof.file()), job).sha256()));
    }

    private static List<Warning> lostFrames(List<Warning> warnings) {
        return warnings.stream()
                .filter(warning -> warning.kind() == Warning.Kind.FRAMES_LOST)
                .toList();
    }

    private static BatchResult result(
            String input, BatchResult.Status status, OutputName name, Plan plan, List<Warning> warnings) {
        return new BatchResult(
                input,
                status,
                Optional.of(name.path()),
                Optional.of(plan.frames().frameCount()),
                warnings,
                Optional.empty(),
                Results.NO_HASHES,
                0,
                0,
                Optional.empty());
    }
}
