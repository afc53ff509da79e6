package dev.rawreel.format.clock;

import dev.rawreel.format.clock.DropFinder.Level;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One account of the stamps: a period, and the gaps that it needs. */
final class Fit {
    /** The largest share by which a rate may be uncertain, and still be given. */
    private static final double DOUBT = 0.01;

    /** The same for a rate that is written into a header. */
    private static final double SURE = 0.005;

    /** Of fewer frames than this, even the promptest may be as late as the others. */
    private static final double PROMPT_AMONG = 30;

    /** By what share of its length a level may bend: as a PC's clock is steered, and as an unsteady camera still gives a rate good to 0.5%. */
    private static final double STEERING = 0.0005;

    private static final double WANDERING = 0.0025;

    private static final int LONG_PARTS = 6;
    private static final int SHORT_PARTS = 20;
    private static final int FEWEST_IN_PART = 4;
    private static final int FEWEST_FOR_JITTER = 8;

    /** So many equal gaps in a row are a slower rate. */
    private static final int SLOWER_RATE = 8;

    /** In nanoseconds: what a PC needs to stamp a frame that is already waiting. */
    private static final double SLOWEST_HANDLING = 500_000;

    private static final int LARGEST_BATCH = 64;

    private final double period;
    private final List<Level> levels;
    private final double interval;
    private final double tick;

    /**
     * @param interval the rough one, which is the same for all fits that are compared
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

    /** About how many digits it takes to write down the gaps and the lateness. The shortest account is the likeliest. */
    double cost() {
        // What a coarse clock adds costs nothing, or each tick that it skips would pay for a gap.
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
        double jitter = jitter();
        double span = span();
        double blur = Math.min(tick, period);
        boolean prompt = stretches().stream()
                .allMatch(run ->
                        IntStream.range(0, run.size() - 1).allMatch(i -> Math.abs(run.after(i) - period) < period / 2));
        double onTime = period / 2 + blur + jitter / 2 + span * (prompt ? WANDERING : STEERING);
        // A stall can fill several short parts, but only with queued frames.
        return returnsTo(onTime, lateness(Double.NEGATIVE_INFINITY), LONG_PARTS)
                && returnsTo(onTime, lateness(DropFinder.QUEUED * period), SHORT_PARTS)
                && Math.max(blur, Stamps.median(lateness(interval / 2))) <= DOUBT * span
                && !slowsDown()
                && !timesBatches()
                && !timesTicks()
                && !needsOddGaps();
    }

    /**
     * Whether the rate is good to {@link #SURE}. The grid rests on the promptest frames, which are the less late the more
     * there are to choose from. A gap may be a tick that a coarse clock skipped, and so counts as a frame's time.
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

    /** Whether nearly every one of so many parts has a frame that is on time. */
    private static boolean returnsTo(double onTime, double[] lateness, int mostParts) {
        int parts = Math.max(1, Math.min(mostParts, lateness.length / FEWEST_IN_PART));
        long size = lateness.length;
        long late = IntStream.range(0, parts)
                .filter(part -> Arrays.stream(lateness, (int) (part * size / parts), (int) ((part + 1) * size / parts))
                        .allMatch(each -> each > onTime))
                .count();
        return late <= Math.min(parts / 5, 2);
    }

    /** Frames a second. Where the mean interval gives nearly the same, it is taken, as other programs take it. */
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

    /** That of the frames after which the PC waited so long. Those before them say only how long its queue was. */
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
            if (i == run.size() - 1 || run.after(i) >= wait) {
                into[end++] = level.lateness()[i];
            }
        }
        return end;
    }

    /** How much the lateness usually changes from one such frame to the next. */
    private double jitter() {
        double[] changes = new double[frames()];
        int count = 0;
        for (Level level : levels) {
            double[] late = lateness(level, interval / 2);
            for (int i = 1; i < late.length; i++) {
                changes[count++] = Math.abs(late[i] - late[i - 1]);
            }
        }
        return Stamps.quantile(changes, count, 0.5);
    }

    /** Gaps can make any times fit, so a grid that needs many must need whole frames. */
    private boolean needsOddGaps() {
        double odd = levels.stream().mapToDouble(Level::oddness).sum();
        return gaps() > Math.max(2, frames() / 50) && odd > 0.18 * gaps();
    }

    /** A few short bursts with long waits between them show how fast the PC takes frames, not how fast the camera is. */
    private boolean timesBatches() {
        return period < SLOWEST_HANDLING && dropped() > frames() && frames() <= LARGEST_BATCH * (gaps() + 1);
    }

    /** A grid on the clock's own ticks calls each one that a slower camera skips a dropped frame. */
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
