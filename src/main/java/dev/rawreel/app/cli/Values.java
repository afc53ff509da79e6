package dev.rawreel.app.cli;

import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Damage;
import dev.rawreel.model.OptionKey.Syntax;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.SampleType;
import dev.rawreel.model.TestPattern;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Parses the values of options. A parser refuses with an {@link IllegalArgumentException} whose message is for users. */
final class Values {

    private Values() {}

    static void register(CommandLine line) {
        line.registerConverter(Path.class, worded(Values::path))
                .registerConverter(Damage.class, worded(text -> Syntax.choice(text, Damage.values())))
                .registerConverter(TestPattern.class, worded(text -> Syntax.choice(text, TestPattern.values())))
                .registerConverter(SampleType.class, worded(text -> Syntax.choice(text, SampleType.values())))
                .registerConverter(ColorLayout.class, worded(Syntax::color))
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

    private static Instant time(String text) {
        try {
            return OffsetDateTime.parse(text.matches(".*T.*[-+Z].*") ? text : text + "Z")
                    .toInstant();
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("'" + text + "' is not a time such as 2024-03-01T21:30:00Z", e);
        }
    }
}
