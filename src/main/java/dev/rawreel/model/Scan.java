package dev.rawreel.model;

import java.util.Optional;

/**
 * A grid of places on a specimen, at each of which one frame was taken. The frames go along each row, from the top row down.
 *
 * @param columns the places in a row
 * @param rows 1 for a line
 * @param step the distance between places, in m, if it is known
 */
public record Scan(int columns, int rows, Optional<Step> step) {

    /**
     * Checks the values.
     *
     * @param columns at least 1
     * @param rows at least 1
     * @param step a length, or empty
     */
    public Scan {
        if (columns < 1 || rows < 1 || (long) columns * rows > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("a scan cannot have " + columns + " columns and " + rows + " rows");
        }
        if (step.filter(size -> !size.unit().equals("m")).isPresent()) {
            throw new IllegalArgumentException("the step of a scan is a length, such as 2nm");
        }
    }
}
