package dev.rawreel.convert.workflow;

import dev.rawreel.convert.Inputs;
import dev.rawreel.convert.Plan;
import dev.rawreel.convert.restore.HashedFile;
import dev.rawreel.convert.restore.Recorder;
import dev.rawreel.convert.restore.RestoreReader;
import dev.rawreel.convert.restore.RestoreWriter;
import dev.rawreel.format.registry.OpenFile;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.Rot;
import dev.rawreel.io.atomic.OutputFile;
import dev.rawreel.io.atomic.Outputs;
import dev.rawreel.io.job.Interruptible;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Sweep;
import dev.rawreel.io.unpack.Decompressed;
import dev.rawreel.model.Fingerprint;
import dev.rawreel.model.InputException;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.Options;
import dev.rawreel.model.RestoreContents.Proof;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Writes a conversion with its restore file and shows, from the bytes on disk, that they rebuild the originals. */
final class Proving {

    private Proving() {}

    /** Reads the flushed files back from their temporary names, so that nothing unproven ever has its final one. */
    static FileSet.Proved write(Plan plan, Outputs outputs, Path restorePath, Job job) throws IOException {
        Inputs inputs = plan.inputs();
        Recorder recorder =
                new Recorder(inputs.files().stream().map(OpenFile::reader).toList(), plan.fileCount(), outputs);
        List<OutputFile> files = plan.write(outputs, recorder, job);
        List<HashedFile> originals = recorder.finishOriginals(job);
        List<ByteSource> onDisk = new ArrayList<>();
        try {
            for (OutputFile file : files) {
                onDisk.add(readBack(file));
                if (onDisk.size() > Inputs.MOST_HANDLES) {
                    onDisk.get(onDisk.size() - 1).park();
                }
            }
            List<HashedFile> converted = recorder.finishConverted(onDisk);
            OutputFile restore = outputs.createVerbatim(restorePath);
            RestoreWriter.write(recorder, prints(converted), prints(originals), inputs.sideFiles(), restore, job);
            restore.finish();
            prove(restore, files, converted, originals, job);
            for (ByteSource file : onDisk) {
                // Restoring needs no reader, but the files' users do.
                OpenFile.browse(file, Options.NONE).close();
            }
            return new FileSet.Proved(
                    new Proof(
                            restorePath,
                            restore.length(),
                            prints(originals),
                            prints(converted),
                            recorder.flaggedPixels()),
                    Stream.concat(files.stream(), Stream.of(restore)).toList());
        } finally {
            onDisk.forEach(ByteSource::close);
        }
    }

    static ByteSource readBack(OutputFile file) throws IOException {
        try {
            return Decompressed.withoutLimit(DiskFile.of(file.temporary())).open();
        } catch (InputException undecodable) {
            Interruptible.check();
            throw file.notAsWritten();
        }
    }

    /** The converted files were hashed on their way out, so all their bytes are checked on the way back in. */
    private static void prove(
            OutputFile restore, List<OutputFile> files, List<HashedFile> converted, List<HashedFile> originals, Job job)
            throws IOException {
        List<ByteSource> onDisk = converted.stream().map(HashedFile::source).toList();
        List<HashedFile.Checksum> readBack =
                onDisk.stream().map(file -> new HashedFile.Checksum()).toList();
        Sweep sweep = new Sweep(onDisk, readBack);
        MismatchException mismatch = null;
        try (RestoreReader reader = new RestoreReader(readBack(restore))) {
            reader.prove(onDisk, sweep::offer, originals, job);
        } catch (MismatchException e) {
            mismatch = e;
        } catch (InputException e) {
            Rot.require(e);
            mismatch = new MismatchException(e.file().orElse(null), e.problem());
        }
        try {
            sweep.finish(job);
        } catch (InputException e) {
            // The checksum of a file that cannot be unpacked stays short.
            Rot.require(e);
        }
        for (int i = 0; i < files.size(); i++) {
            if (!readBack.get(i).isThatOf(converted.get(i))) {
                throw files.get(i).notAsWritten();
            }
        }
        if (mismatch != null) {
            throw mismatch;
        }
    }

    private static List<Fingerprint> prints(List<HashedFile> files) {
        return files.stream().map(HashedFile::fingerprint).toList();
    }
}
