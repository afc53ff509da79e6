package dev.rawreel.model;

import java.util.Locale;

/**
 * A choice that a reader had to make because the file leaves it open.
 *
 * @param what what was open
 * @param choice what was chosen, in a few words
 * @param evidence why
 * @param doubtful whether the evidence is weak or the layout unusual, in which case there is a {@link Warning} too
 */
public record Guess(Topic what, String choice, String evidence, boolean doubtful) {
    /** {@return the name of the option that overrules it, such as {@code frame-order}} */
    public String option() {
        return what.option;
    }

    /** What can be open. */
    public enum Topic {
        /** Where a SEQ's frames start. */
        FIRST_FRAME_OFFSET(ReadOptions.SEQ_OFFSET.name()),
        /** How far apart a SEQ's frames lie. */
        STRIDE(ReadOptions.SEQ_STRIDE.name()),
        /** Unused bytes after each row. */
        ROW_PADDING(ReadOptions.ROW_PADDING.name()),
        /** Whether a recording is a loop. */
        FRAME_ORDER(ReadOptions.FRAME_ORDER.name()),
        /** Which frames were recorded. */
        FRAME_COUNT(ReadOptions.FRAME_COUNT.name()),
        /** The order of a sample's bytes. */
        BYTE_ORDER(ReadOptions.BYTE_ORDER.name()),
        /** How many bits of a sample are significant. */
        DEPTH(ReadOptions.DEPTH.name()),
        /** The zone of the stored times. */
        TIME_ZONE(ReadOptions.ZONE.name()),
        /** The unit of a calibration. */
        UNIT(ReadOptions.UNIT.name()),
        /** The Bayer pattern. */
        BAYER_PHASE(ReadOptions.BAYER.name()),
        /** Whether three planes are colours or frames; {@link ReadOptions#BAYER} makes them frames. */
        THIRD_AXIS(ReadOptions.BAYER.name()),
        /** Whether the first stored row is the top one; a vertical flip turns the picture over. */
        ROW_ORDER("flip");

        private final String option;

        Topic(String option) {
            this.option = option;
        }

        /** {@return the name used in JSON, such as {@code frame order}} */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }
}
