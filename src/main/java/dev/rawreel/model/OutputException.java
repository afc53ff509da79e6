package dev.rawreel.model;

import org.jspecify.annotations.Nullable;

/** An output could not be written. Nothing is left under its name. */
public final class OutputException extends RawreelException {

    private static final long serialVersionUID = 1L;

    /**
     * Creates the exception.
     *
     * @param message one line for a user
     * @param cause the failure underneath, or null
     */
    public OutputException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
