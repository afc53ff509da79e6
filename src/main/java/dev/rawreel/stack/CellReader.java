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

/** Reads a frame as cells. */
final class CellReader {

    private CellReader() {}

    static void read(FrameSource frames, int frame, CellGrid into, Scratch scratch) throws IOException {
        FrameShape shape = frames.shape();
        boolean byRows = frames.hasRowAccess(frame) && shape.byteCount() > Buffers.PIECE_BYTES;
        int band = byRows ? 1 + Buffers.BAND_BYTES / shape.rowBytes() : into.height;
        for (int first = 0; first < into.height; first += band) {
            int end = Math.min(into.height, first + band);
            try (Scratch.Loan loan =
                    scratch.borrow(byRows ? 2 * (end - first) * shape.rowBytes() : shape.byteCount())) {
                if (byRows) {
                    frames.readRows(frame, 2 * first, loan.buffer(), scratch);
                } else {
                    frames.readSamples(frame, loan.buffer(), scratch);
                }
                if (shape.sampleType() == SampleType.UINT16 && shape.channels() == 1) {
                    addPairs(shape, loan.buffer(), into, first, end);
                } else {
                    addSamples(shape, loan.buffer(), into, first, end);
                }
            }
        }
    }

    /** Two samples are one int, which lets the compiler use vector instructions. */
    private static void addPairs(FrameShape shape, ByteBuffer samples, CellGrid into, int first, int end) {
        IntBuffer even = Buffers.slice(samples, 0, samples.limit()).asIntBuffer();
        IntBuffer odd = Buffers.slice(samples, shape.rowBytes(), samples.limit() - shape.rowBytes())
                .asIntBuffer();
        int[] upper = new int[into.width];
        int[] lower = new int[into.width];
        for (int y = first; y < end; y++) {
            even.get((y - first) * shape.width(), upper);
            odd.get((y - first) * shape.width(), lower);
            addHalves(upper, lower);
            toFloats(upper, into.rows[y]);
        }
    }

    private static void addHalves(int[] upper, int[] lower) {
        for (int x = 0; x < upper.length; x++) {
            upper[x] = (upper[x] & 0xFFFF) + (upper[x] >>> 16) + (lower[x] & 0xFFFF) + (lower[x] >>> 16);
        }
    }

    private static void toFloats(int[] sums, float[] into) {
        for (int x = 0; x < sums.length; x++) {
            into[x] = sums[x];
        }
    }

    private static void addSamples(FrameShape shape, ByteBuffer samples, CellGrid into, int first, int end) {
        int stride = shape.width() * shape.channels();
        WordRows words = new WordRows(samples, shape.sampleType());
        char[] both = new char[2 * stride];
        for (int y = first; y < end; y++) {
            if (!WordRows.holdValuesOf(shape.sampleType())) {
                addNumbers(shape, samples, 2 * (y - first) * stride, into.rows[y]);
                continue;
            }
            words.read(2 * (y - first) * stride, both);
            if (shape.channels() == 1) {
                addWords(both, stride, into.rows[y]);
            } else {
                addColors(both, stride, into.rows[y]);
            }
        }
    }

    private static void addWords(char[] both, int stride, float[] into) {
        for (int x = 0; x < into.length; x++) {
            into[x] = both[2 * x] + both[2 * x + 1] + both[stride + 2 * x] + both[stride + 2 * x + 1];
        }
    }

    private static void addColors(char[] both, int stride, float[] into) {
        for (int x = 0; x < into.length; x++) {
            int sum = 0;
            for (int i = 0; i < 6; i++) {
                sum += both[6 * x + i] + both[stride + 6 * x + i];
            }
            into[x] = sum;
        }
    }

    /** A cell that is no number, or whose square would be none, counts as black. */
    private static void addNumbers(FrameShape shape, ByteBuffer samples, int start, float[] into) {
        int across = 2 * shape.channels();
        for (int x = 0; x < into.length; x++) {
            double sum = 0;
            for (int at = start + x * across; at < start + (x + 1) * across; at++) {
                sum += Samples.get(samples, shape.sampleType(), at)
                        + Samples.get(samples, shape.sampleType(), at + shape.width() * shape.channels());
            }
            into[x] = Math.abs(sum) < 1e15 ? (float) sum : 0;
        }
    }
}
