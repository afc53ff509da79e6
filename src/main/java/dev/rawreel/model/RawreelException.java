package dev.rawreel.model;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A failure whose message is one line for a user: the file, the cause and, where there is one, the next step. */
public abstract class RawreelException extends IOException {

    private static final long serialVersionUID = 1L;

    /** What {@link #options} gives. */
    private final String[] options;

    RawreelException(String message, @Nullable Throwable cause, String... options) {
        super(message, cause);
        this.options = options.clone();
    }

    /** {@return the options that might each help, by name and perhaps with a value, such as {@code channel red}} */
    public List<String> options() {
        return List.of(options);
    }
}
