package dev.rawreel.stack;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Figures that a minority of wild values cannot move. */
final class Medians {

    private Medians() {}

    static double of(int[] items, IntToDoubleFunction value) {
        return quantile(IntStream.of(items).mapToDouble(value).toArray(), 0.5);
    }

    static <T> double quantile(List<T> items, ToDoubleFunction<T> value, double share) {
        return quantile(items.stream().mapToDouble(value).toArray(), share);
    }

    /** The value that a share of some are no higher than, or 0 if there is none. Sorts them. */
    static double quantile(double[] values, double share) {
        Arrays.sort(values);
        return values.length == 0 ? 0 : values[(int) (share * (values.length - 1))];
    }

    /** For each of the items, the median of those around it in the list. The window keeps its size at the ends. */
    static <T> Map<T, Double> running(List<T> items, ToDoubleFunction<T> value, int reach) {
        double[] values = items.stream().mapToDouble(value).toArray();
        int size = Math.min(values.length, 2 * reach + 1);
        Map<T, Double> medians = new HashMap<>();
        for (int i = 0; i < values.length; i++) {
            int first = Math.max(0, Math.min(values.length - size, i - reach));
            medians.put(items.get(i), quantile(Arrays.copyOfRange(values, first, first + size), 0.5));
        }
        return medians;
    }
}
