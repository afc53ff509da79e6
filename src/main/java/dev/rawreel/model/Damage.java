package dev.rawreel.model;

import java.util.Locale;

/** A fault that real files have, for generating files that test a reader. */
public enum Damage {
    /** The file ends in the middle of its last frame, as after a full disk. */
    CUT_FRAME,
    /** The header counts no frames, as after a crash. */
    ZERO_COUNT,
    /** The frame times at the end of a SER file are missing. */
    MISSING_TRAILER,
    /** Empty slots follow the last frame of a SEQ file. */
    SURPLUS_SLOTS,
    /** A SEQ file was recorded as a ring, so its oldest frame is not stored first. */
    LOOP_ORDER,
    /** An ESD series ended before its planned length. */
    ABORTED_SERIES,
    /** The table of frame offsets in a CINE file is all zeros. */
    ZEROED_OFFSETS,
    /** The clock is set back by a hundred frame intervals halfway through. */
    CLOCK_STEP,
    /** The first frame's time is a year late. */
    BAD_STAMP,
    /** The header counts only the first half of the frames, as when a recorder crashes after updating it. */
    STALE_COUNT,
    /** The header of a SEQ file counts two more slots, which were never filled. */
    UNFILLED_SLOTS,
    /** The record of the middle frame is all zeros, as after a failed copy. */
    ZEROED_RECORDS,
    /** The middle record of a JPEG SEQ has a wrong length and no start marker. */
    JPEG_RECORD;

    /** {@return the name used on the command line, such as {@code cut-frame}} */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
