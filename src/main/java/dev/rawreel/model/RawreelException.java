package dev.rawreel.model;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A failure whose message is one line for a user: the file, the cause and, where there is one, the next step. */
public abstract class RawreelException extends IOException {

    private static final long serialVersionUID = 1L;

    RawreelException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
