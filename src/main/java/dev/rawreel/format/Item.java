package dev.rawreel.format;

import java.util.Optional;

/**
 * Something that a file holds apart from its frames and the neutral metadata: a field, card, tag, chunk or extension.
 *
 * @param text its value, unless that is binary or differs from frame to frame
 * @param inSideFile whether it stands in a file beside the recording
 */
public record Item(String name, Optional<String> text, boolean inSideFile) {}
