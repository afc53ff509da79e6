package dev.rawreel.model;

import org.jspecify.annotations.Nullable;

/** An input is unreadable, malformed, unsupported or past a limit. */
public final class InputException extends RawreelException {

    private static final long serialVersionUID = 1L;

    /**
     * Creates the exception.
     *
     * @param message one line for a user
     */
    public InputException(String message) {
        super(message, null);
    }

    /**
     * Creates the exception with a cause.
     *
     * @param message one line for a user
     * @param cause the failure underneath
     */
    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /**
     * Creates the exception for an input that an option might make readable.
     *
     * @param message one line for a user
     * @param cause what went wrong underneath, if anything
     * @param option the option
     */
    public InputException(String message, @Nullable Throwable cause, String option) {
        super(message, cause, option);
    }
}
