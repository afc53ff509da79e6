package dev.rawreel.model;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A failure whose message is one line for a user: the file, the cause and, where there is one, the next step. */
public abstract class RawreelException extends IOException {

    private static final long serialVersionUID = 1L;

    /** What {@link #options} gives. */
    private final String[] options;

    /** What {@link #file} gives. */
    private final @Nullable String file;

    /** What {@link #problem} gives. */
    private final String problem;

    RawreelException(@Nullable Object file, String problem, @Nullable Throwable cause, String... options) {
        super(file == null ? problem : file + ": " + problem, cause);
        this.file = file == null ? null : file.toString();
        this.problem = problem;
        this.options = options.clone();
    }

    /** {@return the options that might each help, by name and perhaps with a value, such as {@code channel red}} */
    public List<String> options() {
        return List.of(options);
    }

    /** {@return the file that it is about, as the message names it} */
    public Optional<String> file() {
        return Optional.ofNullable(file);
    }

    /** {@return the message without the file} */
    public String problem() {
        return problem;
    }
}
