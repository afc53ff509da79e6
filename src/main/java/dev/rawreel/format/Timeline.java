package dev.rawreel.format;

import dev.rawreel.model.Timing;
import dev.rawreel.text.Decimals;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The one view of a recording's times, from which its rate, its span, its order and the faults of its clock are told. */
public final class Timeline {
    /** If so many frames, spread evenly, have no time, none is taken to have one. */
    private static final int PROBES = 1024;

    /** Times are kept as nanoseconds from the median one, which leaves room for sums and differences. */
    private static final Duration FARTHEST = Duration.ofDays(23_000);

    private static final long SECOND = 1_000_000_000;
    private static final long HOUR = 3600 * SECOND;

    /** In typical intervals: a step back that is only jitter, a gap, and the leap to a bad stamp. */
    private static final double JITTER = 0.75;

    private static final double GAP = 1.5;
    private static final double LEAP = 10;

    /** The times of frames, or empty for those without. */
    @FunctionalInterface
    public interface Times {
        Optional<Instant> of(int frame) throws IOException;
    }

    private final int frameCount;
    private final Instant origin;

    /** The frames that have a sound time, and those times. */
    private final int[] frames;

    private final long[] times;
    private final int badStamps;

    private Timeline(int frameCount, Instant origin, int[] frames, long[] times, int badStamps) {
        this.frameCount = frameCount;
        this.origin = origin;
        this.frames = frames;
        this.times = times;
        this.badStamps = badStamps;
    }

    public static Timeline of(FrameSource source) throws IOException {
        return of(source.frameCount(), frame -> source.info(frame).time());
    }

    public static Timeline of(int count, Times source) throws IOException {
        List<Instant> probed = new ArrayList<>();
        for (int i = 0; i < Math.min(PROBES, count); i++) {
            source.of(count <= PROBES ? i : (int) ((long) i * (count - 1) / (PROBES - 1)))
                    .ifPresent(probed::add);
        }
        Collections.sort(probed);
        Instant origin = probed.isEmpty() ? Instant.EPOCH : probed.get(probed.size() / 2);
        IntStream.Builder frames = IntStream.builder();
        LongStream.Builder times = LongStream.builder();
        for (int frame = 0; !probed.isEmpty() && frame < count; frame++) {
            Optional<Instant> time = source.of(frame);
            if (time.isPresent()) {
                Duration offset = Duration.between(origin, time.get());
                frames.add(frame);
                times.add(
                        offset.abs().compareTo(FARTHEST) < 0
                                ? offset.toNanos()
                                : Long.signum(offset.toSeconds()) * FARTHEST.toNanos());
            }
        }
        Timeline all = new Timeline(
                count, origin, frames.build().toArray(), times.build().toArray(), 0);
        // Among shuffled frames only a leap of hours is out of the ordinary.
        double typical = all.isShuffled() ? HOUR : all.typical();
        return all.without(i -> all.isSpike(i, typical));
    }

    public Timing summary() {
        Timeline sound = withoutBadEnds();
        long[] ordered = sound.times;
        int steps = sound.stepsBack().length;
        Intervals intervals = (sound.isShuffled() ? sound.sorted() : sound).intervals();
        return new Timing(
                LongStream.of(ordered).min().stream()
                        .mapToObj(origin::plusNanos)
                        .findFirst(),
                LongStream.of(ordered).max().stream()
                        .mapToObj(origin::plusNanos)
                        .findFirst(),
                intervals.nanos > 0
                        ? Optional.of(intervals.count / Decimals.seconds(Duration.ofNanos(intervals.nanos)))
                        : Optional.empty(),
                steps,
                intervals.gaps,
                intervals.dropped,
                frameCount - ordered.length - sound.badStamps,
                sound.badStamps);
    }

    /**
     * Where the oldest frame is if these are the slots of a ring, and otherwise 0. Time steps back in a ring as it does
     * when a clock is set, but only in a ring does the first slot follow the last one by about one interval.
     *
     * @param hint where the header says that the oldest frame is, which is often wrong
     * @param lenient whether any pause between the last slot and the first will do
     */
    public int ringStart(long hint, boolean lenient) {
        // An end that is far from the others is either a ring's newest or oldest frame, or a bad stamp.
        int start = ringStartAmongAll(hint, lenient);
        return start != 0 ? start : withoutBadEnds().ringStartAmongAll(hint, lenient);
    }

    private int ringStartAmongAll(long hint, boolean lenient) {
        int[] steps = stepsBack();
        if (steps.length == 0 || steps.length > 2 + times.length / 8) {
            return 0;
        }
        int cut = IntStream.of(steps)
                .boxed()
                .min(Comparator.comparingLong(this::before))
                .orElseThrow();
        double typical = typical();
        for (int step : steps) {
            cut = hint > frames[step - 1]
                            && hint <= frames[step]
                            && -before(step) > typical * Math.min(LEAP, times.length / 2.0)
                    ? step
                    : cut;
        }
        boolean hinted = hint > frames[cut - 1] && hint <= frames[cut];
        int last = times.length - 1;
        double wrap = (double) (times[0] - times[last]) / (frameCount - frames[last] + frames[0]);
        boolean follows = wrap >= -JITTER * typical && (lenient || wrap <= (hinted ? LEAP * LEAP : 2 * GAP) * typical);
        boolean ring = typical > 0 ? follows : times.length == 2;
        if (!ring) {
            return 0;
        }
        return hinted ? (int) hint : frames[cut];
    }

