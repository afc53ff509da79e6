package dev.rawreel.model;

import org.jspecify.annotations.Nullable;

/** Bytes that had to be equal were not, as when a restore file belongs to another recording. */
public final class MismatchException extends RawreelException {

    private static final long serialVersionUID = 1L;

    /**
     * Creates the exception.
     *
     * @param file what it is about, such as a path, or null
     * @param problem the cause and any next step, in one line for a user
     */
    public MismatchException(@Nullable Object file, String problem) {
        super(file, problem, null);
    }

    /**
     * Makes one that an option would put right.
     *
     * @param file what it is about, such as a path, or null
     * @param problem the cause and any next step, in one line for a user
     * @param option its name
     */
    public MismatchException(@Nullable Object file, String problem, String option) {
        super(file, problem, null, option);
    }
}
