package dev.rawreel.convert.prepare;

import dev.rawreel.convert.edit.FrameRange;
import dev.rawreel.convert.edit.Selection;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Origin;
import dev.rawreel.format.Timeline;
import dev.rawreel.model.RefusedException;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** Cuts a capture into parts of one duration, counted from the first frame that is taken. */
public final class TimeParts {

    private TimeParts() {}

    /** The frames of each part that has any, by its number from 1. */
    public static NavigableMap<Long, FrameRange> of(FrameSource input, FrameRange range, Duration length)
            throws IOException {
        FrameSource frames = Selection.of(input, range);
        Timeline timeline = Timeline.of(frames);
        if (timeline.firstStepBack().isPresent()) {
            throw new RefusedException(
                    RefusedException.Reason.UNSUITABLE_FRAMES,
                    frames.name(),
                    "cannot be split by time, which runs backwards at frame "
                            + timeline.firstStepBack().getAsInt(),
                    "frame-order time");
        }
        boolean stamped = timeline.earliest().isPresent();
        Instant start = null;
        NavigableMap<Long, Integer> firsts = new TreeMap<>();
        for (int frame = 0; frame < frames.frameCount(); frame++) {
            Optional<Instant> time =
                    stamped ? timeline.soundTime(frame) : frames.origin(frame).flatMap(TimeParts::bySettings);
            start = start == null ? time.orElse(null) : start;
            long part = time.isEmpty() || start == null
                    ? 1
                    : 1 + Duration.between(start, time.get()).dividedBy(length);
            if (firsts.isEmpty() || part > firsts.lastKey()) {
                firsts.put(part, Selection.indexIn(input, frames, frame));
            }
        }
        if (start == null) {
            throw new RefusedException(
                    RefusedException.Reason.UNSUITABLE_FRAMES,
                    frames.name(),
                    "has no frame times to split it by, and no settings file with its start and end");
        }
        NavigableMap<Long, FrameRange> parts = new TreeMap<>();
        firsts.forEach((part, first) -> parts.put(
                part,
                new FrameRange(
                        first,
                        Optional.ofNullable(firsts.higherEntry(part))
                                .map(Map.Entry::getValue)
                                .orElse(range.end()),
                        range.step())));
        return parts;
    }

    /** The last frame begins one interval before the capture ends. */
    private static Optional<Instant> bySettings(Origin origin) {
        return origin.span()
                .filter(span -> !span.length().isZero())
                .map(span -> span.timeOf(origin.frame(), origin.reader().frameCount() + 1));
    }
}
