package dev.rawreel.io;

import dev.rawreel.model.InputException;
import java.nio.ByteBuffer;

/** Turns each thread's run of small, close reads into a few large ones, which is what makes tiny frames fast. */
final class ReadAhead {
    private static final int SMALL_READ = 4096;
    private static final int WINDOW_BYTES = 128 * 1024;
    private static final int STREAK_BEFORE_WINDOW = 16;

    private final long length;
    private final Reader reader;
    private final ThreadLocal<Window> windows = ThreadLocal.withInitial(Window::new);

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
        if (into.limit() > SMALL_READ) {
            reader.read(position, into);
        } else {
            windows.get().read(this, position, into);
        }
    }

    /** Gives up this thread's memory. */
    void release() {
        windows.remove();
    }

    private static final class Window {
        private ByteBuffer bytes = ByteBuffer.allocate(0);
        private long start;
        private long previous;
        private int streak;

        void read(ReadAhead source, long position, ByteBuffer into) throws InputException {
            streak = position >= previous && position - previous <= SMALL_READ ? streak + 1 : 0;
            previous = position;
            if (position < start || position + into.limit() > start + bytes.limit()) {
                if (streak < STREAK_BEFORE_WINDOW) {
                    source.reader.read(position, into);
                    return;
                }
                moveTo(source, position);
            }
            into.put(0, bytes, (int) (position - start), into.limit());
        }

        private void moveTo(ReadAhead source, long position) throws InputException {
            ByteBuffer next = bytes.capacity() == 0 ? ByteBuffer.allocateDirect(WINDOW_BYTES) : bytes;
            // Should the read fail, the window must not claim to hold anything.
            bytes = ByteBuffer.allocate(0);
            source.reader.read(position, next.limit((int) Math.min(WINDOW_BYTES, source.length - position)));
            bytes = next;
            start = position;
        }
    }
}
