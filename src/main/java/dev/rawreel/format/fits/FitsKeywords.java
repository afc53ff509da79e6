package dev.rawreel.format.fits;

import dev.rawreel.format.Findings;
import dev.rawreel.io.text.Decimals;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.Metadata.PixelSize;
import dev.rawreel.model.MetadataKey;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The keywords that carry neutral metadata, in both directions. */
final class FitsKeywords {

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
    private static final Pattern STRUCTURE = Pattern.compile(
            "SIMPLE|XTENSION|BITPIX|NAXIS\\d*|[PG]COUNT|GROUPS|EXTEND|INHERIT|BZERO|BSCALE|CHECKSUM|DATASUM|LONGSTRN|ROWORDER|BITDEPTH|SPECTRUM");

    static final List<String> MOSAIC = List.of("BAYERPAT", "XBAYROFF", "YBAYROFF", "COLORTYP");

    private FitsKeywords() {}

    static boolean isStructure(String keyword) {
        return STRUCTURE.matcher(keyword).matches();
    }

    /** The keywords that stand for an item of the metadata in a header. */
    static List<String> keywords(MetadataKey<?> key, FitsHeader header) {
        if (key == MetadataKey.START_TIME) {
            return FitsTimes.keywords(header);
        }
        if (key == MetadataKey.EXPOSURE) {
            boolean differs = header.number(EXPOSURE).isPresent()
                    && !header.number(EXPOSURE).equals(header.number("EXPOSURE"));
            return differs ? List.of(EXPOSURE) : List.of(EXPOSURE, "EXPOSURE");
        }
        return key == MetadataKey.PIXEL_SIZE
                ? List.of("XPIXSZ", "YPIXSZ")
                : Stream.concat(TEXTS.stream(), NUMBERS.stream())
                        .filter(entry -> entry.getValue() == key)
                        .map(Map.Entry::getKey)
                        .toList();
    }

    /** With the header's date as the start time. */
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
        return metadata.with(MetadataKey.START_TIME, FitsTimes.read(header).orElse(null))
                .with(MetadataKey.EXPOSURE, exposure(header).orElse(null))
                .with(
                        MetadataKey.PIXEL_SIZE,
                        size.filter(pixel -> pixel.widthMicrons() > 0 && pixel.heightMicrons() > 0)
                                .orElse(null));
    }

    static Optional<Duration> exposure(FitsHeader header) {
        return header.number(EXPOSURE).or(() -> header.number("EXPOSURE")).flatMap(Decimals::duration);
    }

    static void put(Metadata metadata, Map<String, Object> cards, Findings findings) {
        FitsTimes.format(metadata.get(MetadataKey.START_TIME)).ifPresent(time -> {
            cards.put(FitsTimes.DATE, time);
            cards.put(FitsTimes.SYSTEM, "UTC");
        });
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
