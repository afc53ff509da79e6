package dev.rawreel.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Makes little-endian buffers. The JDK's own factories and slices all start big-endian. */
public final class Buffers {

    /** Large enough to hide a system call, small enough to stay in the processor's cache. */
    public static final int PIECE_BYTES = 512 * 1024;

    /** Rows that go through several steps together, and stay in a core's own cache meanwhile. */
    public static final int BAND_BYTES = 128 * 1024;

    private static final byte[] ZEROS = new byte[8192];

    private Buffers() {}

    public static ByteBuffer allocate(int size) {
        return wrap(new byte[size]);
    }

    public static ByteBuffer wrap(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** A copy of the bytes from index 0 to the limit. */
    public static byte[] toArray(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.limit()];
        buffer.get(0, bytes);
        return bytes;
    }

    public static ByteBuffer slice(ByteBuffer buffer, int index, int length) {
        return buffer.slice(index, length).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Slices off the next {@code length} bytes and moves the position past them. */
    public static ByteBuffer next(ByteBuffer buffer, int length) {
        ByteBuffer slice = slice(buffer, buffer.position(), length);
        buffer.position(buffer.position() + length);
        return slice;
    }

    /** Writes zeros at the position, for padding in a buffer that is reused. */
    public static void putZeros(ByteBuffer buffer, int count) {
        for (int left = count; left > 0; left -= ZEROS.length) {
            buffer.put(ZEROS, 0, Math.min(left, ZEROS.length));
        }
    }

    /** Writes a file offset of four or eight bytes at the position. */
    public static void putOffset(ByteBuffer buffer, long offset, int size) {
        if (size == Long.BYTES) {
            buffer.putLong(offset);
        } else {
            buffer.putInt((int) offset);
        }
    }

    /** Whether the buffer starts with these characters, each taken as one byte. */
    public static boolean startsWith(ByteBuffer buffer, String magic) {
        return matches(buffer, 0, magic);
    }

    /** Whether these characters, each taken as one byte, stand at an index. */
    public static boolean matches(ByteBuffer buffer, int index, String magic) {
        if (buffer.limit() - index < magic.length()) {
            return false;
        }
        for (int i = 0; i < magic.length(); i++) {
            if (buffer.get(index + i) != (byte) magic.charAt(i)) {
                return false;
            }
        }
        return true;
    }
}
