package dev.rawreel.model;

/**
 * The size of a pixel on the sensor.
 *
 * @param widthMicrons micrometres along a row
 * @param heightMicrons micrometres across the rows
 */
public record PixelSize(double widthMicrons, double heightMicrons) {}
