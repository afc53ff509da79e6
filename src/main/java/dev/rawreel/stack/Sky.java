package dev.rawreel.stack;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The background of a frame, which may slope and be vignetted: a polynomial that is fitted from the border inward. */
final class Sky {

    /** It is fitted to a copy of at most so many cells a side. */
    private static final int CELLS = 40;

    private static final int ROUNDS = 3;

    /** Those of a quadratic, and three more for the shoulders of vignetting, which only a wide sky determines. */
    private static final int QUADRATIC = 6;

    private static final int TERMS = 9;
    private static final double WIDE = 0.75;

    /** A cell that departs by more than so many times the median, or 3 deviations, is no sky. */
    private static final double OUTLIER = 4.5;

    /** The copy, without the sky as far as that has been found. */
    private final CellGrid rest;

    private final double[] total = new double[TERMS];

    private Sky(CellGrid coarse) {
        rest = coarse.smoothed(0);
        int[] all = IntStream.range(0, rest.width * rest.height).toArray();
        Region inner = rest.all().widened(-1, -1);
        int[] border = only(all, cell -> !inner.contains(cell % rest.width, cell / rest.width));
        total[0] = Medians.of(border, rest::at);
        subtract(total, rest, 1);
        int[] sky = border;
        for (int round = 0; round < 2 * ROUNDS; round++) {
            double most = OUTLIER * Medians.of(round < ROUNDS ? border : sky, cell -> Math.abs(rest.at(cell)));
            sky = only(round < ROUNDS ? border : all, cell -> Math.abs(rest.at(cell)) <= most);
            fit(sky, sky.length > WIDE * all.length && round >= ROUNDS ? TERMS : QUADRATIC);
        }
    }

    /** Takes the sky out of a frame's finest grid, and returns that. */
    static CellGrid removeFrom(Pyramid frame) {
        int level = frame.levelWithin(CELLS);
        Sky sky = new Sky(frame.level(level));
        sky.subtract(sky.total, frame.level(0), 1 << level);
        return frame.level(0);
    }

    private static int[] only(int[] cells, IntPredicate test) {
        return IntStream.of(cells).filter(test).toArray();
    }

    /** From the middle of a side of the copy, in units of its longer one. */
    private double place(int index, int scale, int side) {
        return ((index + 0.5) / scale - side / 2.0) / Math.max(rest.width, rest.height);
    }

    /** By least squares. The damping leaves alone the terms that the cells do not determine. */
    private void fit(int[] cells, int count) {
        double[][] equations = new double[count][TERMS + 1];
        for (int cell : cells) {
            double u = place(cell % rest.width, 1, rest.width);
            double v = place(cell / rest.width, 1, rest.height);
            double radial = u * u + v * v;
            double[] values = {1, u, v, u * u, v * v, u * v, u * radial, v * radial, radial * radial, rest.at(cell)};
            for (int row = 0; row < count; row++) {
                addTimes(values[row], values, equations[row]);
            }
        }
        for (int pivot = 0; pivot < count; pivot++) {
            equations[pivot][pivot] += 1e-7 * (cells.length + 1);
            for (int row = 0; row < count; row++) {
                double factor = row == pivot ? 0 : -equations[row][pivot] / equations[pivot][pivot];
                addTimes(factor, equations[pivot], equations[row]);
            }
        }
        double[] terms = new double[TERMS];
        Arrays.setAll(terms, i -> i < count ? equations[i][TERMS] / equations[i][i] : 0);
        subtract(terms, rest, 1);
        addTimes(1, terms, total);
    }

    /** @param scale how many of the grid's cells make the side of one of the copy */
    private void subtract(double[] terms, CellGrid grid, int scale) {
        float[] across = CellGrid.of(grid.width, 1, (x, y) -> place(x, scale, rest.width)).rows[0];
        for (int y = 0; y < grid.height; y++) {
            double v = place(y, scale, rest.height);
            float level = (float) (terms[0] + v * (terms[2] + v * (terms[4] + v * (terms[7] + v * terms[8]))));
            float slope = (float) (terms[1] + v * (terms[5] + v * terms[6]));
            float bend = (float) (terms[3] + v * (terms[7] + 2 * v * terms[8]));
            subtract(level, slope, bend, (float) terms[6], (float) terms[8], across, grid.rows[y]);
        }
    }

    private static void subtract(float a, float b, float c, float d, float e, float[] u, float[] row) {
        for (int x = 0; x < row.length; x++) {
            row[x] -= a + u[x] * (b + u[x] * (c + u[x] * (d + u[x] * e)));
        }
    }

    private static void addTimes(double factor, double[] values, double[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += factor * values[i];
        }
    }
}
