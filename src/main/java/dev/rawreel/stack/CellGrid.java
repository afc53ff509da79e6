package dev.rawreel.stack;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A picture of cells that each add up 2x2 pixels, and so are alike under any Bayer pattern.
 *
 * <p>Here and elsewhere a loop over a row has a method of its own and one index for all its arrays, since only then does
 * Java compile it early and into vector instructions.
 */
final class CellGrid {

    /** A noise estimate looks at no more cells than about this. */
    private static final int ENOUGH = 12_000;

    final int width;
    final int height;
    final float[][] rows;

    CellGrid(int width, int height) {
        this.width = width;
        this.height = height;
        rows = new float[height][width];
    }

    CellGrid(Region size) {
        this(size.width(), size.height());
    }

    /** Gives the value of each cell. */
    interface Values {
        double at(int x, int y);
    }

    static CellGrid of(int width, int height, Values values) {
        return of(new Region(0, 0, width, height), 1, values);
    }

    /** Of every few cells of a region. */
    static CellGrid of(Region part, int step, Values values) {
        CellGrid grid = new CellGrid((part.width() + step - 1) / step, (part.height() + step - 1) / step);
        for (int y = 0; y < grid.height; y++) {
            fill(grid.rows[y], part.left(), step, part.top() + y * step, values);
        }
        return grid;
    }

    Region all() {
        return new Region(0, 0, width, height);
    }

    /** A cell by its number, row by row. */
    float at(int cell) {
        return rows[cell / width][cell % width];
    }

    CellGrid copy(Region part) {
        return copyInto(part, new CellGrid(part));
    }

    CellGrid copyInto(Region part, CellGrid copy) {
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
        return of(width, height, (x, y) -> change.applyAsDouble(rows[y][x]));
    }

    CellGrid with(CellGrid other, DoubleBinaryOperator both) {
        return of(width, height, (x, y) -> both.applyAsDouble(rows[y][x], other.rows[y][x]));
    }

    double mean() {
        return Stream.of(rows).mapToDouble(CellGrid::sum).sum() / Math.max(1, width * height);
    }

    double dot(CellGrid other) {
        float[] sums = new float[width];
        for (int y = 0; y < height; y++) {
            addProducts(rows[y], other.rows[y], sums);
        }
        return sum(sums);
    }

    /** Blurs by the weights 1, 2, 1 in both directions, and returns the sum of the squared changes. */
    double smooth() {
        float[][] across = new float[3][width];
        float[] left = new float[width];
        float[] right = new float[width];
        float[] changes = new float[width];
        for (int y = -1; y < height && width > 0; y++) {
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
                replace(rows[y], left, changes);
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
            float[] below = rows[Math.min(height - 1, 2 * y + 2)];
            weigh(rows[Math.max(0, 2 * y - 1)], rows[2 * y], rows[2 * y + 1], below, down);
            halveRow(down, half.rows[y]);
        }
        return half;
    }

    /** The mean variance of a cell's noise. Optics leave next to nothing in the checkered pattern that it is taken from. */
    double noise() {
        CellGrid checkers = checkers();
        return checkers.dot(checkers) / Math.max(1, checkers.all().area());
    }

    /** The deviation of the noise in most of the grid, whatever stands out of it. */
    float usualNoise() {
        return checkers().deviation(Math::abs);
    }

    /** That of normal noise, from the size of each cell. A negative size does not count. */
    float deviation(DoubleUnaryOperator size) {
        CellGrid some = of(all(), all().stepFor(ENOUGH / 4), (x, y) -> size.applyAsDouble(rows[y][x]));
        DoubleStream sizes = IntStream.range(0, some.width * some.height).mapToDouble(some::at);
        return (float)
                (1.4826 * Medians.quantile(sizes.filter(each -> each >= 0).toArray(), 0.5));
    }

    float highest() {
        return highest(of(height, 1, (y, any) -> highest(rows[y])).rows[0]);
    }

    /** Whether one value fills a row or a column. */
    boolean hasBlankLine() {
        Predicate<float[]> even = row -> Arrays.equals(row, 1, width, row, 0, width - 1);
        IntPredicate column =
                x -> rows[0][x] == rows[height / 2][x] && Stream.of(rows).allMatch(row -> row[x] == rows[0][x]);
        return Stream.of(rows).anyMatch(even) || IntStream.range(0, width).anyMatch(column);
    }

    private static double sum(float[] values) {
        double sum = 0;
        for (float value : values) {
            sum += value;
        }
        return sum;
    }

    private CellGrid checkers() {
        Region inner = all().widened(-1, -1);
        Values checker = (x, y) -> (bend(rows[y - 1], x) - 2 * bend(rows[y], x) + bend(rows[y + 1], x)) * (1f / 6);
        return of(inner, inner.stepFor(ENOUGH), checker);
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
        int last = into.length - 1;
        for (int x = 1; x < last; x++) {
            into[x] = row[2 * x - 1] + row[2 * x + 2] + 3 * (row[2 * x] + row[2 * x + 1]);
        }
        for (int x = 0; x <= last; x += Math.max(1, last)) {
            float outer = row[x > 0 ? 2 * x - 1 : 0] + row[Math.min(row.length - 1, 2 * x + 2)];
            into[x] = outer + 3 * (row[2 * x] + row[2 * x + 1]);
        }
    }

    private static void replace(float[] row, float[] values, float[] changes) {
        for (int x = 0; x < row.length; x++) {
            changes[x] += (row[x] - values[x]) * (row[x] - values[x]);
            row[x] = values[x];
        }
    }

    static float highest(float[] values) {
        float most = values[0];
        for (float value : values) {
            most = value > most ? value : most;
        }
        return most;
    }

    private static void addProducts(float[] one, float[] other, float[] sums) {
        for (int x = 0; x < sums.length; x++) {
            sums[x] += one[x] * other[x];
        }
    }

    private static void fill(float[] row, int left, int step, int y, Values values) {
        for (int x = 0; x < row.length; x++) {
            row[x] = (float) values.at(left + x * step, y);
        }
    }
}
