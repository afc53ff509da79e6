package dev.rawreel.format.tiff;

import dev.rawreel.model.SampleType;
import java.nio.ByteOrder;

/**
 * How a decompressed row holds its samples. Each row starts at a whole byte.
 *
 * @param perPixel the samples of a pixel
 * @param bits the size of a stored sample
 */
record RowSamples(int width, int perPixel, int bits, SampleType type) {
    /** The predictor that stores each sample less the one to its left. */
    static final int DIFFERENCES = 2;

    /** The predictor for floats, which sorts a row's bytes by their significance and stores their differences. */
    static final int BYTE_PLANES = 3;

    /** Changes the byte order of words of a size. */
    static void swap(byte[] bytes, int size) {
        for (int word = 0; size > 1 && word + size <= bytes.length; word += size) {
            for (int low = word, high = word + size - 1; low < high; low++, high--) {
                byte kept = bytes[low];
                bytes[low] = bytes[high];
                bytes[high] = kept;
            }
        }
    }

    long storedBytes() {
        return ((long) width * perPixel * bits + Byte.SIZE - 1) / Byte.SIZE;
    }

    /** Makes little-endian samples of whole rows, which it may overwrite. */
    byte[] toSamples(byte[] rows, ByteOrder order, int predictor) {
        if (predictor == BYTE_PLANES) {
            return fromBytePlanes(rows);
        }
        if (bits != type.bits()) {
            // Fields of bits start with the highest, but libtiff gives 24-bit samples the file's byte order.
            swap(rows, bits == 24 && order == ByteOrder.LITTLE_ENDIAN ? 3 : 1);
            return widened(rows);
        }
        if (order == ByteOrder.BIG_ENDIAN) {
            swap(rows, type.bytes() / (type.isComplex() ? 2 : 1));
        }
        if (predictor == DIFFERENCES) {
            addUp(rows, type.bytes());
        }
        return rows;
    }

    /** Adds to each little-endian word the one a pixel before it. */
    private void addUp(byte[] rows, int size) {
        int rowBytes = (int) storedBytes();
        int back = perPixel * size;
        for (int row = 0; row < rows.length; row += rowBytes) {
            for (int word = row + back; word < row + rowBytes; word += size) {
                int sum = 0;
                for (int at = word; at < word + size; at++) {
                    sum = (sum >> Byte.SIZE) + (rows[at] & 0xFF) + (rows[at - back] & 0xFF);
                    rows[at] = (byte) sum;
                }
            }
        }
    }

    private byte[] fromBytePlanes(byte[] rows) {
        addUp(rows, 1);
        byte[] samples = new byte[rows.length];
        int count = width * perPixel;
        int size = type.bytes();
        for (int row = 0; row < rows.length; row += count * size) {
            for (int plane = 0; plane < size; plane++) {
                for (int i = 0; i < count; i++) {
                    samples[row + i * size + size - 1 - plane] = rows[row + plane * count + i];
                }
            }
        }
        return samples;
    }

    private byte[] widened(byte[] rows) {
        int count = width * perPixel;
        byte[] samples = new byte[(int) (rows.length / storedBytes()) * count * type.bytes()];
        int from = 0;
        int to = 0;
        while (to < samples.length) {
            long window = 0;
            int held = 0;
            for (int i = 0; i < count; i++) {
                for (; held < bits; held += Byte.SIZE) {
                    window = window << Byte.SIZE | (rows[from++] & 0xFF);
                }
                held -= bits;
                long value = (window >>> held) & ((1L << bits) - 1);
                for (int shift = 0; shift < type.bits(); shift += Byte.SIZE) {
                    samples[to++] = (byte) (value >>> shift);
                }
            }
        }
        return samples;
    }
}
