package dev.rawreel.stack;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Figures that a minority of wild values cannot move. */
final class Medians {

    private Medians() {}

    /** The standard deviation of normal noise that has these sizes, which are reordered. */
    static float deviation(float[] sizes, int count) {
        return 1.4826f * ofFirst(sizes, count);
    }

    /** Reorders that part of the array. 0 if it is empty. Every frame takes one, so it selects and does not sort. */
    static float ofFirst(float[] figures, int count) {
        if (count == 0) {
            return 0;
        }
        int middle = count / 2;
        select(figures, count, middle);
        float lower = figures[(count - 1) / 2];
        for (int i = 0; count % 2 == 0 && i < middle; i++) {
            lower = Math.max(lower, figures[i]);
        }
        return (lower + figures[middle]) / 2;
    }

    /** Hoare's way to put one figure in its sorted place, with none higher before it. */
    private static void select(float[] figures, int count, int place) {
        int first = 0;
        int last = count - 1;
        while (first < last) {
            float pivot = figures[place];
            int low = first;
            int high = last;
            while (low <= high) {
                while (figures[low] < pivot) {
                    low++;
                }
                while (figures[high] > pivot) {
                    high--;
                }
                if (low <= high) {
                    float held = figures[low];
                    figures[low++] = figures[high];
                    figures[high--] = held;
                }
            }
            first = high < place ? low : first;
            last = place < low ? high : last;
        }
    }

    static double of(int[] frames, IntToDoubleFunction value) {
        return quantile(frames, value, 0.5);
    }

    /** The value that a share of the frames' are no higher than. 0 without frames. */
    static double quantile(int[] frames, IntToDoubleFunction value, double share) {
        double[] sorted = IntStream.of(frames).mapToDouble(value).sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[(int) (share * (sorted.length - 1))];
    }

    /** For each of the frames, the median of those around it in the array. The window keeps its size at the ends. */
    static double[] running(int[] frames, IntToDoubleFunction value, int reach) {
        double[] values = IntStream.of(frames).mapToDouble(value).toArray();
        double[] window = new double[Math.min(values.length, 2 * reach + 1)];
        double[] medians = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            int first = Math.max(0, Math.min(values.length - window.length, i - reach));
            System.arraycopy(values, first, window, 0, window.length);
            Arrays.sort(window);
            medians[i] = window[(window.length - 1) / 2];
        }
        return medians;
    }
}
