package dev.rawreel.convert.draw;

/** A 5x7 font for digits and the few letters that charts and previews need, since a headless machine may have no font. Its u is drawn as the micro sign. */
public final class Glyphs {

    public static final int HEIGHT = 7;

    /** The width of a character with the gap after it. */
    public static final int ADVANCE = 6;

    private static final int WIDTH = 5;
    private static final String CHARACTERS = "0123456789RGBTOPE-+./:nmueVkabfghilprstvxydo";

    /** A byte for each row from the top, with the leftmost pixel in bit 4. */
    private static final long[] ROWS = {
        0x0E11131519110EL,
        0x040C040404040EL,
        0x0E11010204081FL,
        0x1E01010E01011EL,
        0x02060A121F0202L,
        0x1F101E0101110EL,
        0x0608101E11110EL,
        0x1F010204080808L,
        0x0E11110E11110EL,
        0x0E11110F01020CL,
        0x1E11111E141211L,
        0x0E11101711110FL,
        0x1E11111E11111EL,
        0x1F040404040404L,
        0x0E11111111110EL,
        0x1E11111E101010L,
        0x1F10101E10101FL,
        0x0000001F000000L,
        0x0004041F040400L,
        0x00000000000C0CL,
        0x01010204081010L,
        0x000C0C000C0C00L,
        0x00001619111111L,
        0x00001A15151515L,
        0x00111111131D10L,
        0x00000E111F100EL,
        0x11111111110A04L,
        0x10101214181412L,
        0x00000E010F110FL,
        0x10101E1111111EL,
        0x0609081C080808L,
        0x000F11110F010EL,
        0x10101619111111L,
        0x04000C0404040EL,
        0x0C04040404040EL,
        0x00001E111E1010L,
        0x00001619101010L,
        0x00000F100E011EL,
        0x08081C08080906L,
        0x00001111110A04L,
        0x0000110A040A11L,
        0x000011110F010EL,
        0x01010F1111110FL,
        0x00000E1111110EL
    };

    private Glyphs() {}

    /** Whether a text that is drawn from the origin, {@code scale} times enlarged, covers a pixel. */
    public static boolean covers(String text, int scale, int x, int y) {
        if (x < 0 || y < 0 || y / scale >= HEIGHT || x / scale / ADVANCE >= text.length()) {
            return false;
        }
        int glyph = CHARACTERS.indexOf(text.charAt(x / scale / ADVANCE));
        int column = x / scale % ADVANCE;
        return glyph >= 0
                && column < WIDTH
                && ((ROWS[glyph] >>> ((HEIGHT - 1 - y / scale) * Byte.SIZE + WIDTH - 1 - column)) & 1) != 0;
    }
}
