package dev.rawreel.fileset;

import dev.rawreel.archive.RestoreWriter;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Warning;
import dev.rawreel.output.OutputName;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What a conversion wrote.
 *
 * @param files the recordings, without the restore file
 * @param bytes their size on disk
 * @param removed the files of an earlier conversion that went with the ones that were replaced
 */
public record Outcome(
        OutputName name,
        List<Path> files,
        int frames,
        FrameShape shape,
        long bytes,
        List<Warning> warnings,
        Optional<Proof> proof,
        List<Path> removed) {

    /** A restore file that has been read back and shown to rebuild the originals. */
    public record Proof(Path file, long bytes, RestoreWriter.Summary summary) {}
}
