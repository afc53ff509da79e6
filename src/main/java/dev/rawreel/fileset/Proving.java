package dev.rawreel.fileset;

import dev.rawreel.atomic.OutputFile;
import dev.rawreel.format.FormatReader;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.DiskFile;
import dev.rawreel.job.Background;
import dev.rawreel.job.Job;
import dev.rawreel.model.Proof;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.registry.OpenFile;
import dev.rawreel.restore.RestoreReader;
import dev.rawreel.restore.RestoreWriter;
import dev.rawreel.restore.Witness;
import dev.rawreel.transcode.Inputs;
import dev.rawreel.unpack.Decompressed;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Writes a restore file and shows, from the bytes on disk, that it rebuilds the originals. */
final class Proving {
    private Proving() {}

    /** Reads the flushed files back from their temporary names, so that nothing unproven ever has its final one. */
    static Proof write(Inputs inputs, List<OutputFile> files, OutputFile restoreFile, Job job) throws IOException {
        List<FormatReader> converted = new ArrayList<>();
        // One hash cannot use two threads, so the originals' is worked out beside that of the converted files.
        try (Background<List<Witness>> originals = Background.start(own -> hash(inputs, own))) {
            for (OutputFile file : files) {
                converted.add(
                        OpenFile.open(readBack(file), ReadOptions.DEFAULTS).reader());
                if (converted.size() > Inputs.MOST_HANDLES) {
                    converted.get(converted.size() - 1).source().park();
                }
            }
            RestoreWriter.Summary summary = RestoreWriter.write(
                    inputs.files().stream().map(OpenFile::reader).toList(),
                    () -> originals.await(job),
                    inputs.sideFiles(),
                    converted,
                    restoreFile,
                    job);
            restoreFile.finish();
            try (RestoreReader reader = new RestoreReader(readBack(restoreFile))) {
                reader.prove(converted.stream().map(FormatReader::source).toList(), originals.await(job), job);
            }
            return new Proof(
                    restoreFile.target(),
                    restoreFile.length(),
                    summary.originals(),
                    summary.converted(),
                    summary.flaggedPixels());
        } finally {
            converted.forEach(FormatReader::close);
        }
    }

    static ByteSource readBack(OutputFile file) throws IOException {
        return Decompressed.withoutLimit(DiskFile.of(file.temporary())).open();
    }

    /** Reads each original from start to end. */
    private static List<Witness> hash(Inputs inputs, Job job) throws IOException {
        List<Witness> witnesses = new ArrayList<>();
        for (OpenFile file : inputs.files()) {
            witnesses.add(Witness.of(file.reader().source(), job));
        }
        return witnesses;
    }
}
