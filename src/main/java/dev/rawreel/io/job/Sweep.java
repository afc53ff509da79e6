package dev.rawreel.io.job;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.ByteSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * Passes every byte of some files to a sink each, in order, using the parts that other work has read anyway. It reads
 * only what lies between them, and what came out of order.
 */
public final class Sweep {

    /** A longer way is left for {@link #finish}, which reports progress. The parts may yet come, as in a ring buffer. */
    private static final long LONGEST_GAP = 16 << 20;

    /** Bytes that have been read from the file with that index. */
    public record Part(int file, long offset, ByteBuffer bytes) {}

    private final List<ByteSource> files;
    private final List<? extends ByteSink> sinks;
    private final long[] positions;

    public Sweep(List<ByteSource> files, List<? extends ByteSink> sinks) {
        this.files = files;
        this.sinks = sinks;
        positions = new long[files.size()];
    }

    public void offer(List<Part> parts, Scratch scratch, Job.Turn turn) throws IOException {
        turn.inOrder(this, () -> take(parts, scratch));
    }

    /** Passes on all that is left, when no more is being offered. */
    public void finish(Job job) throws IOException {
        for (int i = 0; i < positions.length; i++) {
            ByteSource file = files.get(i);
            job.copy("hashing", file, positions[i], file.length(), List.of(sinks.get(i)));
            positions[i] = file.length();
        }
    }

    /** The files of a series are written by jobs of their own, whose turns know nothing of each other. */
    private synchronized void take(List<Part> parts, Scratch scratch) throws IOException {
        for (Part part : parts) {
            long gap = part.offset - positions[part.file];
            if (gap < 0 || gap > LONGEST_GAP) {
                continue;
            }
            for (long at = positions[part.file]; at < part.offset; at += Buffers.PIECE_BYTES) {
                try (Scratch.Loan between = scratch.borrow((int) Math.min(Buffers.PIECE_BYTES, part.offset - at))) {
                    files.get(part.file).read(at, between.buffer());
                    sinks.get(part.file).write(between.buffer());
                }
            }
            sinks.get(part.file).write(part.bytes);
            positions[part.file] = part.offset + part.bytes.limit();
        }
    }
}
