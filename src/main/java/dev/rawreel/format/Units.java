package dev.rawreel.format;

import dev.rawreel.io.text.Decimals;
import dev.rawreel.model.Axis;
import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lengths, their inverses and energies, however a program spells them. */
public final class Units {
    public static final Set<String> BASE = Set.of("m", "1/m", "eV");

    /** As in 1 / nm, /nm, nm-1, nm^-1, nm**(-1) and LaTeX's, once spaces and brackets are gone. */
    private static final Pattern INVERSE = Pattern.compile("1?/(.+)|(.+?)(?:\\^|\\*\\*)?[-\u2212]1");

    private static final Map<String, Double> ENERGIES = Map.of("meV", 1e-3, "eV", 1.0, "keV", 1e3, "MeV", 1e6);

    private Units() {}

    /** An axis in one of the {@link #BASE} units, or as it is if its unit measures something else. */
    public static Axis toBase(Axis axis) {
        if (axis.unit().isEmpty() || BASE.contains(axis.unit())) {
            return axis;
        }
        // This gives superscripts, the micro sign and the angstrom sign one form each.
        String unit = Normalizer.normalize(axis.unit(), Normalizer.Form.NFKC).replaceAll("[\\s(){}$]", "");
        Matcher inverse = INVERSE.matcher(unit);
        if (inverse.matches()) {
            double metres = metres(inverse.group(inverse.group(1) == null ? 2 : 1));
            return metres == 0
                    ? axis
                    : scaled(
                            axis,
                            BigDecimal.ONE
                                    .divide(BigDecimal.valueOf(metres), MathContext.DECIMAL64)
                                    .doubleValue(),
                            "1/m");
        }
        Double energy = ENERGIES.get(unit);
        return energy != null ? scaled(axis, energy, "eV") : metres(unit) > 0 ? scaled(axis, metres(unit), "m") : axis;
    }

    private static Axis scaled(Axis axis, double factor, String unit) {
        return new Axis(
                Decimals.scale(axis.offset(), factor), Decimals.scale(axis.delta(), factor), axis.element(), unit);
    }

    /** Zero for what is no length. A symbol's case counts, and a word's does not. */
    private static double metres(String unit) {
        return switch (unit.length() > 2
                ? unit.toLowerCase(Locale.ROOT).replaceFirst("s$", "").replace("metre", "meter")
                : unit) {
            case "pm", "picometer" -> 1e-12;
            case "A", "\u00C5", "angstrom", "\u00E5ngstr\u00F6m" -> 1e-10;
            case "nm", "nanometer" -> 1e-9;
            case "um", "\u03BCm", "micron", "micrometer" -> 1e-6;
            case "mm", "millimeter" -> 1e-3;
            case "cm", "centimeter" -> 1e-2;
            case "in", "inch", "inche" -> 0.0254;
            case "m", "meter" -> 1;
            case "km", "kilometer" -> 1e3;
            default -> 0;
        };
    }
}
