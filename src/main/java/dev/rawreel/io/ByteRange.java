package dev.rawreel.io;

/** A run of bytes in a source. */
public record ByteRange(ByteSource source, long offset, int length) {}
