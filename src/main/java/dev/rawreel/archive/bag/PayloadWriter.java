package dev.rawreel.archive.bag;

import dev.rawreel.archive.tree.Spelling;
import dev.rawreel.convert.Inputs;
import dev.rawreel.convert.Plan;
import dev.rawreel.convert.workflow.FileSet;
import dev.rawreel.convert.workflow.Request;
import dev.rawreel.format.registry.OpenFile;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.atomic.Access;
import dev.rawreel.io.atomic.OutputFile;
import dev.rawreel.io.atomic.OutputName;
import dev.rawreel.io.atomic.Outputs;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Sha256;
import dev.rawreel.io.unpack.Compression;
import dev.rawreel.model.BatchResult;
import dev.rawreel.model.Fingerprint;
import dev.rawreel.model.InputException;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.Options;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Puts one file of the source into the payload, as a copy or normalized.
 *
 * @param entry what the file was before it was read. If it has its SHA-256, this mends what is stored for it.
 * @param places that of its copy, or those of the normalized file and its restore file
 */
record PayloadWriter(Path bag, Path file, Entry entry, List<String> places, Job job) {
    private static final Request NORMALIZING = Request.of(Request.NORMALIZING);

    /** A place holds other bytes, which are not listed and are not ours to replace. */
    static final class PlaceTaken extends IOException {
        private static final long serialVersionUID = 1L;
    }

    Entry write() throws IOException {
        DiskFile source = DiskFile.of(file);
        ArchivePaths.createFolder(
                bag, Spelling.parent(places.get(0)), Access.of(List.of(file.resolveSibling(".")), bag));
        Path target = Spelling.resolve(bag, places.get(0));
        try (Outputs outputs = Outputs.ofBag(List.of(file), true)) {
            outputs.limitTo(mends() && !entry.isOpen() ? Access.OWNER : Access.ANYONE);
            return places.size() == 1
                    ? copy(source, target, outputs)
                    : normalize(source, new OutputName(target), outputs);
        }
    }

    /** The result for an entry that has just been written. */
    BatchResult report(Entry written, List<Warning> warnings) throws InputException {
        List<Fingerprint> stored =
                written.stored().stream().map(Entry.Stored::content).toList();

        return new BatchResult(
                file.toString(),
                stored.size() == 1 ? BatchResult.Status.COPIED : BatchResult.Status.CONVERTED,
                Optional.of(Spelling.resolve(bag, written.lead())),
                Optional.empty(),
                warnings,
                Optional.empty(),
                new BatchResult.Hashes(
                        Optional.of(written.content().sha256()),
                        Optional.of(stored.get(0).sha256()),
                        stored.stream().skip(1).map(Fingerprint::sha256).findFirst()),
                written.content().length(),
                stored.stream().mapToLong(Fingerprint::length).sum(),
                Optional.empty());
    }

    private boolean mends() {
        return !entry.content().sha256().isEmpty();
    }

    private Entry copy(DiskFile from, Path target, Outputs outputs) throws IOException {
        try (ByteSource source = from.open()) {
            OutputFile copy = outputs.createVerbatim(target);
            from.modified().ifPresent(copy::setModified);
            copy.prepareReadBack();
            Sha256 hash = new Sha256();
            job.copy("copying", source, source.length(), hash, copy);
            copy.finishAndReadBack(job);
            Fingerprint content = hash.fingerprint();
            Entry written = checked(source, content, List.of(content));
            outputs.commit();
            return written;
        }
    }

    private Entry normalize(DiskFile from, OutputName name, Outputs outputs) throws IOException {
        OpenFile cine = OpenFile.open(from, Options.NONE);
        try (Inputs inputs = Inputs.of(List.of(cine), Options.NONE);
                FileSet files = new FileSet(name, cine.format(), outputs)) {
            Plan plan = NORMALIZING.plan(inputs, name, job);
            for (Warning warning : plan.warnings()) {
                // What may be left of the lost frames is easier to get at in the camera's own file.
                if (warning.kind() == Warning.Kind.FRAMES_LOST) {
                    throw new InputException(file, warning.text());
                }
            }
            files.claim();
            List<Entry> written = new ArrayList<>();
            files.write(
                    plan,
                    true,
                    job,
                    proved -> written.add(checked(
                            cine.reader().source(), proved.proof().originals().get(0), onDisk(proved))));
            return written.get(0);
        }
    }

    private List<Fingerprint> onDisk(FileSet.Proved proved) throws IOException {
        OutputFile recording = proved.files().get(0);
        return List.of(
                Compression.ofName(recording.target().toString()).isEmpty()
                        ? proved.proof().converted().get(0)
                        : Sha256.fingerprint(DiskFile.of(recording.temporary()), job),
                Sha256.fingerprint(DiskFile.of(proved.files().get(1).temporary()), job));
    }

    /** The last look before the files get their names. */
    private Entry checked(ByteSource source, Fingerprint read, List<Fingerprint> written) throws IOException {
        boolean same = mends()
                ? read.equals(entry.content())
                : read.length() == entry.content().length()
                        && DiskFile.of(file)
                                .modified()
                                .equals(Optional.of(entry.attributes().modified()));
        if (!same || source.wasTouched()) {
            throw new MismatchException(file, "changed while it was being read; archive again when it is complete");
        }
        List<Entry.Stored> stored = new ArrayList<>();
        for (String place : places) {
            DiskFile there = DiskFile.of(Spelling.resolve(bag, place));
            stored.add(new Entry.Stored(place, written.get(stored.size())));
            if (!mends() && there.exists() && !Sha256.fingerprint(there, job).equals(written.get(stored.size() - 1))) {
                throw new PlaceTaken();
            }
        }
        return entry.storedAs(read, List.copyOf(stored));
    }
}
