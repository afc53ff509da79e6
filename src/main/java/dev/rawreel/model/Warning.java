package dev.rawreel.model;

import java.util.Optional;

/**
 * Something that a user should know, but that did not stop the work.
 *
 * @param kind what sort of thing it is
 * @param message one line for a person; its wording may change between releases
 * @param option the option that would change the outcome, with a value to try, such as {@code frame-count all}
 */
public record Warning(Kind kind, String message, Optional<String> option) {
    /**
     * Makes a warning that no option would change.
     *
     * @param kind what sort of thing it is
     * @param message one line for a person
     */
    public Warning(Kind kind, String message) {
        this(kind, message, Optional.empty());
    }

    /** The sorts of warning. */
    public enum Kind {
        /** Frames of the input were cut or missing; the whole ones were used. */
        FRAMES_LOST,
        /** The file has surplus bytes or a wrong field, so writing it again gives a clean file, not the same bytes. */
        IRREGULAR,
        /** The file left something open, and the message says what was assumed. */
        GUESS,
        /** No real file has confirmed the pixel layout. */
        UNCONFIRMED,
        /** The target could not hold something. */
        DROPPED,
        /** Anything else. */
        NOTICE,
        /** Something about another program, which holds for all files of a kind. */
        ADVICE
    }
}
