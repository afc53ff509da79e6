package dev.rawreel.model;

import org.jspecify.annotations.Nullable;

/** An input is unreadable, malformed, unsupported or past a limit. */
public final class InputException extends RawreelException {

    private static final long serialVersionUID = 1L;

    /**
     * Creates the exception.
     *
     * @param file what it is about, such as a path, or null
     * @param problem the cause and any next step, in one line for a user
     */
    public InputException(@Nullable Object file, String problem) {
        super(file, problem, null);
    }

    /**
     * Creates the exception with a cause.
     *
     * @param file what it is about, such as a path, or null
     * @param problem the cause and any next step, in one line for a user
     * @param cause the failure underneath
     */
    public InputException(@Nullable Object file, String problem, Throwable cause) {
        super(file, problem, cause);
    }

    /**
     * Creates the exception for an input that an option might make readable.
     *
     * @param file what it is about, such as a path, or null
     * @param problem the cause and any next step, in one line for a user
     * @param cause what went wrong underneath, if anything
     * @param option the option
     */
    public InputException(@Nullable Object file, String problem, @Nullable Throwable cause, String option) {
        super(file, problem, cause, option);
    }
}
