package dev.rawreel.model;

import java.util.Locale;

/** One part of a colour or complex sample. */
public enum Channel {
    /** The red of a colour pixel. */
    RED,
    /** The green of a colour pixel. */
    GREEN,
    /** The blue of a colour pixel. */
    BLUE,
    /** The real part of a complex sample. */
    REAL,
    /** The imaginary part of a complex sample. */
    IMAGINARY;

    /** {@return the name used on the command line} */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
