package dev.rawreel.stack;

/**
 * How much detail a grid has at each of several scales, from fine to coarse: the energy that one more step of blur takes
 * from it. That is the squared Laplacian after a Gaussian, which falls with the seeing more steeply than the gradient does.
 */
final class Detail {

    private static final int STEPS = 3;
    static final int SCALES = 2 + 2 * STEPS;

    /** What a noise variance of 1 adds at each scale, for each cell. */
    private static final float[] OF_NOISE =
            new Detail(CellGrid.of(48, 48, (x, y) -> x == 24 && y == 24 ? 1 : 0), 0).energies;

    /** The variance of a cell. */
    final double noise;

    /** Without that of the noise. */
    final float[] energies = new float[SCALES];

    /** The grid that was given, which the first two steps have blurred. */
    final CellGrid blurred;

    Detail(CellGrid cells, double noise) {
        this.noise = noise;
        energies[0] = (float) cells.smooth();
        energies[1] = (float) cells.smooth();
        blurred = cells;
        CellGrid grid = cells;
        for (int scale = 2; scale < SCALES && Math.min(grid.width, grid.height) > 1; scale++) {
            grid = (scale + 1) % STEPS == 0 ? grid.halved() : grid;
            energies[scale] = (float) (grid.smooth() * (1 << (2 * ((scale + 1) / STEPS))));
        }
        for (int scale = 0; scale < SCALES && noise > 0; scale++) {
            energies[scale] -= (float) ofNoise(scale, noise * cells.all().area());
        }
    }

    /** @param variances the sum of those of all cells */
    static double ofNoise(int scale, double variances) {
        return OF_NOISE[scale] * variances;
    }

    /** The energies that the whole would have, if this is a part of it, by those of another picture of both. */
    float[] completed(Detail part, Detail whole) {
        float[] completed = energies.clone();
        for (int i = 0; i < SCALES; i++) {
            completed[i] *= part.energies[i] > 0 && whole.energies[i] > 0 ? whole.energies[i] / part.energies[i] : 1;
        }
        return completed;
    }
}
