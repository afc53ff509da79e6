package dev.rawreel.model;

import java.util.Locale;
import java.util.Optional;

/**
 * A frame's measurement, and what spoils it for stacking.
 *
 * @param measurement with a flaw, its sharpness is set below that of every sound frame
 * @param flaw empty for a sound frame, and for one that simply lacks the planet
 */
public record Rating(Measurement measurement, Optional<Flaw> flaw) {

    /** What spoils a frame. It shows only beside the other frames of the recording. */
    public enum Flaw {
        /** It has much less light than the clear frames, as under cloud. */
        DIMMED,
        /** A part of it is displaced against the rest, or is garbage, as after a fault in the transfer. */
        TORN,
        /** A part of it is filled with black. */
        BLANKED;

        /** {@return the name used in JSON} */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
