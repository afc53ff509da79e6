package dev.rawreel.format;

import dev.rawreel.io.text.Decimals;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.Metadata.PixelSize;
import dev.rawreel.model.MetadataKey;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Neutral metadata as text, for users and for formats that keep it in a comment. */
public final class MetadataText {

    private static final List<Item<?>> ITEMS = List.of(
            text(MetadataKey.OBSERVER),
            text(MetadataKey.INSTRUMENT),
            text(MetadataKey.TELESCOPE),
            text(MetadataKey.DESCRIPTION),
            text(MetadataKey.FILTER),
            new Item<>(MetadataKey.FRAME_RATE, "frames a second, above 0", MetadataText::positive, Decimals::format),
            new Item<>(
                    MetadataKey.EXPOSURE,
                    "seconds, above 0",
                    value -> number(value).flatMap(Decimals::duration),
                    exposure -> Decimals.format(Decimals.seconds(exposure))),
            new Item<>(MetadataKey.GAIN, "a number", MetadataText::number, Decimals::format),
            new Item<>(
                    MetadataKey.ELECTRON_GAIN, "electrons a count, above 0", MetadataText::positive, Decimals::format),
            new Item<>(MetadataKey.TEMPERATURE, "degrees Celsius", MetadataText::number, Decimals::format),
            new Item<>(
                    MetadataKey.PIXEL_SIZE,
                    "micrometres, as 3.75 or 9x9.1",
                    MetadataText::pixelSize,
                    size -> Decimals.format(size.widthMicrons()) + "x" + Decimals.format(size.heightMicrons())),
            new Item<>(
                    MetadataKey.START_TIME,
                    "a time such as 2024-03-01T21:30:00Z",
                    MetadataText::time,
                    Instant::toString),
            new Item<>(
                    MetadataKey.ZONE_OFFSET,
                    "an offset such as +02:00",
                    MetadataText::zoneOffset,
                    ZoneOffset::toString));

    private record Item<T>(
            MetadataKey<T> key, String form, Function<String, Optional<T>> parser, Function<T, String> printer) {
        Optional<Metadata> set(Metadata metadata, String text) {
            return text.isEmpty()
                    ? Optional.of(metadata.with(key, null))
                    : parser.apply(text).map(value -> metadata.with(key, value));
        }

        Optional<String> print(Metadata metadata) {
            return metadata.get(key).map(printer);
        }
    }

    private MetadataText() {}

    /** The keys that have a text form: all but the series axes. */
    public static List<MetadataKey<?>> keys() {
        return ITEMS.stream().<MetadataKey<?>>map(Item::key).toList();
    }

    public static Map<String, String> format(Metadata metadata) {
        Map<String, String> texts = new LinkedHashMap<>();
        for (Item<?> item : ITEMS) {
            item.print(metadata).ifPresent(text -> texts.put(item.key.toString(), text));
        }
        return texts;
    }

    /** Takes the entries that are items with sound values, and skips the others. */
    public static Metadata parse(Map<String, String> texts) {
        Metadata metadata = Metadata.EMPTY;
        for (Item<?> item : ITEMS) {
            metadata = item.set(metadata, texts.getOrDefault(item.key.toString(), ""))
                    .orElse(metadata);
        }
        return metadata;
    }

    /**
     * The change that a user asks for by a key in any case and a value, or no value to remove the item.
     *
     * @throws IllegalArgumentException with a message for the user, if either is wrong
     */
    public static UnaryOperator<Metadata> assignment(String key, String text) {
        for (Item<?> item : ITEMS) {
            if (item.key.toString().equalsIgnoreCase(key.replaceAll("[-_]", ""))) {
                if (item.set(Metadata.EMPTY, text).isEmpty()) {
                    throw new IllegalArgumentException(item.key + " takes " + item.form + ", not '" + text + "'");
                }
                return metadata -> item.set(metadata, text).orElseThrow();
            }
        }
        throw new IllegalArgumentException("'" + key + "' is none of " + keys());
    }

    /** A time with a zone, in the years 1 to 9999. */
    public static Optional<Instant> time(String text) {
        try {
            Instant time = OffsetDateTime.parse(text).toInstant();
            return time.isBefore(Capabilities.START_OF_YEAR_1) || time.isAfter(Capabilities.END_OF_YEAR_9999)
                    ? Optional.empty()
                    : Optional.of(time);
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    /** A number and nothing else: a unit after it would be ignored, and so change the meaning. */
    static Optional<Double> number(String text) {
        return text.matches("[-+]?(\\d{1,400}([.,]\\d{0,400})?|[.,]\\d{1,400})([eE][-+]?\\d{1,3})?")
                ? Optional.of(Double.valueOf(text.replace(',', '.'))).filter(Double::isFinite)
                : Optional.empty();
    }

    private static Optional<Double> positive(String text) {
        return number(text).filter(value -> value > 0);
    }

    private static Item<String> text(MetadataKey<String> key) {
        return new Item<>(key, "text", Optional::of, value -> value);
    }

    private static Optional<PixelSize> pixelSize(String text) {
        String[] sides = text.split("x", 2);
        return positive(sides[0])
                .flatMap(width -> positive(sides[sides.length - 1]).map(height -> new PixelSize(width, height)));
    }

    private static Optional<ZoneOffset> zoneOffset(String text) {
        try {
            return Optional.of(ZoneOffset.of(text));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }
}
