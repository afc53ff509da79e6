package dev.rawreel.model;

import java.io.IOException;

/**
 * Takes the results of work on several files or frames as they come.
 *
 * @param <T> the type of a result
 */
@FunctionalInterface
public interface Listener<T> {
    /**
     * Takes a result.
     *
     * @param result the result
     * @throws IOException to end the work
     */
    void accept(T result) throws IOException;

    /**
     * Takes a warning that is part of no result. By default it is ignored.
     *
     * @param warning the warning
     */
    default void warn(Warning warning) {}

    /**
     * Takes the failure of one file in a tree. If this returns, the work goes on with the next.
     *
     * @param failure what went wrong
     * @throws IOException to end the work, which by default it does
     */
    default void fail(RawreelException failure) throws IOException {
        throw failure;
    }
}
