package dev.rawreel.io;

import dev.rawreel.model.InputException;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Turns runs of small, close reads into a few large ones, which is what makes tiny frames fast. The threads share the
 * last few blocks, so neighbouring batches and the bytes between their frames are read once.
 */
final class ReadAhead {

    private static final int SMALL_READ = 4096;
    private static final int BLOCK_BYTES = 128 * 1024;
    private static final int STREAK_BEFORE_BLOCK = 16;

    /** Enough for the batches that four threads have in hand. */
    private static final int BLOCKS = 32;

    private final long length;
    private final Reader reader;
    private final ThreadLocal<Streak> streaks = ThreadLocal.withInitial(Streak::new);
    private final AtomicReferenceArray<Block> blocks = new AtomicReferenceArray<>(BLOCKS);

    /** Reads as {@link ByteSource#read(long, ByteBuffer)} does. */
    interface Reader {
        void read(long position, ByteBuffer into) throws InputException;
    }

    ReadAhead(long length, Reader reader) {
        this.length = length;
        this.reader = reader;
    }

    /** The range must lie within the length. */
    void read(long position, ByteBuffer into) throws InputException {
        int size = into.limit();
        if (size > SMALL_READ || size == 0) {
            reader.read(position, into);
            return;
        }
        boolean loading = streaks.get().extend(position);
        int first = (int) Math.min(size, BLOCK_BYTES - position % BLOCK_BYTES);
        if (!copy(position, into, 0, first, loading)
                || (first < size && !copy(position + first, into, first, size - first, loading))) {
            reader.read(position, into);
        }
    }

    /** Gives up the memory. */
    void release() {
        streaks.remove();
        for (int i = 0; i < BLOCKS; i++) {
            blocks.set(i, null);
        }
    }

    /** Returns whether the block is at hand, or could be loaded. */
    private boolean copy(long position, ByteBuffer into, int at, int count, boolean loading) throws InputException {
        int place = (int) (position / BLOCK_BYTES % BLOCKS);
        Block block = blocks.get(place);
        if (block == null) {
            if (!loading) {
                return false;
            }
            block = new Block();
            blocks.set(place, block);
        }
        return block.copy(position, into, at, count, loading);
    }

    private final class Block {
        private final ByteBuffer bytes = ByteBuffer.allocateDirect((int) Math.min(BLOCK_BYTES, length));
        private long start = -1;

        synchronized boolean copy(long position, ByteBuffer into, int at, int count, boolean loading)
                throws InputException {
            long wanted = position - position % BLOCK_BYTES;
            if (start != wanted) {
                if (!loading) {
                    return false;
                }
                // Should the read fail, the block must not claim to hold anything.
                start = -1;
                reader.read(wanted, bytes.limit((int) Math.min(BLOCK_BYTES, length - wanted)));
                start = wanted;
            }
            into.put(at, bytes, (int) (position - start), count);
            return true;
        }
    }

    private static final class Streak {
        private long previous;
        private int reads;

        /** Returns whether it has become long enough. */
        boolean extend(long position) {
            reads = position >= previous && position - previous <= SMALL_READ
                    ? Math.min(reads + 1, STREAK_BEFORE_BLOCK)
                    : 0;
            previous = position;
            return reads == STREAK_BEFORE_BLOCK;
        }
    }
}
