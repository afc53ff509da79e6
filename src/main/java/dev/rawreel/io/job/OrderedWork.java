package dev.rawreel.io.job;

import dev.rawreel.model.CancelledException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on several threads. A task overlaps with others until it takes its turn; from then on it runs
 * alone, after all earlier tasks. Results therefore never depend on the number of threads.
 */
final class OrderedWork {

    private static final long SPIN_NANOS = 2_000_000;

    private final int count;
    private final Job.Task task;
    private final AtomicInteger next = new AtomicInteger();

    /** For each thing that the tasks share, the task after the last one that has worked on it. */
    private final Map<Object, AtomicInteger> lines = new ConcurrentHashMap<>();

    private final AtomicInteger turn = new AtomicInteger();
    private volatile @Nullable Throwable failure;

    OrderedWork(int count, Job.Task task) {
        this.count = count;
        this.task = task;
    }

    /** Returns when all tasks are done, or throws the failure of the earliest task that failed. */
    void run(int threads) throws IOException {
        List<Thread> others = new ArrayList<>();
        for (int i = 1; i < Math.min(threads, count); i++) {
            Thread thread = new Thread(this::serve, "rawreel-" + i);
            thread.setDaemon(true);
            thread.start();
            others.add(thread);
        }
        serve();
        others.forEach(this::join);
        rethrow(failure);
    }

    private void serve() {
        try (Scratch scratch = Scratch.acquire()) {
            for (int index = next.getAndIncrement(); index < count && failure == null; index = next.getAndIncrement()) {
                perform(index, scratch);
            }
        }
    }

    private void perform(int index, Scratch scratch) {
        try {
            task.run(index, scratch, new Place(index));
            if (await(turn, index)) {
                pass(turn, index);
            }
        } catch (IOException | RuntimeException | Error e) {
            // Waiting first makes the reported failure the earliest one, whichever thread met its own first.
            if (await(turn, index)) {
                fail(e);
            }
        }
    }

    @SuppressWarnings(
            "ThreadPriorityCheck") // Yielding only shortens the wait; the monitor below is what guarantees it.
    private boolean await(AtomicInteger line, int index) {
        // The turn usually comes within one write, and waking a sleeping thread would leave the output idle meanwhile.
        long start = System.nanoTime();
        while (mustWait(line, index) && System.nanoTime() - start < SPIN_NANOS) {
            Thread.yield();
        }
        synchronized (this) {
            while (mustWait(line, index)) {
                try {
                    wait();
                } catch (InterruptedException e) {
                    fail(new CancelledException());
                    Thread.currentThread().interrupt();
                }
            }
            return failure == null;
        }
    }

    /** An earlier task may have had no work for a line, which shows when it ends. */
    private boolean mustWait(AtomicInteger line, int index) {
        return line.get() != index && turn.get() != index && failure == null;
    }

    private synchronized void pass(AtomicInteger line, int index) {
        line.set(index + 1);
        notifyAll();
    }

    private synchronized void fail(Throwable cause) {
        if (failure == null) {
            failure = cause;
        }
        notifyAll();
    }

    /** Waits even when interrupted: the caller is about to close what the thread is using. */
    private void join(Thread thread) {
        boolean interrupted = Thread.interrupted();
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            fail(new CancelledException());
            Thread.currentThread().interrupt();
        }
    }

    static void rethrow(@Nullable Throwable failure) throws IOException {
        if (failure instanceof IOException e) {
            throw e;
        }
        if (failure instanceof RuntimeException e) {
            throw e;
        }
        if (failure instanceof Error e) {
            throw e;
        }
    }

    private final class Place implements Job.Turn {
        private final int index;

        Place(int index) {
            this.index = index;
        }

        @Override
        public void take() throws CancelledException {
            if (!await(turn, index)) {
                throw new CancelledException();
            }
        }

        @Override
        public void inOrder(Object shared, Interruptible.Action work) throws IOException {
            AtomicInteger line = lines.computeIfAbsent(shared, first -> new AtomicInteger());
            if (!await(line, index)) {
                throw new CancelledException();
            }
            work.run();
            pass(line, index);
        }
    }
}
