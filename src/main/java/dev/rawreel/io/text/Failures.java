package dev.rawreel.io.text;

import dev.rawreel.model.InputException;
import dev.rawreel.model.RawreelException;
import java.io.EOFException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Words the JDK's I/O exceptions for people. Several of them carry only a path as their message. */
public final class Failures {

    private Failures() {}

    public static String describe(Throwable failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof FileAlreadyExistsException) {
            return "a file of that name is in the way";
        }
        if (failure instanceof OutOfMemoryError) {
            return "its frames need more memory than Java was given";
        }
        if (failure instanceof EOFException) {
            return "the data ends too early";
        }
        String reason = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
        return reason == null ? failure.getClass().getSimpleName() : reason;
    }

    /** Our own failures stay as they are; any other is laid to an input. */
    public static RawreelException ofInput(String name, Throwable failure) {
        return failure instanceof RawreelException ours ? ours : new InputException(name, describe(failure), failure);
    }

    /** Likewise, without the name of the file. */
    public static String problem(Throwable failure) {
        return failure instanceof RawreelException ours ? ours.problem() : describe(failure);
    }
}
