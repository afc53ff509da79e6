package dev.rawreel.format.header;

import dev.rawreel.io.Buffers;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The native fields that a user has set, checked against their rules and turned into the bytes to store. */
public final class FieldValues {

    public static final FieldValues NONE = new FieldValues(Map.of());

    private static final int MOST_SUGGESTIONS = 6;

    private final Map<String, byte[]> values;

    private FieldValues(Map<String, byte[]> values) {
        this.values = values;
    }

    /**
     * Checks texts by name, in any case. Of two for one field, the later counts.
     *
     * @param format what messages call the format
     * @param option picks the option to advise for a layout field
     */
    public static FieldValues parse(
            Map<String, String> texts, List<FieldRule> rules, String format, Function<FieldRule.Control, String> option)
            throws RefusedException {
        Map<String, byte[]> values = new LinkedHashMap<>();
        for (Map.Entry<String, String> given : texts.entrySet()) {
            FieldRule rule = find(given.getKey(), rules, format);
            if (rule.control().isPresent()) {
                FieldRule.Control control = rule.control().get();
                throw refusal(
                        format + "'s " + rule.name() + " lays the file out and follows from " + control.cause()
                                + ", so it cannot be set",
                        option.apply(control));
            }
            values.put(
                    rule.name(),
                    rule.parser()
                            .apply(given.getValue())
                            .orElseThrow(() -> refusal(
                                    format + "'s " + rule.name() + " takes " + rule.takes() + ", not '"
                                            + given.getValue() + "'",
                                    "")));
        }
        return new FieldValues(values);
    }

    /** A refusal of a field's value, with an option to try unless that is empty. */
    public static RefusedException refusal(String message, String option) {
        return new RefusedException(
                Reason.INVALID_OPTION,
                null,
                message,
                Stream.of(option).filter(any -> !any.isEmpty()).toArray(String[]::new));
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(values.keySet());
    }

    public boolean has(String name) {
        return values.containsKey(name);
    }

    public Optional<byte[]> bytes(String name) {
        return Optional.ofNullable(values.get(name)).map(byte[]::clone);
    }

    public Optional<String> text(String name) {
        return bytes(name).map(bytes -> new String(bytes, StandardCharsets.UTF_8));
    }

    public Optional<Long> integer(Field field) {
        return bytes(field.name())
                .map(bytes -> new FieldBlock(Buffers.wrap(bytes)).integer(new Field("", 0, field.type(), 1)));
    }

    private static FieldRule find(String name, List<FieldRule> rules, String format) throws RefusedException {
        if (rules.isEmpty()) {
            throw refusal(format + " has no native fields that can be set", "set KEY=VALUE");
        }
        Optional<FieldRule> found = rules.stream()
                .filter(rule -> rule.name().equalsIgnoreCase(name.strip()))
                .findFirst();
        if (found.isPresent()) {
            return found.get();
        }
        String wanted = letters(name);
        String alike = rules.stream()
                .filter(rule -> rule.listed()
                        && wanted.length() > 2
                        && (letters(rule.name()).contains(wanted) || wanted.startsWith(letters(rule.name()))))
                .limit(MOST_SUGGESTIONS)
                .map(FieldRule::name)
                .collect(Collectors.joining(", "));
        throw refusal(
                format + " has no field '" + name + "'"
                        + (alike.isEmpty() ? "; the list of formats names its fields" : "; it has " + alike),
                "");
    }

    private static String letters(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
    }
}
