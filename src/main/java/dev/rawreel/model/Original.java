package dev.rawreel.model;

import java.time.Instant;
import java.util.Optional;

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
