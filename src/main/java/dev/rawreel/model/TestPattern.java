package dev.rawreel.model;

import java.util.Locale;

/** What the frames of a generated recording show. */
public enum TestPattern {
    /** {@code (5x + 131y + 1021 frame + 341 channel) mod 2^bits}, which any reader's tests can compute. */
    RAMP,
    /** Shows at a glance a flip, swapped channels, a wrong Bayer phase or byte order, and the frame's number. */
    CHART,
    /** Every value equally likely. */
    NOISE,
    /** The limits of the sample type, the steps at which SBIG's compression changes course, NaN and infinities. */
    EXTREMES,
    /** A drifting star field. */
    STARS,
    /** A banded disc with jitter, varying blur and noise, for trying a stacker. */
    PLANET;

    /** {@return the name used on the command line} */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
