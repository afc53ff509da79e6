package dev.rawreel.format;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Moves the times that native fields spell out, keeping their spelling: dates, times of day and Julian dates. */
final class TimeText {
    private static final String CLOCK = "(?<clock>\\d\\d?:\\d\\d:\\d\\d)(?<fraction>\\.\\d{1,9})?";
    private static final Pattern TIME_OF_DAY = Pattern.compile(CLOCK);
    private static final Pattern STAMP = Pattern.compile("(?<date>\\d{4}(?<mark>[-:/])\\d\\d\\k<mark>\\d\\d)"
            + "(?:(?<gap>[T ])" + CLOCK + "(?<zone>Z| ?UTC?|[-+]\\d\\d:?\\d\\d)?)?");
    private static final Pattern NUMBER = Pattern.compile("\\+?\\d{1,20}(\\.\\d{0,40})?([eEdD][-+]?0*\\d{1,2})?");
    private static final DateTimeFormatter CLOCK_FORMAT = DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);

    /** As C's ctime prints it, and so TIA. */
    private static final DateTimeFormatter CTIME = DateTimeFormatter.ofPattern("EEE MMM dd HH:mm:ss uuuu", Locale.US);

    private static final int DAY_SECONDS = 86_400;
    private static final int LAST_YEAR = 9999;
    private static final double JD_OF_MJD_ZERO = 2_400_000.5;
    private static final double MJD_OF_1970 = 40_587;

    /** About a microsecond. */
    private static final int DAY_DECIMALS = 11;

    private TimeText() {}

    static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }

    /** What a date with a time, a JD or an MJD says, as if it were in UTC. */
    static Optional<Instant> instant(String text) {
        if (isNumber(text)) {
            double days = number(text).doubleValue();
            double modified = days > JD_OF_MJD_ZERO / 2 ? days - JD_OF_MJD_ZERO : days;
            return Optional.of(Instant.ofEpochMilli((long) ((modified - MJD_OF_1970) * DAY_SECONDS * 1000)));
        }
        Matcher stamp = STAMP.matcher(text);
        try {
            return stamp.matches() && stamp.group("clock") != null
                    ? Optional.of(date(stamp).atTime(clock(stamp)).toInstant(ZoneOffset.UTC))
                    : Optional.empty();
        } catch (DateTimeException impossible) {
            return Optional.empty();
        }
    }

    /** Takes a number as days. Empty for an unknown spelling, and for a date alone unless it moves by whole days. */
    static Optional<String> moved(String text, Duration shift) {
        if (isNumber(text)) {
            BigDecimal days = BigDecimal.valueOf(shift.getSeconds())
                    .add(BigDecimal.valueOf(shift.getNano(), 9))
                    .divide(BigDecimal.valueOf(DAY_SECONDS), DAY_DECIMALS, RoundingMode.HALF_EVEN);
            BigDecimal sum = number(text).add(days).stripTrailingZeros();
            return Optional.of(sum.setScale(Math.max(1, sum.scale())).toPlainString());
        }
        Matcher stamp = STAMP.matcher(text);
        Matcher time = TIME_OF_DAY.matcher(text);
        try {
            if (stamp.matches()) {
                return moved(stamp, shift);
            }
            return Optional.of(
                    time.matches()
                            ? format(clock(time).plus(shift), time)
                            : CTIME.format(LocalDateTime.parse(text.replace("  ", " 0"), CTIME)
                                    .plus(shift)));
        } catch (DateTimeException unknown) {
            return Optional.empty();
        }
    }

    private static Optional<String> moved(Matcher stamp, Duration shift) {
        boolean timed = stamp.group("clock") != null;
        LocalDateTime moved =
                date(stamp).atTime(timed ? clock(stamp) : LocalTime.MIDNIGHT).plus(shift);
        if (moved.getYear() < 1 || moved.getYear() > LAST_YEAR) {
            return Optional.empty();
        }
        String date = moved.toLocalDate().toString().replace("-", stamp.group("mark"));
        if (!timed) {
            return Optional.of(date).filter(any -> moved.toLocalTime().equals(LocalTime.MIDNIGHT));
        }
        // TIFF's dates, which have colons, have no room for a fraction.
        LocalTime time = stamp.group("mark").equals(":") && stamp.group("fraction") == null
                ? moved.toLocalTime().withNano(0)
                : moved.toLocalTime();
        return Optional.of(date + stamp.group("gap") + format(time, stamp) + part(stamp, "zone"));
    }

    /** With the decimals that it had, or as many as it needs. */
    private static String format(LocalTime time, Matcher before) {
        BigDecimal fraction =
                BigDecimal.valueOf(time.getLong(ChronoField.NANO_OF_SECOND), 9).stripTrailingZeros();
        int decimals = Math.max(fraction.scale(), part(before, "fraction").length() - 1);
        return CLOCK_FORMAT.format(time)
                + fraction.setScale(decimals).toPlainString().substring(1);
    }

    private static LocalDate date(Matcher stamp) {
        return LocalDate.parse(stamp.group("date").replace(stamp.group("mark"), "-"));
    }

    private static LocalTime clock(Matcher time) {
        return LocalTime.parse(time.group("clock").replaceFirst("^(?=\\d:)", "0") + part(time, "fraction"));
    }

    private static String part(Matcher matcher, String group) {
        return Objects.requireNonNullElse(matcher.group(group), "");
    }

    private static BigDecimal number(String text) {
        return new BigDecimal(text.replaceFirst("[dD]", "E"));
    }
}
