package dev.rawreel.format;

import dev.rawreel.format.clock.BadStamps;
import dev.rawreel.format.clock.CameraCount;
import dev.rawreel.format.clock.FrameGrid;
import dev.rawreel.format.clock.Ring;
import dev.rawreel.format.clock.Stamps;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.Timing;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The one view of a recording's times, from which its rate, its span, its order and the faults of its clock are told. */
public final class Timeline {
    /** If so many frames, spread evenly, have no time, none is taken to have one. */
    private static final int PROBES = 1024;

    /** Times are kept as nanoseconds from the median one, which leaves room for sums and differences. */
    private static final long FARTHEST_SECONDS = 23_000L * 86_400;

    /** A PC that stamps frames late or in batches does not make so many times the rate of them. */
    private static final double FAR_TOO_LOW = 2;

    /** The share by which a steady rate that is not sure may be off. */
    private static final double UNSURE = 0.2;

    private static final int MANY_BATCHES = 256;

    private static final long NANOS_PER_SECOND = 1_000_000_000;

    /** The times of frames, or empty for those without. */
    @FunctionalInterface
    public interface Times {
        Optional<Instant> of(int frame) throws IOException;
    }

    private final int frameCount;
    private final Instant origin;
    private final int stampCount;

    /** A first or last time that is hours from the others is a bad stamp, unless it turns out to start a ring. */
    private final Stamps withEnds;

    private final Stamps sound;
    private Duration resolution = Duration.ZERO;
    private Optional<CameraCount> counted = Optional.empty();
    private Optional<FrameGrid> steady = Optional.empty();
    private boolean fitted;

    private Timeline(int frameCount, Instant origin, Stamps all) {
        this.frameCount = frameCount;
        this.origin = origin;
        stampCount = all.size();
        withEnds = BadStamps.removeInside(all);
        sound = BadStamps.removeAtEnds(withEnds);
    }

    public static Timeline of(FrameSource source) throws IOException {
        int count = source.frameCount();
        Optional<FormatReader> reader =
                count < 2 ? Optional.empty() : source.origin(0).map(Origin::reader);
        // Numbers start anew in each file, so they say nothing across a join.
        boolean numbered = reader.isPresent()
                && reader.equals(source.origin(count - 1).map(Origin::reader))
                && reader.get().hasCameraNumbers();
        long[] numbers = new long[numbered ? count : 0];
        Timeline timeline = of(count, frame -> {
            FrameInfo info = source.info(frame);
            if (numbered) {
                numbers[frame] = info.frameNumber().orElse(Long.MIN_VALUE);
            }
            return info.time();
        });
        timeline.resolution = reader.map(FormatReader::coarseTimeStep).orElse(Duration.ZERO);
        timeline.counted = timeline.stampCount == 0 ? Optional.empty() : CameraCount.of(numbers);
        return timeline;
    }

    public static Timeline of(int count, Times source) throws IOException {
        List<Instant> probed = new ArrayList<>();
        for (int i = 0; i < Math.min(PROBES, count); i++) {
            source.of(count <= PROBES ? i : (int) ((long) i * (count - 1) / (PROBES - 1)))
                    .ifPresent(probed::add);
        }
        Collections.sort(probed);
        Instant origin = probed.isEmpty() ? Instant.EPOCH : probed.get(probed.size() / 2);
        int[] frames = new int[probed.isEmpty() ? 0 : count];
        long[] times = new long[frames.length];
        int found = 0;
        for (int frame = 0; frame < frames.length; frame++) {
            Optional<Instant> time = source.of(frame);
            if (time.isPresent()) {
                frames[found] = frame;
                times[found++] = nanosBetween(origin, time.get());
            }
        }
        return new Timeline(
                count,
                origin,
                found == frames.length
                        ? new Stamps(frames, times)
                        : new Stamps(Arrays.copyOf(frames, found), Arrays.copyOf(times, found)));
    }

    /** How many of the frames that are present belong to the recording of the first so many, as their times show. */
    public static int continuing(int counted, int present, Times source) throws IOException {
        Timeline all = of(present, source);
        Stamps first = of(counted, source).sound;
        return first.size() == 0 || all.ringStart(0, false) != 0 ? present : all.withEnds.endOfRun(counted, first);
    }

    private static long nanosBetween(Instant origin, Instant time) {
        long seconds = Math.max(
                -FARTHEST_SECONDS - 1, Math.min(FARTHEST_SECONDS + 1, time.getEpochSecond() - origin.getEpochSecond()));
        long farthest = FARTHEST_SECONDS * NANOS_PER_SECOND;
        return Math.max(-farthest, Math.min(farthest, seconds * NANOS_PER_SECOND + time.getNano() - origin.getNano()));
    }

    public Optional<Instant> earliest() {
        return sound.least().map(origin::plusNanos);
    }

    public Optional<Instant> latest() {
        return sound.most().map(origin::plusNanos);
    }

    /** The mean of the times that are no bad stamps. */
    public Optional<Instant> mean() {
        return sound.times().average().stream()
                .mapToObj(nanos -> origin.plusNanos(Math.round(nanos)))
                .findFirst();
    }

