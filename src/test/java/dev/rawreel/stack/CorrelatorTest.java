package dev.rawreel.stack;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class CorrelatorTest {

    @Property(tries = 60)
    void theBestShiftIsThatOfThePlainSums(
            @ForAll @IntRange(min = 4, max = 20) int width,
            @ForAll @IntRange(min = 4, max = 20) int height,
            @ForAll Random random) {
        CellGrid grid = noise(width, height, random);
        CellGrid pattern = noise(1 + random.nextInt(width), 1 + random.nextInt(height), random);
        Correlator correlator = new Correlator(pattern, grid.all(), false);

        int[] shift = correlator.bestShift(grid);

        for (int y = 0; y < correlator.height; y++) {
            for (int x = 0; x < correlator.width; x++) {
                assertThat(sum(grid, pattern, x, y, correlator))
                        .isLessThan(sum(grid, pattern, shift[0], shift[1], correlator) + 1e-3);
            }
        }
    }

    private static double sum(CellGrid grid, CellGrid pattern, int dx, int dy, Correlator periods) {
        double sum = 0;
        for (int y = 0; y < pattern.height; y++) {
            for (int x = 0; x < pattern.width; x++) {
                int column = (x + dx) % periods.width;
                int row = (y + dy) % periods.height;
                sum += column < grid.width && row < grid.height ? grid.rows[row][column] * pattern.rows[y][x] : 0;
            }
        }
        return sum;
    }

    static CellGrid noise(int width, int height, Random random) {
        CellGrid grid = new CellGrid(width, height);
        for (float[] row : grid.rows) {
            for (int x = 0; x < width; x++) {
                row[x] = (float) random.nextGaussian();
            }
        }
        return grid;
    }
}
