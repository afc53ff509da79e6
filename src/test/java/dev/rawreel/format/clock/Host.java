package dev.rawreel.format.clock;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** The ways in which a PC is late with its stamps. Each takes the seconds at which frames were taken, and delays them. */
enum Host {
    EXACT,
    /** Up to a few milliseconds, whatever the rate. */
    JITTER,
    /** Pauses of up to 0.3 s, after which the queue is emptied, quickly or slowly. */
    STALLS,
    /** Frames arrive 2 to 16 at a time. */
    BATCHES,
    /** Whatever has come is fetched every 8 to 50 ms. */
    POLLS,
    /** Windows' clock, which steps by 15.625 ms. */
    TICKS,
    MILLISECONDS,
    /** Jitter, stalls and Windows' clock together. */
    BUSY;

    private static final double WINDOWS_TICK = 0.015625;

    double[] stamp(double[] taken, double period, RandomGenerator random) {
        double[] times = taken.clone();
        switch (this) {
            case EXACT -> {}
            case JITTER -> jitter(times, random);
            case STALLS -> stall(times, period, random);
            case BATCHES -> batch(times, random);
            case POLLS -> poll(times, random);
            case TICKS -> tick(times, WINDOWS_TICK);
            case MILLISECONDS -> tick(times, 0.001);
            case BUSY -> {
                jitter(times, random);
                stall(times, period, random);
                tick(times, WINDOWS_TICK);
            }
        }
        return times;
    }

    private static void jitter(double[] times, RandomGenerator random) {
        double scale = random.nextDouble(0.00005, 0.002);
        int kind = random.nextInt(3);
        Arrays.setAll(
                times,
                i -> times[i]
                        + scale
                                * (kind == 0
                                        ? random.nextExponential()
                                        : kind == 1 ? random.nextDouble(3) : Math.abs(random.nextGaussian())));
        inOrder(times, 0);
    }

    private static void stall(double[] times, double period, RandomGenerator random) {
        double handling = period * (random.nextInt(4) == 0 ? random.nextDouble(0.3, 0.8) : 0.05);
        double longest = Math.min(0.3, (period - handling) * times.length / 6);
        // The PC is behind for about a fifth of the time at most.
        double chance = Math.min(0.02, 0.4 * (period - handling) / longest);
        for (int i = 0; i < times.length; i++) {
            times[i] += random.nextDouble() < chance ? random.nextDouble(longest / 10, longest) : 0;
        }
        inOrder(times, handling);
    }

    private static void batch(double[] times, RandomGenerator random) {
        int size = random.nextInt(2, 17);
        int phase = random.nextInt(size);
        Arrays.setAll(times, i -> times[Math.min(times.length - 1, (i + phase) / size * size + size - 1 - phase)]);
        inOrder(times, 0.00006);
    }

    private static void poll(double[] times, RandomGenerator random) {
        double every = random.nextDouble(0.008, 0.05);
        Arrays.setAll(times, i -> Math.ceil(times[i] / every) * every);
        inOrder(times, 0.00002);
    }

    private static void tick(double[] times, double tick) {
        Arrays.setAll(times, i -> Math.floor(times[i] / tick) * tick);
    }

    /** A PC takes frames one after the other. */
    private static void inOrder(double[] times, double handling) {
        for (int i = 1; i < times.length; i++) {
            times[i] = Math.max(times[i], times[i - 1] + handling);
        }
    }
}
