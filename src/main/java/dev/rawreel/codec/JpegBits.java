package dev.rawreel.codec;

import java.io.IOException;
import java.util.Arrays;

/** The bits of a JPEG scan from one marker to the next, without the zeros that are stuffed after each 0xFF. */
final class JpegBits {
    static final int LONGEST_CODE = 16;

    /** A Huffman table. Its codes count upwards, the short ones first. */
    static final class Table {
        private static final int QUICK_BITS = 9;

        private final int[] values;

        /** For each length: the code after its last one, and what leads from a code to its value. */
        private final int[] ends = new int[LONGEST_CODE + 1];

        private final int[] offsets = new int[LONGEST_CODE + 1];

        /** The value and length of each short code, under all bits that start with it. */
        private final char[] quick = new char[1 << QUICK_BITS];

        /** @param counts how many codes have each length from 1 */
        Table(int[] counts, int[] values) throws IOException {
            this.values = values;
            int code = 0;
            int index = 0;
            for (int length = 1; length <= LONGEST_CODE; length++, code <<= 1) {
                offsets[length] = index - code;
                ends[length] = code + (length <= counts.length ? counts[length - 1] : 0);
                if (ends[length] > 1 << length) {
                    throw new IOException("a Huffman table has too many codes");
                }
                for (; code < ends[length]; code++, index++) {
                    int spare = QUICK_BITS - length;
                    if (spare >= 0) {
                        Arrays.fill(quick, code << spare, (code + 1) << spare, (char) (values[index] << 8 | length));
                    }
                }
            }
        }
    }

    private final byte[] bytes;
    private int size;
    private int next;

    /** The bits that come next, from the highest. */
    private long window;

    private int held;

    JpegBits(int capacity) {
        bytes = new byte[capacity];
    }

    /** Takes the bytes from an index on, and returns where the marker after them is. */
    int load(byte[] jpeg, int start) {
        int count = 0;
        int at = start;
        while (at < jpeg.length && (jpeg[at] != -1 || (at + 1 < jpeg.length && jpeg[at + 1] == 0))) {
            bytes[count++] = jpeg[at];
            at += jpeg[at] == -1 ? 2 : 1;
        }
        size = count;
        next = 0;
        window = 0;
        held = 0;
        return at;
    }

    /** How many bits are left; negative once more were taken than there are. */
    long remaining() {
        return (long) (size - next) * Byte.SIZE + held;
    }

    /** The index of the byte with the next bit. */
    int position() {
        return next - (held + Byte.SIZE - 1) / Byte.SIZE;
    }

    /** Whether the bytes from one index up to another all have one value. */
    boolean areAll(int value, int from, int to) {
        for (int at = from; at < Math.min(to, size); at++) {
            if (bytes[at] != (byte) value) {
                return false;
            }
        }
        return true;
    }

    /** Whether the whole bytes that are left are all alike. */
    boolean endsInFiller() {
        return areAll(bytes[size - 1], next - held / Byte.SIZE, size);
    }

    /** The next bits, which stay to be taken. */
    int peek(int count) {
        if (held < 2 * LONGEST_CODE) {
            for (; held <= Long.SIZE - Byte.SIZE; held += Byte.SIZE, next++) {
                window |= (next < size ? bytes[next] & 0xFFL : 0) << (Long.SIZE - Byte.SIZE - held);
            }
        }
        return (int) (window >>> 1 >>> (Long.SIZE - 1 - count));
    }

    int take(int count) {
        int value = peek(count);
        drop(count);
        return value;
    }

    /** Takes a code, and as many bits after it as the low half of its value says. Returns that value, or -1 for no code. */
    int takeCoded(Table table) {
        int ahead = peek(LONGEST_CODE);
        int known = table.quick[ahead >> (LONGEST_CODE - Table.QUICK_BITS)];
        if (known != 0) {
            drop((known & 0xFF) + (known >> 8 & 0xF));
            return known >> 8;
        }
        for (int length = Table.QUICK_BITS + 1; length <= LONGEST_CODE; length++) {
            int code = ahead >> (LONGEST_CODE - length);
            if (code < table.ends[length]) {
                int value = table.values[code + table.offsets[length]];
                drop(length + (value & 0xF));
                return value;
            }
        }
        return -1;
    }

    private void drop(int count) {
        window <<= count;
        held -= count;
    }
}
