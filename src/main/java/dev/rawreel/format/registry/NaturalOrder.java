package dev.rawreel.format.registry;

import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Orders names as people number them, with {@code frame9} before {@code frame10}. */
final class NaturalOrder {

    private static final Pattern DIGITS = Pattern.compile("\\d+");

    private NaturalOrder() {}

    static <T> List<T> sort(Collection<T> items, Function<T, String> name) {
        return items.stream()
                .map(item -> Map.entry(key(name.apply(item)), item))
                .sorted(Map.Entry.<String, T>comparingByKey().thenComparing(entry -> name.apply(entry.getValue())))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** Puts the length of each number in front of it, so that a longer one sorts later. */
    private static String key(String name) {
        return DIGITS.matcher(name.toLowerCase(Locale.ROOT)).replaceAll(match -> {
            String number = match.group().replaceFirst("^0+", "");
            return HexFormat.of().toHexDigits((short) number.length()) + number;
        });
    }
}
