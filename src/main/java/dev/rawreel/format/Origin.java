package dev.rawreel.format;

/** A frame of a file. */
public record Origin(FormatReader reader, int frame) {}
