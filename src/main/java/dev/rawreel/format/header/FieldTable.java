package dev.rawreel.format.header;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The fields of one header, in the order of their declaration. Filled while its owner's class initialises. */
public final class FieldTable {

    private final Map<String, Field> fields = new LinkedHashMap<>();
    private final Map<String, FieldRule> ownRules = new HashMap<>();
    private final List<Map<Field, Double>> quantities = new ArrayList<>();

    public Field add(int offset, Field.Type type, String name) {
        return add(offset, type, name, 1);
    }

    /** Declares an array, or a text of {@code count} bytes. */
    public Field add(int offset, Field.Type type, String name, int count) {
        Field field = new Field(name, offset, type, count);
        fields.put(name, field);
        return field;
    }

    public Field get(String name) {
        return Objects.requireNonNull(fields.get(name), name);
    }

    /** The value of every field that the block is long enough to hold, by name. */
    public Map<String, Object> describe(FieldBlock block) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (Field field : fields.values()) {
            if (block.has(field)) {
                values.put(field.name(), block.value(field));
            }
        }
        return values;
    }

    /** Declares fields that lay the file out, and so are the writer's alone. */
    public void layOut(FieldRule.Control control, Field... layout) {
        for (Field field : layout) {
            rule(FieldRule.layout(field.name(), control));
        }
    }

    /** Declares a rule in place of the one that follows from a field's type. */
    public void rule(FieldRule rule) {
        ownRules.put(get(rule.name()).name(), rule);
    }

    /**
     * Declares fields that hold one quantity, so that setting one leaves no other stale.
     *
     * @param names from the coarsest field to the finest
     * @param lastPerFirst how many units of the last field make one unit of the others
     */
    public void sameQuantity(double lastPerFirst, String... names) {
        Map<Field, Double> units = new LinkedHashMap<>();
        for (int i = 0; i < names.length; i++) {
            units.put(get(names[i]), i == names.length - 1 ? 1 : lastPerFirst);
        }
        quantities.add(units);
    }

    /** A rule for each field, and for each element of an array. */
    public List<FieldRule> rules() {
        List<FieldRule> rules = new ArrayList<>();
        for (Field field : fields.values()) {
            FieldRule own = ownRules.get(field.name());
            rules.add(own == null ? FieldSyntax.ruleFor(field) : own);
            if (own == null) {
                field.elements()
                        .forEach(element ->
                                rules.add(FieldSyntax.ruleFor(element).unlisted()));
            }
        }
        return rules;
    }

    /** The fields and elements that have a value. An element comes after its array. */
    public List<Field> given(FieldValues values) {
        return values.names().isEmpty()
                ? List.of()
                : fields.values().stream()
                        .flatMap(field -> Stream.concat(Stream.of(field), field.elements().stream()))
                        .filter(field -> values.has(field.name()))
                        .toList();
    }

    /** Stores the values of this table's fields in a block that has them all. */
    public void assign(FieldBlock block, FieldValues values) {
        given(values)
                .forEach(field -> block.setRaw(field, values.bytes(field.name()).orElseThrow()));
        for (Map<Field, Double> units : quantities) {
            units.entrySet().stream()
                    .filter(unit -> values.has(unit.getKey().name()))
                    .reduce((coarser, finer) -> finer)
                    .map(finest -> block.real(finest.getKey()) * finest.getValue())
                    .ifPresent(quantity -> units.forEach((field, unit) -> {
                        if (!values.has(field.name())) {
                            follow(block, field, quantity / unit);
                        }
                    }));
        }
    }

    /** As the vendor does, a short field stops at its limit. A long one is left at 0, so that readers take another. */
    private static void follow(FieldBlock block, Field field, double value) {
        if (field.type().isReal()) {
            block.setReal(field, value);
            return;
        }
        long whole = value > 0 ? Math.max(1, Math.round(value)) : 0;
        block.set(
                field,
                whole <= field.type().max()
                        ? whole
                        : field.type() == Field.Type.U16 ? field.type().max() : 0);
    }
}
