package dev.rawreel.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What is known about a whole recording, in terms that belong to no one format. */
public final class Metadata {

    /** Holds nothing. */
    public static final Metadata EMPTY = new Metadata(Map.of());

    private final Map<MetadataKey<?>, Object> values;

    private Metadata(Map<MetadataKey<?>, Object> values) {
        this.values = values;
    }

    /**
     * {@return an item's value, or empty if it is not known}
     *
     * @param key the item
     * @param <T> the type of its value
     */
    @SuppressWarnings("unchecked") // with() stores only a T under a MetadataKey<T>.
    public <T> Optional<T> get(MetadataKey<T> key) {
        return Optional.ofNullable((T) values.get(key));
    }

    /**
     * {@return a copy with an item set or removed}
     *
     * @param key the item
     * @param value its value; null or empty text removes the item
     * @param <T> the type of its value
     */
    public <T> Metadata with(MetadataKey<T> key, @Nullable T value) {
        Map<MetadataKey<?>, Object> copy = new HashMap<>(values);
        if (value == null || "".equals(value)) {
            copy.remove(key);
        } else {
            copy.put(key, value instanceof List<?> list ? List.copyOf(list) : value);
        }
        return new Metadata(copy);
    }

    /**
     * {@return a copy with every item of {@code other} set}
     *
     * @param other the items that win
     */
    public Metadata withAll(Metadata other) {
        Map<MetadataKey<?>, Object> copy = new HashMap<>(values);
        copy.putAll(other.values);
        return new Metadata(copy);
    }

    /** {@return the items that have a value, always in the same order} */
    public List<MetadataKey<?>> keys() {
        List<MetadataKey<?>> keys = new ArrayList<>(MetadataKey.ALL);
        keys.retainAll(values.keySet());
        return List.copyOf(keys);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Metadata metadata && values.equals(metadata.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return keys().stream().map(key -> key + "=" + values.get(key)).toList().toString();
    }

    /**
     * The size of a pixel on the sensor.
     *
     * @param widthMicrons micrometres along a row
     * @param heightMicrons micrometres across the rows
     */
    public record PixelSize(double widthMicrons, double heightMicrons) {}

    /**
     * One dimension of a series of frames, such as the X of a scan. The first of a recording's axes runs fastest.
     *
     * @param size the planned number of steps; an aborted series has fewer frames
     * @param description what the dimension is, such as {@code Position}
     * @param axis the value at each step
     */
    public record SeriesAxis(int size, String description, Axis axis) {}
}
