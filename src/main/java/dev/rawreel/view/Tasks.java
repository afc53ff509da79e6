package dev.rawreel.view;

import dev.rawreel.Recording;
import java.io.IOException;
import java.time.DateTimeException;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import javax.swing.SwingUtilities;

/** Runs slow work off the event thread, and hands its outcome back to it. */
final class Tasks {
    private static final Executor THREADS = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "rawreel-view");
        thread.setDaemon(true);
        return thread;
    });

    private Tasks() {}

    static <T> void run(Callable<T> work, Consumer<T> done, Consumer<String> failed) {
        THREADS.execute(() -> {
            try {
                T result = work.call();
                SwingUtilities.invokeLater(() -> done.accept(result));
            } catch (Exception | OutOfMemoryError e) {
                SwingUtilities.invokeLater(() -> failed.accept(describe(e)));
            }
        });
    }

    /** Closing waits for a read that is under way. */
    static void close(Recording recording) {
        THREADS.execute(recording::close);
    }

    static String describe(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            return "The frames need more memory than Java was given.";
        }
        return failure instanceof IOException
                        || failure instanceof IllegalArgumentException
                        || failure instanceof DateTimeException
                ? String.valueOf(failure.getMessage())
                : "Internal failure (" + failure + "); please report it.";
    }
}
