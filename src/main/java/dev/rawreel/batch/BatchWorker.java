package dev.rawreel.batch;

import dev.rawreel.atomic.OutputName;
import dev.rawreel.atomic.Outputs;
import dev.rawreel.fileset.FileCopy;
import dev.rawreel.fileset.FileSet;
import dev.rawreel.fileset.Outcome;
import dev.rawreel.fileset.Standing;
import dev.rawreel.format.Capabilities;
import dev.rawreel.format.Format;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.FileSource;
import dev.rawreel.job.Interruptible;
import dev.rawreel.job.Job;
import dev.rawreel.job.Sha256;
import dev.rawreel.model.BatchResult;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.Fingerprint;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Proof;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.Warning;
import dev.rawreel.registry.Found;
import dev.rawreel.registry.OpenFile;
import dev.rawreel.restore.RestoreReader;
import dev.rawreel.text.Failures;
import dev.rawreel.transcode.Inputs;
import dev.rawreel.transcode.Plan;
import dev.rawreel.workflow.Request;
import dev.rawreel.workflow.WinJupos;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Brings the output of one file of a batch up to date, or says why it is left alone. */
final class BatchWorker {
    private final ReadOptions reading;
    private final Request request;
    private final BatchOptions options;
    private final Format format;
    private final Mirror mirror;
    private final Optional<Manifest> manifest;
    private final Job job;

    BatchWorker(TreeConverter batch, Format format, Mirror mirror, Optional<Manifest> manifest, Job job) {
        reading = batch.reading();
        request = batch.request();
        options = batch.options();
        this.format = format;
        this.mirror = mirror;
        this.manifest = manifest;
        this.job = job;
    }

    BatchResult process(Mirror.Item item) throws CancelledException {
        Found found = item.found();
        try {
            if (mirror.converts(found)) {
                try (Inputs inputs = Inputs.of(List.of(OpenFile.open(found.file(), reading)), reading)) {
                    return inputs.salvaging(sound -> convert(item, sound));
                }
            }
            if (mirror.copies(found)) {
                return copy(found, mirror.copy(item));
            }
            if (found.kind() == Found.Kind.BROKEN
                    || (found.kind() == Found.Kind.LONE_SIDE_FILE && !options.onlyTargetFormat())) {
                return Results.failed(found, new InputException(found.problem()));
            }
            List<Warning> warnings = options.keepOthers()
                    ? List.of(new Warning(
                            Warning.Kind.DROPPED,
                            found.file().name() + ": is a link, pipe or device, and is not copied"))
                    : List.of();
            return new BatchResult(
                    found.file().name(),
                    BatchResult.Status.SKIPPED,
                    Optional.empty(),
                    0,
                    warnings,
                    Optional.empty(),
                    Results.NO_HASHES);
        } catch (CancelledException e) {
            throw e;
        } catch (IOException | OutOfMemoryError e) {
            Interruptible.check();
            return Results.failed(found, Failures.ofInput(found.file().name(), e));
        }
    }

    private BatchResult convert(Mirror.Item item, Inputs inputs) throws IOException {
        boolean series = !format.capabilities().has(Capabilities.Feature.MANY_FRAMES)
                && inputs.chosen(request.edits(), job).frameCount() > 1;
        Path output = mirror.output(item, series);
        OutputName name = request.winJupos() ? WinJupos.name(inputs, output, request, job) : new OutputName(output);
        Plan plan = request.plan(inputs, name, job);
        Standing standing = standing(name.file(0), () -> {
            try (FileSet files = new FileSet(name, format, inputs.paths(), false)) {
                return files.compare(plan, request.reversible(), needsHashing(files.existing(plan.fileCount())), job);
            }
        });
        if (standing.state() == Standing.State.COMPLETE) {
            // An input that is still cut must not pass for done because its output matches it.
            List<Warning> lost = plan.warnings().stream()
                    .filter(warning -> warning.kind() == Warning.Kind.FRAMES_LOST)
                    .toList();
            return result(item, BatchResult.Status.EXISTS, name, plan, lost, existingHashes(name, plan, inputs));
        }
        if (!mayWrite(standing)) {
            return Results.outdated(item.found(), name.path(), standing);
        }
        if (options.dryRun()) {
            return result(item, BatchResult.Status.PLANNED, name, plan, plan.warnings(), Results.NO_HASHES);
        }
        Outputs.createFolderFor(output);
        try (FileSet files = new FileSet(name, format, inputs.paths(), request.overwrite() || standing.isRedoable())) {
            files.claim();
            // Before files are replaced, all their frames are compared, under the lock.
            Standing locked = standing.isRedoable() ? files.compare(plan, request.reversible(), true, job) : standing;
            if (locked.state() == Standing.State.DIFFERENT) {
                return Results.outdated(item.found(), name.path(), locked);
            }
            Outcome outcome = files.write(plan, request.reversible(), job);
            manifest.ifPresent(list -> outcome.removed().forEach(list::remove));
            Optional<Proof> summary = outcome.proof();
            return result(
                    item,
                    BatchResult.Status.CONVERTED,
                    name,
                    plan,
                    outcome.warnings(),
                    hashes(
                            files.existing(plan.fileCount()),
                            name,
                            inputs,
                            summary.map(known -> known.originals().get(0)),
                            summary.map(Proof::converted).orElse(List.of()),
                            false));
        }
    }

