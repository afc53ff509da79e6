package dev.rawreel.format;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * When a capture took place, as its settings file says.
 *
 * @param length zero if the file gives only the middle
 */
public record CaptureSpan(Instant middle, Duration length) {
    /** A longer span is taken for a mistake. */
    private static final Duration LONGEST = Duration.ofDays(7);

    static Optional<CaptureSpan> of(Optional<Instant> start, Optional<Instant> middle, Optional<Instant> end) {
        Optional<Duration> length = start.flatMap(first -> end.map(last -> Duration.between(first, last)))
                .filter(span -> !span.isNegative() && span.compareTo(LONGEST) <= 0);
        return middle.or(() -> length.flatMap(span -> start.map(first -> first.plus(span.dividedBy(2)))))
                .map(time -> new CaptureSpan(time, length.orElse(Duration.ZERO)));
    }

    /** About when a frame was taken, if they came evenly. */
    public Instant timeOf(int frame, int count) {
        return count < 2
                ? middle
                : middle.plus(length.multipliedBy(2L * frame - (count - 1)).dividedBy(2L * (count - 1)));
    }
}
