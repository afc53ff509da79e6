package dev.rawreel.planet;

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

    static Seams of(Grid grid, Sighting.Light light, double originX, double originY) {
        return Math.min(grid.width, grid.height) < 4 * REACH
                ? NONE
                : new Seams(
                        strongest(abruptness(grid, grid.height, grid.width, grid.width, 1), originY),
                        strongest(abruptness(grid, grid.width, grid.height, 1, grid.width), originX),
                        hasWildRow(grid, (float) Math.max(WILD_LEVEL * light.level(), WILD_NOISE * light.noise())));
    }

    /** Hot pixels and edges take a few cells of a row, and garbage most of them. */
    private static boolean hasWildRow(Grid grid, float wild) {
        int mostCalm = (grid.width - 2) / 3;
        for (int y = 0; grid.width >= SHORTEST_ROW && y < grid.height; y++) {
            int calm = 0;
            for (int at = y * grid.width + 1; at < (y + 1) * grid.width - 1 && calm <= mostCalm; at++) {
                calm += Math.abs(grid.values[at - 1] - 2 * grid.values[at] + grid.values[at + 1]) > wild ? 0 : 1;
            }
            if (calm <= mostCalm) {
                return true;
            }
        }
        return false;
    }

    /** How much more abrupt the rows are than the columns. */
    double lean() {
        return (row.strength + row.scatter) / (column.strength + column.scatter);
    }

    /** The strides lead to the next line, and to the next cell along one. */
    private static float[] abruptness(Grid grid, int lines, int length, int across, int along) {
        float[] sums = new float[lines - 3];
        float[] runs = new float[lines];
        int step = Math.max(RUN, length / MOST_RUNS);
        for (int start = 0; start + RUN <= length; start += step) {
            for (int line = 0, at = start * along; line < lines; line++, at += across) {
                runs[line] = grid.values[at] + grid.values[at + along] + grid.values[at + 2 * along];
            }
            for (int line = 0; line < sums.length; line++) {
                float third = runs[line + 3] - runs[line] - 3 * (runs[line + 2] - runs[line + 1]);
                sums[line] += step * third * third;
            }
        }
        return sums;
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
