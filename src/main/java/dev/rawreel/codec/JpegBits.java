package dev.rawreel.codec;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** The bits of a JPEG scan from one marker to the next, without the zeros that are stuffed after each 0xFF. */
final class JpegBits {
    static final int LONGEST_CODE = 16;

    private static final int QUICK_BITS = 12;

    /** A Huffman table. Its codes count upwards, the short ones first. */
    static final class Table {
        private final int[] values;

        /** For each length: the code after its last one, and what leads from a code to its value. */
        private final int[] ends = new int[LONGEST_CODE + 1];

        private final int[] offsets = new int[LONGEST_CODE + 1];

        /** The value and length of each short code, under all bits that start with it. */
        private final char[] quick = new char[1 << QUICK_BITS];

        /** Likewise how many coefficients and bits all the short codes stand for that follow each other there. */
        private final char[] runs = new char[1 << QUICK_BITS];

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
            for (int ahead = 0; ahead < runs.length; ahead++) {
                runs[ahead] = run(ahead);
            }
        }

        private char run(int ahead) {
            int used = 0;
            int coefficients = 0;
            while (used < QUICK_BITS) {
                int known = quick[(ahead << used) & (quick.length - 1)];
                int size = (known >> 8) & 0xF;
                if (size == 0 || used + (known & 0xFF) > QUICK_BITS) {
                    break;
                }
                used += (known & 0xFF) + size;
                coefficients += (known >> 12) + 1;
            }
            return (char) (coefficients << 8 | used);
        }
    }

    private final byte[] bytes;
    /** The same bytes in words, which are read faster. */
    private final long[] words;

    private int size;
    private long taken;

    JpegBits(int capacity) {
        words = new long[capacity / Long.BYTES + 2];
        bytes = new byte[words.length * Long.BYTES];
    }

    /** Takes the bytes from an index on, and returns where the marker after them is. */
    int load(byte[] jpeg, int start) {
        size = 0;
        taken = 0;
        int at = start;
        boolean stuffed = true;
        while (stuffed) {
            int end = at;
            while (end < jpeg.length && jpeg[end] != -1) {
                end++;
            }
            stuffed = end + 1 < jpeg.length && jpeg[end + 1] == 0;
            int count = end - at + (stuffed ? 1 : 0);
            System.arraycopy(jpeg, at, bytes, size, count);
            size += count;
            at = stuffed ? end + 2 : end;
        }
        int count = size / Long.BYTES + 2;
        Arrays.fill(bytes, size, count * Long.BYTES, (byte) 0);
        ByteBuffer.wrap(bytes).asLongBuffer().get(words, 0, count);
        return at;
    }

    /** How many bits are left; negative once more were taken than there are. */
    long remaining() {
        return (long) size * Byte.SIZE - taken;
    }

    /** The index of the byte with the next bit. */
    int position() {
        return (int) Math.min(size, taken >> 3);
    }

    /** Whether the bytes from one index up to another all have one value. */
    boolean areAll(int value, int from, int to) {
        for (int at = from; at < to; at++) {
            if (bytes[at] != (byte) value) {
                return false;
            }
        }
        return true;
    }

    /** Whether the whole bytes that are left are all alike. */
    boolean endsInFiller() {
        return areAll(bytes[size - 1], size - (int) (remaining() / Byte.SIZE), size);
    }

    /** The next bits, which stay to be taken. */
    int peek(int count) {
        return (int) (window() >>> 1 >>> (Long.SIZE - 1 - count));
    }

    int take(int count) {
        int value = peek(count);
        taken += count;
        return value;
    }

    /** Takes a code, and as many bits after it as the low half of its value says. Returns that value, or -1 for no code. */
    int takeCoded(Table table) {
        int ahead = peek(LONGEST_CODE);
        int known = table.quick[ahead >> (LONGEST_CODE - QUICK_BITS)];
        if (known != 0) {
            taken += (known & 0xFF) + ((known >> 8) & 0xF);
            return known >> 8;
        }
        for (int length = QUICK_BITS + 1; length <= LONGEST_CODE; length++) {
            int code = ahead >> (LONGEST_CODE - length);
            if (code < table.ends[length]) {
                int value = table.values[code + table.offsets[length]];
                taken += length + (value & 0xF);
                return value;
            }
        }
        return -1;
    }

    /** For speed, takes short codes of coefficients several at a time. Returns how many it passed, which is at most so many. */
    int takeShortCodes(Table table, int most) {
        char[] runs = table.runs;
        int passed = 0;
        while (true) {
            long window = window();
            int used = 0;
            while (used <= Long.SIZE - QUICK_BITS) {
                int run = runs[(int) (window << used >>> (Long.SIZE - QUICK_BITS))];
                if (run == 0 || passed + (run >> 8) > most) {
                    taken += used;
                    return passed;
                }
                passed += run >> 8;
                used += run & 0xFF;
            }
            taken += used;
        }
    }

    /** The next 64 bits, with zeros after the last. */
    private long window() {
        long at = Math.min(taken, (long) size * Byte.SIZE);
        int word = (int) (at >> 6);
        return words[word] << at | words[word + 1] >>> 1 >>> ~at;
    }
}
