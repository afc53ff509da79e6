package dev.rawreel.cli;

import dev.rawreel.batch.Shard;
import dev.rawreel.edit.Crop;
import dev.rawreel.edit.Flip;
import dev.rawreel.edit.FrameNumbers;
import dev.rawreel.edit.FrameRange;
import dev.rawreel.format.MetadataText;
import dev.rawreel.io.Failures;
import dev.rawreel.model.Channel;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Damage;
import dev.rawreel.model.FrameCount;
import dev.rawreel.model.FrameOrder;
import dev.rawreel.model.Packing;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.SampleType;
import dev.rawreel.model.TestPattern;
import dev.rawreel.unpack.Compression;
import java.nio.ByteOrder;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Parses the values of options. A parser refuses with an {@link IllegalArgumentException} whose message is for users. */
final class Values {

    private Values() {}

    static void register(CommandLine line) {
        line.registerConverter(FrameRange.class, worded(FrameRange::parse))
                .registerConverter(
                        Compression.class,
                        worded(text -> choice(
                                text,
                                Compression.values(),
                                each -> each.suffix().substring(1))))
                .registerConverter(FrameNumbers.class, worded(FrameNumbers::parse))
                .registerConverter(
                        FrameOrder.class, worded(text -> choice(text, FrameOrder.values(), FrameOrder::name)))
                .registerConverter(
                        FrameCount.class, worded(text -> choice(text, FrameCount.values(), FrameCount::name)))
                .registerConverter(Shard.class, worded(Shard::parse))
                .registerConverter(Crop.class, worded(Values::crop))
                .registerConverter(
                        Flip.class,
                        worded(text ->
                                choice(text, Flip.values(), flip -> flip.name().substring(0, 1))))
                .registerConverter(Channel.class, worded(Values::channel))
                .registerConverter(Damage.class, worded(text -> choice(text, Damage.values(), Damage::toString)))
                .registerConverter(Packing.class, worded(text -> choice(text, Packing.values(), Packing::toString)))
                .registerConverter(
                        TestPattern.class, worded(text -> choice(text, TestPattern.values(), TestPattern::toString)))
                .registerConverter(
                        SampleType.class, worded(text -> choice(text, SampleType.values(), SampleType::toString)))
                .registerConverter(ColorLayout.class, worded(Values::color))
                .registerConverter(
                        ByteOrder.class,
                        worded(text -> choice(
                                text,
                                new ByteOrder[] {ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN},
                                order -> order.toString().replace("_ENDIAN", ""))))
                .registerConverter(ZoneId.class, worded(Values::zone))
                .registerConverter(
                        Instant.class,
                        worded(text -> MetadataText.time(text)
                                .or(() -> MetadataText.time(text + "Z"))
                                .orElseThrow(() -> new IllegalArgumentException(
                                        "'" + text + "' is not a time such as 2024-03-01T21:30:00Z"))));
    }

    /** Builds a value from options that were each fine alone. */
    static <T> T checked(Supplier<T> builder) throws RefusedException {
        try {
            return builder.get();
        } catch (IllegalArgumentException e) {
            throw new RefusedException(Failures.describe(e));
        }
    }

    private static <T> ITypeConverter<T> worded(Function<String, T> parser) {
        return text -> {
            try {
                return parser.apply(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        };
    }

    private static <T> T choice(String text, T[] values, Function<T, String> name) {
        return Arrays.stream(values)
                .filter(value -> name.apply(value).equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("'" + text + "' is none of "
                        + Arrays.stream(values)
                                .map(name)
                                .collect(Collectors.joining(", "))
                                .toLowerCase(Locale.ROOT)));
    }

    private static Channel channel(String text) {
        return choice(
                Map.of("r", "red", "g", "green", "b", "blue").getOrDefault(text, text),
                Channel.values(),
                Channel::toString);
    }

    private static ColorLayout color(String text) {
        String name = text.equalsIgnoreCase("none") ? ColorLayout.MONO.toString() : text;
        return ColorLayout.ofCell(name).orElseGet(() -> choice(name, ColorLayout.values(), ColorLayout::toString));
    }

    private static Crop crop(String text) {
        if (!text.matches("\\d{1,9}(,\\d{1,9}){3}")) {
            throw new IllegalArgumentException("'" + text + "' is not X,Y,W,H");
        }
        int[] numbers =
                Arrays.stream(text.split(",")).mapToInt(Integer::parseInt).toArray();
        return new Crop(numbers[0], numbers[1], numbers[2], numbers[3]);
    }

    private static ZoneId zone(String text) {
        try {
            return ZoneId.of(text);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("'" + text + "' is not a zone such as UTC, +02:00 or Europe/Berlin", e);
        }
    }
}
