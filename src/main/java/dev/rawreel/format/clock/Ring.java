package dev.rawreel.format.clock;

import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Finds the oldest frame of a loop recording. Time steps back in a ring as it does when a clock is set, but only in a ring
 * is the first slot later than the last.
 */
public final class Ring {
    /**
     * The longest pause from the last slot to the first, in multiples of {@link #usualWait}. It applies only when there
     * is no other evidence of a ring.
     */
    private static final double LONGEST_WRAP = 3;

    private final Stamps stamps;
    private final int frameCount;

    private Ring(Stamps stamps, int frameCount) {
        this.stamps = stamps;
        this.frameCount = frameCount;
    }

    /**
     * The oldest frame, or 0 if these are not the slots of a ring.
     *
     * @param hint where the header says that the oldest frame is, which is often wrong
     * @param lenient whether any pause between the last slot and the first will do
     */
    public static int start(Stamps stamps, int frameCount, long hint, boolean lenient) {
        // An end that is far from the others is either a ring's newest or oldest frame, or a bad stamp.
        int start = new Ring(stamps, frameCount).start(hint, lenient);
        return start != 0 ? start : new Ring(BadStamps.removeAtEnds(stamps), frameCount).start(hint, lenient);
    }

    private int start(long hint, boolean lenient) {
        int[] steps = stamps.stepsBack();
        if (steps.length == 0) {
            return 0;
        }
        int largest = IntStream.of(steps)
                .boxed()
                .min(Comparator.comparingLong(stamps::before))
                .orElseThrow();
        int cut = IntStream.of(steps)
                .filter(step -> isAt(hint, step) && stamps.before(step) < stamps.before(largest) / 2)
                .findFirst()
                .orElse(largest);
        boolean hinted = isAt(hint, cut);
        boolean standsOut =
                IntStream.of(steps).allMatch(step -> step == cut || stamps.before(step) > stamps.before(cut) / 2);
        if (!((hinted && standsOut) || steps.length <= 2 + stamps.size() / 8) || !follows(cut, hinted, lenient)) {
            return 0;
        }
        return hinted ? (int) hint : stamps.frame(cut);
    }

    private boolean isAt(long hint, int step) {
        return hint > stamps.frame(step - 1) && hint <= stamps.frame(step);
    }

    /** Whether the first slot's time continues from the last slot's. */
    private boolean follows(int cut, boolean hinted, boolean lenient) {
        int last = stamps.size() - 1;
        long pause = stamps.time(0) - stamps.time(last);
        // Jitter that turns time back elsewhere may do so here too.
        double jitter = Stamps.quantile(
                IntStream.rangeClosed(1, last)
                        .mapToDouble(i -> i == cut ? 0 : -stamps.before(i))
                        .toArray(),
                0.99);
        int slots = frameCount - stamps.frame(last) + stamps.frame(0);
        if (-pause
                > Math.max(
                        Stamps.JITTER * stamps.interval() * slots, Math.min(3 * jitter, -stamps.before(cut) / 4.0))) {
            return false;
        }
        // A single frame hours from the rest is more likely a bad stamp. The hint does not help, since headers also
        // give 1 when there is no loop.
        boolean lone = (cut == 1 || cut == last) && pause > stamps.farLeap();
        return lenient || last == 1 || (hinted && !lone) || pause <= LONGEST_WRAP * slots * usualWait();
    }

    /** Frames may arrive in batches, between which the wait is longer than an interval. */
    private double usualWait() {
        return Stamps.median(IntStream.range(1, stamps.size())
                .mapToDouble(i -> (double) stamps.before(i) / (stamps.frame(i) - stamps.frame(i - 1)))
                .filter(wait -> wait > stamps.interval() / 2)
                .toArray());
    }
}
