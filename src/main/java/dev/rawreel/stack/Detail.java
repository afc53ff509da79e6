package dev.rawreel.stack;

/**
 * Adds up the squared Sobel gradient of a region, row by row. The two diagonals of a cell show the same place with
 * independent noise, so the product of their gradients has the picture's energy and, on average, none of the noise's.
 *
 * <p>The loops are short and use one index for all their arrays, which lets the compiler turn them into vector instructions.
 */
final class Detail implements CellReader.Rows {
    private final Diagonal falling;
    private final Diagonal rising;
    private final float[] energies;

    private double light;

    /** @param spike by how much a diagonal must exceed both its neighbours to be a hot pixel */
    Detail(int width, float spike) {
        falling = new Diagonal(width, spike);
        rising = new Diagonal(width, spike);
        energies = new float[width - 2];
    }

    @Override
    public void accept(int row, float[] newFalling, float[] newRising) {
        light += falling.add(row, newFalling) + rising.add(row, newRising);
        if (row >= 2) {
            addProducts(falling.across, rising.across, energies);
            addProducts(falling.down, rising.down, energies);
        }
    }

    /** In units of a cell's value squared. The operator has a gain of 8, and a diagonal is half of a cell. */
    double energy() {
        return Math.max(0, sum(energies)) / 16;
    }

    /** The sum of all cells. */
    double light() {
        return light;
    }

    private static void addProducts(float[] one, float[] other, float[] sums) {
        for (int x = 0; x < sums.length; x++) {
            sums[x] += one[x] * other[x];
        }
    }

    private static double sum(float[] values) {
        double sum = 0;
        for (float value : values) {
            sum += value;
        }
        return sum;
    }

    /** The last three rows of one diagonal, and the gradient along the middle one. */
    private static final class Diagonal {
        private final float spike;
        private final float[] middle;
        private final float[] right;
        private final float[] across;
        private final float[] down;
        private final float[][] steps;
        private final float[][] smooth;

        Diagonal(int width, float spike) {
            this.spike = spike;
            middle = new float[width - 2];
            right = new float[width - 2];
            across = new float[width - 2];
            down = new float[width - 2];
            steps = new float[3][width - 2];
            smooth = new float[3][width - 2];
        }

        /** Returns the row's sum. */
        double add(int row, float[] values) {
            removeSpikes(values, spike);
            System.arraycopy(values, 1, middle, 0, middle.length);
            System.arraycopy(values, 2, right, 0, right.length);
            subtract(right, values, steps[row % 3]);
            weigh(values, middle, right, smooth[row % 3]);
            weigh(steps[row % 3], steps[(row + 2) % 3], steps[(row + 1) % 3], across);
            subtract(smooth[row % 3], smooth[(row + 1) % 3], down);
            return total(values);
        }

        /** Hot pixels would add to the light, and beside the limb pass for detail. */
        private static void removeSpikes(float[] values, float spike) {
            int last = values.length - 1;
            if (values[0] - values[1] > spike) {
                values[0] = values[1];
            }
            for (int x = nextJump(values, 1, spike); x <= last; x = nextJump(values, x + 1, spike)) {
                float after = values[x < last ? x + 1 : last - 1];
                if (values[x] - after > spike) {
                    values[x] = (values[x - 1] + after) / 2;
                }
            }
        }

        private static int nextJump(float[] values, int from, float spike) {
            for (int x = from; x < values.length; x++) {
                if (values[x] - values[x - 1] > spike) {
                    return x;
                }
            }
            return values.length;
        }

        /** Four sums need not wait for each other. */
        private static double total(float[] values) {
            float first = 0;
            float second = 0;
            float third = 0;
            float fourth = 0;
            int x = 0;
            for (; x < values.length - 3; x += 4) {
                first += values[x];
                second += values[x + 1];
                third += values[x + 2];
                fourth += values[x + 3];
            }
            for (; x < values.length; x++) {
                first += values[x];
            }
            return (double) first + second + third + fourth;
        }

        private static void subtract(float[] from, float[] what, float[] into) {
            for (int x = 0; x < into.length; x++) {
                into[x] = from[x] - what[x];
            }
        }

        private static void weigh(float[] first, float[] second, float[] third, float[] into) {
            for (int x = 0; x < into.length; x++) {
                into[x] = first[x] + 2 * second[x] + third[x];
            }
        }
    }
}
