package dev.rawreel.format;

import dev.rawreel.model.Metadata;
import java.nio.ByteBuffer;
import java.util.Set;

/**
 * A file that is written beside a recording, for what the recording's own layout has no room for.
 *
 * @param name without a folder
 * @param present whether the file of that name says this already, and so stays as it is
 * @param copy whether it is all of the input's own side file
 * @param metadata what a reader will find in it; empty for a copy, which goes only with unchanged metadata
 * @param items the names of the request's items that it keeps
 */
public record SideFile(
        String name, ByteBuffer bytes, boolean present, boolean copy, Metadata metadata, Set<String> items) {}
