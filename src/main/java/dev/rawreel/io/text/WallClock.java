package dev.rawreel.io.text;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** Times that a file gives as a clock on the wall showed them, without a zone. */
public final class WallClock {

    private WallClock() {}

    /** The instant at which a clock in {@code zone} showed what a UTC clock shows at {@code reading}. */
    public static Instant toInstant(Instant reading, ZoneId zone) {
        return LocalDateTime.ofInstant(reading, ZoneOffset.UTC).atZone(zone).toInstant();
    }
}
