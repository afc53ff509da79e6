package dev.rawreel.stack;

import java.util.stream.IntStream;

/**
 * How a frame lies against a reference.
 *
 * @param x in pixels
 * @param likeness up to 1
 * @param imbalances as {@link Landmarks#imbalances} gives them
 * @param slip as {@link Landmarks#slip} gives it
 */
@SuppressWarnings("ArrayRecordComponent")
record Match(double x, double y, double likeness, float[] imbalances, double slip, Seams seams) {
    static final Match NONE = new Match(0, 0, 0, new float[2 * Landmarks.SPLITS], 0, Seams.NONE);

    double worstImbalance() {
        return IntStream.range(0, imbalances.length)
                .mapToDouble(i -> Math.abs(imbalances[i]))
                .max()
                .orElse(0);
    }
}
