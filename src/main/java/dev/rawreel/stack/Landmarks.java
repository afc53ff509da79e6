package dev.rawreel.stack;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The places of one grid at which it changes most, spread over all of it, with the gradients there. */
final class Landmarks {

    /** The landmarks are divided in so many places by a row, and in as many by a column. */
    static final int SPLITS = 7;

    private static final int MOST = 700;

    /** Places with less than this share of a strong one's energy add only noise. */
    private static final float FAINT = 0.03f;

    /** A side of a split needs this share of the energy, and the better side this likeness. */
    private static final double LEAST_SIDE = 0.06;

    private static final double LEAST_LIKENESS = 0.35;

    private record Mark(int x, int y, float across, float down) {
        float energy() {
            return across * across + down * down;
        }
    }

    private final Mark[] marks;
    private final int[] rowBands;
    private final int[] columnBands;
    private final double energy;

    Landmarks(CellGrid grid) {
        int tile = (int) Math.ceil(Math.sqrt((double) grid.width * grid.height / MOST));
        List<Mark> all = new ArrayList<>();
        for (int top = 1; top < grid.height - 1; top += tile) {
            for (int left = 1; left < grid.width - 1; left += tile) {
                all.add(steepest(grid, left, top, tile));
            }
        }
        double strong = Medians.quantile(
                IntStream.range(0, all.size()).toArray(), i -> all.get(i).energy(), 0.97);
        marks = all.stream().filter(mark -> mark.energy() > FAINT * strong).toArray(Mark[]::new);
        energy = Stream.of(marks).mapToDouble(Mark::energy).sum();
        rowBands = bands(Mark::y);
        columnBands = bands(Mark::x);
    }

    /** The correlation of the gradients, if the other grid shows the same moved by so many cells. */
    double likeness(CellGrid other, int dx, int dy) {
        Sums sums = new Sums();
        for (Mark mark : marks) {
            sums.add(mark, other, dx, dy);
        }
        return 5 * sums.own >= energy ? sums.likeness() : 0;
    }

    /**
     * For each split, how much better the one side matches than the other, from -1 to 1. It counts only as far as both
     * the correlation and the gain say so, since noise lowers the one and blur the other.
     */
    float[] imbalances(CellGrid other, int dx, int dy) {
        float[] imbalances = new float[2 * SPLITS];
        for (int direction = 0; direction < 2; direction++) {
            int[] bands = direction == 0 ? rowBands : columnBands;
            Sums[] inBands = inBands(bands, other, dx, dy);
            for (int split = 1; split <= SPLITS; split++) {
                Sums before = Sums.of(inBands, 0, split);
                Sums after = Sums.of(inBands, split, inBands.length);
                double alike = contrast(before.likeness(), after.likeness());
                double gain = contrast(before.products / before.own, after.products / after.own);
                boolean telling = Math.min(before.own, after.own) > LEAST_SIDE * energy
                        && Math.max(before.likeness(), after.likeness()) > LEAST_LIKENESS
                        && alike * gain > 0;
                imbalances[direction * SPLITS + split - 1] =
                        telling ? (float) (Math.abs(alike) < Math.abs(gain) ? alike : gain) : 0;
            }
        }
        return imbalances;
    }

    /**
     * How far the two sides of a split would move apart if each were matched by itself, in cells, weighted by how firmly
     * they are held. This shows a tear too small to spoil the match of either side.
     */
    double slip(CellGrid other, int dx, int dy) {
        Sums[][] shifted = {
            inBands(rowBands, other, dx, dy),
            inBands(rowBands, other, dx - 1, dy),
            inBands(rowBands, other, dx + 1, dy),
            inBands(rowBands, other, dx, dy - 1),
            inBands(rowBands, other, dx, dy + 1)
        };
        double most = 0;
        for (int split = 1; split <= SPLITS; split++) {
            double apart = 0;
            double firmness = 0;
            for (int axis = 0; axis < 2; axis++) {
                Summit before = Summit.of(shifted, axis, 0, split);
                Summit after = Summit.of(shifted, axis, split, SPLITS + 1);
                double sum = before.firmness + after.firmness;
                apart += sum > 0 ? before.firmness * after.firmness / sum * Math.pow(before.at - after.at, 2) : 0;
                firmness += sum;
            }
            most = firmness > 0 ? Math.max(most, apart / firmness) : most;
        }
        return Math.sqrt(most);
    }

