package dev.rawreel.format;

import dev.rawreel.model.MetadataKey;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * How the time of an observation has changed, so that a writer can keep true the native fields that state it.
 *
 * @param before the time that the original gave
 * @param shift how much later it now is; empty if that cannot be told, so that no such field can stay
 */
public record Redating(Optional<Instant> before, Optional<Duration> shift) {
    public static final Redating NONE = new Redating(Optional.empty(), Optional.of(Duration.ZERO));

    /** Fields that date the observation, whatever their values look like. */
    private static final Pattern DATING = Pattern.compile(
            "(?i)(DATE|TIME|UTC?|M?JD)[-_]?(OBS|BEG|STA(RT)?|END|STOP|AVG|MID|LOC(AL)?|UTC?)"
                    + "|(OBS|UTC?|LOC(AL)?|START|END|MID|ACQUIRE)[-_]?(DATE|M?JD)|(UTC?|LOC(AL)?|START|END|MID|CREATION )[-_]?TIME"
                    + "|UTC?|LT|M?JD|JUL(IAN|DATE)|EXP(START|MID|END)|T(START|STOP)|DATETIME(ORIGINAL|DIGITIZED)?|(?-i:Date|Time)");

    /** Times at the Sun or the barycentre, whose correction changes with the time. */
    private static final Pattern CORRECTED = Pattern.compile("(?i)[HB]M?JD([-_].*|OBS|MID)?|M?JD[-_]?(HEL|BAR).*");

    /** When a file was written, processed or calibrated, and the epochs that other times count from. */
    private static final Pattern OTHER_EVENTS =
            Pattern.compile("DATE|IRAF-TLM|(?i).*(REF|PROC|CAL(?<!LOCAL)|DARK|FLAT|BIAS|MODIF|FILE|CHECKSUM).*");

    private static final Pattern TIME_WORD = Pattern.compile("(?i).*(JD|DATE|TIME|START|END|MID|UTC).*");

    /** A field of any other name dates the observation if it is this near to it. */
    private static final Duration SAME_NIGHT = Duration.ofDays(1);

    /** A number further off than this is no count of days. */
    private static final Duration SAME_SCALE = Duration.ofDays(366);

    public static Redating between(Optional<Instant> before, Optional<Instant> after) {
        return after.isEmpty() || after.equals(before)
                ? NONE
                : new Redating(before, before.map(time -> Duration.between(time, after.get())));
    }

    /** Goes by a frame's own time, or else by the start of its recording. */
    public static Redating of(FrameSource frames, int frame) throws IOException {
        Origin origin = frames.origin(frame).orElse(null);
        return origin == null ? NONE : between(timeOf(origin.reader(), origin.frame()), timeOf(frames, frame));
    }

    private static Optional<Instant> timeOf(FrameSource frames, int frame) throws IOException {
        return frames.info(frame).time().or(() -> frames.metadata(frame).get(MetadataKey.START_TIME));
    }

    public boolean changesTimes() {
        return !shift.equals(NONE.shift);
    }

    /** Whether a field's name is enough to say that it is no longer true. */
    public boolean outdates(String name) {
        return changesTimes()
                && (DATING.matcher(name).matches() || CORRECTED.matcher(name).matches());
    }

    /** The value that a field must now have, which is the same for most; empty if it is false and cannot be put right. */
    public Optional<String> apply(String name, String value) {
        if (!changesTimes() || value.matches("[\\s0.]*") || !(outdates(name) || isOfSameNight(name, value))) {
            return Optional.of(value);
        }
        boolean movable =
                !CORRECTED.matcher(name).matches() && (!TimeText.isNumber(value) || isNear(value, SAME_SCALE));
        return shift.filter(any -> movable).flatMap(by -> TimeText.moved(value, by));
    }

    /** The items with their new values, less those that cannot be put right. */
    public List<Item> apply(List<Item> items) {
        return items.stream()
                .flatMap(item -> item.text().isEmpty()
                        ? Stream.of(item)
                        : apply(item.name(), item.text().get())
                                .map(text -> new Item(item.name(), Optional.of(text), item.inSideFile()))
                                .stream())
                .toList();
    }

    private boolean isOfSameNight(String name, String value) {
        return !OTHER_EVENTS.matcher(name).matches()
                && (!TimeText.isNumber(value) || (TIME_WORD.matcher(name).matches() && value.contains(".")))
                && isNear(value, SAME_NIGHT);
    }

    private boolean isNear(String value, Duration reach) {
        return before.flatMap(time -> TimeText.instant(value).map(stated -> Duration.between(time, stated)))
                .filter(apart -> apart.abs().compareTo(reach) <= 0)
                .isPresent();
    }
}
