package dev.rawreel.stack;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The gradient of a part of a reference, which other grids of the same scale are held against. */
final class Slopes {

    /** Of a large part, every few rows are enough. */
    private static final int ENOUGH = 12_000;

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
     * @param noiseShare how much of the grid's gradient noise would account for, if its own had a variance of 1
     * @param cells how many were compared
     */
    record Fit(double x, double y, double likeness, double noiseShare, int cells) {

        Fit doubled() {
            return new Fit(2 * x, 2 * y, likeness, noiseShare, cells);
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

    /** @param evened whether faint detail counts as much as strong; it alone tells how far a picture has slid along a limb */
    Slopes(CellGrid grid, Region box, boolean evened) {
        part = box.widened(1, 1).within(grid.all().widened(-1, -1));
        step = 1 + (int) part.area() / ENOUGH;
        across = new CellGrid(part.width(), part.height());
        down = new CellGrid(part.width(), part.height());
        CellGrid squares = new CellGrid(part.width(), part.height());
        double sum = 0;
        for (int y = 0; y < across.height; y++) {
            for (int x = 0; x < across.width; x++) {
                int row = part.top() + y;
                int column = part.left() + x;
                across.rows[y][x] = grid.rows[row][column + 1] - grid.rows[row][column - 1];
                down.rows[y][x] = grid.rows[row + 1][column] - grid.rows[row - 1][column];
                squares.rows[y][x] = across.rows[y][x] * across.rows[y][x] + down.rows[y][x] * down.rows[y][x];
            }
            sum += CellGrid.sum(squares.rows[y]);
        }

        float mean = (float) (sum / part.area()) + Float.MIN_NORMAL;
        weights = squares.smoothed(2);
        double weighted = 0;
        for (int y = 0; y < weights.height; y += step) {
            for (int x = 0; x < weights.width; x++) {
                weights.rows[y][x] = evened ? mean / (mean + weights.rows[y][x]) : 1;
                weighted += weights.rows[y][x] * squares.rows[y][x];
            }
        }
        energy = weighted;
    }

    /** Climbs from a shift to the nearest one that fits best, and finds the top between the cells. */
    Fit fit(CellGrid grid, double startX, double startY) {
        Map<List<Integer>, Sums> tried = new HashMap<>();
        Sums[] around = new Sums[9];
        int x = (int) Math.round(startX);
        int y = (int) Math.round(startY);
        for (int best = -1; best != 4; x += best % 3 - 1, y += best / 3 - 1) {
            for (int i = 0; i < around.length; i++) {
                around[i] = tried.computeIfAbsent(
                        List.of(x + i % 3 - 1, y + i / 3 - 1), at -> sums(grid, at.get(0), at.get(1)));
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
        double rise = right * dx + below * dy - (bendX * dx * dx + bendY * dy * dy) / 2 - twist * dx * dy;
        Sums top = around[4];
        return new Fit(
                x + dx,
                y + dy,
                Math.min(1, likeness(top) * StrictMath.exp(Math.max(0, rise))),
                top.theirs > 0 ? top.weights / top.theirs : 0,
                top.cells);
    }

    private double likeness(Sums sums) {
        return sums.own > LEAST_SHARE * energy && sums.products > 0
                ? sums.products / Math.sqrt(sums.own * sums.theirs)
                : 0;
    }

    private Sums sums(CellGrid grid, int dx, int dy) {
        Region both = part.within(grid.all().widened(-1, -1).moved(-dx, -dy)).moved(-part.left(), -part.top());
        Sums sums = new Sums();
        for (int y = (both.top() + step - 1) / step * step; y < both.bottom(); y += step) {
            addRow(y, both, grid, part.left() + dx, part.top() + dy + y, sums);
            sums.cells += both.width();
        }
        return sums;
    }

    private void addRow(int y, Region both, CellGrid grid, int offset, int row, Sums sums) {
        float[] above = grid.rows[row - 1];
        float[] middle = grid.rows[row];
        float[] below = grid.rows[row + 1];
        float[] ownAcross = across.rows[y];
        float[] ownDown = down.rows[y];
        float[] weight = weights.rows[y];
        float products = 0;
        float own = 0;
        float theirs = 0;
        float all = 0;
        for (int x = both.left(); x < both.right(); x++) {
            float right = middle[offset + x + 1] - middle[offset + x - 1];
            float lower = below[offset + x] - above[offset + x];
            products += weight[x] * (right * ownAcross[x] + lower * ownDown[x]);
            own += weight[x] * (ownAcross[x] * ownAcross[x] + ownDown[x] * ownDown[x]);
            theirs += weight[x] * (right * right + lower * lower);
            all += weight[x];
        }
        sums.products += products;
        sums.own += own;
        sums.theirs += theirs;
        sums.weights += all;
    }
}
