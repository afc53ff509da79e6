package dev.rawreel.format.tiff;

import dev.rawreel.model.Axis;
import dev.rawreel.text.Decimals;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Units of length as ImageJ spells them. Its users may type any word. */
final class ImageJUnits {
    private static final Pattern ESCAPE = Pattern.compile("\\\\u(\\p{XDigit}{4})");
    private static final Pattern NOT_ASCII = Pattern.compile("[^ -~]");

    private ImageJUnits() {}

    /** An axis in metres, or in the unit as it is if that is unknown. Empty if the unit stands for no scale. */
    static Optional<Axis> axis(double step, String spelled) {
        String unit = ESCAPE.matcher(spelled)
                .replaceAll(
                        code -> Matcher.quoteReplacement(Character.toString(HexFormat.fromHexDigits(code.group(1)))))
                .strip();
        if (unit.matches("(?i)(pixels?)?")) {
            return Optional.empty();
        }
        if (unit.equals("1/nm")) {
            return Optional.of(new Axis(0, Decimals.scale(step, 1e9), 0, "1/m"));
        }
        double metres = metres(unit);
        return Optional.of(metres > 0 ? new Axis(0, Decimals.scale(step, metres), 0, "m") : new Axis(0, step, 0, unit));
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

    /** Zero for an unknown unit. */
    private static double metres(String unit) {
        return switch (unit.replaceFirst("(?i)met(er|re)s?$", "meter")) {
            case "pm", "picometer" -> 1e-12;
            case "A", "\u00C5", "\u212B", "angstrom", "angstroms", "Angstrom", "Angstroms" -> 1e-10;
            case "nm", "nanometer" -> 1e-9;
            case "um", "\u00B5m", "\u03BCm", "micron", "microns", "micrometer" -> 1e-6;
            case "mm", "millimeter" -> 1e-3;
            case "cm", "centimeter" -> 1e-2;
            case "in", "inch", "inches" -> 0.0254;
            case "m", "meter" -> 1;
            case "km", "kilometer" -> 1e3;
            default -> 0;
        };
    }
}