    /** The top of the parabola through the likenesses of some bands along an axis, and its curvature times their energy. */
    private record Summit(double at, double firmness) {
        static Summit of(Sums[][] shifted, int axis, int first, int end) {
            Sums middle = Sums.of(shifted[0], first, end);
            double before = Sums.of(shifted[1 + 2 * axis], first, end).likeness();
            double after = Sums.of(shifted[2 + 2 * axis], first, end).likeness();
            double curve = 2 * middle.likeness() - before - after;
            return curve > 0 && middle.likeness() > LEAST_LIKENESS
                    ? new Summit(Math.max(-2, Math.min(2, (after - before) / curve / 2)), curve * middle.own)
                    : new Summit(0, 0);
        }
    }

    private Sums[] inBands(int[] bands, CellGrid other, int dx, int dy) {
        Sums[] sums = new Sums[SPLITS + 1];
        Arrays.setAll(sums, band -> new Sums());
        for (int i = 0; i < marks.length; i++) {
            sums[bands[i]].add(marks[i], other, dx, dy);
        }
        return sums;
    }

    private static double contrast(double one, double other) {
        return (Math.max(0, one) - Math.max(0, other)) / Math.max(one, other);
    }

    /** Of a large tile, every few cells are enough. A hot pixel must not count, since it would hold the match in its place. */
    private static Mark steepest(CellGrid grid, int left, int top, int tile) {
        Mark best = new Mark(left, top, 0, 0);
        int step = 1 + tile / 8;
        for (int y = top; y < Math.min(top + tile, grid.height - 1); y += step) {
            for (int x = left; x < Math.min(left + tile, grid.width - 1); x += step) {
                Mark mark = new Mark(
                        x,
                        y,
                        grid.confirmed(x + 1, y) - grid.confirmed(x - 1, y),
                        grid.confirmed(x, y + 1) - grid.confirmed(x, y - 1));
                best = mark.energy() > best.energy() ? mark : best;
            }
        }
        return best;
    }

    /** Bands of equal energy. */
    private int[] bands(ToIntFunction<Mark> place) {
        int[] bands = new int[marks.length];
        double before = 0;
        for (int i : IntStream.range(0, marks.length)
                .boxed()
                .sorted(Comparator.comparingInt(i -> place.applyAsInt(marks[i])))
                .toList()) {
            bands[i] = (int) Math.min(SPLITS, before * (SPLITS + 1) / energy);
            before += marks[i].energy();
        }
        return bands;
    }

    /** Over the landmarks that the other grid has too. */
    private static final class Sums {
        float products;
        float own;
        float theirs;

        static Sums of(Sums[] parts, int first, int end) {
            Sums sums = new Sums();
            for (int i = first; i < end; i++) {
                sums.products += parts[i].products;
                sums.own += parts[i].own;
                sums.theirs += parts[i].theirs;
            }
            return sums;
        }

        void add(Mark mark, CellGrid other, int dx, int dy) {
            int x = mark.x + dx;
            int y = mark.y + dy;
            if (x > 0 && y > 0 && x < other.width - 1 && y < other.height - 1) {
                int at = y * other.width + x;
                float across = other.values[at + 1] - other.values[at - 1];
                float down = other.values[at + other.width] - other.values[at - other.width];
                products += across * mark.across + down * mark.down;
                own += mark.energy();
                theirs += across * across + down * down;
            }
        }

        double likeness() {
            double likeness = products / Math.sqrt((double) own * theirs);
            return Double.isFinite(likeness) ? likeness : 0;
        }
    }
}
