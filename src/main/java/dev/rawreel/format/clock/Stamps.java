package dev.rawreel.format.clock;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The frames that have a time, and those times in nanoseconds from any origin. Immutable. */
public final class Stamps {
    static final long SECOND = 1_000_000_000;
    static final long HOUR = 3600 * SECOND;

    /** The longest step back in time that still counts as jitter, in frame intervals. */
    static final double JITTER = 0.75;

    /**
     * Over how many frames the interval is measured: more than a batch, and fewer than a clip of a joined recording.
     */
    private static final int BASELINE = 64;

    private static final int MOST_BASELINES = 4096;
    private static final int MOST_SORTED = 8192;

    private final int[] frames;
    private final long[] times;

    /** How many stamps are earlier than the previous one. */
    private int back;

    private long least = Long.MAX_VALUE;
    private long most = Long.MIN_VALUE;
    private final boolean shuffled;
    private final double interval;

    /** Keeps the arrays without copying them. The frame numbers must be in rising order. */
    public Stamps(int[] frames, long[] times) {
        this.frames = frames;
        this.times = times;
        for (int i = 0; i < times.length; i++) {
            back += i > 0 && before(i) < 0 ? 1 : 0;
            least = Math.min(least, times[i]);
            most = Math.max(most, times[i]);
        }
        shuffled = back > 1 && back > times.length / 4;
        interval = shuffled ? sorted().interval : medianSlope();
    }

    /** The place of a frame among these, or a negative number if it is not among them. */
    public int indexOf(int frame) {
        return Arrays.binarySearch(frames, frame);
    }

    public int size() {
        return times.length;
    }

    public int frame(int i) {
        return frames[i];
    }

    public long time(int i) {
        return times[i];
    }

    public Optional<Long> least() {
        return size() == 0 ? Optional.empty() : Optional.of(least);
    }

    public Optional<Long> most() {
        return size() == 0 ? Optional.empty() : Optional.of(most);
    }

    public LongStream times() {
        return LongStream.of(times);
    }

    /** The stamps at which time runs backwards, jitter aside. */
    public int[] stepsBack() {
        return IntStream.range(1, back == 0 ? 0 : size())
                .filter(i -> -before(i) > JITTER * interval)
                .toArray();
    }

    /**
     * The first frame, at or after {@code from}, at which time steps back or leaps far ahead. If there is none, the
     * frame after the last stamp.
     *
     * @param usual the stamps from which the normal interval is taken
     */
    public int endOfRun(int from, Stamps usual) {
        int end = from;
        for (int i = 1; i < size(); i++) {
            if (frames[i] >= from && (-before(i) > JITTER * usual.interval || before(i) > usual.farLeap())) {
                break;
            }
            end = Math.max(end, frames[i] + 1);
        }
        return end;
    }

    /** Whether each frame follows the last by the very same time. */
    public boolean isEven() {
        return IntStream.range(2, size()).allMatch(i -> before(i) == before(1));
    }

    long before(int i) {
        return times[i] - times[i - 1];
    }

    /** Roughly the time from one frame to the next, or 0 if time stands still. Gaps hardly move it. */
    public double interval() {
        return interval;
    }

    /** A longer step forward is not dropped frames: the recording was resumed later, or the clock was set. */
    double farLeap() {
        return Math.max(HOUR, 1000 * interval);
    }

    /** Whether time runs backwards so often that the frames must have been sorted by something else, such as quality. */
    boolean isShuffled() {
        return shuffled;
    }

    /** The same times under other frame numbers, such as the camera's own. These must be in rising order too. */
    public Stamps renumbered(IntUnaryOperator place) {
        return new Stamps(IntStream.of(frames).map(place).toArray(), times);
    }

    /** The median time between frames. It gives the true rate only if the camera made the stamps, not the PC. */
    public double medianInterval() {
        return median(IntStream.range(1, size())
                .mapToDouble(i -> (double) before(i) / (frames[i] - frames[i - 1]))
                .toArray());
    }

    Stamps sorted() {
        return new Stamps(
                shuffled ? IntStream.range(0, size()).toArray() : frames,
                times().sorted().toArray());
    }

    Stamps without(BitSet bad) {
        if (bad.isEmpty()) {
            return this;
        }
        int[] kept = IntStream.range(0, size()).filter(i -> !bad.get(i)).toArray();
        return new Stamps(
                IntStream.of(kept).map(i -> frames[i]).toArray(),
                IntStream.of(kept).mapToLong(i -> times[i]).toArray());
    }

    /**
     * Leaves out stamps that are slightly earlier than the previous one. A PC takes frames in order, so they are wrong.
     */
    Stamps inOrder() {
        BitSet early = new BitSet();
        for (int i = 1; back > 0 && i < size(); i++) {
            early.set(i, before(i) < 0 && -before(i) <= JITTER * interval);
        }
        return without(early);
    }

    /**
     * The median time per frame over a baseline of several frames. The baseline doubles while a coarse clock gives 0.
     */
    private double medianSlope() {
        for (int baseline = Math.max(1, Math.min(BASELINE, size() / 8)); baseline < size(); baseline *= 2) {
            int span = baseline;
            int step = size() / MOST_BASELINES | 1;
            double[] slopes = IntStream.iterate(span, i -> i < size(), i -> i + step)
                    .mapToDouble(i -> (double) (times[i] - times[i - span]) / (frames[i] - frames[i - span]))
                    .filter(slope -> slope >= 0)
                    .toArray();
            double slope = median(slopes);
            if (slope > 0) {
                return slope;
            }
        }
        return 0;
    }

    /** The lower of the middle values, or 0 if there are none. It may sort the array. */
    static double median(double[] values) {
        return quantile(values, 0.5);
    }

    static double quantile(double[] all, double share) {
        return quantile(all, all.length, share);
    }

    /**
     * The quantile of the first {@code count} values, estimated from a sample if they are many. It may sort the array.
     */
    static double quantile(double[] all, int count, double share) {
        // The sample is random, since every n-th value could always fall on the same place in a batch.
        double[] values = count <= MOST_SORTED
                ? all
                : new Random(0)
                        .ints(MOST_SORTED, 0, count)
                        .mapToDouble(i -> all[i])
                        .toArray();
        int size = Math.min(count, MOST_SORTED);
        Arrays.sort(values, 0, size);
        return size == 0 ? 0 : values[(int) ((size - 1) * share)];
    }
}
