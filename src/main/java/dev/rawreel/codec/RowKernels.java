package dev.rawreel.codec;

import java.nio.ByteBuffer;

/** Inner loops that only move bytes. Each moves a word at a time and finishes the row's edge carefully. */
public final class RowKernels {

    private static final long EVEN_BYTES = 0x00FF_00FF_00FF_00FFL;

    private RowKernels() {}

    /** Reverses the bytes of each {@code size}-byte number. The two ranges may be the same. */
    static void swapBytes(ByteBuffer from, int fromAt, ByteBuffer to, int toAt, int length, int size) {
        int done = 0;
        if (size == Short.BYTES) {
            for (; done <= length - Long.BYTES; done += Long.BYTES) {
                to.putLong(toAt + done, swapShorts(from.getLong(fromAt + done)));
            }
        }
        for (; done < length; done += size) {
            switch (size) {
                case Short.BYTES -> to.putShort(toAt + done, Short.reverseBytes(from.getShort(fromAt + done)));
                case Integer.BYTES -> to.putInt(toAt + done, Integer.reverseBytes(from.getInt(fromAt + done)));
                default -> to.putLong(toAt + done, Long.reverseBytes(from.getLong(fromAt + done)));
            }
        }
    }

    /** Copies the row that starts at {@code at} with its pixels in reverse order. */
    public static void mirror(ByteBuffer from, ByteBuffer to, int at, int length, int pixelBytes) {
        int end = at + length;
        int done = 0;
        if (pixelBytes <= Short.BYTES) {
            for (; done <= length - Long.BYTES; done += Long.BYTES) {
                long reversed = Long.reverseBytes(from.getLong(end - Long.BYTES - done));
                to.putLong(at + done, pixelBytes == 1 ? reversed : swapShorts(reversed));
            }
        } else if (pixelBytes <= Long.BYTES) {
            // Each long that is written reaches into the next pixel, which then overwrites it.
            int unused = (Long.BYTES - pixelBytes) * Byte.SIZE;
            for (; done <= length - Long.BYTES; done += pixelBytes) {
                to.putLong(at + done, from.getLong(end - Long.BYTES - done) >>> unused);
            }
        }
        for (; done < length; done += pixelBytes) {
            to.put(at + done, from, end - pixelBytes - done, pixelBytes);
        }
    }

    /** Swaps the bytes of each 16-bit word, and then inverts the bits of {@code flipped} in it. */
    static void swapAndFlip(ByteBuffer from, int fromAt, ByteBuffer to, int toAt, int length, char flipped) {
        long mask = flipped * 0x0001_0001_0001_0001L;
        int done = 0;
        for (; done <= length - Long.BYTES; done += Long.BYTES) {
            to.putLong(toAt + done, swapShorts(from.getLong(fromAt + done)) ^ mask);
        }
        for (; done < length; done += Short.BYTES) {
            to.putChar(toAt + done, (char) (Character.reverseBytes(from.getChar(fromAt + done)) ^ flipped));
        }
    }

    static long swapShorts(long four) {
        return (four & EVEN_BYTES) << Byte.SIZE | ((four >>> Byte.SIZE) & EVEN_BYTES);
    }

    /** Exchanges the first and third sample of each pixel. A fourth is skipped in the source and zero in the target. */
    static void reverseChannels(
            ByteBuffer from,
            int fromAt,
            int fromChannels,
            ByteBuffer to,
            int toAt,
            int toChannels,
            int pixels,
            int size) {
        int done = 0;
        if (size == 1) {
            done = fromChannels == 4
                    ? dropFourth(from, fromAt, to, toAt, pixels)
                    : reverseTriples(from, fromAt, to, toAt, toChannels, pixels);
        } else if (size == Short.BYTES) {
            // Whole words reach into the next pixel, which is why the last one is left to the careful loop.
            for (; done < pixels - 1; done++) {
                long pixel = from.getLong(fromAt + done * fromChannels * size);
                to.putLong(
                        toAt + done * toChannels * size,
                        (pixel & 0xFFFF) << 32 | (pixel & 0xFFFF_0000L) | ((pixel >>> 32) & 0xFFFF));
            }
        }
        for (; done < pixels; done++) {
            int source = fromAt + done * fromChannels * size;
            int target = toAt + done * toChannels * size;
            for (int i = 0; i < toChannels * size; i++) {
                int channel = i / size;
                to.put(target + i, channel == 3 ? 0 : from.get(source + (2 - channel) * size + i % size));
            }
        }
    }

    /** Turns four BGRx pixels into twelve bytes of RGB at a time; returns how many pixels it did. */
    private static int dropFourth(ByteBuffer from, int fromAt, ByteBuffer to, int toAt, int pixels) {
        int groups = pixels / 4;
        for (int group = 0; group < groups; group++) {
            // Reversed, a pair of pixels reads x R G B of the second, then x R G B of the first.
            long first = Long.reverseBytes(from.getLong(fromAt + group * 16));
            long second = Long.reverseBytes(from.getLong(fromAt + group * 16 + 8));
            to.putLong(toAt + group * 12, first >>> 40 | (first & 0xFFFF_FF00L) << 16 | (second >>> 40) << 48);
            to.putInt(toAt + group * 12 + 8, (int) (second >>> 56) | ((int) second & 0xFFFF_FF00));
        }
        return groups * 4;
    }

    /** Does all but the last pixel, whose word would reach past the row; returns how many that is. */
    private static int reverseTriples(
            ByteBuffer from, int fromAt, ByteBuffer to, int toAt, int toChannels, int pixels) {
        for (int pixel = 0; pixel < pixels - 1; pixel++) {
            to.putInt(toAt + pixel * toChannels, Integer.reverseBytes(from.getInt(fromAt + pixel * 3)) >>> Byte.SIZE);
        }
        return pixels - 1;
    }
}
