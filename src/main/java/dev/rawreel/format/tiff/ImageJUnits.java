package dev.rawreel.format.tiff;

import dev.rawreel.format.Units;
import dev.rawreel.model.Axis;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Units of length as ImageJ spells them. Its users may type any word. */
final class ImageJUnits {
    private static final Pattern ESCAPE = Pattern.compile("\\\\u(\\p{XDigit}{4})");
    private static final Pattern NOT_ASCII = Pattern.compile("[^ -~]");

    private ImageJUnits() {}

    /** Empty if the unit stands for no scale. */
    static Optional<Axis> axis(double step, String spelled) {
        String unit = ESCAPE.matcher(spelled)
                .replaceAll(
                        code -> Matcher.quoteReplacement(Character.toString(HexFormat.fromHexDigits(code.group(1)))))
                .strip();
        return unit.matches("(?i)(pixels?|px|<undefined>)?")
                ? Optional.empty()
                : Optional.of(Units.toBase(new Axis(0, step, 0, unit)));
    }

    static String spelling(String unit) {
        return unit.equals("um")
                ? "micron"
                : NOT_ASCII.matcher(unit).replaceAll(letter -> Matcher.quoteReplacement(escaped(letter.group())));
    }

    private static String escaped(String text) {
        StringBuilder codes = new StringBuilder();
        text.chars()
                .forEach(code -> codes.append("\\u")
                        .append(HexFormat.of().withUpperCase().toHexDigits((char) code)));
        return codes.toString();
    }
}
