package dev.rawreel.io.job;

import dev.rawreel.io.Buffers;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;

/** One thread's working memory: a stack of buffers that are reused from frame to frame. Not thread-safe. */
public final class Scratch implements AutoCloseable {

    /** Below this, a direct buffer costs more to make than the copy that it saves. */
    private static final int DIRECT_FROM = 32 * 1024;

    /** Only a garbage collection frees a direct buffer, so they are reused until the next one, and no longer. */
    private static final Deque<WeakReference<Scratch>> IDLE = new ConcurrentLinkedDeque<>();

    private final List<ByteBuffer> buffers = new ArrayList<>();
    private int lent;
    private byte[] array = new byte[0];

    private Scratch() {}

    public static Scratch acquire() {
        for (WeakReference<Scratch> idle = IDLE.poll(); idle != null; idle = IDLE.poll()) {
            Scratch scratch = idle.get();
            if (scratch != null) {
                return scratch;
            }
        }
        return new Scratch();
    }

    /** Lends a little-endian buffer of exactly {@code size} bytes with undefined content. */
    public Loan borrow(int size) {
        if (lent == buffers.size()) {
            buffers.add(allocate(size));
        } else if (buffers.get(lent).capacity() < size) {
            // The headroom keeps slowly growing frames from making a new buffer each.
            long grown = buffers.get(lent).capacity() * 5L / 4;
            buffers.set(lent, allocate((int) Math.max(size, Math.min(Integer.MAX_VALUE - 8, grown))));
        }
        return new Loan(Buffers.slice(buffers.get(lent++), 0, size));
    }

    /** An array of at least {@code size} bytes with undefined content, valid until the next call, for libraries that want one. */
    public byte[] array(int size) {
        array = array.length < size ? new byte[size] : array;
        return array;
    }

    @Override
    public void close() {
        IDLE.push(new WeakReference<>(this));
    }

    private static ByteBuffer allocate(int size) {
        return size < DIRECT_FROM ? ByteBuffer.allocate(size) : ByteBuffer.allocateDirect(size);
    }

    /** A borrowed buffer. Loans end in the reverse order of their making, as try-with-resources does it. */
    public final class Loan implements AutoCloseable {
        private final ByteBuffer buffer;

        private Loan(ByteBuffer buffer) {
            this.buffer = buffer;
        }

        public ByteBuffer buffer() {
            return buffer;
        }

        @Override
        public void close() {
            lent--;
        }
    }
}
