package dev.rawreel.header;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** The fields of one header, in the order of their declaration. Filled while its owner's class initialises. */
public final class FieldTable {

    private final Map<String, Field> fields = new LinkedHashMap<>();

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
}
