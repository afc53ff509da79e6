package dev.rawreel.format.fits;

import dev.rawreel.format.MetadataText;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Dates as FITS headers give them. */
final class FitsTimes {
    static final String DATE = "DATE-OBS";
    static final String SYSTEM = "TIMESYS";

    /** Where older files give the time of day. */
    private static final List<String> CLOCKS = List.of("TIME-OBS", "UT", "UT-START", "UTSTART", "UTC");

    /** The months at whose start TAI gained a second on UTC. It was 10 s ahead when 1972 began. */
    private static final List<Instant> LEAPS = Stream.of(
                    "1972-07", "1973-01", "1974-01", "1975-01", "1976-01", "1977-01", "1978-01", "1979-01", "1980-01",
                    "1981-07", "1982-07", "1983-07", "1985-07", "1988-01", "1990-01", "1991-01", "1992-07", "1993-07",
                    "1994-07", "1996-01", "1997-07", "1999-01", "2006-01", "2009-01", "2012-07", "2015-07", "2017-01")
            .map(month -> YearMonth.parse(month).atDay(1).atStartOfDay().toInstant(ZoneOffset.UTC))
            .toList();

    private static final int FIRST_TAI_LEAD = 10;

    /** How many milliseconds a time scale is ahead of TAI. */
    private static final Map<String, Long> AHEAD_OF_TAI =
            Map.of("TAI", 0L, "IAT", 0L, "TT", 32_184L, "TDT", 32_184L, "ET", 32_184L, "GPS", -19_000L);

    private static final DateTimeFormatter TIME = new DateTimeFormatterBuilder()
            .appendPattern("uuuu-MM-dd'T'HH:mm:ss")
            .appendFraction(ChronoField.NANO_OF_SECOND, 3, 9, true)
            .toFormatter(Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private FitsTimes() {}

    /** The keywords that {@link #read} goes by in a header. */
    static List<String> keywords(FitsHeader header) {
        return Stream.concat(Stream.of(DATE, SYSTEM), clock(header).stream()).toList();
    }

    /** In UTC. Empty for a date without a time of day, and for a time scale that no table ties to UTC. */
    static Optional<Instant> read(FitsHeader header) {
        // The old form is for the twentieth century alone.
        String date = header.text(DATE)
                .replaceFirst("^(\\d\\d)/(\\d\\d)/(\\d\\d)$", "19$3-$2-$1")
                .replaceFirst("(?<=\\d) (?=\\d)", "T");
        Optional<Instant> time = parse(
                date.contains("T")
                        ? date
                        : date + "T"
                                + clock(header).map(header::text).orElse("").replaceFirst("^(?=\\d:)", "0"));
        if (isUtc(header)) {
            return time;
        }
        return Optional.ofNullable(AHEAD_OF_TAI.get(header.text(SYSTEM).toUpperCase(Locale.ROOT)))
                .flatMap(ahead -> time.map(read -> fromTai(read.minusMillis(ahead))));
    }

    /** Why DATE-OBS gives no time. Empty if it gives one, or is absent, or is only a date. */
    static Optional<String> whyUnread(FitsHeader header) {
        String date = header.text(DATE);
        boolean onlyDate = date.matches("\\d{4}-\\d\\d-\\d\\d|\\d\\d/\\d\\d/\\d\\d")
                && clock(header).isEmpty();
        if (date.isEmpty() || onlyDate || read(header).isPresent()) {
            return Optional.empty();
        }
        if (!isUtc(header) && !AHEAD_OF_TAI.containsKey(header.text(SYSTEM).toUpperCase(Locale.ROOT))) {
            return Optional.of("is in the time scale " + header.text(SYSTEM) + ", which rawreel cannot turn into UTC");
        }
        return Optional.of(
                (date + clock(header).map(header::text).orElse("")).contains("23:59:60")
                        ? "lies in a leap second, which rawreel's times cannot state"
                        : "or its time of day is in a form that rawreel does not understand");
    }

    static boolean isUtc(FitsHeader header) {
        return List.of("", "UTC", "UT", "GMT").contains(header.text(SYSTEM).toUpperCase(Locale.ROOT));
    }

    /** Takes a time in UTC, or with an offset in any of the spellings that programs use. */
    static Optional<Instant> parse(String text) {
        String time = text.replaceFirst("\\[.*]$", "")
                .replaceFirst("(T.*[-+]\\d\\d)(\\d\\d)$", "$1:$2")
                .replaceFirst("(\\.\\d{9})\\d+", "$1");
        return time.length() <= "yyyy-mm-ddT".length()
                ? Optional.empty()
                : MetadataText.time(time.matches(".*T.*(Z|[-+][\\d:]+)") ? time : time + "Z");
    }

    static Optional<String> format(Optional<Instant> time) {
        return time.flatMap(FitsFormat.CAPABILITIES::storable).map(TIME::format);
    }

    private static Optional<String> clock(FitsHeader header) {
        return CLOCKS.stream()
                .filter(keyword -> !header.text(keyword).isEmpty()
                        && (keyword.equals(CLOCKS.get(0)) || !header.text(DATE).contains("T")))
                .findFirst();
    }

    private static Instant fromTai(Instant tai) {
        int lead = FIRST_TAI_LEAD;
        for (Instant leap : LEAPS) {
            lead += tai.minusSeconds(lead + 1L).isBefore(leap) ? 0 : 1;
        }
        return tai.minusSeconds(lead);
    }
}
