package dev.rawreel.io;

import dev.rawreel.model.InputException;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Turns many small, close reads into a few large ones, which is what makes tiny frames fast. The threads share the
 * last few blocks, so neighbouring batches and the bytes between their frames are read once.
 */
final class ReadAhead {

    private static final int SMALL_READ = 4096;
    private static final int BLOCK_BYTES = 128 * 1024;

    /** So many small reads cost about as much as reading their whole block. */
    private static final int WORTH_A_BLOCK = BLOCK_BYTES / SMALL_READ;

    /** Enough for the batches that four threads have in hand. */
    private static final int BLOCKS = 32;

    private final long length;
    private final Reader reader;

    private final AtomicReferenceArray<Place> places = new AtomicReferenceArray<>(BLOCKS);

    /** The last block that was asked for often enough. */
    private volatile long busy = -BLOCKS;

    /**
     * The last busy block that had another near it, which a header alone has not. The blocks around it are read at once,
     * whichever thread gets there first.
     */
    private volatile long dense = -BLOCKS;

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

        int first = (int) Math.min(size, BLOCK_BYTES - position % BLOCK_BYTES);
        if (!copy(position, into, 0, first) || (first < size && !copy(position + first, into, first, size - first))) {
            reader.read(position, into);
        }
    }

    /** Gives up the memory. */
    void release() {
        for (int i = 0; i < BLOCKS; i++) {
            places.set(i, null);
        }
    }

    /** Returns whether the block is at hand, or has become worth reading. */
    private boolean copy(long position, ByteBuffer into, int at, int count) throws InputException {
        long number = position / BLOCK_BYTES;
        int index = (int) (number % BLOCKS);
        Place place = places.get(index);
        if (place == null) {
            Place fresh = new Place();
            place = Objects.requireNonNullElse(places.compareAndExchange(index, null, fresh), fresh);
        }
        return place.copy(number, (int) (position % BLOCK_BYTES), into, at, count);
    }

    private static boolean isNear(long block, long other) {
        return Math.abs(block - other) < BLOCKS;
    }

    /** Holds one of the blocks whose numbers are equal modulo {@link #BLOCKS}. */
    private final class Place {
        private ByteBuffer bytes = ByteBuffer.allocate(0);
        private long held = -1;

        /** The block that was asked for last, and how often. */
        private long asked = -1;

        private int reads;

        synchronized boolean copy(long number, int offset, ByteBuffer into, int at, int count) throws InputException {
            reads = asked == number ? Math.min(reads + 1, WORTH_A_BLOCK + 1) : 1;
            asked = number;
            if (reads == WORTH_A_BLOCK) {
                if (busy != number && isNear(busy, number)) {
                    dense = number;
                }
                busy = number;
            }
            if (held != number) {
                if (reads < WORTH_A_BLOCK && !isNear(dense, number)) {
                    return false;
                }
                load(number);
            }
            into.put(at, bytes, offset, count);
            return true;
        }

        private void load(long number) throws InputException {
            // Should the read fail, the place must not claim to hold anything.
            held = -1;
            bytes = bytes.capacity() > 0 ? bytes : ByteBuffer.allocateDirect((int) Math.min(BLOCK_BYTES, length));
            reader.read(number * BLOCK_BYTES, bytes.limit((int) Math.min(BLOCK_BYTES, length - number * BLOCK_BYTES)));
            held = number;
        }
    }
}
