package dev.rawreel.stack;

import java.io.IOException;
import java.util.function.IntFunction;

/** All the cells of a region, without hot pixels, and their detail. */
record Patch(CellGrid grid, Detail detail) {

    /** By this share of the level no detail stands out from both its neighbours, but a hot pixel may. */
    private static final float SPIKE = 0.6f;

    private static final float SPIKE_NOISE = 7;

    /** @param room gives an array of at least a length, which may be used again for the next frame */
    static Patch read(CellReader cells, Region region, float level, float noise, IntFunction<float[]> room)
            throws IOException {
        CellGrid grid = new CellGrid(region.width(), region.height(), room.apply(region.width() * region.height()));
        Detail detail = new Detail(region.width(), spike(level, noise));
        cells.read(region, 1, (row, falling, rising) -> {
            detail.accept(row, falling, rising);
            CellReader.add(falling, rising, grid, row);
        });
        return new Patch(grid, detail);
    }

    static float spike(float level, float noise) {
        return SPIKE * level + SPIKE_NOISE * noise;
    }
}