    /** The frames in the order of their times, or empty if that is their order already, jitter aside. */
    public Optional<int[]> timeOrder() {
        Timeline sound = withoutBadEnds();
        if (sound.stepsBack().length == 0) {
            return Optional.empty();
        }
        long[] keys = new long[frameCount];
        int known = 0;
        for (int frame = 0; frame < frameCount; frame++) {
            known += known + 1 < sound.frames.length && sound.frames[known + 1] == frame ? 1 : 0;
            keys[frame] = sound.times[known];
        }
        return Optional.of(IntStream.range(0, frameCount)
                .boxed()
                .sorted(Comparator.comparingLong(frame -> keys[frame]))
                .mapToInt(Integer::intValue)
                .toArray());
    }

    /** The first frame at which time runs backwards, jitter aside. */
    public OptionalInt firstStepBack() {
        Timeline sound = withoutBadEnds();
        return IntStream.of(sound.stepsBack()).map(step -> sound.frames[step]).findFirst();
    }

    private long before(int i) {
        return times[i] - times[i - 1];
    }

    /** Whether time runs backwards so often that the frames must have been sorted by something else, such as quality. */
    private boolean isShuffled() {
        long back = IntStream.range(1, times.length).filter(i -> before(i) < 0).count();
        return back > 1 && back > times.length / 4;
    }

    private Timeline sorted() {
        return new Timeline(
                frameCount,
                origin,
                IntStream.range(0, times.length).toArray(),
                LongStream.of(times).sorted().toArray(),
                0);
    }

    /** The median time from one frame to the next or, under a clock that is too coarse for that, the mean. */
    private double typical() {
        if (isShuffled()) {
            return sorted().typical();
        }
        int step = Math.max(1, times.length / (16 * PROBES)) | 1;
        double[] forward = IntStream.iterate(1, i -> i < times.length, i -> i + step)
                .filter(i -> before(i) >= 0)
                .mapToDouble(i -> (double) before(i) / (frames[i] - frames[i - 1]))
                .sorted()
                .toArray();
        double median = forward.length == 0 ? 0 : forward[(forward.length - 1) / 2];
        return median > 0
                ? median
                : DoubleStream.of(forward)
                        .filter(each -> each <= SECOND)
                        .average()
                        .orElse(0);
    }

    private int[] stepsBack() {
        double jitter = JITTER * typical();
        return IntStream.range(1, times.length).filter(i -> -before(i) > jitter).toArray();
    }

    /** Whether time leaps away at a frame and comes straight back. */
    private boolean isSpike(int i, double typical) {
        if (i == 0 || i == times.length - 1) {
            return false;
        }
        double usual = typical * (frames[i + 1] - frames[i - 1]);
        double leap = Math.min(Math.abs(before(i)), Math.abs(before(i + 1)));
        long across = times[i + 1] - times[i - 1];
        return across >= 0 && (leap > HOUR ? across < leap / LEAP / LEAP : leap > LEAP * usual && across <= 2 * usual);
    }

    /** A first or last time that is hours from the others is a bad stamp, unless it turns out to start a ring. */
    private Timeline withoutBadEnds() {
        int last = times.length - 1;
        double far = Math.max(HOUR, 1000 * typical());
        return last < 2
                ? this
                : without(i -> (i == 0 && isFar(1, 2, far)) || (i == last && isFar(last, last - 1, far)));
    }

    private boolean isFar(int leap, int next, double far) {
        return Math.abs(before(leap)) > far && Math.abs(before(next)) < far / LEAP;
    }

    private Timeline without(IntPredicate bad) {
        if (IntStream.range(0, times.length).noneMatch(bad)) {
            return this;
        }
        int[] kept = IntStream.range(0, times.length).filter(bad.negate()).toArray();
        return new Timeline(
                frameCount,
                origin,
                IntStream.of(kept).map(i -> frames[i]).toArray(),
                IntStream.of(kept).mapToLong(i -> times[i]).toArray(),
                badStamps + times.length - kept.length);
    }

    /** The regular intervals by their number and sum, and the gaps. */
    private record Intervals(long count, long nanos, int gaps, long dropped) {}

    private Intervals intervals() {
        double typical = typical();
        double tick = coarseTick(typical);
        long count = 0;
        long nanos = 0;
        int gaps = 0;
        long dropped = 0;
        for (int i = 1; i < times.length; i++) {
            int slots = frames[i] - frames[i - 1];
            double excess = before(i) - slots * typical;
            // A frame that was only stamped late is followed by one that seems early.
            double early = i + 1 < times.length && before(i + 1) >= -JITTER * typical
                    ? Math.max(0, typical - before(i + 1))
                    : 0;
            if (typical > 0 && excess - early > (GAP - 1) * typical && excess > tick) {
                gaps++;
                dropped += Math.max(1, Math.round(excess / typical));
            } else if (before(i) >= -JITTER * typical) {
                count += slots;
                nanos += before(i);
            }
        }
        return new Intervals(count, nanos, gaps, dropped);
    }

    /** The step of a clock that is so coarse that intervals often differ by one step, or 0. */
    private double coarseTick(double typical) {
        for (long tick : new long[] {SECOND, SECOND / 1000}) {
            long longer = IntStream.range(1, times.length)
                    .filter(i -> before(i) > typical && before(i) <= typical + tick)
                    .count();
            boolean whole = LongStream.of(times).allMatch(time -> time % tick == 0);
            if (whole && (typical < tick || (longer > 2 && longer > times.length / 8))) {
                return (double) tick;
            }
        }
        return 0;
    }
}
