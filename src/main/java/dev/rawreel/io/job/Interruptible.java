package dev.rawreel.io.job;

import dev.rawreel.model.CancelledException;
import java.io.IOException;

/** Turns an interrupt into a {@link CancelledException}, whichever read or write it happened to break. */
public final class Interruptible {
    /** Work with a result. */
    @FunctionalInterface
    public interface Call<T> {
        T run() throws IOException;
    }

    /** Work without one. */
    @FunctionalInterface
    public interface Action {
        void run() throws IOException;
    }

    private Interruptible() {}

    /** Ends in a {@link CancelledException} if the thread is interrupted, and leaves it so. */
    public static <T> T call(Call<T> work) throws IOException {
        check();
        try {
            return work.run();
        } catch (IOException e) {
            check();
            throw e;
        }
    }

    public static void run(Action work) throws IOException {
        call(() -> {
            work.run();
            return true;
        });
    }

    public static void check() throws CancelledException {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancelledException();
        }
    }
}
