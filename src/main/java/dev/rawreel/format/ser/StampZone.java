package dev.rawreel.format.ser;

import dev.rawreel.format.Findings;
import dev.rawreel.format.Timeline;
import dev.rawreel.io.text.Decimals;
import dev.rawreel.io.text.WallClock;
import dev.rawreel.model.Guess;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The zone of a SER trailer's stamps. They should be UTC, but some programs write local time.
 *
 * @param overruled whether the times differ from what the same bytes give without an option
 */
record StampZone(ZoneId zone, boolean overruled) {
    /** A header's dates are taken at the start or the end of the capture, give or take this much. */
    private static final Duration NEAR = Duration.ofMinutes(5);

    /** In a zone up to so far east, a clip from later in the capture can fall on the local date by chance. */
    private static final int LONGEST_CAPTURE_SECONDS = 3 * 3600;

    private static final Duration AT_ONCE = Duration.ofSeconds(15);

    /** @param stamps the trailer's times, read as if they were UTC */
    static StampZone find(SerHeader header, Timeline.Times stamps, int count, Options options, Findings findings)
            throws IOException {
        Optional<ZoneOffset> offset = header.zoneOffset();
        Timeline timing = Timeline.of(offset.isEmpty() ? 0 : count, stamps);
        if (offset.isPresent() && (timing.earliest().isEmpty() || isUtc(header, timing))) {
            findings.guess(Guess.Topic.TIME_ZONE, "UTC", "the header's UTC date agrees");
            return new StampZone(ZoneOffset.UTC, false);
        }
        if (options.has(ReadOptions.ZONE)) {
            Optional<Instant> date = header.utcDate().or(header::localDate);
            ZoneOffset given = options.valueOf(ReadOptions.ZONE).getRules().getOffset(date.orElse(Instant.EPOCH));
            if (offset.isEmpty() && (date.isPresent() || count > 0) && !given.equals(ZoneOffset.UTC)) {
                findings.warn(
                        Warning.Kind.NOTICE,
                        "its times are taken as local (UTC" + given + "), so they are shifted by "
                                + Decimals.format(-given.getTotalSeconds() / 3600.0)
                                + " h; to keep them and only record the zone, set that instead",
                        "set zoneOffset=" + given);
            }
            return new StampZone(options.valueOf(ReadOptions.ZONE), true);
        }
        if (offset.isEmpty()) {
            if (count > 0 || (header.utcDate().isEmpty() && header.localDate().isPresent())) {
                findings.guess(
                        Guess.Topic.TIME_ZONE,
                        "UTC",
                        count > 0
                                ? "the format says so, and the header names no zone"
                                : "its only date is the local one, where Siril puts UTC");
            }
        } else if (agreesWithLocalDate(header, timing)) {
            findings.doubt(
                    Guess.Topic.TIME_ZONE,
                    "local (UTC" + offset.get() + ")",
                    "the frame times agree with the header's local date",
                    "UTC");
            return new StampZone(offset.get(), false);
        } else {
            findings.doubt(
                    Guess.Topic.TIME_ZONE,
                    "UTC",
                    "the format says so, but the frame times agree with neither of the header's dates",
                    offset.get());
        }
        return new StampZone(ZoneOffset.UTC, false);
    }

    Instant toUtc(Instant stamp) {
        return zone.equals(ZoneOffset.UTC) ? stamp : WallClock.toInstant(stamp, zone);
    }

    /** A trimmed file keeps the dates of the whole capture, so its stamps may start well after the UTC date. */
    private static boolean isUtc(SerHeader header, Timeline timing) {
        boolean nearerToUtc = !header.playersTakeAsLocal(timing.earliest().orElseThrow());
        return agreesWithLocalDate(header, timing)
                ? nearerToUtc
                : nearerToUtc || isDuring(header.utcDate().orElseThrow(), timing);
    }

    private static boolean agreesWithLocalDate(SerHeader header, Timeline timing) {
        Instant date = header.localDate().orElseThrow();
        int east = header.zoneOffset().orElseThrow().getTotalSeconds();
        boolean outOfReach = east < 0 || east > LONGEST_CAPTURE_SECONDS;
        return outOfReach
                ? isDuring(date, timing)
                : Stream.concat(timing.earliest().stream(), timing.latest().stream())
                        .anyMatch(end -> Duration.between(date, end).abs().compareTo(AT_ONCE) <= 0);
    }

    private static boolean isDuring(Instant date, Timeline timing) {
        return !date.isBefore(timing.earliest().orElseThrow().minus(NEAR))
                && !date.isAfter(timing.latest().orElseThrow().plus(NEAR));
    }
}
