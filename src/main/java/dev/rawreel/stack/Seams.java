package dev.rawreel.stack;

/** The row and the column of a grid in which it changes most abruptly. Optics blur every edge, but not a tear.
 *
 * @param garbled whether a row holds wild values all along
 */
record Seams(Seam row, Seam column, boolean garbled) {
    static final Seams NONE = new Seams(Seam.NONE, Seam.NONE, false);

    /** The third difference of one step reaches this many lines to either side. */
    private static final int REACH = 2;

    /** So many cells along a line are added up first, since a seam runs along it and noise does not. */
    private static final int RUN = 3;

    /** Of a large grid, about this many runs of each line are enough. */
    private static final int MOST_RUNS = 96;

    /** A cell is wild if it departs from its neighbours by both this share of the level and this many times the noise. */
    private static final double WILD_LEVEL = 0.08;

    private static final double WILD_NOISE = 7;

    /** In a shorter row, an object's own edges may take most cells. */
    private static final int SHORTEST_ROW = 48;

    /** A seam is no noise from this many times the scatter. */
    private static final double SIGNIFICANT = 8;

    /**
     * The most abrupt line. Its figures are sums of squared third differences, less that of the usual line.
     *
     * @param at in cells from the object's centre, or from a fixed place on a surface
     * @param runnerUp the next strongest that is not the same edge
     * @param scatter how much the lines usually differ
     */
    record Seam(float at, float strength, float runnerUp, float scatter) {
        static final Seam NONE = new Seam(0, 0, 0, 1);

        boolean isSignificant() {
            return strength > SIGNIFICANT * scatter;
        }
    }

    static Seams of(CellGrid grid, Sighting.Light light, double originX, double originY) {
        return Math.min(grid.width, grid.height) < 4 * REACH
                ? NONE
                : new Seams(
                        strongest(abruptnessOfRows(grid), originY),
                        strongest(abruptnessOfColumns(grid), originX),
                        hasWildRow(grid, (float) Math.max(WILD_LEVEL * light.level(), WILD_NOISE * light.noise())));
    }

    /** Hot pixels and edges take a few cells of a row, and garbage most of them. */
    private static boolean hasWildRow(CellGrid grid, float wild) {
        for (int y = 0; grid.width >= SHORTEST_ROW && y < grid.height; y++) {
            if (isWild(grid.values, y * grid.width + 1, grid.width - 2, wild)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isWild(float[] values, int first, int count, float wild) {
        int calm = 0;
        for (int at = first; at < first + count && calm <= count / 3; at++) {
            calm += Math.abs(values[at - 1] - 2 * values[at] + values[at + 1]) > wild ? 0 : 1;
        }
        return calm <= count / 3;
    }

    /** How much more abrupt the rows are than the columns. */
    double lean() {
        return (row.strength + row.scatter) / (column.strength + column.scatter);
    }

    private static float[] abruptnessOfRows(CellGrid grid) {
        int step = Math.max(RUN, grid.width / MOST_RUNS);
        float[] sums = new float[grid.height - 3];
        float[][] runs = new float[4][(grid.width - RUN) / step + 1];
        for (int y = 0; y < grid.height; y++) {
            addUp(grid.values, y * grid.width, step, 1, runs[y % 4]);
            if (y >= 3) {
                sums[y - 3] = sumOfSquares(runs[(y + 1) % 4], runs[(y + 2) % 4], runs[(y + 3) % 4], runs[y % 4], step);
            }
        }
        return sums;
    }

    private static float[] abruptnessOfColumns(CellGrid grid) {
        int step = Math.max(RUN, grid.height / MOST_RUNS);
        float[] sums = new float[grid.width - 3];
        float[] runs = new float[grid.width];
        for (int y = 0; y + RUN <= grid.height; y += step) {
            addUp(grid.values, y * grid.width, 1, grid.width, runs);
            addSquares(runs, step, sums);
        }
        return sums;
    }

    /** The strides lead to the next run, and to the next cell of one. */
    private static void addUp(float[] values, int first, int toRun, int toCell, float[] runs) {
        for (int i = 0, at = first; i < runs.length; i++, at += toRun) {
            runs[i] = values[at] + values[at + toCell] + values[at + 2 * toCell];
        }
    }

    private static float sumOfSquares(float[] first, float[] second, float[] third, float[] fourth, int weight) {
        float sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += square(first[i], second[i], third[i], fourth[i], weight);
        }
        return sum;
    }

    private static void addSquares(float[] runs, int weight, float[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += square(runs[i], runs[i + 1], runs[i + 2], runs[i + 3], weight);
        }
    }

    /** That of the third difference. */
    private static float square(float first, float second, float third, float fourth, int weight) {
        float difference = fourth - first - 3 * (third - second);
        return weight * difference * difference;
    }

    private static Seam strongest(float[] sums, double origin) {
        int at = 0;
        for (int line = 0; line < sums.length; line++) {
            at = sums[line] > sums[at] ? line : at;
        }
        float usual = Medians.ofFirst(sums.clone(), sums.length);
        float runnerUp = usual;
        float[] departures = new float[sums.length];
        for (int line = 0; line < sums.length; line++) {
            runnerUp = Math.abs(line - at) > REACH ? Math.max(runnerUp, sums[line]) : runnerUp;
            departures[line] = Math.abs(sums[line] - usual);
        }
        return new Seam(
                (float) (at - origin),
                sums[at] - usual,
                runnerUp - usual,
                Math.max(Float.MIN_NORMAL, 1.5f * Medians.ofFirst(departures, sums.length)));
    }
}
