package dev.rawreel.stack;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A sky that is curved, as a bright one is behind a telescope: a polynomial through the medians of a grid's blocks. */
final class Vignetting {
    private static final int BLOCKS = 8;
    private static final int TERMS = 9;
    private static final int ROUNDS = 5;

    /** A bulge of less than this share of the peak is far below the planet's outline. */
    private static final double HARMLESS = 0.05;

    /** A block is sky if it lies no higher above the fit than this share of the bulge, or the noise. */
    private static final double TOLERANCE = 0.1;

    /** Keeps at zero the terms that the blocks of sky leave open. */
    private static final double RIDGE = 1e-4;

    private final CellGrid grid;
    private final double scale;
    private double[] weights = new double[TERMS];

    private Vignetting(CellGrid grid) {
        this.grid = grid;
        scale = 2 / Math.hypot(grid.width, grid.height);
    }

    /** Empty where a plane will do. */
    static Optional<Vignetting> of(CellGrid grid, Sky plane, float peak) {
        float bulge = Sky.bulge(grid);
        if (Math.min(grid.width, grid.height) < 2 * BLOCKS || bulge < Math.max(HARMLESS * peak, plane.noise())) {
            return Optional.empty();
        }
        Vignetting sky = new Vignetting(grid);
        sky.fit(Math.max(TOLERANCE * bulge, plane.noise()));
        return Optional.of(sky);
    }

    /** Takes this sky from a grid whose cells are {@code 1 / step} of the fitted one's, and returns the sum taken. */
    double removeFrom(CellGrid finer, Region place, int step) {
        double[] terms = new double[TERMS];
        double sum = 0;
        for (int y = 0; y < finer.height; y++) {
            for (int x = 0; x < finer.width; x++) {
                float sky = at((double) (place.left() + x) / step, (double) (place.top() + y) / step, terms);
                finer.values[y * finer.width + x] -= sky;
                sum += sky;
            }
        }
        return sum;
    }

    private float at(double x, double y, double[] terms) {
        putTerms(x, y, terms);
        double sum = 0;
        for (int term = 0; term < TERMS; term++) {
            sum += weights[term] * terms[term];
        }
        return (float) sum;
    }

    /** It starts from the border, and takes in the blocks that the fit explains, so a planet stays out. */
    private void fit(double tolerance) {
        List<Block> blocks = IntStream.range(0, BLOCKS * BLOCKS)
                .mapToObj(i -> block(i % BLOCKS, i / BLOCKS))
                .toList();
        weights = solve(blocks.stream().filter(Block::onBorder).toList());
        for (int round = 0; round < ROUNDS; round++) {
            weights = solve(blocks.stream()
                    .filter(block -> block.median - at(block.x, block.y, new double[TERMS]) < tolerance)
                    .toList());
        }
    }

    private record Block(double x, double y, float median, boolean onBorder) {}

    private Block block(int column, int row) {
        int left = column * grid.width / BLOCKS;
        int top = row * grid.height / BLOCKS;
        int width = (column + 1) * grid.width / BLOCKS - left;
        int height = (row + 1) * grid.height / BLOCKS - top;
        float[] values = new float[width * height];
        for (int y = 0; y < height; y++) {
            System.arraycopy(grid.values, (top + y) * grid.width + left, values, y * width, width);
        }
        return new Block(
                left + (width - 1) / 2.0,
                top + (height - 1) / 2.0,
                Medians.ofFirst(values, values.length),
                Math.min(column, row) == 0 || Math.max(column, row) == BLOCKS - 1);
    }

    /** All of the second degree, and the powers of the radius that the light of a lens falls off with. */
    private void putTerms(double x, double y, double[] terms) {
        double u = (x - (grid.width - 1) / 2.0) * scale;
        double v = (y - (grid.height - 1) / 2.0) * scale;
        double radial = u * u + v * v;
        terms[0] = 1;
        terms[1] = u;
        terms[2] = v;
        terms[3] = u * u;
        terms[4] = u * v;
        terms[5] = v * v;
        terms[6] = u * radial;
        terms[7] = v * radial;
        terms[8] = radial * radial;
    }

    /** Least squares, by Gauss and Jordan on the normal equations. */
    private double[] solve(List<Block> blocks) {
        double[][] system = new double[TERMS][TERMS + 1];
        for (Block block : blocks) {
            double[] terms = new double[TERMS];
            putTerms(block.x, block.y, terms);
            for (int row = 0; row < TERMS; row++) {
                for (int column = 0; column <= TERMS; column++) {
                    system[row][column] += terms[row] * (column < TERMS ? terms[column] : block.median);
                }
            }
        }
        for (int pivot = 0; pivot < TERMS; pivot++) {
            system[pivot][pivot] += pivot == 0 ? Double.MIN_NORMAL : RIDGE;
        }
        for (int pivot = 0; pivot < TERMS; pivot++) {
            for (int row = 0; row < TERMS; row++) {
                double factor = row == pivot ? 0 : system[row][pivot] / system[pivot][pivot];
                for (int column = pivot; column <= TERMS; column++) {
                    system[row][column] -= factor * system[pivot][column];
                }
            }
        }
        return IntStream.range(0, TERMS)
                .mapToDouble(term -> system[term][TERMS] / system[term][term])
                .toArray();
    }
}
