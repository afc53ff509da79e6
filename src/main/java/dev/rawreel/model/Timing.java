package dev.rawreel.model;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * A summary of a recording's frame times.
 *
 * @param earliest the earliest time, whatever the frames' order; bad stamps do not count
 * @param latest likewise the latest
 * @param rate frames a second. Empty if the times keep to no steady rate, or are too few or too coarse to show it. Where
 *     the camera numbered its frames and varied its rate, it is the rate of most frames
 * @param stepsBack how often time runs backwards from one frame to the next, jitter aside
 * @param gaps at how many places frames are missing; empty without a rate
 * @param droppedFrames how many frames are missing; empty without a rate
 * @param missingStamps how many frames have no time
 * @param badStamps how many frames have a time far from those of their neighbours
 */
public record Timing(
        Optional<Instant> earliest,
        Optional<Instant> latest,
        Optional<Double> rate,
        int stepsBack,
        Optional<Integer> gaps,
        Optional<Long> droppedFrames,
        int missingStamps,
        int badStamps) {
    /** {@return the typical time from one frame to the next} */
    public Optional<Duration> interval() {
        return rate.map(perSecond -> Duration.ofNanos(Math.round(1e9 / perSecond)));
    }
}
