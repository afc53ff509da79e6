package dev.rawreel.model;

import java.util.List;

/**
 * What a restore file is about.
 *
 * @param version the version of its layout
 * @param converted the files that it needs: one, or a series
 * @param originals the recordings that it rebuilds, several if they were joined
 * @param sideFiles the files that were read beside those, which it holds whole
 */
public record RestoreContents(
        int version, List<Fingerprint> converted, List<Original> originals, List<Original> sideFiles) {}
