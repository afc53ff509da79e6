package dev.rawreel.codec;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * P10 is worked on in small arrays, whose loops Java compiles far better than those over buffers, and within the first frame.
 * Four codes fill five bytes, and such a group is moved as the top of a long.
 */
final class P10Chunks {
    static final int BITS = 10;
    static final int GROUP_CODES = 4;
    static final int GROUP_BYTES = 5;
    static final int SPARE_BITS = Long.SIZE - GROUP_CODES * BITS;
    static final int CHUNK_CODES = 768 * GROUP_CODES;
    static final int CHUNK_BYTES = 768 * GROUP_BYTES;

    /** Three groups are two longs of six codes each. */
    static final int DOZEN_BYTES = 3 * GROUP_BYTES;

    private static final VarHandle HIGH_FIRST =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private P10Chunks() {}

    /** An array for the chunks of so many bytes, with room to read their last codes as a dozen. */
    static byte[] chunkFor(int storedBytes) {
        return new byte[Math.min(storedBytes, CHUNK_BYTES) + DOZEN_BYTES];
    }

    /** Copies the chunk at an index, and returns its size. */
    static int load(ByteBuffer stored, int at, byte[] chunk) {
        int bytes = Math.min(CHUNK_BYTES, stored.limit() - at);
        stored.get(at, chunk, 0, bytes);
        return bytes;
    }

    static long groupAt(byte[] chunk, int at) {
        return (long) HIGH_FIRST.get(chunk, at);
    }

    /** The spare bits go into the next group's first three bytes. */
    static void putGroup(byte[] chunk, int at, long codes) {
        HIGH_FIRST.set(chunk, at, codes);
    }
}
