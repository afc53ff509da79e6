package dev.rawreel.stack;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The gradient of a part of a reference, which other grids of the same scale are held against. */
final class Slopes {

    /** Of a large part, about so many cells are compared. A surface needs more, since it has no limb all round. */
    private static final int PLANET_CELLS = 4000;

    private static final int SURFACE_CELLS = 40_000;

    /** A shift that leaves less than this share of the gradient in the frame says nothing. */
    private static final double LEAST_SHARE = 0.15;

    private final Region part;
    private final int step;
    private final CellGrid across;
    private final CellGrid down;
    private final CellGrid weights;
    private final double energy;

    /**
     * Where the reference lies in a grid.
     *
     * @param likeness the correlation of the gradients there, up to 1
     * @param gain the share of the reference's gradient that the grid has
     * @param noiseShare how much of the grid's gradient noise would account for, if its own had a variance of 1
     * @param cells how many were compared
     */
    record Fit(double x, double y, double likeness, double gain, double noiseShare, int cells) {

        Fit times(int factor) {
            return new Fit(factor * x, factor * y, likeness, gain, noiseShare, cells);
        }

        /** By how many deviations the likeness exceeds that of noise, if so many cells make one independent sample. */
        double significance(double alike) {
            return likeness * Math.sqrt(cells / alike / (1.001 - likeness * likeness));
        }
    }

    /** Over the cells that both grids have. */
    private static final class Sums {
        double products;
        double own;
        double theirs;
        double weights;
        int cells;
    }

    Slopes(CellGrid grid, Region box, boolean surface) {
        part = box.within(grid.all().widened(-1, -1));
        step = part.stepFor(surface ? SURFACE_CELLS : PLANET_CELLS);
        across = CellGrid.of(part, step, (x, y) -> grid.rows[y][x + 1] - grid.rows[y][x - 1]);
        down = CellGrid.of(part, step, (x, y) -> grid.rows[y + 1][x] - grid.rows[y - 1][x]);
        CellGrid squares = across.with(down, (right, below) -> right * right + below * below);
        double mean = squares.mean() + Float.MIN_NORMAL;
        // Only faint detail tells how far a surface has slid along a limb, so it counts as much as strong detail.
        weights = squares.smoothed(2).mapped(around -> surface ? mean / (mean + around) : 1);
        energy = squares.dot(weights);
    }

    boolean takesAll() {
        return step == 1;
    }

    /** Climbs from a shift to the nearest one that fits best, and finds the top between the cells. */
    Fit fit(CellGrid grid, double startX, double startY) {
        Map<Long, Sums> tried = new HashMap<>();
        Sums[] around = new Sums[9];
        int x = (int) Math.round(startX);
        int y = (int) Math.round(startY);
        for (int best = -1; best != 4; x += best % 3 - 1, y += best / 3 - 1) {
            for (int i = 0; i < around.length; i++) {
                int dx = x + i % 3 - 1;
                int dy = y + i / 3 - 1;
                around[i] = tried.computeIfAbsent(((long) dx << Integer.SIZE) + dy, at -> sums(grid, dx, dy));
            }
            best = 4;
            for (int i = 0; i < around.length; i++) {
                best = likeness(around[i]) > likeness(around[best]) ? i : best;
            }
        }
        return summit(x, y, around);
    }

    /** The top of a Gaussian through the likenesses of 3x3 shifts. */
    private Fit summit(int x, int y, Sums[] around) {
        double[] logs = new double[around.length];
        Arrays.setAll(logs, i -> StrictMath.log(Math.max(likeness(around[i]), likeness(around[4]) / 20 + 1e-9)));
        double right = (logs[5] - logs[3]) / 2;
        double below = (logs[7] - logs[1]) / 2;
        double bendX = 2 * logs[4] - logs[3] - logs[5];
        double bendY = 2 * logs[4] - logs[1] - logs[7];
        // Only the higher diagonal is near enough to the top to follow the Gaussian.
        double twist = logs[0] + logs[8] > logs[2] + logs[6]
                ? (2 * logs[4] - logs[0] - logs[8] - bendX - bendY) / 2
                : (bendX + bendY - 2 * logs[4] + logs[2] + logs[6]) / 2;
        double determinant = bendX * bendY - twist * twist;
        double dx = determinant > 0 ? Math.max(-1, Math.min(1, (right * bendY - below * twist) / determinant)) : 0;
        double dy = determinant > 0 ? Math.max(-1, Math.min(1, (below * bendX - right * twist) / determinant)) : 0;
        double rise = Math.max(0, right * dx + below * dy - (bendX * dx * dx + bendY * dy * dy) / 2 - twist * dx * dy);
        Sums top = around[4];
        double likeness = Math.min(1, likeness(top) * StrictMath.exp(rise));
        double gain = likeness * Math.sqrt(top.theirs / (top.own + 1e-30));
        return new Fit(x + dx, y + dy, likeness, gain, top.weights / (top.theirs + 1e-30), top.cells);
    }

    private double likeness(Sums sums) {
        boolean telling = sums.own > LEAST_SHARE * energy && sums.products > 0;
        return telling ? sums.products / Math.sqrt(sums.own * sums.theirs) : 0;
    }

    private int steps(int cells) {
        return (cells + step - 1) / step;
    }

    private Sums sums(CellGrid grid, int dx, int dy) {
        Region both = part.within(grid.all().widened(-1, -1).moved(-dx, -dy)).moved(-part.left(), -part.top());
        Sums sums = new Sums();
        for (int y = steps(both.top()); y * step < both.bottom(); y++) {
            addRow(y, both, grid, part.left() + dx, part.top() + dy + y * step, sums);
        }
        return sums;
    }

    private void addRow(int y, Region both, CellGrid grid, int offset, int row, Sums sums) {
        float[] ownAcross = across.rows[y];
        float[] ownDown = down.rows[y];
        float[] weight = weights.rows[y];
        float[] above = grid.rows[row - 1];
        float[] middle = grid.rows[row];
        float[] below = grid.rows[row + 1];
        float products = 0;
        float own = 0;
        float theirs = 0;
        float all = 0;
        int first = steps(Math.min(both.left(), part.width()));
        int end = steps(Math.max(0, both.right()));
        for (int x = first, at = offset + first * step; x < end; x++, at += step) {
            float right = middle[at + 1] - middle[at - 1];
            float lower = below[at] - above[at];
            products += weight[x] * (right * ownAcross[x] + lower * ownDown[x]);
            own += weight[x] * (ownAcross[x] * ownAcross[x] + ownDown[x] * ownDown[x]);
            theirs += weight[x] * (right * right + lower * lower);
            all += weight[x];
        }
        sums.products += products;
        sums.own += own;
        sums.theirs += theirs;
        sums.weights += all;
        sums.cells += Math.max(0, end - first);
    }
}
