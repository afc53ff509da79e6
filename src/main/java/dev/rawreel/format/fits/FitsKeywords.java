package dev.rawreel.format.fits;

import dev.rawreel.format.Findings;
import dev.rawreel.format.MetadataText;
import dev.rawreel.io.Decimals;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.PixelSize;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The keywords that carry neutral metadata, in both directions. */
final class FitsKeywords {

    static final String DATE = "DATE-OBS";
    static final String EXPOSURE = "EXPTIME";

    private static final List<Map.Entry<String, MetadataKey<String>>> TEXTS = List.of(
            Map.entry("OBSERVER", MetadataKey.OBSERVER),
            Map.entry("INSTRUME", MetadataKey.INSTRUMENT),
            Map.entry("TELESCOP", MetadataKey.TELESCOPE),
            Map.entry("FILTER", MetadataKey.FILTER),
            Map.entry("NOTE", MetadataKey.DESCRIPTION));

    private static final List<Map.Entry<String, MetadataKey<Double>>> NUMBERS = List.of(
            Map.entry("FPS", MetadataKey.FRAME_RATE),
            Map.entry("GAIN", MetadataKey.GAIN),
            Map.entry("EGAIN", MetadataKey.ELECTRON_GAIN),
            Map.entry("CCD-TEMP", MetadataKey.TEMPERATURE));

    /** What the writer works out anew, and so must not carry over from another header. */
    private static final Pattern DERIVED = Pattern.compile(
            "SIMPLE|XTENSION|BITPIX|NAXIS\\d*|[PG]COUNT|EXTEND|EXTNAME|BZERO|BSCALE|CTYPE[34]|CHECKSUM|DATASUM"
                    + "|LONGSTRN|ROWORDER|BAYERPAT|[XY]BAYROFF|BITDEPTH|SPECTRUM|DATE-OBS|TIME-OBS|TIMESYS|EXPTIME|EXPOSURE|[XY]PIXSZ");

    private static final DateTimeFormatter TIME = new DateTimeFormatterBuilder()
            .appendPattern("uuuu-MM-dd'T'HH:mm:ss")
            .appendFraction(ChronoField.NANO_OF_SECOND, 3, 9, true)
            .toFormatter(Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private FitsKeywords() {}

    static boolean isMapped(String keyword) {
        return DERIVED.matcher(keyword).matches()
                || Stream.concat(TEXTS.stream(), NUMBERS.stream())
                        .anyMatch(entry -> entry.getKey().equals(keyword));
    }

    static Metadata metadata(FitsHeader header) {
        Metadata metadata = Metadata.EMPTY;
        for (Map.Entry<String, MetadataKey<String>> entry : TEXTS) {
            metadata = metadata.with(entry.getValue(), header.text(entry.getKey()));
        }
        for (Map.Entry<String, MetadataKey<Double>> entry : NUMBERS) {
            boolean positive =
                    entry.getValue() == MetadataKey.FRAME_RATE || entry.getValue() == MetadataKey.ELECTRON_GAIN;
            metadata = metadata.with(
                    entry.getValue(),
                    header.number(entry.getKey())
                            .filter(value -> !positive || value > 0)
                            .orElse(null));
        }
        Optional<PixelSize> size = header.number("XPIXSZ")
                .map(width -> new PixelSize(width, header.number("YPIXSZ").orElse(width)));
        return metadata.with(MetadataKey.EXPOSURE, exposure(header).orElse(null))
                .with(
                        MetadataKey.PIXEL_SIZE,
                        size.filter(pixel -> pixel.widthMicrons() > 0 && pixel.heightMicrons() > 0)
                                .orElse(null));
    }

    static Optional<Duration> exposure(FitsHeader header) {
        return header.number(EXPOSURE).or(() -> header.number("EXPOSURE")).flatMap(Decimals::duration);
    }

    /** Older files give the date and the time in two keywords. */
    static Optional<Instant> time(FitsHeader header) {
        String date = header.text(DATE);
        return parseTime(date.isEmpty() || date.contains("T") ? date : date + "T" + header.text("TIME-OBS"));
    }

    static Optional<Instant> parseTime(String text) {
        return text.isEmpty() ? Optional.empty() : MetadataText.time(text.endsWith("Z") ? text : text + "Z");
    }

    static Optional<String> formatTime(Optional<Instant> time) {
        return time.flatMap(FitsFormat.CAPABILITIES::storable).map(TIME::format);
    }

    static void put(Metadata metadata, Map<String, Object> cards, Findings findings) {
        for (Map.Entry<String, MetadataKey<String>> entry : TEXTS) {
            metadata.get(entry.getValue()).ifPresent(text -> {
                cards.put(entry.getKey(), text);
                if (!FitsHeader.toAscii(text).equals(text.strip())) {
                    findings.drop("some characters of " + entry.getValue());
                }
            });
        }
        NUMBERS.forEach(entry -> metadata.get(entry.getValue()).ifPresent(number -> cards.put(entry.getKey(), number)));
        metadata.get(MetadataKey.EXPOSURE).ifPresent(exposure -> cards.put(EXPOSURE, Decimals.seconds(exposure)));
        metadata.get(MetadataKey.PIXEL_SIZE).ifPresent(size -> {
            cards.put("XPIXSZ", size.widthMicrons());
            cards.put("YPIXSZ", size.heightMicrons());
        });
    }
}
