package dev.rawreel.model;

import java.util.Locale;
import java.util.Optional;

/**
 * What a frame shows of a planet, and how well. The figures serve to compare the frames of one recording.
 *
 * @param planet whether the planet is there
 * @param x its centre in pixels from the middle of the leftmost column, or NaN if it is not there
 * @param y likewise from the middle of the top row
 * @param brightness its mean sample value above the sky; in a recording without a planet, the frame's mean
 * @param sharpness the strength of the detail relative to the brightness, without that of the noise. It falls by degrees for a
 *     frame that is dim or cut, and to next to nothing for one that is torn or blanked
 * @param flaw what spoils the frame for stacking; empty for a sound frame, and for one that simply lacks the planet
 */
public record Measurement(Planet planet, double x, double y, double brightness, double sharpness, Optional<Flaw> flaw) {
    /** Whether a frame shows the planet. */
    public enum Planet {
        /** All of it is in the frame. */
        WHOLE,
        /** The edge of the frame cuts it. */
        CUT,
        /** The frame is empty, shows only a moon, or is filled by a surface. */
        NONE;

        /** {@return the name used in JSON} */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** What spoils a frame. It shows only beside the other frames of the recording. */
    public enum Flaw {
        /** It has much less light than the clear frames, as under cloud. */
        DIMMED,
        /** It is unlike the frames around it, as when a fault in the transfer has displaced a part of it. */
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
