package dev.rawreel.model;

/**
 * Maps an index to a physical value: {@code offset + (index - element) * delta}.
 *
 * @param offset the value at index {@code element}
 * @param delta the change from one index to the next
 * @param element the index that has the value {@code offset}; it may lie outside the data
 * @param unit the unit of the values, or empty if unknown
 */
public record Axis(double offset, double delta, int element, String unit) {

    /** The axis whose values are the indexes themselves. */
    public static final Axis INDEX = new Axis(0, 1, 0, "");
}
