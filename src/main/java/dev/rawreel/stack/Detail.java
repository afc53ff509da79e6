package dev.rawreel.stack;

/**
 * How much detail a grid has at each of several scales, from fine to coarse: the energy that one more step of blur takes
 * from it. That is the squared Laplacian after a Gaussian, which falls with the seeing more steeply than the gradient does.
 */
final class Detail {

    private static final int STEPS = 3;
    private static final int OCTAVES = 3;

    static final int SCALES = STEPS * OCTAVES;

    /** What a noise variance of 1 adds at each scale, for each cell. */
    private static final float[] OF_NOISE = ofOneCell();

    private Detail() {}

    /** Without the share of the noise, which has a variance. Spoils the grid. */
    static float[] of(CellGrid grid, double noise) {
        float[] energies = energies(grid);
        for (int scale = 0; scale < SCALES; scale++) {
            energies[scale] -= (float) ofNoise(scale, noise * grid.width * grid.height);
        }
        return energies;
    }

    /** @param variances the sum of those of all cells */
    static double ofNoise(int scale, double variances) {
        return OF_NOISE[scale] * variances;
    }

    private static float[] energies(CellGrid cells) {
        float[] energies = new float[SCALES];
        CellGrid grid = cells;
        for (int scale = 0; scale < SCALES && Math.min(grid.width, grid.height) > 1; scale++) {
            grid = scale > 0 && scale % STEPS == 0 ? grid.halved() : grid;
            energies[scale] = (float) (grid.smooth() * (1 << (2 * (scale / STEPS))));
        }
        return energies;
    }

    private static float[] ofOneCell() {
        CellGrid grid = new CellGrid(48, 48);
        grid.rows[24][24] = 1;
        return energies(grid);
    }
}
