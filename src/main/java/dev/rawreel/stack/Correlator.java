package dev.rawreel.stack;

import java.util.function.DoubleBinaryOperator;

/** Correlates grids with one pattern over all shifts at once, by the Fourier transform. Shifts wrap round. */
final class Correlator {

    final int width;
    final int height;
    private final float[] cosines;
    private final float[] sines;
    private final Spectrum pattern;

    private record Spectrum(CellGrid real, CellGrid imaginary) {
        /** Damps frequencies with over so many times the mean power. A limb and fringes have few, and very strong ones. */
        private static final double STRONGEST = 10;

        Spectrum whitened() {
            CellGrid size = real.with(imaginary, StrictMath::hypot);
            double most = size.mapped(each -> STRONGEST * each / size.width / size.height)
                    .dot(size);
            DoubleBinaryOperator damped = (value, own) -> value * most / (most + own * own + Double.MIN_NORMAL);
            return new Spectrum(real.with(size, damped), imaginary.with(size, damped));
        }
    }

    Correlator(CellGrid pattern, Region grids, boolean whitening) {
        width = Integer.highestOneBit(2 * grids.width() - 1);
        height = Integer.highestOneBit(2 * grids.height() - 1);
        int turns = Math.max(width, height) / 2;
        cosines = CellGrid.of(turns, 1, (i, y) -> StrictMath.cos(Math.PI * i / turns)).rows[0];
        sines = CellGrid.of(turns, 1, (i, y) -> StrictMath.sin(Math.PI * i / turns)).rows[0];
        this.pattern = whitening ? transform(pattern).whitened() : transform(pattern);
    }

    /** The shift, across and down, by which the pattern comes to lie best on a grid. */
    int[] bestShift(CellGrid grid) {
        Spectrum product = transform(grid);
        for (int y = 0; y < width; y++) {
            multiply(product.real.rows[y], product.imaginary.rows[y], y);
        }
        // With its parts exchanged, a spectrum's transform is the inverse one.
        CellGrid sums = transform(/* real= */ product.imaginary, /* imaginary= */ product.real).imaginary;
        float highest = sums.highest();
        int y = 0;
        int x = 0;
        while (y < height - 1 && CellGrid.highest(sums.rows[y]) != highest) {
            y++;
        }
        while (x < width - 1 && sums.rows[y][x] != highest) {
            x++;
        }
        return new int[] {x, y};
    }

    private Spectrum transform(CellGrid grid) {
        CellGrid real = new CellGrid(width, height);
        for (int y = 0; y < Math.min(height, grid.height); y++) {
            System.arraycopy(grid.rows[y], 0, real.rows[y], 0, Math.min(width, grid.width));
        }
        return transform(real, new CellGrid(width, height));
    }

    /** The result is transposed, and the arguments are spoilt. */
    private Spectrum transform(CellGrid real, CellGrid imaginary) {
        transformColumns(real.rows, imaginary.rows);
        Spectrum turned = new Spectrum(transposed(real), transposed(imaginary));
        transformColumns(turned.real.rows, turned.imaginary.rows);
        return turned;
    }

    /** Cooley and Tukey's steps, on all columns at once. */
    private void transformColumns(float[][] real, float[][] imaginary) {
        int count = real.length;
        for (int half = count / 2; half > 0; half /= 2) {
            for (int row = 0; row < count; row++) {
                if ((row & half) == 0) {
                    int turn = row % half * (sines.length / half);
                    sumAndDifference(real[row], real[row + half]);
                    sumAndDifference(imaginary[row], imaginary[row + half]);
                    rotate(real[row + half], imaginary[row + half], cosines[turn], sines[turn]);
                }
            }
        }
        for (float[][] part : new float[][][] {real, imaginary}) {
            float[][] scrambled = part.clone();
            for (int row = 1; row < count; row++) {
                part[row] = scrambled[Integer.reverse(row) >>> (Integer.numberOfLeadingZeros(count) + 1)];
            }
        }
    }

    private static void sumAndDifference(float[] one, float[] other) {
        for (int x = 0; x < one.length; x++) {
            float difference = one[x] - other[x];
            one[x] += other[x];
            other[x] = difference;
        }
    }

    private static void rotate(float[] real, float[] imaginary, float cosine, float sine) {
        for (int x = 0; x < real.length; x++) {
            float turned = real[x] * cosine + imaginary[x] * sine;
            imaginary[x] = imaginary[x] * cosine - real[x] * sine;
            real[x] = turned;
        }
    }

    /** By the conjugate of a row of the pattern. */
    private void multiply(float[] real, float[] imaginary, int row) {
        float[] otherReal = pattern.real.rows[row];
        float[] otherImaginary = pattern.imaginary.rows[row];
        for (int x = 0; x < real.length; x++) {
            float product = real[x] * otherReal[x] + imaginary[x] * otherImaginary[x];
            imaginary[x] = imaginary[x] * otherReal[x] - real[x] * otherImaginary[x];
            real[x] = product;
        }
    }

    private static CellGrid transposed(CellGrid grid) {
        CellGrid turned = new CellGrid(grid.height, grid.width);
        for (int x = 0; x < grid.width; x++) {
            readColumn(grid.rows, x, turned.rows[x]);
        }
        return turned;
    }

    private static void readColumn(float[][] rows, int x, float[] into) {
        for (int y = 0; y < into.length; y++) {
            into[y] = rows[y][x];
        }
    }
}
