package dev.rawreel.batch;

import dev.rawreel.atomic.OutputName;
import dev.rawreel.atomic.Outputs;
import dev.rawreel.format.Capabilities;
import dev.rawreel.format.Format;
import dev.rawreel.io.DiskFile;
import dev.rawreel.job.Interruptible;
import dev.rawreel.job.Job;
import dev.rawreel.job.Sha256;
import dev.rawreel.model.BatchResult;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.Fingerprint;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Listener;
import dev.rawreel.model.Proof;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.Warning;
import dev.rawreel.registry.Found;
import dev.rawreel.registry.OpenFile;
import dev.rawreel.restore.RestoreReader;
import dev.rawreel.text.Failures;
import dev.rawreel.transcode.Inputs;
import dev.rawreel.transcode.Plan;
import dev.rawreel.workflow.FileCopy;
import dev.rawreel.workflow.FileSet;
import dev.rawreel.workflow.Outcome;
import dev.rawreel.workflow.Request;
import dev.rawreel.workflow.Standing;
import dev.rawreel.workflow.StoredSet;
import dev.rawreel.workflow.WinJupos;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Brings the output of one file of a batch up to date, or says why it is left alone. */
final class BatchWorker {
    /** With overwriting allowed, existing files are not compared. */
    private static final Standing UNSEEN = new Standing(Standing.State.ABSENT, "");

    private final TreeConverter batch;
    private final ReadOptions reading;
    private final Request request;
    private final BatchOptions options;
    private final Format format;
    private final Mirror mirror;
    private final Optional<Manifest> manifest;
    private final Job job;
    private final Listener<BatchResult> listener;

    BatchWorker(
            TreeConverter batch,
            Format format,
            Mirror mirror,
            Optional<Manifest> manifest,
            Job job,
            Listener<BatchResult> listener) {
        this.batch = batch;
        reading = batch.reading();
        request = batch.request();
        options = batch.options();
        this.format = format;
        this.mirror = mirror;
        this.manifest = manifest;
        this.job = job;
        this.listener = listener;
    }

    BatchResult process(Mirror.Item item) throws CancelledException {
        Found found = item.found();
        try {
            if (request.reversible() && (mirror.converts(found) || mirror.copies(found))) {
                refuseEarlierArchive(found);
            }
            if (mirror.converts(found)) {
                return convertOrCopy(item);
            }
            if (mirror.copies(found)) {
                return found.kind() == Found.Kind.BROKEN
                        ? copyUnreadable(found, new InputException(found.problem()))
                        : copy(found);
            }
            if (found.kind() == Found.Kind.BROKEN
                    || (found.kind() == Found.Kind.LONE_SIDE_FILE && !options.onlyTargetFormat())) {
                return Results.failed(found, new InputException(found.problem()));
            }
            return Results.skipped(
                    found,
                    options.keepOthers()
                            ? List.of(Trees.notCopied(found))
                            : Trees.aboutLinkedFolder(found).stream().toList());
        } catch (CancelledException e) {
            throw e;
        } catch (IOException | OutOfMemoryError e) {
            Interruptible.check();
            return Results.failed(found, Failures.ofInput(found.file().name(), e));
        }
    }

    /** The new restore file would lead back only to this file, and the old one would not be restored as a file. */
    private static void refuseEarlierArchive(Found found) throws IOException {
        Optional<StoredSet> set = found.kind() == Found.Kind.OTHER_FILE ? Optional.empty() : StoredSet.of(found.file());
        if (set.isPresent() && RestoreReader.isRestoreFile(set.get().restoreFile())) {
            throw new RefusedException(found.file().name() + ": "
                    + (found.kind() == Found.Kind.RESTORE_FILE ? "is a restore file" : "has a restore file beside it")
                    + ", whose original a batch would not carry forward; use archive, which keeps both files");
        }
    }

    private BatchResult convertOrCopy(Mirror.Item item) throws IOException {
        Found found = item.found();
        BatchResult result;
        try (Inputs inputs = options.forceBayer()
                ? Inputs.of(List.of(OpenFile.open(found.file(), reading)), reading)
                : Inputs.keepingDeclaredColor(found.file(), reading)) {
            result = inputs.salvaging(sound -> convert(item, sound));
        } catch (InputException e) {
            if (!mirror.copiesUnreadable() || Trees.isReadable(found.file())) {
                throw e;
            }
            return copyUnreadable(found, e);
        }
        return mirror.copiesUnreadable() && result.failure().isEmpty() ? withoutEarlierCopy(found, result) : result;
    }

    private BatchResult copyUnreadable(Found found, InputException cause) throws IOException {
        // An input that has been damaged since it was converted must neither pass nor replace its output.
        if (mirror.wasConverted(found)) {
            throw cause;
        }
        Warning warning = new Warning(Warning.Kind.NOTICE, cause.getMessage() + "; it is copied as it is");
        return Results.with(copy(found), List.of(warning), Optional.empty());
    }

