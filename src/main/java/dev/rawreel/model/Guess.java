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
        /** Where a SEQ's frames start; see {@link ReadOptions#SEQ_OFFSET}. */
        FIRST_FRAME_OFFSET("seq-offset"),
        /** How far apart a SEQ's frames lie; see {@link ReadOptions#SEQ_STRIDE}. */
        STRIDE("seq-stride"),
        /** Unused bytes after each row; see {@link ReadOptions#ROW_PADDING}. */
        ROW_PADDING("row-padding"),
        /** Whether a recording is a loop; see {@link ReadOptions#FRAME_ORDER}. */
        FRAME_ORDER("frame-order"),
        /** Which frames were recorded; see {@link ReadOptions#FRAME_COUNT}. */
        FRAME_COUNT("frame-count"),
        /** The order of a sample's bytes; see {@link ReadOptions#BYTE_ORDER}. */
        BYTE_ORDER("byte-order"),
        /** How many bits of a sample are significant; see {@link ReadOptions#DEPTH}. */
        DEPTH("input-depth"),
        /** The zone of the stored times; see {@link ReadOptions#ZONE}. */
        TIME_ZONE("input-zone"),
        /** The unit of a calibration; see {@link ReadOptions#UNIT}. */
        UNIT("input-unit"),
        /** The Bayer pattern; see {@link ReadOptions#BAYER}. */
        BAYER_PHASE("bayer"),
        /** Whether three planes are colours or frames; {@link ReadOptions#BAYER} makes them frames. */
        THIRD_AXIS("bayer"),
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
