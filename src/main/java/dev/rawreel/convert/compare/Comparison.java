package dev.rawreel.convert.compare;

import dev.rawreel.convert.edit.SoundFrames;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.io.text.Decimals;
import dev.rawreel.io.text.Plurals;
import dev.rawreel.model.FrameShape;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Compares two recordings of any formats by their sample values and their times. */
public final class Comparison {

    private final FrameSource a;
    private final FrameSource b;
    private final Optional<String> counts;
    private final Duration resolution;
    private SampleDifference samples = SampleDifference.NONE;
    private final Tally shapes = new Tally();
    private final Tally times = new Tally();
    private Duration largestTimeDifference = Duration.ZERO;
    private int oneSidedTimes;

    /** Times count as equal if they are closer than the resolution. */
    public Comparison(FrameSource one, FrameSource other, Duration resolution, Job job) throws IOException {
        this.a = SoundFrames.inStepWith(one, other);
        this.b = SoundFrames.inStepWith(other, one);
        int unpaired = one.frameCount() - a.frameCount();
        counts = one.frameCount() == other.frameCount()
                ? Optional.of("each has lost " + Plurals.count(unpaired, "frame") + " that the other has")
                        .filter(line -> unpaired > 0)
                : Optional.of("frame counts differ: " + one.frameCount() + " against " + other.frameCount());
        this.resolution = resolution;
        int count = Math.min(a.frameCount(), b.frameCount());
        long frameBytes = a.largestFrameBytes();
        a.suit(b.suit(job)).run(count, frameBytes + b.largestFrameBytes(), (frame, scratch, turn) -> {
            Optional<SampleDifference> difference = compareSamples(frame, scratch);
            turn.take();
            if (difference.isPresent()) {
                samples = samples.then(difference.get());
            } else {
                shapes.add("frame " + frame + ": " + a.shape(frame) + " against " + b.shape(frame));
            }
            compareTimes(frame);
            job.report("comparing", (frame + 1) * frameBytes, count * frameBytes);
        });
    }

    /** A line for each way in which the two differ; none if they are equal. */
    public List<String> differences() {
        List<String> lines = new ArrayList<>();
        counts.ifPresent(lines::add);
        if (shapes.count > 0) {
            lines.add("shapes differ in " + Plurals.count(shapes.count, "frame") + "; first in " + shapes.first);
        }
        if (samples.frames() > 0) {
            lines.add("differing samples: " + samples.samples() + " in " + Plurals.count(samples.frames(), "frame")
                    + ", by at most " + Decimals.format(samples.largest()) + "; first in " + samples.first());
        }
        if (times.count > 0) {
            lines.add("times differ in " + Plurals.count(times.count, "frame") + ", by at most "
                    + Decimals.format(Decimals.seconds(largestTimeDifference)) + " s; first in " + times.first);
        }
        return lines;
    }

    /** What only one side says, which is no difference in what both say. */
    public List<String> remarks() {
        List<String> lines = new ArrayList<>();
        if (oneSidedTimes > 0) {
            lines.add(oneSidedTimes + " frames have a time on one side only");
        }
        if (shapes.count == 0 && !a.shape().equals(b.shape())) {
            lines.add("the values are declared as " + a.shape() + " and as " + b.shape());
        }
        return lines;
    }

    private Optional<SampleDifference> compareSamples(int frame, Scratch scratch) throws IOException {
        FrameShape one = a.shape(frame);
        FrameShape other = b.shape(frame);
        if (one.width() != other.width()
                || one.height() != other.height()
                || one.channels() != other.channels()
                || one.sampleType().isComplex() != other.sampleType().isComplex()) {
            return Optional.empty();
        }
        try (Scratch.Loan first = scratch.borrow(one.byteCount());
                Scratch.Loan second = scratch.borrow(other.byteCount())) {
            a.readSamples(frame, first.buffer(), scratch);
            b.readSamples(frame, second.buffer(), scratch);
            return Optional.of(SampleDifference.between(frame, one, first.buffer(), other, second.buffer()));
        }
    }

    private void compareTimes(int frame) throws IOException {
        Optional<Instant> one = a.info(frame).time();
        Optional<Instant> other = b.info(frame).time();
        if (one.isEmpty() || other.isEmpty()) {
            oneSidedTimes += one.isPresent() || other.isPresent() ? 1 : 0;
            return;
        }
        Duration apart = Duration.between(one.get(), other.get()).abs();
        if (apart.compareTo(resolution) >= 0) {
            times.add("frame " + frame + ": " + one.get() + " against " + other.get());
            largestTimeDifference = Collections.max(List.of(largestTimeDifference, apart));
        }
    }

    private static final class Tally {
        private int count;
        private String first = "";

        void add(String instance) {
            first = count++ == 0 ? instance : first;
        }
    }
}
