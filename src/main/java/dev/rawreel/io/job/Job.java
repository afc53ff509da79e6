package dev.rawreel.io.job;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.ByteSource;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.Progress;
import java.io.IOException;
import java.util.List;

/** How long work is run: on how many threads, and who follows it. */
public record Job(int threads, Progress progress) {

    /** Runs on the calling thread, unobserved. */
    public static final Job INLINE = new Job(1, Progress.NONE);

    /** Writing is serial, so further threads would add memory and no speed. */
    private static final int MOST_USEFUL_THREADS = 4;

    private static final int MOST_THREADS = 1024;

    /** A piece of work that may run beside others until it calls {@code turn.take()}. */
    @FunctionalInterface
    public interface Task {
        void run(int index, Scratch scratch, Turn turn) throws IOException;
    }

    /** A task's place in the order. */
    public interface Turn {
        /** Returns once all earlier tasks are done; no later one gets its turn until this one is. */
        void take() throws CancelledException;

        /**
         * Does work on something that the tasks share, after the earlier tasks have done theirs on it. Work on different things
         * overlaps, as on a production line. A task names each thing once at most.
         */
        void inOrder(Object shared, Interruptible.Action work) throws IOException;
    }

    /** A task over the items from {@code first} up to but not including {@code end}. */
    @FunctionalInterface
    public interface BatchTask {
        void run(int first, int end, Scratch scratch, Turn turn) throws IOException;
    }

    public Job {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new IllegalArgumentException(
                    "the number of threads must be 1 to " + MOST_THREADS + ", not " + threads);
        }
    }

    public static Job withDefaults() {
        return new Job(Math.min(Runtime.getRuntime().availableProcessors(), MOST_USEFUL_THREADS), Progress.NONE);
    }

    public Job withThreads(int count) {
        return new Job(count, progress);
    }

    public Job withProgress(Progress listener) {
        return new Job(threads, listener);
    }

    /** Runs tasks that each need a few buffers of {@code taskBytes}, on fewer threads if memory is short. */
    public void run(int count, long taskBytes, Task task) throws IOException {
        long affordable = Runtime.getRuntime().maxMemory() / 6 / Math.max(1, taskBytes);
        new OrderedWork(count, task).run((int) Math.max(1, Math.min(threads, affordable)));
    }

    /** Runs over items of about {@code itemBytes} each, small ones in batches, and reports progress. */
    public void runBatches(String step, int items, long itemBytes, BatchTask task) throws IOException {
        runBatches(step, 0, items, itemBytes, task);
    }

    /** Likewise, when the first so many are done already. */
    public void runBatches(String step, int done, int items, long itemBytes, BatchTask task) throws IOException {
        int size = (int) Math.max(1, Buffers.PIECE_BYTES / Math.max(1, itemBytes));
        report(step, done * itemBytes, items * itemBytes);
        run((items - done + size - 1) / size, size * itemBytes, (batch, scratch, turn) -> {
            int end = Math.min(items, done + (batch + 1) * size);
            task.run(done + batch * size, end, scratch, turn);
            turn.take();
            report(step, end * itemBytes, items * itemBytes);
        });
    }

    /** Passes the first {@code length} bytes of a source to sinks. Reading and each sink may have a thread of their own. */
    public void copy(String step, ByteSource source, long length, ByteSink... sinks) throws IOException {
        copy(step, source, 0, length, List.of(sinks));
    }

    void copy(String step, ByteSource source, long start, long end, List<ByteSink> sinks) throws IOException {
        run(
                (int) ((end - start + Buffers.PIECE_BYTES - 1) / Buffers.PIECE_BYTES),
                Buffers.PIECE_BYTES,
                (piece, scratch, turn) -> {
                    long position = start + (long) piece * Buffers.PIECE_BYTES;
                    try (Scratch.Loan bytes = scratch.borrow((int) Math.min(Buffers.PIECE_BYTES, end - position))) {
                        source.read(position, bytes.buffer());
                        for (ByteSink sink : sinks) {
                            turn.inOrder(sink, () -> sink.write(bytes.buffer()));
                        }
                        turn.take();
                        report(step, position + bytes.buffer().limit(), end);
                    }
                });
    }

    public void report(String step, long done, long total) throws CancelledException {
        if (Thread.currentThread().isInterrupted() || !progress.update(step, done, total)) {
            throw new CancelledException();
        }
    }
}
