package dev.rawreel.format;

import java.util.List;

/**
 * An option of one format's writer.  The command offers it under the same name.
 *
 * @param choices the allowed values
 */
public record Setting(String name, List<String> choices, String summary) {}
