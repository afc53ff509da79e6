package dev.rawreel.workflow;

import dev.rawreel.archive.RestoreWriter;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Warning;
import dev.rawreel.transcode.OutputName;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What a conversion wrote.
 *
 * @param files the recordings, without the restore file
 * @param bytes their size on disk
 */
public record Outcome(
        OutputName name,
        List<Path> files,
        int frames,
        FrameShape shape,
        long bytes,
        List<Warning> warnings,
        Optional<Proof> proof) {

    /** A restore file that has been read back and shown to rebuild the originals. */
    public record Proof(Path file, long bytes, RestoreWriter.Summary summary) {}
}
