package dev.rawreel.model;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * A summary of a recording's frame times.
 *
 * @param earliest the earliest time, whatever the frames' order; bad stamps do not count
 * @param latest likewise the latest
 * @param rate frames a second, from the intervals that are neither gaps nor steps back
 * @param stepsBack how often time runs backwards from one frame to the next, jitter aside
 * @param gaps how many intervals are long enough for frames to be missing
 * @param droppedFrames how many frames would fit into those gaps
 * @param missingStamps how many frames have no time
 * @param badStamps how many single frames have a time far from those of their neighbours
 */
public record Timing(
        Optional<Instant> earliest,
        Optional<Instant> latest,
        Optional<Double> rate,
        int stepsBack,
        int gaps,
        long droppedFrames,
        int missingStamps,
        int badStamps) {
    /** {@return the typical time from one frame to the next} */
    public Optional<Duration> interval() {
        return rate.map(perSecond -> Duration.ofNanos(Math.round(1e9 / perSecond)));
    }
}
