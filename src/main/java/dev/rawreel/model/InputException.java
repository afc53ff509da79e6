package dev.rawreel.model;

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
}
