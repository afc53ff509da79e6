package dev.rawreel.format.tiff;

import java.io.IOException;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** TIFF's lossless compressions. Each gives exactly the bytes that are asked for, and fails if there are fewer. */
final class Decompressors {
    private static final int CLEAR = 256;
    private static final int END = 257;
    private static final int FIRST_FREE = 258;
    private static final int NARROWEST_CODE = 9;
    private static final int WIDEST_CODE = 12;

    private Decompressors() {}

    static byte[] copy(byte[] stored, int size) throws IOException {
        requireAll(stored.length, size);
        return stored.length == size ? stored : Arrays.copyOf(stored, size);
    }

    static byte[] inflate(byte[] stored, int size) throws IOException {
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(stored);
            byte[] out = new byte[size];
            int done = 0;
            for (int count = 1; count > 0 && done < size; done += count) {
                count = inflater.inflate(out, done, size - done);
            }
            requireAll(done, size);
            // The checksum comes after any rows that lie below the page.
            byte[] surplus = new byte[4096];
            for (int count = 1; count > 0; ) {
                count = inflater.inflate(surplus);
            }
            return out;
        } catch (DataFormatException e) {
            throw new IOException("Deflate finds " + e.getMessage(), e);
        } finally {
            inflater.end();
        }
    }

    static byte[] packBits(byte[] stored, int size) throws IOException {
        byte[] out = new byte[size];
        int done = 0;
        int at = 0;
        while (at + 1 < stored.length && done < size) {
            int code = stored[at++];
            int count = code == Byte.MIN_VALUE ? 0 : Math.min(Math.abs(code) + 1, size - done);
            if (code >= 0) {
                count = Math.min(count, stored.length - at);
                System.arraycopy(stored, at, out, done, count);
                at += count;
            } else if (count > 0) {
                Arrays.fill(out, done, done + count, stored[at++]);
            }
            done += count;
        }
        requireAll(done, size);
        return out;
    }

    /** Every string of the table has been put out before, so it is kept as a place in the output. */
    static byte[] lzw(byte[] stored, int size) throws IOException {
        // Before TIFF 6, libtiff packed codes from the lowest bit, and widened them one code later.
        boolean old = stored.length > 1 && stored[0] == 0 && (stored[1] & 1) != 0;
        byte[] out = new byte[size];
        int[] starts = new int[1 << WIDEST_CODE];
        int[] lengths = new int[1 << WIDEST_CODE];
        int free = FIRST_FREE;
        int width = NARROWEST_CODE;
        int previous = 0;
        int done = 0;
        long bit = 0;
        while (done < size && bit + width <= (long) stored.length * Byte.SIZE) {
            int code = codeAt(stored, bit, width, old);
            bit += width;
            if (code == END) {
                break;
            }
            if (code == CLEAR) {
                free = FIRST_FREE;
                width = NARROWEST_CODE;
                previous = 0;
                continue;
            }
            if (previous > 0 && free < starts.length) {
                starts[free] = done - previous;
                lengths[free++] = previous + 1;
                width += width < WIDEST_CODE && free + (old ? 0 : 1) == 1 << width ? 1 : 0;
            }
            if (code >= free) {
                throw new IOException("LZW finds a code that is not in its table");
            }
            previous = code < CLEAR ? 1 : Math.min(lengths[code], size - done);
            for (int i = 0; i < previous; i++) {
                out[done + i] = code < CLEAR ? (byte) code : out[starts[code] + i];
            }
            done += previous;
        }
        requireAll(done, size);
        return out;
    }

    private static int codeAt(byte[] stored, long bit, int width, boolean lowestFirst) {
        int at = (int) (bit >> 3);
        int first = stored[at] & 0xFF;
        int middle = (stored[at + 1] & 0xFF) << 8;
        int last = at + 2 < stored.length ? stored[at + 2] & 0xFF : 0;
        int skipped = (int) bit & 7;
        int code = lowestFirst
                ? (last << 16 | middle | first) >> skipped
                : (first << 16 | middle | last) >> (24 - skipped - width);
        return code & ((1 << width) - 1);
    }

    private static void requireAll(int present, int size) throws IOException {
        if (present < size) {
            throw new IOException("a strip or tile ends after " + present + " of its " + size + " bytes");
        }
    }
}
