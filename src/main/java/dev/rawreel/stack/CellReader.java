package dev.rawreel.stack;

import dev.rawreel.codec.Samples;
import dev.rawreel.codec.WordRows;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.model.FrameShape;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Reads parts of a frame as cells, and no more rows of the file than it must. Not thread-safe. */
final class CellReader {
    /** How many rows of cells are read at a time. */
    private static final int BAND = 16;

    private final FrameSource frames;
    private final FrameShape shape;
    private final int frame;
    private final @Nullable ByteBuffer whole;
    private final Scratch scratch;
    private final Region part;

    /** Takes one row of cells, each as its two diagonals. */
    @FunctionalInterface
    interface Rows {
        /** The arrays may be changed, and are used again for the next row. */
        void accept(int row, float[] falling, float[] rising);
    }

    /** @param whole all the frame's samples, unless its rows can be read by themselves */
    CellReader(FrameSource frames, int frame, @Nullable ByteBuffer whole, Scratch scratch) {
        this(frames, frame, whole, scratch, Region.of(frames.shape(frame)));
    }

    private CellReader(FrameSource frames, int frame, @Nullable ByteBuffer whole, Scratch scratch, Region part) {
        this.part = part;
        this.frames = frames;
        this.frame = frame;
        this.whole = whole;
        this.scratch = scratch;
        shape = frames.shape(frame);
    }

    /** A reader that takes a part of the frame for all of it. */
    CellReader within(Region newPart) {
        return new CellReader(frames, frame, whole, scratch, newPart);
    }

    /** Where {@link #frame} lies in the real one. */
    Region part() {
        return part;
    }

    Region frame() {
        return new Region(0, 0, part.width(), part.height());
    }

    /** The noise that rounding to integers gives a cell. */
    float leastNoise() {
        return shape.sampleType().isInteger() ? 0.5f : 0;
    }

    /** Every n-th cell of every n-th row. */
    CellGrid sample(int step) throws IOException {
        int width = (frame().width() + step - 1) / step;
        int height = (frame().height() + step - 1) / step;
        CellGrid grid = new CellGrid(width, height, new float[width * height]);
        read(frame(), step, (row, falling, rising) -> add(falling, rising, grid, row));
        return grid;
    }

    /** Every cell of the top row and of the bottom row. */
    CellGrid edges() throws IOException {
        int width = frame().width();
        CellGrid grid = new CellGrid(width, 2, new float[2 * width]);
        read(new Region(0, 0, width, 1), 1, (row, falling, rising) -> add(falling, rising, grid, 0));
        read(new Region(0, frame().height() - 1, width, 1), 1, (row, falling, rising) -> add(falling, rising, grid, 1));
        return grid;
    }

    /** Puts a row of cells into a grid, and spoils the first of its arrays. */
    static void add(float[] falling, float[] rising, CellGrid grid, int row) {
        for (int x = 0; x < falling.length; x++) {
            falling[x] += rising[x];
        }
        System.arraycopy(falling, 0, grid.values, row * grid.width, falling.length);
    }

    void read(Region region, int step, Rows rows) throws IOException {
        float[] falling = new float[(region.width() + step - 1) / step];
        float[] rising = new float[falling.length];
        char[] upper = new char[2 * region.width() * shape.channels()];
        char[] lower = new char[upper.length];
        int band = step == 1 ? BAND : 1;
        for (int first = 0; first < region.height(); first += band * step) {
            int count = Math.min(band, region.height() - first);
            int top = 2 * (part.top() + region.top() + first);
            try (Scratch.Loan loan = scratch.borrow(whole == null ? 2 * count * shape.rowBytes() : 0)) {
                ByteBuffer samples = whole == null
                        ? loan.buffer()
                        : Buffers.slice(whole, top * shape.rowBytes(), 2 * count * shape.rowBytes());
                if (whole == null) {
                    frames.readRows(frame, top, samples, scratch);
                }
                WordRows words = new WordRows(samples, shape.sampleType());
                for (int i = 0; i < count; i++) {
                    int start = (2 * i * shape.width() + 2 * (part.left() + region.left())) * shape.channels();
                    if (WordRows.holdValuesOf(shape.sampleType())) {
                        words.read(start, upper);
                        words.read(start + shape.width() * shape.channels(), lower);
                        addWords(upper, lower, step, falling, rising);
                    } else {
                        addNumbers(samples, start, step, falling, rising);
                    }
                    rows.accept(first / step + i, falling, rising);
                }
            }
        }
    }

    private void addWords(char[] upper, char[] lower, int step, float[] falling, float[] rising) {
        if (shape.channels() == 1 && step == 1) {
            // With a constant stride, the compiler checks the bounds once.
            for (int x = 0; x < falling.length; x++) {
                falling[x] = upper[2 * x] + lower[2 * x + 1];
                rising[x] = upper[2 * x + 1] + lower[2 * x];
            }
            return;
        }
        if (shape.channels() == 1) {
            for (int x = 0, at = 0; x < falling.length; x++, at += 2 * step) {
                falling[x] = upper[at] + lower[at + 1];
                rising[x] = upper[at + 1] + lower[at];
            }
            return;
        }
        for (int x = 0, at = 0; x < falling.length; x++, at += 6 * step) {
            falling[x] = pixel(upper, at) + pixel(lower, at + 3);
            rising[x] = pixel(upper, at + 3) + pixel(lower, at);
        }
    }

    private static int pixel(char[] row, int at) {
        return row[at] + row[at + 1] + row[at + 2];
    }

    private void addNumbers(ByteBuffer samples, int start, int step, float[] falling, float[] rising) {
        int right = shape.channels();
        int down = shape.width() * right;
        for (int x = 0, at = start; x < falling.length; x++, at += 2 * step * right) {
            falling[x] = number(samples, at) + number(samples, at + down + right);
            rising[x] = number(samples, at + right) + number(samples, at + down);
        }
    }

    /** A pixel that is no number counts as black. */
    private float number(ByteBuffer samples, int at) {
        double sum = 0;
        for (int channel = 0; channel < shape.channels(); channel++) {
            sum += Samples.get(samples, shape.sampleType(), at + channel);
        }
        return Math.abs(sum) < 1e15 ? (float) sum : 0;
    }
}
