package dev.rawreel.model;

import org.jspecify.annotations.Nullable;

/** An output could not be written. Nothing is left under its name. */
public final class OutputException extends RawreelException {

    private static final long serialVersionUID = 1L;

    /**
     * Creates the exception.
     *
     * @param file what it is about, such as a path, or null
     * @param problem the cause and any next step, in one line for a user
     * @param cause the failure underneath, or null
     */
    public OutputException(@Nullable Object file, String problem, @Nullable Throwable cause) {
        super(file, problem, cause);
    }
}
