package dev.rawreel.model;

import dev.rawreel.model.OptionKey.Trait;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values that have been given to some options, such as {@link ReadOptions}. Immutable. */
public final class Options {

    /** Leaves everything to its default. */
    public static final Options NONE = new Options(Map.of());

    private final Map<OptionKey<?>, List<?>> values;

    private Options(Map<OptionKey<?>, List<?>> values) {
        this.values = values;
    }

    /**
     * {@return a copy with a value} It replaces an earlier one, unless the option repeats.
     *
     * @param key the option
     * @param value its value
     * @param <T> the type of the value
     * @throws IllegalArgumentException if the option does not allow it
     */
    public <T> Options with(OptionKey<T> key, T value) {
        key.check(value);
        return key.usual().equals(Optional.of(value))
                ? without(List.of(key))
                : withAll(new Options(Map.of(key, List.of(value))));
    }

    /**
     * {@return a copy with a value as the command takes it}
     *
     * @param key the option
     * @param text its value; {@code true} for an option that takes none
     * @param <T> the type of the value
     * @throws IllegalArgumentException if it cannot be understood, or is not allowed
     */
    public <T> Options withText(OptionKey<T> key, String text) {
        return with(key, key.parse(text));
    }

    /**
     * {@return a copy with more values}
     *
     * @param later the values, each as for {@link #with}
     */
    public Options withAll(Options later) {
        Map<OptionKey<?>, List<?>> both = new LinkedHashMap<>(values);
        later.values.forEach((key, given) -> both.put(
                key,
                key.has(Trait.REPEATS)
                        ? Stream.concat(all(key).stream(), given.stream()).toList()
                        : given));
        return new Options(both);
    }

    /**
     * {@return a copy in which some options are not given}
     *
     * @param keys the options
     */
    public Options without(List<OptionKey<?>> keys) {
        return only(key -> !keys.contains(key));
    }

    /**
     * {@return a copy in which only some options are given}
     *
     * @param wanted tells them
     */
    public Options only(Predicate<OptionKey<?>> wanted) {
        Map<OptionKey<?>, List<?>> some = new LinkedHashMap<>(values);
        some.keySet().removeIf(wanted.negate());
        return new Options(some);
    }

    /** {@return whether no option is given} */
    public boolean isEmpty() {
        return values.isEmpty();
    }

    /**
     * {@return whether an option is given}
     *
     * @param key the option
     */
    public boolean has(OptionKey<?> key) {
        return values.containsKey(key);
    }

    /**
     * {@return an option's value, if it is given}
     *
     * @param key the option
     * @param <T> the type of the value
     */
    public <T> Optional<T> get(OptionKey<T> key) {
        List<T> given = all(key);
        return given.isEmpty() ? Optional.empty() : Optional.of(given.get(given.size() - 1));
    }

    /**
     * {@return the value of an option that is given, or has a default}
     *
     * @param key the option
     * @param <T> the type of the value
     */
    public <T> T valueOf(OptionKey<T> key) {
        return (has(key) ? get(key) : key.usual()).orElseThrow();
    }

    /**
     * {@return the values of an option that repeats, in the order in which they were given}
     *
     * @param key the option
     * @param <T> the type of a value
     */
    @SuppressWarnings("unchecked") // Values come in only through with().
    public <T> List<T> all(OptionKey<T> key) {
        return (List<T>) values.getOrDefault(key, List.of());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Options that && values.equals(that.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    /** {@return the values, in the order of the options' names} */
    @Override
    public String toString() {
        return values.entrySet().stream()
                .map(Object::toString)
                .sorted()
                .toList()
                .toString();
    }
}