    private BatchResult copy(Found found, Path target) throws IOException {
        try (FileCopy copy = new FileCopy(found.file(), target, request.overwrite() || options.update())) {
            Standing standing = standing(target, () -> copy.compare(needsHashing(List.of(target)), job));
            BatchResult.Status status = BatchResult.Status.EXISTS;
            Optional<String> hash = Optional.empty();
            if (standing.state() == Standing.State.COMPLETE) {
                hash = manifest.isEmpty() ? hash : Optional.of(hashOf(target, true));
            } else if (!mayWrite(standing)) {
                return Results.outdated(found, target, standing);
            } else if (options.dryRun()) {
                status = BatchResult.Status.PLANNED;
            } else {
                Outputs.createFolderFor(target);
                copy.claim();
                Standing locked = request.overwrite() ? standing : copy.compare(true, job);
                if (locked.state() == Standing.State.DIFFERENT) {
                    return Results.outdated(found, target, locked);
                }
                status = BatchResult.Status.COPIED;
                hash = Optional.of(copy.write(job));
            }
            hash.ifPresent(known -> manifest.ifPresent(list -> list.put(target, known)));
            return new BatchResult(
                    found.file().name(),
                    status,
                    Optional.of(target),
                    0,
                    List.of(),
                    Optional.empty(),
                    new BatchResult.Hashes(hash, hash, Optional.empty()));
        }
    }

    /** With overwriting allowed, existing files are not compared. */
    private Standing standing(Path lead, Comparing comparing) throws IOException {
        if (!options.dryRun()) {
            Outputs.recover(lead);
        }
        return request.overwrite() ? new Standing(Standing.State.ABSENT, "") : comparing.compare();
    }

    private boolean mayWrite(Standing standing) {
        return standing.state() == Standing.State.ABSENT || (options.update() && standing.isRedoable());
    }

    /** A file that is hashed for the manifest is compared in full first, or the manifest could vouch for rot. */
    private boolean needsHashing(List<Path> files) {
        return manifest.isPresent()
                && files.stream()
                        .anyMatch(file -> manifest.get().earlierHash(file).isEmpty());
    }

    private BatchResult.Hashes existingHashes(OutputName name, Plan plan, Inputs inputs) throws IOException {
        try (FileSet set = new FileSet(name, format, inputs.paths(), false)) {
            List<Path> files = set.existing(plan.fileCount());
            if (files.size() == plan.fileCount()) {
                return hashes(files, name, inputs, Optional.empty(), List.of(), true);
            }
            try (RestoreReader reader = RestoreReader.open(DiskFile.of(files.get(files.size() - 1)))) {
                return hashes(
                        files,
                        name,
                        inputs,
                        Optional.of(reader.contents().originals().get(0).fingerprint()),
                        reader.contents().converted(),
                        true);
            }
        }
    }

    /**
     * Lists a set's files in the manifest. Without one, it gives only the hashes that cost no further reading.
     *
     * @param converted what the restore file says of the recordings, if there is one
     */
    private BatchResult.Hashes hashes(
            List<Path> files,
            OutputName name,
            Inputs inputs,
            Optional<Fingerprint> original,
            List<Fingerprint> converted,
            boolean existed)
            throws IOException {
        Map<Path, String> known = new HashMap<>();
        for (int i = 0; i < files.size(); i++) {
            Path file = files.get(i);
            if (i < converted.size() && options.compression().isEmpty()) {
                known.put(file, converted.get(i).sha256());
            } else if (manifest.isPresent() || (original.isPresent() && (!existed || i == converted.size()))) {
                known.put(file, hashOf(file, existed));
            }
        }
        manifest.ifPresent(list -> known.forEach(list::put));
        Optional<Fingerprint> input = original.isEmpty() && manifest.isPresent() && !existed
                ? Optional.of(Sha256.fingerprint(inputs.files().get(0).reader().source(), job))
                : original;
        return new BatchResult.Hashes(
                input.map(Fingerprint::sha256),
                Optional.ofNullable(known.get(name.file(0))).filter(hash -> !name.isSeries()),
                original.map(any -> known.get(files.get(files.size() - 1))));
    }

    private String hashOf(Path file, boolean existed) throws IOException {
        Optional<String> listed = manifest.filter(list -> existed).flatMap(list -> list.earlierHash(file));
        if (listed.isPresent()) {
            return listed.get();
        }
        try (ByteSource source = FileSource.open(file)) {
            return Sha256.fingerprint(source, job).sha256();
        }
    }

    private static BatchResult result(
            Mirror.Item item,
            BatchResult.Status status,
            OutputName name,
            Plan plan,
            List<Warning> warnings,
            BatchResult.Hashes hashes) {
        return new BatchResult(
                item.found().file().name(),
                status,
                Optional.of(name.path()),
                plan.frames().frameCount(),
                warnings,
                Optional.empty(),
                hashes);
    }

    @FunctionalInterface
    private interface Comparing {
        Standing compare() throws IOException;
    }
}
