package dev.rawreel.format;

import dev.rawreel.io.text.Decimals;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A reader's list of {@link Item}s. It starts from everything and strikes out what is accounted for, so that a field
 * that nobody thought of is reported as lost instead of vanishing.
 */
public final class Inventory {
    private final Map<String, Item> items = new LinkedHashMap<>();

    /** Every field of a fixed header but the unused ones, which are zero or empty. */
    public static Inventory ofFields(Map<String, ?> fields) {
        Inventory inventory = new Inventory();
        fields.forEach((name, value) -> {
            if (!isBlank(value)) {
                inventory.add(name, value);
            }
        });
        return inventory;
    }

    public Inventory add(String name, Object value) {
        items.put(name, new Item(name, Optional.of(text(value)), false));
        return this;
    }

    /** Adds something that has no short text. */
    public Inventory add(String name) {
        items.put(name, new Item(name, Optional.empty(), false));
        return this;
    }

    public Inventory addFromSideFile(String name, Object value) {
        items.putIfAbsent(name, new Item(name, Optional.of(text(value)), true));
        return this;
    }

    /** Strikes out what only lays the file out, or has become neutral metadata. The names are a regular expression. */
    public Inventory without(String names) {
        items.keySet().removeIf(Pattern.compile(names).asMatchPredicate());
        return this;
    }

    public List<Item> items() {
        return List.copyOf(items.values());
    }

    private static boolean isBlank(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().allMatch(Inventory::isBlank);
        }
        return value instanceof Number number
                ? number.doubleValue() == 0
                : value.toString().isBlank();
    }

    private static String text(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(Inventory::text).collect(Collectors.joining(", "));
        }
        if (value instanceof Float single && Float.isFinite(single)) {
            return Decimals.format(single.floatValue());
        }
        return value instanceof Double real ? Decimals.format(real) : value.toString();
    }
}
