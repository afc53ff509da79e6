package dev.rawreel.io.job;

import dev.rawreel.model.CancelledException;
import java.io.IOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Work on a thread of its own, whose result is collected later. */
public final class Background<T> implements AutoCloseable {
    private static final long POLL_MILLIS = 50;

    /** Work that reports its progress to the job that it is given, which is how it is stopped. */
    @FunctionalInterface
    public interface Work<T> {
        T run(Job job) throws IOException;
    }

    private record Report(String step, long done, long total) {}

    private final FutureTask<T> task;
    private volatile boolean closed;
    private volatile @Nullable Report latest;

    private Background(Work<T> work) {
        task = new FutureTask<>(() -> work.run(new Job(1, (step, done, total) -> {
            latest = new Report(step, done, total);
            return !closed;
        })));
    }

    public static <T> Background<T> start(Work<T> work) {
        Background<T> background = new Background<>(work);
        Thread thread = new Thread(background.task, "rawreel-background");
        thread.setDaemon(true);
        thread.start();
        return background;
    }

    public boolean isDone() {
        return task.isDone();
    }

    /** Waits for the result, passing the work's progress on to a job, which can cancel the wait. */
    public T await(Job job) throws IOException {
        while (true) {
            try {
                return task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException running) {
                Report report = latest;
                if (report != null) {
                    job.report(report.step, report.done, report.total);
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancelledException();
            } catch (ExecutionException e) {
                OrderedWork.rethrow(e.getCause());
            }
        }
    }

    /** Stops the work and waits for it, also when interrupted: the caller is about to close what it is using. */
    @Override
    public void close() {
        closed = true;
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
