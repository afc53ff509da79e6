package dev.rawreel.model;

import java.util.Locale;
import java.util.Optional;

/** What a pixel's samples mean. A mosaic is named by its top-left 2x2 cell, read row by row. */
public enum ColorLayout {
    /** One grey sample. */
    MONO,
    /** Three samples: red, green, blue. */
    RGB,
    /** Mosaic of red, green over green, blue. */
    BAYER_RGGB,
    /** Mosaic of green, red over blue, green. */
    BAYER_GRBG,
    /** Mosaic of green, blue over red, green. */
    BAYER_GBRG,
    /** Mosaic of blue, green over green, red. */
    BAYER_BGGR,
    /** Mosaic of cyan, yellow over yellow, magenta. */
    BAYER_CYYM,
    /** Mosaic of yellow, cyan over magenta, yellow. */
    BAYER_YCMY,
    /** Mosaic of yellow, magenta over cyan, yellow. */
    BAYER_YMCY,
    /** Mosaic of magenta, yellow over yellow, cyan. */
    BAYER_MYYC,
    /** A mosaic whose pattern the file does not give. */
    BAYER_UNKNOWN;

    private static final String MOSAIC_PREFIX = "BAYER_";

    /** {@return the number of samples in a pixel: 3 for {@link #RGB}, otherwise 1} */
    public int channels() {
        return this == RGB ? 3 : 1;
    }

    /** {@return whether each pixel saw one colour of a filter array} */
    public boolean isMosaic() {
        return this != MONO && this != RGB;
    }

    /** {@return the four colours of the top-left cell, such as {@code RGGB}; empty unless this is a known mosaic} */
    public Optional<String> cell() {
        return isMosaic() && this != BAYER_UNKNOWN
                ? Optional.of(name().substring(MOSAIC_PREFIX.length()))
                : Optional.empty();
    }

    /**
     * Finds a mosaic by its cell.
     *
     * @param cell four letters in either case, such as {@code rggb}
     * @return the layout, or empty if no layout has that cell
     */
    public static Optional<ColorLayout> ofCell(String cell) {
        for (ColorLayout layout : values()) {
            if (layout.cell().isPresent() && layout.cell().get().equalsIgnoreCase(cell)) {
                return Optional.of(layout);
            }
        }
        return Optional.empty();
    }

    /**
     * Renames a mosaic for a picture that starts at another pixel, as after a crop or a flip.
     *
     * @param x the column that becomes the first
     * @param y the row that becomes the first
     * @return the layout seen from that pixel
     */
    public ColorLayout seenFrom(int x, int y) {
        if (cell().isEmpty()) {
            return this;
        }
        String cell = cell().get();
        int shift = (y & 1) << 1 | (x & 1);
        StringBuilder shifted = new StringBuilder(MOSAIC_PREFIX);
        for (int i = 0; i < cell.length(); i++) {
            shifted.append(cell.charAt(i ^ shift));
        }
        return valueOf(shifted.toString());
    }

    /** {@return the name used on the command line and in JSON, such as {@code bayer-rggb}} */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
