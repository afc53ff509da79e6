package dev.rawreel.archive;

import dev.rawreel.format.Format;
import java.time.Instant;
import java.util.Optional;

/**
 * A file that a restore file rebuilds. Version 1 keeps no name and no time.
 *
 * @param name its file name. It comes from the restore file, so it may be anything
 * @param format its format, if it starts with the header of one
 */
public record Original(Optional<String> name, Optional<Instant> modified, Fingerprint print, Optional<Format> format) {}
