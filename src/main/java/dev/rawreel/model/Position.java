package dev.rawreel.model;

/**
 * Where on the specimen a frame was taken.
 *
 * @param x metres
 * @param y metres
 */
public record Position(double x, double y) {}
