package dev.rawreel.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Numbers with seven bits to a byte from the lowest, and the top bit set on all bytes but the last. */
public final class Leb128 {
    private Leb128() {}

    public static void write(OutputStream out, long number) throws IOException {
        long rest = number;
        for (; rest > 0x7F; rest >>>= 7) {
            out.write((int) (rest & 0x7F) | 0x80);
        }
        out.write((int) rest);
    }

    public static long read(InputStream in, long max) throws IOException {
        long number = 0;
        for (int shift = 0; shift < Long.SIZE - 1; shift += 7) {
            int next = in.read();
            if (next < 0) {
                throw new EOFException();
            }
            number |= (next & 0x7FL) << shift;
            if (number > max) {
                break;
            }
            if (next <= 0x7F) {
                return number;
            }
        }
        throw new IOException("a number is larger than " + max);
    }
}
