package dev.rawreel.format.clock;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A stretch of stamps that never fall, from {@code first} up to but not including {@code end}. */
record StampRun(Stamps stamps, int first, int end) {
    private static final int FIRST_ROOM = 16;

    private record Edge(double slope, double weight) {}

    int size() {
        return end - first;
    }

    StampRun part(int from, int to) {
        return new StampRun(stamps, first + from, first + to);
    }

    int slot(int i) {
        return stamps.frame(first + i) - stamps.frame(first);
    }

    double time(int i) {
        return (double) (stamps.time(first + i) - stamps.time(first));
    }

    /** The time per slot from a frame to the next. */
    double after(int i) {
        return (time(i + 1) - time(i)) / (slot(i + 1) - slot(i));
    }

    /** How much later than a grid of this period a frame is, compared with the first. */
    double delay(int i, double period) {
        return time(i) - period * slot(i);
    }

    /**
     * The period that gives the least total lateness, or 0 if no run has two frames. Each run gets its own grid, placed
     * so that no frame is early. Such a grid touches the lower convex hull of the points (slot, time), so the best
     * period is a weighted median of the slopes of the hulls' edges.
     */
    static double tightestPeriod(List<StampRun> runs) {
        List<Edge> edges = new ArrayList<>();
        double needed = 0;
        for (StampRun run : runs) {
            run.addHull(edges);
            for (int i = 0; i < run.size(); i++) {
                needed += run.slot(i);
            }
        }
        edges.sort((one, other) -> Double.compare(one.slope, other.slope));
        for (Edge edge : edges) {
            needed -= edge.weight;
            if (needed <= 0) {
                return edge.slope;
            }
        }
        return 0;
    }

    private void addHull(List<Edge> edges) {
        // A hull has few corners, however long its run.
        int[] corners = new int[FIRST_ROOM];
        int count = 0;
        double[] slopes = new double[FIRST_ROOM];
        for (int i = 0; i < size(); i++) {
            double slope = count == 0 ? 0 : slope(corners[count - 1], i);
            while (count > 1 && slopes[count - 1] >= slope) {
                count--;
                slope = slope(corners[count - 1], i);
            }
            if (count == corners.length) {
                corners = Arrays.copyOf(corners, 2 * count);
                slopes = Arrays.copyOf(slopes, 2 * count);
            }
            slopes[count] = slope;
            corners[count++] = i;
        }
        for (int i = 1; i < count; i++) {
            edges.add(new Edge(slopes[i], (double) size() * (slot(corners[i]) - slot(corners[i - 1]))));
        }
    }

    private double slope(int from, int to) {
        return (time(to) - time(from)) / (slot(to) - slot(from));
    }
}
