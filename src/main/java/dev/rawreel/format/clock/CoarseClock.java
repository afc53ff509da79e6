package dev.rawreel.format.clock;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Detects a coarse clock: one whose tick is about as long as the time between frames, or longer. */
final class CoarseClock {
    /** How far an interval may be from a whole number of ticks, as a share of one. Stamps in milliseconds make 15.625 into 15 and 16. */
    private static final double TOLERANCE = 0.07;

    private static final double WINDOWS = 15_625_000;
    private static final int FEWEST_BEATS = 3;
    private static final int FREQUENT = 8;

    private CoarseClock() {}

    /**
     * The clock's tick, or 0 if it is not coarse. Intervals that are all multiples of one value do not prove a coarse
     * clock, since a precise clock with a steady camera gives those too.
     */
    static double of(List<StampRun> runs, double interval) {
        double[] waits =
                new double[runs.stream().mapToInt(run -> run.size() - 1).sum()];
        double[] real = new double[waits.length];
        int count = 0;
        int reals = 0;
        for (StampRun run : runs) {
            for (int i = 0; i < run.size() - 1; i++) {
                double wait = run.time(i + 1) - run.time(i);
                waits[count++] = wait;
                if (wait > interval / 3) {
                    real[reals++] = wait;
                }
            }
        }
        double tick = Stamps.quantile(real, reals, 0.1);
        boolean standsStill = false;
        for (double wait : waits) {
            long ticks = Math.round(wait / tick);
            // The tick is not known well enough to count a long pause in it.
            if (ticks <= 3 && Math.abs(wait - ticks * tick) > Math.min(TOLERANCE * tick, interval / 2)) {
                return 0;
            }
            standsStill |= ticks == 0;
        }
        return standsStill || beats(waits, tick) ? tick : 0;
    }

    /**
     * Whether the double intervals come from a camera that is a little slower than the clock. It skips a tick at nearly
     * regular distances. Dropping every n-th frame looks alike, but gives exactly equal distances.
     */
    private static boolean beats(double[] waits, double tick) {
        int[] skips = IntStream.range(0, waits.length)
                .filter(i -> Math.round(waits[i] / tick) == 2)
                .toArray();
        double[] distances = IntStream.range(1, skips.length)
                .mapToDouble(i -> skips[i] - skips[i - 1])
                .toArray();
        double usual = Stamps.median(distances);
        long even = DoubleStream.of(distances)
                .filter(each -> Math.abs(each - usual) <= 1 + usual / 20)
                .count();
        long same = DoubleStream.of(distances).filter(each -> each == usual).count();
        if (skips.length < FEWEST_BEATS) {
            return false;
        }
        // Dropped frames make the distances uneven, but no camera runs at the very rate of Windows' timer.
        return Math.abs(tick - WINDOWS) < WINDOWS / 500
                || (even >= 0.7 * distances.length
                        && (isUsual(tick)
                                || (tick == 10e6 && usual < FREQUENT)
                                || (skips.length > FREQUENT && same < even)));
    }

    /** Whole seconds, whole milliseconds, or Windows' timer. */
    private static boolean isUsual(double tick) {
        return tick == Stamps.SECOND || tick == 1e6 || (tick >= 15e6 && tick <= 16e6);
    }
}
