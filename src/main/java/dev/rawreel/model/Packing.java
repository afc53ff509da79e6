package dev.rawreel.model;

import java.util.Locale;

/** How 10 or 12-bit samples share bytes, for the SEQ format codes that do not say. */
public enum Packing {
    /** One bit stream, lowest bit first. */
    LSB,
    /** One bit stream, highest bit first. */
    MSB,
    /** GigE Vision: two samples in three bytes, their low bits in the middle one. */
    GIGE,
    /** MIPI CSI-2: the high bytes of two or four samples, then a byte of their low bits. */
    MIPI;

    /** {@return the name used on the command line} */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
