package dev.rawreel.stack;

import dev.rawreel.codec.Samples;
import dev.rawreel.codec.WordRows;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;

/** Reads a frame as cells. */
final class CellReader {

    private CellReader() {}

    static void read(FrameSource frames, int frame, CellGrid into, Scratch scratch) throws IOException {
        FrameShape shape = frames.shape();
        int band = frames.hasRowAccess(frame) ? 1 + Buffers.BAND_BYTES / shape.rowBytes() : into.height;
        for (int first = 0; first < into.height; first += band) {
            float[][] rows = Arrays.copyOfRange(into.rows, first, Math.min(into.height, first + band));
            try (Scratch.Loan loan = scratch.borrow(2 * rows.length * shape.rowBytes())) {
                frames.readRows(frame, 2 * first, loan.buffer(), scratch);
                if (WordRows.holdValuesOf(shape.sampleType()) && shape.channels() == 1) {
                    addPairs(shape, loan.buffer(), rows);
                } else {
                    addSamples(shape, loan.buffer(), rows);
                }
            }
        }
    }

    /** Two or four samples are one int, which lets the compiler use vector instructions. */
    private static void addPairs(FrameShape shape, ByteBuffer samples, float[][] rows) {
        int[] upper = new int[(shape.rowBytes() + 3) / 4];
        int[] lower = new int[upper.length];
        ByteBuffer row = Buffers.allocate(4 * upper.length);
        IntBuffer ints = row.asIntBuffer();
        for (int y = 0; y < 2 * rows.length; y++) {
            row.put(0, samples, y * shape.rowBytes(), shape.rowBytes());
            ints.get(0, y % 2 == 0 ? upper : lower);
            if (y % 2 == 1 && shape.sampleType() == SampleType.UINT8) {
                addQuarters(upper, lower, rows[y / 2]);
            } else if (y % 2 == 1) {
                addHalves(upper, lower, rows[y / 2]);
            }
        }
    }

    private static void addHalves(int[] upper, int[] lower, float[] into) {
        for (int x = 0; x < upper.length; x++) {
            upper[x] = (upper[x] & 0xFFFF) + (upper[x] >>> 16) + (lower[x] & 0xFFFF) + (lower[x] >>> 16);
        }
        for (int x = 0; x < into.length; x++) {
            into[x] = upper[x];
        }
    }

    private static void addQuarters(int[] upper, int[] lower, float[] into) {
        int even = 0xFF00FF;
        for (int x = 0; x < upper.length; x++) {
            upper[x] = (upper[x] & even) + ((upper[x] >>> 8) & even) + (lower[x] & even) + ((lower[x] >>> 8) & even);
        }
        for (int x = 0; x < into.length; x++) {
            into[x] = (char) (upper[x >> 1] >>> (x << 4));
        }
    }

    private static void addSamples(FrameShape shape, ByteBuffer samples, float[][] rows) {
        WordRows words = new WordRows(samples, shape.sampleType());
        char[] both = new char[2 * shape.width() * shape.channels()];
        for (int y = 0; y < rows.length; y++) {
            if (WordRows.holdValuesOf(shape.sampleType())) {
                words.read(y * both.length, both);
                addColors(both, rows[y]);
            } else {
                addNumbers(shape, samples, y * both.length, rows[y]);
            }
        }
    }

    private static void addColors(char[] both, float[] into) {
        for (int x = 0; x < into.length; x++) {
            int sum = 0;
            for (int at = 6 * x; at < 6 * x + 6; at++) {
                sum += both[at] + both[at + both.length / 2];
            }
            into[x] = sum;
        }
    }

    /** A cell that is no number, or whose square would be none, counts as black. */
    private static void addNumbers(FrameShape shape, ByteBuffer samples, int start, float[] into) {
        SampleType type = shape.sampleType();
        int down = shape.width() * shape.channels();
        for (int x = 0, at = start; x < into.length; x++) {
            double sum = 0;
            for (int end = at + 2 * shape.channels(); at < end; at++) {
                sum += Samples.get(samples, type, at) + Samples.get(samples, type, at + down);
            }
            into[x] = Math.abs(sum) < 1e15 ? (float) sum : 0;
        }
    }
}
