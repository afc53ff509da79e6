package dev.rawreel.format.clock;

import dev.rawreel.format.clock.DropFinder.Level;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One candidate explanation of the time stamps: a frame period, and the gaps of dropped frames that it implies. The
 * grid is the times at which a camera with that period would fire. A frame's lateness is how long after its grid time
 * it was stamped. Times are in nanoseconds.
 */
final class Fit {
    /** The largest relative error at which a rate is still reported. */
    private static final double DOUBT = 0.01;

    /** The largest relative error at which a rate is written into a header. */
    private static final double SURE = 0.005;

    /** About one frame in this many is assumed to be stamped promptly. In a shorter recording, all may be late. */
    private static final double PROMPT_AMONG = 30;

    /**
     * How far the stamps may drift from the grid, as a share of the recording's length. STEERING allows for a PC's
     * clock being adjusted. WANDERING allows for an unsteady camera whose mean rate is still good to 0.5%.
     */
    private static final double STEERING = 0.0005;

    private static final double WANDERING = 0.0025;

    private static final int LONG_PARTS = 6;
    private static final int SHORT_PARTS = 20;
    private static final int FEWEST_IN_PART = 4;
    private static final int FEWEST_FOR_JITTER = 8;

    /** This many equal gaps in a row mean that the camera slowed down, not that it dropped frames. */
    private static final int SLOWER_RATE = 8;

    /** The longest that a PC takes to stamp a frame that is already waiting. */
    private static final double SLOWEST_HANDLING = 500_000;

    private static final int LARGEST_BATCH = 64;

    private final double period;
    private final List<Level> levels;
    private final double interval;
    private final double tick;
    private double jitter = Double.NaN;

    /**
     * @param interval the rough time between frames, which is the same for all fits that are compared
     * @param tick the step of a coarse clock, or 0
     */
    Fit(double period, List<Level> levels, double interval, double tick) {
        this.period = period;
        this.levels = levels;
        this.interval = interval;
        this.tick = tick;
    }

    double period() {
        return period;
    }

    List<StampRun> stretches() {
        return levels.stream().map(Level::frames).toList();
    }

    int gaps() {
        return (int) levels.stream().filter(level -> level.dropped() > 0).count();
    }

    long dropped() {
        return levels.stream().mapToLong(Level::dropped).sum();
    }

    /** Whether every frame is so near the grid that no other fit need be tried. */
    boolean isTight() {
        boolean tight = gaps() == 0;
        for (Level level : levels) {
            for (int i = 0; tight && i < level.lateness().length; i++) {
                tight = level.lateness()[i] < period / 4;
            }
        }
        return tight;
    }

    /**
     * A score for comparing fits, of which the lowest is the likeliest. It is roughly the number of digits needed to
     * write down the gaps and the lateness of every frame.
     */
    double cost() {
        // Lateness within a coarse clock's tick is not counted. Otherwise a false gap at each skipped tick would lower
        // the cost.
        double free = Math.max(interval / 100, 1.25 * Math.min(tick, interval));
        double lateness = 0;
        for (Level level : levels) {
            double[] late = lateness(level, interval / 2);
            // One early frame must not make all the others late.
            double usual = Stamps.quantile(late, 0.05);
            for (double each : late) {
                lateness += Math.abs(each - usual) <= free ? 0 : StrictMath.log(Math.abs(each - usual) / free);
            }
        }
        double place = StrictMath.log((double) frames() / Math.max(1, gaps()));
        return lateness
                + levels.stream()
                        .filter(level -> level.dropped() > 0)
                        .mapToDouble(level -> 1
                                + place
                                + StrictMath.log((double) level.dropped())
                                + StrictMath.log1p(level.oddness() * period / free))
                        .sum();
    }

    /** Whether the frames keep to this grid, and there are enough of them to fix its period. */
    boolean holds() {
        double span = span();
        double blur = Math.min(tick, period);
        boolean prompt = stretches().stream()
                .allMatch(run ->
                        IntStream.range(0, run.size() - 1).allMatch(i -> Math.abs(run.after(i) - period) < period / 2));
        double onTime = period / 2 + blur + jitter() / 2 + span * (prompt ? WANDERING : STEERING);
        // A stall can make several short parts late throughout, so the second check leaves out queued frames.
        return returnsTo(onTime, lateness(Double.NEGATIVE_INFINITY), LONG_PARTS)
                && returnsTo(onTime, lateness(DropFinder.QUEUED * period), SHORT_PARTS)
                && Math.max(blur, Stamps.median(lateness(interval / 2))) <= DOUBT * span
                && !slowsDown()
                && !timesBatches()
                && !timesTicks()
                && !needsOddGaps();
    }

