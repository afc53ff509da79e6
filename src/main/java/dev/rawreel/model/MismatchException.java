package dev.rawreel.model;

/** Bytes that had to be equal were not, as when a restore file belongs to another recording. */
public final class MismatchException extends RawreelException {

    private static final long serialVersionUID = 1L;

    /**
     * Creates the exception.
     *
     * @param message one line for a user
     */
    public MismatchException(String message) {
        super(message, null);
    }

    /**
     * Makes one that an option would put right.
     *
     * @param message what differs
     * @param option its name
     */
    public MismatchException(String message, String option) {
        super(message, null, option);
    }
}
