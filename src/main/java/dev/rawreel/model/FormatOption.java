package dev.rawreel.model;

/**
 * A value for one of a format's own options.
 *
 * @param name the option's name
 * @param value its value
 */
public record FormatOption(String name, String value) {
    /** SEQ header version 3, which most other programs read. */
    public static final FormatOption SEQ_VERSION_3 = new FormatOption("seq-version", "3");

    /** SEQ header version 4. */
    public static final FormatOption SEQ_VERSION_4 = new FormatOption("seq-version", "4");

    /** SEQ header version 5. */
    public static final FormatOption SEQ_VERSION_5 = new FormatOption("seq-version", "5");

    /** CINE with 32-bit offsets. */
    public static final FormatOption CINE_VERSION_0 = new FormatOption("cine-version", "0");

    /** CINE with 64-bit offsets. */
    public static final FormatOption CINE_VERSION_1 = new FormatOption("cine-version", "1");

    /** ESD with 32-bit offsets. */
    public static final FormatOption ESD_VERSION_0210 = new FormatOption("esd-version", "0x0210");

    /** ESD with 64-bit offsets. */
    public static final FormatOption ESD_VERSION_0220 = new FormatOption("esd-version", "0x0220");

    /** TIFF of up to 4 GiB. */
    public static final FormatOption CLASSIC_TIFF = new FormatOption("tiff-version", "classic");

    /** BigTIFF. */
    public static final FormatOption BIG_TIFF = new FormatOption("tiff-version", "big");

    /** SER's byte-order flag as the specification defines it, which ffmpeg follows and stackers do not. */
    public static final FormatOption SER_FLAG_AS_SPECIFIED = new FormatOption("ser-flag", "spec");

    /**
     * {@return the option that pads each SEQ frame to a multiple of so many bytes}
     *
     * @param bytes 1, 512, 4096 or 8192
     */
    public static FormatOption seqAlignment(int bytes) {
        return new FormatOption("seq-alignment", Integer.toString(bytes));
    }
}
