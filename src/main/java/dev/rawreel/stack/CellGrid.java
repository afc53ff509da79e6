package dev.rawreel.stack;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * A picture of cells that each add up 2x2 pixels, and so are alike under any Bayer pattern.
 *
 * <p>Here and elsewhere a loop over a row has a method of its own and one index for all its arrays, since only then does
 * Java compile it early and into vector instructions.
 */
final class CellGrid {

    /** A noise estimate looks at no more cells than about this. */
    private static final int ENOUGH = 16_384;

    final int width;
    final int height;
    final float[][] rows;

    CellGrid(int width, int height) {
        this.width = width;
        this.height = height;
        rows = new float[height][width];
    }

    Region all() {
        return new Region(0, 0, width, height);
    }

    CellGrid copy(Region part) {
        CellGrid copy = new CellGrid(part.width(), part.height());
        for (int y = 0; y < copy.height; y++) {
            System.arraycopy(rows[part.top() + y], part.left(), copy.rows[y], 0, copy.width);
        }
        return copy;
    }

    CellGrid smoothed(int times) {
        CellGrid copy = copy(all());
        for (int i = 0; i < times; i++) {
            copy.smooth();
        }
        return copy;
    }

    CellGrid mapped(DoubleUnaryOperator change) {
        CellGrid copy = copy(all());
        for (float[] row : copy.rows) {
            for (int x = 0; x < width; x++) {
                row[x] = (float) change.applyAsDouble(row[x]);
            }
        }
        return copy;
    }

    /** Blurs by the weights 1, 2, 1 in both directions, and returns the sum of the squared changes. */
    double smooth() {
        float[][] across = new float[3][width];
        float[] left = new float[width];
        float[] right = new float[width];
        float[] changes = new float[width];
        for (int y = -1; y < height; y++) {
            if (y + 1 < height) {
                float[] next = rows[y + 1];
                System.arraycopy(next, 0, left, 1, width - 1);
                System.arraycopy(next, 1, right, 0, width - 1);
                left[0] = next[0];
                right[width - 1] = next[width - 1];
                weigh(left, next, right, across[(y + 1) % 3]);
            }
            if (y >= 0) {
                weigh(across[Math.max(0, y - 1) % 3], across[y % 3], across[Math.min(height - 1, y + 1) % 3], left);
                addSquaredDifferences(left, rows[y], changes);
                System.arraycopy(left, 0, rows[y], 0, width);
            }
        }
        return sum(changes);
    }

    CellGrid halved() {
        return halveInto(new CellGrid(width / 2, height / 2));
    }

    /** Blurs by the weights 1, 3, 3, 1 and keeps every second cell each way. */
    CellGrid halveInto(CellGrid half) {
        float[] down = new float[width];
        for (int y = 0; y < half.height; y++) {
            weigh(
                    rows[Math.max(0, 2 * y - 1)],
                    rows[2 * y],
                    rows[2 * y + 1],
                    rows[Math.min(height - 1, 2 * y + 2)],
                    down);
            halveRow(down, half.rows[y]);
        }
        return half;
    }

    /** The mean variance of a cell's noise. Optics leave next to nothing in the checkered pattern that it is taken from. */
    double noise() {
        double sum = 0;
        long count = 0;
        for (int y = 1; y < height - 1; y += 1 + width * height / ENOUGH) {
            for (int x = 1; x < width - 1; x++, count++) {
                float value = checker(x, y);
                sum += value * value;
            }
        }
        return sum / Math.max(1, count);
    }

    /** The deviation of the noise in most of the grid, whatever stands out of it. */
    float usualNoise() {
        int step = 1 + (int) Math.sqrt(4.0 * width * height / ENOUGH);
        float[] sizes = new float[(width / step + 1) * (height / step + 1)];
        int count = 0;
        for (int y = 1; y < height - 1; y += step) {
            for (int x = 1; x < width - 1; x += step) {
                sizes[count++] = Math.abs(checker(x, y));
            }
        }
        return Medians.deviation(sizes, count);
    }

    float highest() {
        return (float) Stream.of(rows).mapToDouble(CellGrid::highest).max().orElseThrow();
    }

    /** Whether a row or a column is filled with the grid's lowest value. */
    boolean hasBlankLine() {
        float lowest = Float.POSITIVE_INFINITY;
        float blank = Float.POSITIVE_INFINITY;
        float[] columns = rows[0].clone();
        for (float[] row : rows) {
            for (int x = 0; x < width; x++) {
                lowest = Math.min(lowest, row[x]);
                columns[x] = Math.max(columns[x], row[x]);
            }
            blank = Math.min(blank, highest(row));
        }
        Arrays.sort(columns);
        return Math.min(blank, columns[0]) == lowest;
    }

    static double sum(float[] values) {
        double sum = 0;
        for (float value : values) {
            sum += value;
        }
        return sum;
    }

    private float checker(int x, int y) {
        return (bend(rows[y - 1], x) - 2 * bend(rows[y], x) + bend(rows[y + 1], x)) * (1f / 6);
    }

    private static float bend(float[] row, int x) {
        return row[x - 1] - 2 * row[x] + row[x + 1];
    }

    private static void weigh(float[] first, float[] second, float[] third, float[] into) {
        for (int x = 0; x < into.length; x++) {
            into[x] = 0.25f * (first[x] + third[x]) + 0.5f * second[x];
        }
    }

    private static void weigh(float[] first, float[] second, float[] third, float[] fourth, float[] into) {
        for (int x = 0; x < into.length; x++) {
            into[x] = (first[x] + fourth[x] + 3 * (second[x] + third[x])) * (1f / 64);
        }
    }

    private static void halveRow(float[] row, float[] into) {
        float before = row[0];
        int last = into.length - 1;
        for (int x = 0; x < last; x++) {
            into[x] = before + 3 * (row[2 * x] + row[2 * x + 1]) + row[2 * x + 2];
            before = row[2 * x + 1];
        }
        into[last] = before + 3 * (row[2 * last] + row[2 * last + 1]) + row[row.length - 1];
    }

    private static void addSquaredDifferences(float[] one, float[] other, float[] sums) {
        for (int x = 0; x < sums.length; x++) {
            float difference = one[x] - other[x];
            sums[x] += difference * difference;
        }
    }

    private static float highest(float[] values) {
        float highest = values[0];
        for (float value : values) {
            highest = value > highest ? value : highest;
        }
        return highest;
    }
}
