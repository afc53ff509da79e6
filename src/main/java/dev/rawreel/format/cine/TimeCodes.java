package dev.rawreel.format.cine;

import java.util.HexFormat;
import java.util.Optional;

/** SMPTE time codes: frames, seconds, minutes and hours in a byte of two decimal digits each, from the lowest byte. */
final class TimeCodes {

    private static final int DROP_FRAME = 0x40;

    /** The other bits are flags. */
    private static final int DIGITS = 0x3F7F_7F3F;

    private TimeCodes() {}

    static String format(int code) {
        String digits = HexFormat.of().toHexDigits(code & DIGITS);
        return digits.substring(0, 2) + ":" + digits.substring(2, 4) + ":" + digits.substring(4, 6)
                + ((code & DROP_FRAME) == 0 ? ":" : ";") + digits.substring(6);
    }

    /** Empty if the text is no time code. */
    static Optional<Integer> parse(String text) {
        if (!text.matches("[0-3]\\d:[0-7]\\d:[0-7]\\d[:;][0-3]\\d")) {
            return Optional.empty();
        }
        return Optional.of(
                HexFormat.fromHexDigits(text.replaceAll("[:;]", "")) | (text.contains(";") ? DROP_FRAME : 0));
    }
}
