package dev.rawreel.stack;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The background of a frame, which may slope and be vignetted: a polynomial that is fitted from the border inward. */
final class Sky {

    /** It is fitted to a copy of at most so many cells a side. */
    private static final int CELLS = 48;

    private static final int ROUNDS = 4;

    /** Those of a quadratic, and three more for the shoulders of vignetting, which only a wide sky determines. */
    private static final int QUADRATIC = 6;

    private static final int TERMS = 9;
    private static final double WIDE = 0.75;

    /** A cell that departs by more deviations than this is no sky. */
    private static final float OUTLIER = 3;

    private final CellGrid coarse;

    /** How many of the frame's cells make the side of one of the copy. */
    private final int scale;

    /** Places count from the middle, in units of this side of the copy. */
    private final int longer;

    private final double[] terms = new double[TERMS];

    Sky(Pyramid frame) {
        int level = frame.levelWithin(CELLS);
        coarse = frame.level(level);
        scale = 1 << level;
        longer = Math.max(coarse.width, coarse.height);
        int[] all = IntStream.range(0, coarse.width * coarse.height).toArray();
        int[] border = only(
                all,
                cell -> cell % coarse.width % (coarse.width - 1) == 0
                        || cell / coarse.width % (coarse.height - 1) == 0);
        terms[0] = Medians.of(border, this::departure);
        int[] sky = border;
        for (int round = 0; round < 2 * ROUNDS; round++) {
            float spread = spreadOf(round < ROUNDS ? border : sky);
            sky = only(round < ROUNDS ? border : all, cell -> Math.abs(departure(cell)) <= OUTLIER * spread);
            fit(sky, round >= ROUNDS && sky.length > WIDE * all.length ? TERMS : QUADRATIC);
        }
    }

    void removeFrom(CellGrid grid) {
        for (int y = 0; y < grid.height; y++) {
            double v = ((y + 0.5) / scale - coarse.height / 2.0) / longer;
            float[] row = grid.rows[y];
            for (int x = 0; x < row.length; x++) {
                row[x] -= (float) at(((x + 0.5) / scale - coarse.width / 2.0) / longer, v);
            }
        }
    }

    private double at(double u, double v) {
        double squared = u * u + v * v;
        return terms[0]
                + u * (terms[1] + u * terms[3] + v * terms[5])
                + v * (terms[2] + v * terms[4])
                + squared * (u * terms[6] + v * terms[7] + squared * terms[8]);
    }

    private double across(int cell) {
        return (cell % coarse.width + 0.5 - coarse.width / 2.0) / longer;
    }

    private double down(int cell) {
        return (Math.floorDiv(cell, coarse.width) + 0.5 - coarse.height / 2.0) / longer;
    }

    private double departure(int cell) {
        return coarse.rows[cell / coarse.width][cell % coarse.width] - at(across(cell), down(cell));
    }

    private float spreadOf(int[] cells) {
        float[] sizes = new float[cells.length];
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = (float) Math.abs(departure(cells[i]));
        }
        return Medians.deviation(sizes, sizes.length);
    }

    private static int[] only(int[] cells, IntPredicate test) {
        return IntStream.of(cells).filter(test).toArray();
    }

    /** Corrects the terms by least squares. The damping leaves alone those that the cells do not determine. */
    private void fit(int[] cells, int count) {
        double[][] equations = new double[count][TERMS + 1];
        for (int cell : cells) {
            double u = across(cell);
            double v = down(cell);
            double squared = u * u + v * v;
            double[] values = {
                1, u, v, u * u, v * v, u * v, u * squared, v * squared, squared * squared, departure(cell)
            };
            for (int row = 0; row < count; row++) {
                addTimes(values[row], values, equations[row]);
            }
        }
        for (int pivot = 0; pivot < count; pivot++) {
            equations[pivot][pivot] += 1e-7 * (cells.length + 1);
            for (int row = 0; row < count; row++) {
                addTimes(
                        row == pivot ? 0 : -equations[row][pivot] / equations[pivot][pivot],
                        equations[pivot],
                        equations[row]);
            }
        }
        for (int term = 0; term < count; term++) {
            terms[term] += equations[term][TERMS] / equations[term][term];
        }
    }

    private static void addTimes(double factor, double[] values, double[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += factor * values[i];
        }
    }
}
