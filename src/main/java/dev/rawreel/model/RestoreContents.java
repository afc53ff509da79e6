package dev.rawreel.model;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * What a restore file is about.
 *
 * @param version the version of its layout
 * @param converted the files that it needs: one, or a series
 * @param originals the recordings that it rebuilds, several if they were joined
 * @param sideFiles the files that were read beside those, which it holds whole
 */
public record RestoreContents(
        int version, List<Fingerprint> converted, List<Original> originals, List<Original> sideFiles) {

    /**
     * A file that a restore file rebuilds.
     *
     * @param name its file name, which comes from the restore file and so may be anything; version 1 keeps none
     * @param modified when it was last changed; version 1 keeps no time
     * @param fingerprint its size and hash
     * @param format the name of its format, if it is a recording
     */
    public record Original(
            Optional<String> name, Optional<Instant> modified, Fingerprint fingerprint, Optional<String> format) {}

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

    /**
     * A file that restoring has put in place.
     *
     * @param file where it is
     * @param fingerprint that of the original which it was checked against, or empty for a plain copy
     * @param written false if it was there already
     */
    public record Restored(Path file, Optional<Fingerprint> fingerprint, boolean written) {}
}
