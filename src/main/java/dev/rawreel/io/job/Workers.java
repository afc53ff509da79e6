package dev.rawreel.io.job;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Work that is handed in piece by piece, runs on several threads, and is collected in order. For one thread's use. */
public final class Workers<T> implements AutoCloseable {

    private final int threads;
    private final Deque<FutureTask<T>> pending = new ArrayDeque<>();

    /** Its threads end when they are idle, so one that is never closed leaves nothing behind. */
    private final ThreadPoolExecutor pool;

    /** Takes fewer threads than it is allowed if memory is short for so many pieces of {@code pieceBytes}. */
    public Workers(int most, long pieceBytes) {
        threads = (int) Math.max(1, Math.min(most, Runtime.getRuntime().maxMemory() / 2 / pieceBytes));
        pool = new ThreadPoolExecutor(threads, threads, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), work -> {
            Thread thread = new Thread(work, "rawreel-worker");
            thread.setDaemon(true);
            return thread;
        });
        pool.allowCoreThreadTimeOut(true);
    }

    /** Whether every thread has work, and more for when it is done. */
    public boolean isFull() {
        return pending.size() >= 2 * threads - 1;
    }

    public boolean isEmpty() {
        return pending.isEmpty();
    }

    public void add(Interruptible.Call<T> work) {
        pending.add(new FutureTask<>(work::run));
        if (threads == 1) {
            pending.getLast().run();
        } else {
            pool.execute(pending.getLast());
        }
    }

    /** Waits for the oldest result. */
    public T take() throws IOException {
        return Background.await(pending.remove());
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
