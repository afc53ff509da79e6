package dev.rawreel.model;

/**
 * One dimension of a series of frames, such as the X of a scan. The first of a recording's axes runs fastest.
 *
 * @param size the planned number of steps; an aborted series has fewer frames
 * @param description what the dimension is, such as {@code Position}
 * @param axis the value at each step
 */
public record SeriesAxis(int size, String description, Axis axis) {}
