package dev.rawreel.archive.tree;

import dev.rawreel.io.job.Interruptible;
import dev.rawreel.io.text.Failures;
import dev.rawreel.model.BatchResult;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.Listener;
import dev.rawreel.model.RawreelException;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Works on those files of a tree that belong to a shard, one by one, and goes on past any that fails.
 *
 * @param <R> a file's result
 */
public record Runner<R>(Shard shard, Listener<R> listener, Failing failing) {
    /** Takes what went wrong with a file. */
    @FunctionalInterface
    public interface Failing {
        void fail(String name, RawreelException failure) throws IOException;
    }

    /** One whose failures go to the listener as such. */
    public Runner(Shard shard, Listener<R> listener) {
        this(shard, listener, (name, failure) -> listener.fail(failure));
    }

    /** One whose failures are results like any other. */
    public static Runner<BatchResult> ofResults(Shard shard, Listener<BatchResult> listener) {
        return new Runner<>(shard, listener, (name, failure) -> listener.accept(Results.failed(name, failure)));
    }

    /** The same for work that every shard does. */
    public Runner<R> inEveryShard() {
        return new Runner<>(Shard.WHOLE, listener, failing);
    }

    /**
     * Does the work if the path is this shard's, and returns false if that failed.
     *
     * @param name what messages call the file
     */
    public boolean run(String path, Supplier<String> name, Interruptible.Call<Optional<R>> work) throws IOException {
        Optional<R> result;
        try {
            result = shard.owns(path) ? Interruptible.call(work) : Optional.empty();
        } catch (CancelledException e) {
            throw e;
        } catch (IOException | InvalidPathException | OutOfMemoryError e) {
            failing.fail(name.get(), Failures.ofInput(name.get(), e));
            return false;
        }
        if (result.isPresent()) {
            listener.accept(result.get());
        }
        return true;
    }
}
