package dev.rawreel.model;

/** The work would change, guess or replace something that the caller has not allowed. The message names the option. */
public final class RefusedException extends RawreelException {

    private static final long serialVersionUID = 1L;

    /**
     * Creates the exception.
     *
     * @param message one line for a user
     */
    public RefusedException(String message) {
        super(message, null);
    }
}
