package dev.rawreel.io;

import dev.rawreel.model.InputException;

/** The cause of a failure that concerns only a part of a file, so that the rest may still be read. */
public final class Rot extends Exception {
    private static final long serialVersionUID = 1L;

    private Rot() {}

    public static InputException failure(String file, String problem) {
        return new InputException(file, problem, new Rot());
    }

    public static boolean isCauseOf(Throwable failure) {
        return failure instanceof Rot || (failure.getCause() != null && isCauseOf(failure.getCause()));
    }

    /** Passes any other failure on. */
    public static void require(InputException failure) throws InputException {
        if (!isCauseOf(failure)) {
            throw failure;
        }
    }
}
