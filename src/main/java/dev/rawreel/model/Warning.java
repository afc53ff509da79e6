package dev.rawreel.model;

import java.util.Optional;

/**
 * Something that a user should know, but that did not stop the work.
 *
 * @param kind its sort
 * @param file the file or files that it is about, as the message names them
 * @param text the message without the file
 * @param option the option that would change it, by name and perhaps with a value
 */
public record Warning(Kind kind, Optional<String> file, String text, Optional<String> option) {

    /**
     * Makes a warning about no file.
     *
     * @param kind its sort
     * @param text one line for a user
     * @param option the option that would change it
     */
    public Warning(Kind kind, String text, Optional<String> option) {
        this(kind, Optional.empty(), text, option);
    }

    /**
     * Makes one that no option would change.
     *
     * @param kind its sort
     * @param text one line for a user
     */
    public Warning(Kind kind, String text) {
        this(kind, text, Optional.empty());
    }

    /**
     * {@return the same about a file}
     *
     * @param name the file, such as a path
     */
    public Warning about(Object name) {
        return new Warning(kind, Optional.of(name.toString()), text, option);
    }

    /** {@return one line for a user, with the file in front} */
    public String message() {
        return file.map(name -> name + ": " + text).orElse(text);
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