    /**
     * Whether the rate is good to {@link #SURE}. The grid is fitted to the least late frames, so its error shrinks as
     * the number of frames grows. A gap may really be a tick that a coarse clock skipped, so with gaps the error is at
     * least one period.
     */
    boolean isSure() {
        double late = Math.max(tick, Stamps.quantile(lateness(Double.NEGATIVE_INFINITY), 0.9));
        boolean oneBatch = period < SLOWEST_HANDLING && frames() <= LARGEST_BATCH;
        return !oneBatch && Math.max(late * PROMPT_AMONG / frames(), gaps() > 0 ? period : 0) <= SURE * span();
    }

    private double span() {
        return period
                * stretches().stream()
                        .mapToDouble(run -> run.slot(run.size() - 1))
                        .sum();
    }

    /** Splits the frames into up to {@code mostParts} parts, and tells whether nearly each has a frame on time. */
    private static boolean returnsTo(double onTime, double[] lateness, int mostParts) {
        int parts = Math.max(1, Math.min(mostParts, lateness.length / FEWEST_IN_PART));
        long size = lateness.length;
        long late = IntStream.range(0, parts)
                .filter(part -> Arrays.stream(lateness, (int) (part * size / parts), (int) ((part + 1) * size / parts))
                        .allMatch(each -> each > onTime))
                .count();
        return late <= Math.min(parts / 5, 2);
    }

    /**
     * Frames per second. If the mean interval gives nearly the same rate, that is used, to agree with other programs.
     */
    double rate() {
        long slots =
                stretches().stream().mapToLong(run -> run.slot(run.size() - 1)).sum();
        double nanos = stretches().stream()
                .mapToDouble(run -> run.time(run.size() - 1))
                .sum();
        double margin = Math.max(
                period * slots / 2000, Math.min(period / 4, frames() < FEWEST_FOR_JITTER ? period : 4 * jitter()));
        return Math.abs(nanos - period * slots) <= margin ? slots / (nanos / Stamps.SECOND) : Stamps.SECOND / period;
    }

    private int frames() {
        return stretches().stream().mapToInt(StampRun::size).sum();
    }

    /**
     * The lateness of the frames that are followed by a pause of at least {@code wait}. The others had a frame queued
     * behind them, so their lateness shows only the length of the queue.
     */
    private double[] lateness(double wait) {
        double[] all = new double[frames()];
        int count = 0;
        for (Level level : levels) {
            count = addLateness(level, wait, all, count);
        }
        return count == all.length ? all : Arrays.copyOf(all, count);
    }

    private static double[] lateness(Level level, double wait) {
        double[] all = new double[level.frames().size()];
        int count = addLateness(level, wait, all, 0);
        return count == all.length ? all : Arrays.copyOf(all, count);
    }

    private static int addLateness(Level level, double wait, double[] into, int start) {
        StampRun run = level.frames();
        int end = start;
        for (int i = 0; i < run.size(); i++) {
            if (wait == Double.NEGATIVE_INFINITY || i == run.size() - 1 || run.after(i) >= wait) {
                into[end++] = level.lateness()[i];
            }
        }
        return end;
    }

    /** The median change in lateness from frame to frame, leaving out queued frames. */
    private double jitter() {
        if (!Double.isNaN(jitter)) {
            return jitter;
        }
        double[] changes = new double[frames()];
        int count = 0;
        for (Level level : levels) {
            double[] late = lateness(level, interval / 2);
            for (int i = 1; i < late.length; i++) {
                changes[count++] = Math.abs(late[i] - late[i - 1]);
            }
        }
        jitter = Stamps.quantile(changes, count, 0.5);
        return jitter;
    }

    /**
     * Whether there are many gaps and they are far from whole numbers of frames. Enough such gaps would fit any times.
     */
    private boolean needsOddGaps() {
        double odd = levels.stream().mapToDouble(Level::oddness).sum();
        return gaps() > Math.max(2, frames() / 50) && odd > 0.18 * gaps();
    }

    /**
     * Whether the frames came in a few short bursts. The period then measures the speed of the PC, not of the camera.
     */
    private boolean timesBatches() {
        return period < SLOWEST_HANDLING && dropped() > frames() && frames() <= LARGEST_BATCH * (gaps() + 1);
    }

    /**
     * Whether the period is just the clock's tick. Each tick in which a slower camera gave no frame then looks like a
     * gap.
     */
    private boolean timesTicks() {
        return gaps() > 2 && Math.abs(period - tick) < tick / 1000;
    }

    private boolean slowsDown() {
        int alike = 0;
        for (int i = 1; i < levels.size() && alike < SLOWER_RATE; i++) {
            Level before = levels.get(i - 1);
            boolean same = levels.get(i).dropped() == before.dropped();
            alike = same && before.frames().size() == 1 ? alike + 1 : 0;
        }
        return alike >= SLOWER_RATE;
    }
}
