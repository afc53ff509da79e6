package dev.rawreel.app.cli;

import dev.rawreel.model.OptionKey;
import dev.rawreel.model.OptionKey.Trait;
import dev.rawreel.model.Options;
import dev.rawreel.model.RefusedException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * A group of options and parameters, each declared by the field that gives its value. They are not annotations, since
 * Java generates a proxy class for each kind of those at every start, which takes longer than converting a small file.
 */
abstract class Flags {

    /** An option without a value. */
    record Flag(ArgSpec spec) {
        boolean isOn() {
            return Boolean.TRUE.equals(spec.getValue());
        }
    }

    /** An option or parameter with one value. */
    record Value<T>(ArgSpec spec, Class<T> type) {
        Optional<T> given() {
            return Optional.ofNullable(spec.<Object>getValue()).map(type::cast);
        }

        /** Of one that is required. */
        T get() {
            return given().orElseThrow();
        }

        T orElse(T absent) {
            return given().orElse(absent);
        }

        boolean isGiven() {
            return given().isPresent();
        }

        void ifGiven(Consumer<? super T> use) {
            given().ifPresent(use);
        }
    }

    /** An option that may be repeated, or a list of parameters. */
    record Many<T>(ArgSpec spec) {
        List<T> get() {
            return Objects.requireNonNullElse(spec.<List<T>>getValue(), List.of());
        }
    }

    /** The order of an option that the help does not show. */
    static final int UNLISTED = 100;

    private final List<ArgSpec> specs = new ArrayList<>();
    private final Map<OptionKey<?>, ArgSpec> offered = new LinkedHashMap<>();
    private int parameters;

    List<ArgSpec> specs() {
        return specs;
    }

    /** Takes in the options of another group. */
    final <F extends Flags> F include(F other) {
        specs.addAll(other.specs());
        offered.putAll(((Flags) other).offered);
        return other;
    }

    /** Makes flags of the library's options, which {@link #given} collects. */
    final void offer(int order, List<OptionKey<?>> keys) {
        for (OptionKey<?> key : keys) {
            if (key.help().isEmpty()) {
                continue;
            }
            // The help is a format string.
            String usage = ("--" + key.name() + " " + key.syntax()).strip().replace("%", "%%");
            String help = key.help().replace("%", "%%");
            ArgSpec spec;
            if (key.syntax().isEmpty()) {
                spec = flag(order, usage.equals("--force") ? "-f --force" : usage, help)
                        .spec();
            } else if (key.has(Trait.REPEATS)) {
                spec = repeatable(order, usage, String.class, help).spec();
            } else {
                spec = option(order, usage, String.class, help).spec();
            }
            offered.put(key, spec);
        }
    }

    /** Takes the options that have not been offered yet, without showing them in the help. */
    final void offerUnlisted(List<OptionKey<?>> keys) {
        offer(UNLISTED, keys.stream().filter(key -> !offered.containsKey(key)).toList());
    }

    /** The values of the offered options. */
    final Options given() throws RefusedException {
        Options options = Options.NONE;
        for (Map.Entry<OptionKey<?>, ArgSpec> each : offered.entrySet()) {
            Object value = Objects.requireNonNullElse(each.getValue().<Object>getValue(), List.of());
            for (Object text : value instanceof List<?> many ? many : List.of(value)) {
                try {
                    options = options.withText(each.getKey(), text.toString());
                } catch (IllegalArgumentException e) {
                    throw Values.usage("--" + each.getKey() + ": " + e.getMessage());
                }
            }
        }
        return options;
    }

    /** @param order its place in the help */
    final Flag flag(int order, String names, String description) {
        return new Flag(
                add(option(order, names, description).type(Boolean.class).build()));
    }

    /** @param usage the name and a label for the value, as in {@code --frames N} */
    final <T> Value<T> option(int order, String usage, Class<T> type, String description) {
        return new Value<>(add(valued(order, usage, description).type(type).build()), type);
    }

    final <T> Many<T> repeatable(int order, String usage, Class<T> type, String description) {
        return new Many<>(add(valued(order, usage, description)
                .type(List.class)
                .auxiliaryTypes(type)
                .build()));
    }

    /** Words that may also be joined by commas. */
    final Many<String> words(int order, String usage, String description) {
        return new Many<>(add(valued(order, usage, description)
                .type(List.class)
                .auxiliaryTypes(String.class)
                .splitRegex(",")
                .build()));
    }

    final <T> Value<T> parameter(String label, Class<T> type, String description) {
        return new Value<>(
                add(parameter(label, "1", description)
                        .index(String.valueOf(parameters++))
                        .type(type)
                        .build()),
                type);
    }

    final <T> Value<T> optionalParameter(String label, Class<T> type, String description) {
        return new Value<>(
                add(parameter(label, "0..1", description)
                        .index(String.valueOf(parameters++))
                        .type(type)
                        .build()),
                type);
    }

    /** All the parameters, of which there must be at least so many. */
    final <T> Many<T> parameters(String label, int least, Class<T> type, String description) {
        return new Many<>(add(parameter(label, least + "..*", description)
                .index("0..*")
                .type(List.class)
                .auxiliaryTypes(type)
                .build()));
    }

    static OptionSpec.Builder option(int order, String names, String description) {
        return OptionSpec.builder(names.split(" ", -1))
                .order(order)
                .hidden(order == UNLISTED)
                .description(description);
    }

    private static OptionSpec.Builder valued(int order, String usage, String description) {
        int space = usage.indexOf(' ');
        return option(order, usage.substring(0, space), description).paramLabel(usage.substring(space + 1));
    }

    private static PositionalParamSpec.Builder parameter(String label, String arity, String description) {
        return PositionalParamSpec.builder()
                .paramLabel(label)
                .arity(arity)
                .required(!arity.startsWith("0"))
                .description(description);
    }

    private ArgSpec add(ArgSpec spec) {
        specs.add(spec);
        return spec;
    }
}
