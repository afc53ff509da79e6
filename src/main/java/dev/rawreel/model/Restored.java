package dev.rawreel.model;

import java.nio.file.Path;
import java.util.Optional;

/**
 * A file that restoring has put in place.
 *
 * @param file where it is
 * @param fingerprint that of the original which it was checked against, or empty for a plain copy
 * @param written false if it was there already
 */
public record Restored(Path file, Optional<Fingerprint> fingerprint, boolean written) {}
