package dev.rawreel.format;

import dev.rawreel.io.text.Decimals;
import dev.rawreel.io.text.TextFile;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Warning;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the {@code key=value} lines of a SharpCap or FireCapture settings file. */
final class SettingsText {

    private static final int LINES_BEFORE_SIGNATURE = 5;
    private static final long DAY = Duration.ofDays(1).toNanos();

    private static final Pattern GROUPED = Pattern.compile(
            "[1-9]\\d{0,2}(?:([ \\u202F'])\\d{3}(?:\\1\\d{3})*(?!\\d)|([.,])\\d{3}(?:\\2\\d{3})*(?=(?!\\2)[.,]\\d))");
    private static final Pattern PLACEHOLDER = Pattern.compile("(?i)(unknown([ _]\\w+)?|n/a|-)?");

    /** Keys in lower case, with only their letters. */
    private final Map<String, String> values = new HashMap<>();

    private SettingsText() {}

    /** Holds nothing for a text that is neither program's. */
    static SettingsText parse(byte[] file, Optional<Charset> codePage, Findings findings) {
        List<String> lines = TextFile.decode(file, codePage)
                .lines()
                .map(line -> line.replace('\u00A0', ' ').strip())
                .filter(line -> !line.isEmpty())
                .toList();
        SettingsText text = new SettingsText();
        boolean signed = false;
        for (String line : lines.subList(0, Math.min(lines.size(), LINES_BEFORE_SIGNATURE))) {
            if (!signed && line.startsWith("[") && line.endsWith("]")) {
                text.values.put("camera", line.substring(1, line.length() - 1).strip());
                signed = true;
            }
            signed |= line.toLowerCase(Locale.ROOT).contains("firecapture");
        }
        for (String line : lines) {
            int split = line.indexOf('=');
            if (split > 0) {
                String key = line.substring(0, split).toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
                text.values.putIfAbsent(key, ungrouped(line.substring(split + 1).strip()));
            }
        }
        if (signed && text.exposureText().isPresent() && text.exposure().isEmpty()) {
            findings.warn(
                    Warning.Kind.DROPPED,
                    "the exposure \"" + text.exposureText().get()
                            + "\" in its settings file is left out, since it has no known unit",
                    "set exposure=SECONDS");
        }
        return signed ? text : new SettingsText();
    }

    Optional<CaptureSpan> span() {
        return CaptureSpan.of(
                start(),
                time("midcapture").or(() -> universal("midut")),
                time("endcapture").or(() -> universal("endut")));
    }

    private Optional<Instant> start() {
        return time("startcapture").or(() -> universal("startut"));
    }

    /** SharpCap's times have a date and a zone. FireCapture's have neither, and its date goes with its first time, which may be local. */
    private Optional<Instant> universal(String key) {
        try {
            LocalDate date = LocalDate.parse(
                    first("date").orElse(""),
                    DateTimeFormatter.ofPattern(first("dateformat").orElse("ddMMyy"), Locale.ROOT));
            return timeOfDay("start", "startut", "mid", "midut")
                    .map(date::atTime)
                    .flatMap(near -> timeOfDay(key).map(time -> {
                        long nanos = Duration.between(near.toLocalTime(), time).toNanos();
                        return near.plusNanos(Math.floorMod(nanos + DAY / 2, DAY) - DAY / 2)
                                .toInstant(ZoneOffset.UTC);
                    }));
        } catch (DateTimeException | IllegalArgumentException noDate) {
            return Optional.empty();
        }
    }

    private Optional<LocalTime> timeOfDay(String... keys) {
        return first(keys)
                .map(text -> LocalTime.parse(
                        text.replace(',', '.').replaceFirst("^(\\d\\d)\\D?(\\d\\d)\\D?(\\d\\d)", "$1:$2:$3")));
    }

    String colorSpace() {
        return first("colourspace", "colorspace").orElse("");
    }

    private Optional<Instant> time(String key) {
        return first(key).flatMap(text -> MetadataText.time(text.replace(',', '.')));
    }

    Metadata toMetadata() {
        return Metadata.EMPTY
                .with(MetadataKey.INSTRUMENT, first("camera").orElse(null))
                .with(MetadataKey.OBSERVER, first("observer").orElse(null))
                .with(MetadataKey.TELESCOPE, first("scope", "telescope").orElse(null))
                .with(MetadataKey.DESCRIPTION, first("notes", "comment").orElse(null))
                .with(MetadataKey.START_TIME, start().orElse(null))
                .with(MetadataKey.FILTER, first("filter").orElse(null))
                .with(
                        MetadataKey.GAIN,
                        first("gain", "analoguegain", "analoggain")
                                .flatMap(Decimals::parse)
                                .orElse(null))
                .with(
                        MetadataKey.FRAME_RATE,
                        first("actualframerate", "fpsavg", "fps")
                                .flatMap(Decimals::parse)
                                .filter(rate -> rate > 0)
                                .orElse(null))
                .with(MetadataKey.EXPOSURE, exposure().orElse(null))
                .with(
                        MetadataKey.TEMPERATURE,
                        first("sensortemperature", "temperature")
                                .flatMap(SettingsText::celsius)
                                .orElse(null));
    }

    private Optional<String> first(String... keys) {
        return Arrays.stream(keys)
                .map(values::get)
                .filter(value -> value != null && !PLACEHOLDER.matcher(value).matches())
                .findFirst();
    }

    private Optional<String> exposureText() {
        return first("exposure", "shutter")
                .or(() -> first("exposurems", "shutterms").map(value -> value + "ms"));
    }

    /** A number without a unit is left out: versions differ on whether it is seconds or milliseconds. */
    private Optional<Duration> exposure() {
        Optional<String> text = exposureText();
        if (text.isEmpty()) {
            return Optional.empty();
        }
        double perSecond = switch (text.get().toLowerCase(Locale.ROOT).replaceAll("[-+\\d.,\\s]", "")) {
            case "s", "sec" -> 1;
            case "ms" -> 1e3;
            case "us", "\u00B5s", "\u03BCs" -> 1e6;
            default -> Double.NaN;
        };
        return Decimals.parse(text.get()).flatMap(value -> Decimals.duration(value / perSecond));
    }

    /** Takes the thousands separators out of a leading number, where they cannot be a decimal mark. */
    private static String ungrouped(String value) {
        Matcher number = GROUPED.matcher(value);
        return number.lookingAt()
                ? number.group().replace(number.group(1) != null ? number.group(1) : number.group(2), "")
                        + value.substring(number.end())
                : value;
    }

    private static Optional<Double> celsius(String text) {
        boolean fahrenheit = text.endsWith("F") && !text.contains("C");
        return Decimals.parse(text.replace('\u2212', '-')).map(value -> fahrenheit ? (value - 32) * 5 / 9 : value);
    }
}
