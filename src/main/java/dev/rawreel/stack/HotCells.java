package dev.rawreel.stack;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The cells with a hot pixel, which would pass for detail and hold every match in its place. */
@SuppressWarnings("ArrayRecordComponent")
record HotCells(int[] cells) {

    private static final float ABOVE_NOISE = 4;

    /** The sharpest star lifts the cells around it by more than this part of its own height. */
    private static final float HALO = 0.1f;

    /** Those that are {@link #spikes} in most of some frames. */
    static HotCells among(List<int[]> spikes) {
        Map<Integer, Integer> votes = new TreeMap<>();
        spikes.forEach(cells -> IntStream.of(cells).forEach(cell -> votes.merge(cell, 1, Integer::sum)));
        votes.values().removeIf(count -> 2 * count <= spikes.size());
        return new HotCells(votes.keySet().stream().mapToInt(cell -> cell).toArray());
    }

    /** The cells of one frame that stand out and have no halo. */
    static int[] spikes(CellGrid grid) {
        float least = ABOVE_NOISE * grid.usualNoise();
        IntStream.Builder spikes = IntStream.builder();
        for (int y = 0; y < grid.height; y++) {
            addSpikes(grid, y, least, spikes);
        }
        return spikes.build().toArray();
    }

    void removeFrom(CellGrid grid) {
        for (int cell : cells) {
            grid.rows[cell / grid.width][cell % grid.width] = around(grid, cell % grid.width, cell / grid.width, 1);
        }
    }

    private static void addSpikes(CellGrid grid, int y, float least, IntStream.Builder spikes) {
        float[] row = grid.rows[y];
        for (int x = 0; x < row.length; x++) {
            if (row[x] - row[Math.abs(x - 1)] > least || row[x] - row[Math.abs(x - 2)] > least) {
                float near = around(grid, x, y, 1);
                if (row[x] - near > Math.max(least, Math.abs(near - around(grid, x, y, 2)) / HALO)) {
                    spikes.add(y * grid.width + x);
                }
            }
        }
    }

    /** The median of the four cells at a distance, mirrored at the edges. */
    private static float around(CellGrid grid, int x, int y, int distance) {
        float left = grid.rows[y][x < distance ? x + distance : x - distance];
        float right = grid.rows[y][x + distance < grid.width ? x + distance : x - distance];
        float above = grid.rows[y < distance ? y + distance : y - distance][x];
        float below = grid.rows[y + distance < grid.height ? y + distance : y - distance][x];
        float low = Math.max(Math.min(left, right), Math.min(above, below));
        return (low + Math.min(Math.max(left, right), Math.max(above, below))) / 2;
    }
}
