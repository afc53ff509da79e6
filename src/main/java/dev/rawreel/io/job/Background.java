package dev.rawreel.io.job;

import dev.rawreel.model.CancelledException;
import java.io.IOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;

/** Work on a thread of its own, whose result is collected later. */
public final class Background<T> implements AutoCloseable {
    private final FutureTask<T> task;

    private Background(Interruptible.Call<T> work) {
        task = new FutureTask<>(work::run);
    }

    public static <T> Background<T> start(Interruptible.Call<T> work) {
        Background<T> background = new Background<>(work);
        Thread thread = new Thread(background.task, "rawreel-background");
        thread.setDaemon(true);
        thread.start();
        return background;
    }

    public boolean isDone() {
        return task.isDone();
    }

    /** Waits for the result, unless the thread is interrupted. */
    public T await() throws IOException {
        return await(task);
    }

    static <T> T await(Future<T> task) throws IOException {
        try {
            return task.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancelledException();
        } catch (ExecutionException e) {
            OrderedWork.rethrow(e.getCause());
            throw new IllegalStateException(e);
        }
    }

    /** Waits for the work, also when interrupted: the caller is about to close what it is using. */
    @Override
    public void close() {

        boolean interrupted = false;
        while (!task.isDone()) {
            try {
                task.get();
            } catch (InterruptedException e) {
                interrupted = true;
            } catch (ExecutionException unwanted) {
                // Nobody is waiting for the result any more.
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
