package dev.rawreel.convert.workflow;

import dev.rawreel.model.FrameShape;
import dev.rawreel.model.RestoreContents.Proof;
import dev.rawreel.model.Warning;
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
        List<Path> files,
        int frames,
        FrameShape shape,
        long bytes,
        List<Warning> warnings,
        Optional<Proof> proof,
        List<Path> removed) {}
