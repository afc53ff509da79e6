package dev.rawreel.model;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An option, declared once for the library, the command and the window. Immutable, and equal only to itself.
 *
 * @param <T> the type of its value in {@link Options}
 */
public final class OptionKey<T> {

    /** What other code needs to know of an option. */
    public enum Trait {
        /** It may be given more than once, and each value counts. */
        REPEATS,
        /** It decides which samples are read or written, or their values or places. */
        CHANGES_SAMPLES,
        /** It changes the metadata or the name of what is written. */
        RELABELS,
        /** What is read or written does not depend on it. */
        INCIDENTAL
    }

    private final String usage;
    private final Function<String, T> parser;
    private final String help;
    private final List<Trait> traits;
    private final Consumer<T> check;
    private final Optional<T> usual;

    private OptionKey(
            String usage,
            Function<String, T> parser,
            String help,
            List<Trait> traits,
            Consumer<T> check,
            Optional<T> usual) {
        this.usage = usage;
        this.parser = parser;
        this.help = help;
        this.traits = traits;
        this.check = check;
        this.usual = usual;
    }

    /**
     * {@return a new option that takes a value}
     *
     * @param usage its name and the syntax of its value, as in {@code crop X,Y,W,H}
     * @param parser refuses a text with an {@link IllegalArgumentException} whose message is for users
     * @param help a sentence or two for users
     * @param traits its traits
     * @param <T> the type of the value
     */
    public static <T> OptionKey<T> of(String usage, Function<String, T> parser, String help, Trait... traits) {
        return new OptionKey<>(usage, parser, help, List.of(traits), any -> {}, Optional.empty());
    }

    /**
     * {@return a new option that is off unless it is given}
     *
     * @param name its name
     * @param help a sentence or two for users
     * @param traits its traits
     */
    public static OptionKey<Boolean> flag(String name, String help, Trait... traits) {
        return of(name, Boolean::valueOf, help, traits).byDefault(false);
    }

    /**
     * {@return a new option whose value only a program can give}
     *
     * @param name its name
     * @param traits its traits
     * @param <T> the type of the value
     */
    public static <T> OptionKey<T> forPrograms(String name, Trait... traits) {
        return of(
                name,
                text -> {
                    throw new IllegalArgumentException(name + " cannot be given as text");
                },
                "",
                traits);
    }

    /**
     * {@return a new option like this, to which giving a value is the same as giving none}
     *
     * @param value the value
     */
    public OptionKey<T> byDefault(T value) {
        return new OptionKey<>(usage, parser, help, traits, check, Optional.of(value));
    }

    /**
     * {@return a new option like this that refuses some values}
     *
     * @param allowed tells the others
     * @param rule says what is allowed, as in {@code the stride must be at least 1}
     */
    public OptionKey<T> requiring(Predicate<T> allowed, String rule) {
        Consumer<T> refuse = value -> {
            if (!allowed.test(value)) {
                throw new IllegalArgumentException(rule + ", not " + value);
            }
        };
        return new OptionKey<>(usage, parser, help, traits, check.andThen(refuse), usual);
    }

    /** {@return its name, which is that of the command's flag and the one that failures and warnings give} */
    public String name() {
        int space = usage.indexOf(' ');
        return space < 0 ? usage : usage.substring(0, space);
    }

    /** {@return the syntax of its value, such as {@code X,Y,W,H}; empty if it takes none} */
    public String syntax() {
        return usage.substring(name().length()).strip();
    }

    /** {@return what it does; empty if only a program can give it} */
    public String help() {
        return help;
    }

    /**
     * {@return whether it has a trait}
     *
     * @param trait the trait
     */
    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    @Override
    public String toString() {
        return name();
    }

    T parse(String text) {
        return parser.apply(text);
    }

    void check(T value) {
        check.accept(value);
    }

    Optional<T> usual() {
        return usual;
    }

    /** Parsers that options share. Each refuses a text with an {@link IllegalArgumentException}. */
    public static final class Syntax {
        private Syntax() {}

        /**
         * {@return the constant that a text names, in any case}
         *
         * @param text the text
         * @param values the choices, which {@code toString} names
         * @param <T> their type
         */
        public static <T> T choice(String text, T[] values) {
            return Stream.of(values)
                    .filter(value -> value.toString().equalsIgnoreCase(text))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException("'" + text + "' is none of "
                            + Stream.of(values)
                                    .map(Object::toString)
                                    .collect(Collectors.joining(", "))
                                    .toLowerCase(Locale.ROOT)));
        }

        /**
         * {@return a whole number}
         *
         * @param text the text
         */
        public static int integer(String text) {
            long value = bytes(text);
            if (value != (int) value) {
                throw new IllegalArgumentException("'" + text + "' is too large");
            }
            return (int) value;
        }

        /**
         * {@return the numbers of a text such as {@code 640x480} or {@code 1,2,3,4}}
         *
         * @param text the text
         * @param count how many it must have
         * @param separator a regular expression for what lies between them
         * @param form what a refusal asks for, such as {@code WxH}
         */
        public static int[] numbers(String text, int count, String separator, String form) {
            if (!text.matches("\\d{1,9}(" + separator + "\\d{1,9}){" + (count - 1) + "}")) {
                throw new IllegalArgumentException("'" + text + "' is not " + form);
            }
            return Stream.of(text.split(separator)).mapToInt(Integer::parseInt).toArray();
        }

        /**
         * {@return a name and its value, split at the first equals sign}
         *
         * @param text the text
         */
        public static Map.Entry<String, String> assignment(String text) {
            int split = text.indexOf('=');
            if (split < 0) {
                throw new IllegalArgumentException("'" + text + "' is not NAME=VALUE");
            }
            return Map.entry(text.substring(0, split), text.substring(split + 1));
        }

        /**
         * {@return the colour layout of a name such as {@code rgb}, {@code bayer-rggb}, {@code rggb} or {@code none}}
         *
         * @param text the text
         */
        public static ColorLayout color(String text) {
            String name = text.equalsIgnoreCase("none") ? ColorLayout.MONO.toString() : text;
            return ColorLayout.ofCell(name).orElseGet(() -> choice(name, ColorLayout.values()));
        }

        static long bytes(String text) {
            try {
                return Long.parseLong(text);
            } catch (NumberFormatException e) {
                throw new IllegalArgumentException("'" + text + "' is not a whole number", e);
            }
        }
    }
}
