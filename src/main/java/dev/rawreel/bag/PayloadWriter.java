package dev.rawreel.bag;

import dev.rawreel.atomic.Access;
import dev.rawreel.atomic.OutputFile;
import dev.rawreel.atomic.OutputName;
import dev.rawreel.io.DiskFile;
import dev.rawreel.job.Job;
import dev.rawreel.job.Sha256;
import dev.rawreel.model.Fingerprint;
import dev.rawreel.model.InputException;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.Warning;
import dev.rawreel.registry.OpenFile;
import dev.rawreel.transcode.Edits;
import dev.rawreel.transcode.Inputs;
import dev.rawreel.transcode.Plan;
import dev.rawreel.unpack.Compression;
import dev.rawreel.workflow.FileCopy;
import dev.rawreel.workflow.FileSet;
import dev.rawreel.workflow.Request;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Puts one file of the source into the payload, as a copy or normalized, and notes it in the journal. */
record PayloadWriter(Path bag, Journal journal, Job job) {
    private static final Request NORMALIZING = new Request(Edits.NONE, Request.NORMALIZED, true, false, false);

    /**
     * A file, and where it is to go.
     *
     * @param entry what it was before it was read
     * @param places the path of its copy, or those of the normalized file and its restore file
     * @param replaces what is stored there, if it is being mended
     */
    record Order(Path file, Entry entry, List<String> places, Optional<Entry> replaces) {}

    Entry write(Order order) throws IOException {
        Attributes.createFolder(
                bag, Spelling.parent(order.places.get(0)), Access.of(List.of(order.file.resolveSibling(".")), bag));
        Path target = Spelling.resolve(bag, order.places.get(0));
        if (order.places.size() == 1) {
            try (FileCopy copy = new FileCopy(DiskFile.of(order.file), target, order.replaces.isPresent())) {
                copy.write(job, content -> note(order, content, List.of(content)));
            }
        } else {
            normalize(order, new OutputName(target));
        }
        return journal.added().get(journal.added().size() - 1);
    }

    private void normalize(Order order, OutputName name) throws IOException {
        OpenFile cine = OpenFile.open(DiskFile.of(order.file), ReadOptions.DEFAULTS);
        try (Inputs inputs = Inputs.of(List.of(cine), ReadOptions.DEFAULTS);
                FileSet files = new FileSet(name, cine.format(), inputs.paths(), order.replaces.isPresent())) {
            Plan plan = NORMALIZING.plan(inputs, name, job);
            for (Warning warning : plan.warnings()) {
                // What may be left of the lost frames is easier to get at in the camera's own file.
                if (warning.kind() == Warning.Kind.FRAMES_LOST) {
                    throw new InputException(warning.message());
                }
            }
            files.claim();
            files.write(plan, true, job, proved -> {
                cine.reader().source().requireUnchanged();
                note(order, proved.proof().originals().get(0), onDisk(proved));
            });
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

    private void note(Order order, Fingerprint read, List<Fingerprint> written) throws IOException {
        if (!Attributes.read(order.file, order.entry.path()).equals(order.entry)
                || read.length() != order.entry.content().length()
                || order.replaces.filter(known -> !known.content().equals(read)).isPresent()) {
            throw new MismatchException(
                    order.file + ": changed while it was being read; archive again when it is complete");
        }
        journal.add(order.entry.storedAs(
                read,
                IntStream.range(0, written.size())
                        .mapToObj(i -> new Entry.Stored(order.places.get(i), written.get(i)))
                        .toList()));
    }
}
