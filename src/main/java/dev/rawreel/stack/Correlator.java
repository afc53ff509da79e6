package dev.rawreel.stack;

import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** Correlates grids with one pattern over all shifts at once, by the Fourier transform. Shifts wrap round. */
final class Correlator {

    final int width;
    final int height;
    private final float[] cosines;
    private final float[] sines;
    private final Spectrum pattern;

    private record Spectrum(CellGrid real, CellGrid imaginary) {}

    /** The grids have no more than so many cells across and down. */
    Correlator(CellGrid pattern, int across, int down) {
        width = Integer.highestOneBit(2 * across - 1);
        height = Integer.highestOneBit(2 * down - 1);
        cosines = new float[Math.max(width, height) / 2];
        sines = new float[cosines.length];
        for (int i = 0; i < sines.length; i++) {
            cosines[i] = (float) StrictMath.cos(Math.PI * i / sines.length);
            sines[i] = (float) StrictMath.sin(Math.PI * i / sines.length);
        }
        this.pattern = transform(pattern);
    }

    /** From now on no frequency of the pattern counts for much more than the mean one. A limb and fringes have few, and very strong ones. */
    void whiten() {
        float[][] real = pattern.real.rows;
        float[][] imaginary = pattern.imaginary.rows;
        DoubleBinaryOperator power = (one, other) -> one * one + other * other;
        double mean = IntStream.range(0, width * height)
                        .mapToDouble(at -> power.applyAsDouble(
                                real[at / height][at % height], imaginary[at / height][at % height]))
                        .average()
                        .orElseThrow()
                + Double.MIN_NORMAL;
        for (int y = 0; y < width; y++) {
            for (int x = 0; x < height; x++) {
                float weight = (float) (mean / (mean + power.applyAsDouble(real[y][x], imaginary[y][x])));
                real[y][x] *= weight;
                imaginary[y][x] *= weight;
            }
        }
    }

    /** The shift, across and down, by which the pattern comes to lie best on a grid. */
    int[] bestShift(CellGrid grid) {
        Spectrum product = transform(grid);
        for (int y = 0; y < width; y++) {
            multiply(product.real.rows[y], product.imaginary.rows[y], pattern.real.rows[y], pattern.imaginary.rows[y]);
        }
        // With its parts exchanged, a spectrum's transform is the inverse one.
        float[][] sums = transform(/* real= */ product.imaginary, /* imaginary= */ product.real).imaginary.rows;
        int[] best = {0, 0};
        float highest = sums[0][0];
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                if (sums[y][x] > highest) {
                    highest = sums[y][x];
                    best = new int[] {x, y};
                }
            }
        }
        return best;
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

    /** By the conjugate of the second pair. */
    private static void multiply(float[] real, float[] imaginary, float[] otherReal, float[] otherImaginary) {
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
