package dev.rawreel.app.view;

import dev.rawreel.Recording;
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

    static <T> void run(Callable<T> work, Consumer<T> done, Consumer<Throwable> failed) {
        THREADS.execute(() -> {
            try {
                T result = work.call();
                SwingUtilities.invokeLater(() -> done.accept(result));
            } catch (Exception | OutOfMemoryError e) {
                SwingUtilities.invokeLater(() -> failed.accept(e));
            }
        });
    }

    /** Closing waits for a read that is under way. */
    static void close(Recording recording) {
        THREADS.execute(recording::close);
    }
}
