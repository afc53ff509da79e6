package dev.rawreel.model;

/**
 * The physical scale of a frame.
 *
 * @param x the axis along a row, indexed from the left
 * @param y the axis across the rows, indexed from the <em>bottom</em> row, since microscopes let Y point up;
 *     {@link Axis#INDEX} for a spectrum
 */
public record Calibration(Axis x, Axis y) {}