    /** A frame's time, unless it has none or a bad stamp. */
    public Optional<Instant> soundTime(int frame) {
        int index = sound.indexOf(frame);
        return index < 0 ? Optional.empty() : Optional.of(origin.plusNanos(sound.time(index)));
    }

    /** The first frame from this one on whose stamp is not a bad one, or else this one. */
    public int soundFrameFrom(int frame) {
        return badStamps() == 0
                ? frame
                : IntStream.range(0, sound.size())
                        .map(sound::frame)
                        .filter(each -> each >= frame)
                        .findFirst()
                        .orElse(frame);
    }

    /** The first frame that has a time which is no bad stamp, or else the first of all. The start of a recording mostly tells. */
    static int firstSoundFrame(int count, Times source) throws IOException {
        Stamps sound = of(Math.min(count, PROBES), source).sound;
        sound = sound.size() == 0 || sound.frame(0) > 0 ? of(count, source).sound : sound;
        return sound.size() == 0 ? 0 : sound.frame(0);
    }

    /** Whether some frame was taken within so long of a time. */
    public boolean hasFrameNear(Instant time, Duration within) {
        return sound.times()
                .anyMatch(each ->
                        Duration.between(origin.plusNanos(each), time).abs().compareTo(within) <= 0);
    }

    public int missingStamps() {
        return frameCount - stampCount;
    }

    public int badStamps() {
        return stampCount - sound.size();
    }

    /** The rate, if it is steady. */
    public Optional<Double> steadyRate() {
        return steadyGrid().map(FrameGrid::rate);
    }

    /** The rate, if it is steady and sure enough to be written into a header. A camera that numbers its frames stamps them too. */
    public Optional<Double> sureRate() {
        return steadyGrid().filter(grid -> grid.sure() || counted.isPresent()).map(FrameGrid::rate);
    }

    /** The steady rate, or else the mean one, which leaves out the gaps if there are frames enough to tell them from batches. */
    public Optional<Double> roughRate() {
        double span = sound.most().orElse(0L) - sound.least().orElse(0L) + resolution.toNanos();
        double interval = sound.size() < MANY_BATCHES ? span / (sound.size() - 1) : sound.interval();
        return steadyRate().or(() -> Optional.of(1e9 / interval).filter(rate -> rate > 0 && Double.isFinite(rate)));
    }

    /** Whether a declared rate is off by more than a share. Times that fix no rate still show one that is far too low. */
    public boolean contradicts(double declared, double share) {
        return steadyRate()
                .map(rate -> Math.abs(rate / declared - 1) > (sureRate().isPresent() ? share : UNSURE))
                .orElse(roughRate().orElse(0.0) > FAR_TOO_LOW * declared);
    }

    /** Fitting it is the costly part, and several questions need it. */
    private Optional<FrameGrid> steadyGrid() {
        if (!fitted) {
            fitted = true;
            steady = counted.isEmpty()
                    ? grid(sound)
                    : grid(counted.get().place(sound)).filter(grid -> grid.dropped() == 0);
        }
        return steady;
    }

    public Timing summary() {
        if (counted.isEmpty()) {
            // Coarse stamps in equal steps are worth showing, though too few of them are no proof for a header.
            Optional<FrameGrid> grid = !resolution.isZero() && sound.isEven() ? FrameGrid.of(sound, 0) : steadyGrid();
            return summary(
                    grid.map(FrameGrid::rate),
                    grid.map(FrameGrid::gaps).orElse(0),
                    grid.map(FrameGrid::dropped).orElse(0L));
        }
        CameraCount count = counted.get();
        Optional<Double> rate = steadyRate()
                .or(() -> Optional.of(count.place(sound).medianInterval())
                        .filter(nanos -> nanos > 0)
                        .map(nanos -> 1e9 / nanos));
        return summary(rate, count.gaps(), count.dropped());
    }

    /** See {@link Ring#start}. */
    public int ringStart(long hint, boolean lenient) {
        return Ring.start(withEnds, frameCount, hint, lenient);
    }

    /** The frames in the order of their times, or empty if that is their order already, jitter aside. */
    public Optional<int[]> timeOrder() {
        if (sound.stepsBack().length == 0) {
            return Optional.empty();
        }
        long[] keys = new long[frameCount];
        int known = 0;
        for (int frame = 0; frame < frameCount; frame++) {
            known += known + 1 < sound.size() && sound.frame(known + 1) == frame ? 1 : 0;
            keys[frame] = sound.time(known);
        }
        return Optional.of(IntStream.range(0, frameCount)
                .boxed()
                .sorted(Comparator.comparingLong(frame -> keys[frame]))
                .mapToInt(Integer::intValue)
                .toArray());
    }

    /** The first frame at which time runs backwards, jitter aside. */
    public OptionalInt firstStepBack() {
        return IntStream.of(sound.stepsBack()).map(sound::frame).findFirst();
    }

    private Optional<FrameGrid> grid(Stamps stamps) {
        return FrameGrid.of(stamps, resolution.toNanos());
    }

    private Timing summary(Optional<Double> rate, int gaps, long dropped) {
        return new Timing(
                earliest(),
                latest(),
                rate,
                sound.stepsBack().length,
                rate.map(known -> gaps),
                rate.map(known -> dropped),
                missingStamps(),
                badStamps());
    }
}
