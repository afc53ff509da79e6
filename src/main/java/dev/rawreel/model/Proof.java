package dev.rawreel.model;

import java.nio.file.Path;
import java.util.List;

/**
 * A restore file that has been read back from disk and shown to rebuild the originals.
 *
 * @param file the restore file
 * @param bytes its size
 * @param originals the recordings that it rebuilds
 * @param converted the files that it needs
 * @param flaggedPixels how many pixels the camera had marked as bad
 */
public record Proof(
        Path file, long bytes, List<Fingerprint> originals, List<Fingerprint> converted, long flaggedPixels) {}