    /** A copy from when the input could not be read yet would claim the original's name when the tree is restored. */
    private BatchResult withoutEarlierCopy(Found found, BatchResult result) throws IOException {
        Path earlier = mirror.copy(found);
        DiskFile file = DiskFile.of(earlier);
        if (!file.exists() || result.output().equals(Optional.of(earlier)) || Trees.isReadable(file)) {
            return result;
        }
        try (FileCopy copy = new FileCopy(found.file(), earlier, false)) {
            Standing standing = copy.compare(true, job);
            if (standing.state() == Standing.State.COMPLETE || options.dryRun()) {
                return result;
            }
            if (!request.overwrite() && !mayWrite(standing)) {
                return Results.outdated(found, earlier, standing);
            }
            copy.claim();
            Files.delete(earlier);
        }
        manifest.ifPresent(list -> list.remove(earlier));
        return Results.with(
                result,
                List.of(new Warning(Warning.Kind.NOTICE, earlier + ": removed, since its input is now converted")),
                Optional.empty());
    }

    private BatchResult convert(Mirror.Item item, Inputs inputs) throws IOException {
        boolean series = !format.capabilities().has(Capabilities.Feature.MANY_FRAMES)
                && inputs.chosen(request.edits(), job).frameCount() > 1;
        Path output = mirror.output(mirror.named(item, inputs.chosen(request.edits(), job)), series);
        OutputName name = request.winJupos() ? WinJupos.name(inputs, output, request, job) : new OutputName(output);
        Plan plan = request.plan(inputs, name, job);
        if (!options.dryRun()) {
            Outputs.recover(name.file(0));
        }
        boolean inFull;
        Standing standing;
        try (FileSet files = new FileSet(name, format, inputs.paths(), false)) {
            inFull = needsHashing(files.existing(plan.fileCount())) || files.needsFullComparison(plan);
            standing = request.overwrite() ? UNSEEN : files.compare(plan, request.reversible(), inFull, job);
        }
        if (standing.state() == Standing.State.COMPLETE) {
            // An input that is still cut must not pass for done because its output matches it.
            List<Warning> lost = plan.warnings().stream()
                    .filter(warning -> warning.kind() == Warning.Kind.FRAMES_LOST)
                    .toList();
            return result(
                    item,
                    BatchResult.Status.EXISTS,
                    name,
                    plan,
                    lost,
                    inFull ? existingHashes(name, plan, inputs) : Results.NO_HASHES);
        }
        if (!mayWrite(standing)) {
            return Results.outdated(item.found(), name.path(), standing);
        }
        if (options.dryRun()) {
            return result(item, BatchResult.Status.PLANNED, name, plan, plan.warnings(), Results.NO_HASHES);
        }
        batch.createFolder(output.getParent(), item.found());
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
            listener.count(
                    item.found().file() instanceof DiskFile file
                            ? file.length()
                            : inputs.files().get(0).reader().source().length(),
                    outcome.bytes() + summary.map(Proof::bytes).orElse(0L));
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

    private BatchResult copy(Found found) throws IOException {
        Path target = mirror.copy(found);
        if (!options.dryRun()) {
            Outputs.recover(target);
        }
        try (FileCopy copy = new FileCopy(found.file(), target, request.overwrite() || options.update())) {
            boolean inFull = needsHashing(List.of(target)) || copy.needsFullComparison();
            Standing standing = request.overwrite() ? UNSEEN : copy.compare(inFull, job);
            BatchResult.Status status = BatchResult.Status.EXISTS;
            Optional<String> hash = Optional.empty();
            if (standing.state() == Standing.State.COMPLETE) {
                hash = manifest.isPresent() && inFull ? Optional.of(hashOf(target)) : hash;
            } else if (!mayWrite(standing)) {
                return Results.outdated(found, target, standing);
            } else if (options.dryRun()) {
                status = BatchResult.Status.PLANNED;
            } else {
                batch.createFolder(target.getParent(), found);
                copy.claim();
                Standing locked = request.overwrite() ? standing : copy.compare(true, job);
                if (locked.state() == Standing.State.DIFFERENT) {
                    return Results.outdated(found, target, locked);
                }
                status = BatchResult.Status.COPIED;
                hash = Optional.of(copy.write(job));
                long length = DiskFile.of(target).length();
                listener.count(length, length);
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

    private boolean mayWrite(Standing standing) {
        return standing.state() == Standing.State.ABSENT || (options.update() && standing.isRedoable());
    }

    /** A file that is hashed for the manifest is compared in full first, or the manifest could vouch for rot. */
    private boolean needsHashing(List<Path> files) {
        return manifest.isPresent()
                && files.stream()
                        .anyMatch(file -> manifest.get().earlierHash(file).isEmpty());
    }

    /** Only for a set that has just been compared in full, since the hashes that it stores say nothing of today. */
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
                known.put(file, hashOf(file));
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

    private String hashOf(Path file) throws IOException {
        return Sha256.fingerprint(DiskFile.of(file), job).sha256();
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
}
