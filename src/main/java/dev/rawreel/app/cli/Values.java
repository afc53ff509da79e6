package dev.rawreel.app.cli;

import dev.rawreel.model.Channel;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Damage;
import dev.rawreel.model.FrameCount;
import dev.rawreel.model.FrameOrder;
import dev.rawreel.model.Packing;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.SampleType;
import dev.rawreel.model.TestPattern;
import java.math.BigDecimal;
import java.nio.ByteOrder;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Parses the values of options. A parser refuses with an {@link IllegalArgumentException} whose message is for users. */
final class Values {

    record Rectangle(int x, int y, int width, int height) {}

    enum Mirror {
        H,
        V
    }

    private Values() {}

    static void register(CommandLine line) {
        line.registerConverter(Path.class, worded(Values::path))
                .registerConverter(Range.class, worded(Range::parse))
                .registerConverter(
                        FrameOrder.class, worded(text -> choice(text, FrameOrder.values(), FrameOrder::name)))
                .registerConverter(
                        FrameCount.class, worded(text -> choice(text, FrameCount.values(), FrameCount::name)))
                .registerConverter(ShardFlag.Part.class, worded(ShardFlag.Part::parse))
                .registerConverter(Rectangle.class, worded(Values::crop))
                .registerConverter(Mirror.class, worded(text -> choice(text, Mirror.values(), Mirror::name)))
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
                .registerConverter(BigDecimal.class, worded(Values::decimal))
                .registerConverter(ZoneId.class, worded(Values::zone))
                .registerConverter(Instant.class, worded(Values::time));
    }

    /** Hands options to the library, which may refuse their values. */
    static void check(Runnable setUp) throws RefusedException {
        try {
            setUp.run();
        } catch (IllegalArgumentException e) {
            throw usage(String.valueOf(e.getMessage()));
        }
    }

    static RefusedException usage(String message) {
        return new RefusedException(RefusedException.Reason.INVALID_OPTION, null, message);
    }

    /** Calls the library's method for a flag, if that was given. */
    static void when(boolean given, Runnable method) {
        if (given) {
            method.run();
        }
    }

    private static <T> ITypeConverter<T> worded(Function<String, T> parser) {
        return new Worded<>(parser);
    }

    /** As a lambda, this would keep picocli's interface, and all its own converters, out of the class archive. */
    private record Worded<T>(Function<String, T> parser) implements ITypeConverter<T> {
        @Override
        public T convert(String text) {
            try {
                return parser.apply(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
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

    private static Path path(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            throw new IllegalArgumentException(
                    "'" + text
                            + "' cannot be a file's name here. If it has characters of another alphabet, start rawreel through its launcher, or rename the file",
                    e);
        }
    }

    private static ColorLayout color(String text) {
        String name = text.equalsIgnoreCase("none") ? ColorLayout.MONO.toString() : text;
        return ColorLayout.ofCell(name).orElseGet(() -> choice(name, ColorLayout.values(), ColorLayout::toString));
    }

    private static Rectangle crop(String text) {
        if (!text.matches("\\d{1,9}(,\\d{1,9}){3}")) {
            throw new IllegalArgumentException("'" + text + "' is not X,Y,W,H");
        }
        int[] numbers =
                Arrays.stream(text.split(",")).mapToInt(Integer::parseInt).toArray();
        return new Rectangle(numbers[0], numbers[1], numbers[2], numbers[3]);
    }

    private static BigDecimal decimal(String text) {
        try {
            return new BigDecimal(text);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("'" + text + "' is not a number such as 1.5", e);
        }
    }

    private static ZoneId zone(String text) {
        try {
            return ZoneId.of(text);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("'" + text + "' is not a zone such as UTC, +02:00 or Europe/Berlin", e);
        }
    }

    private static Instant time(String text) {
        try {
            return OffsetDateTime.parse(text.matches(".*T.*[-+Z].*") ? text : text + "Z")
                    .toInstant();
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("'" + text + "' is not a time such as 2024-03-01T21:30:00Z", e);
        }
    }

    /** Splits a name from its value at the first equals sign. */
    static void assign(String form, String assignment, BiConsumer<String, String> set) {
        int split = assignment.indexOf('=');
        if (split < 0) {
            throw new IllegalArgumentException(form + ", not '" + assignment + "'");
        }
        set.accept(assignment.substring(0, split), assignment.substring(split + 1));
    }
}
