package dev.rawreel.model;

import java.math.BigDecimal;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The physical size of a pixel, of a spectrum's channel, or of a scan's step.
 *
 * @param x across
 * @param y down
 * @param unit as in an {@link Axis}: {@code m}, {@code 1/m}, {@code eV} or any other
 */
public record Step(double x, double y, String unit) {

    private static final String NUMBER = "((?:\\d{1,30}(?:\\.\\d{1,30})?|\\.\\d{1,30})(?:[eE][-+]?\\d{1,3})?)";
    private static final Pattern FORM =
            Pattern.compile(NUMBER + "(?:\\s*[xX]\\s*" + NUMBER + ")?\\s*(/|(?<=\\s)1/)?(\\p{L}+)");

    /** The powers of ten of the lengths, with both characters that look like a micro sign and like an angstrom. */
    private static final Map<String, Integer> LENGTHS = Map.of(
            "m", 0, "mm", -3, "um", -6, "\u00B5m", -6, "\u03BCm", -6, "nm", -9, "A", -10, "\u00C5", -10, "\u212B", -10,
            "pm", -12);

    private static final Map<String, Integer> ENERGIES = Map.of("meV", -3, "eV", 0, "keV", 3);

    /**
     * Checks the values.
     *
     * @param x above 0
     * @param y above 0
     * @param unit not empty
     */
    public Step {
        if (!(x > 0 && y > 0 && Double.isFinite(x) && Double.isFinite(y)) || unit.isBlank()) {
            throw new IllegalArgumentException("a step needs a size above 0 and a unit");
        }
    }

    /**
     * {@return the step that a text states, with lengths turned into m and energies into eV}
     *
     * @param text such as {@code 2nm}, {@code 2x3um}, {@code 0.05/nm}, {@code 10eV} or {@code 0.25arcsec}
     * @throws IllegalArgumentException if it cannot be understood
     */
    public static Step parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        String unit = parts.matches() ? parts.group(4) : "";
        boolean inverse = !unit.isEmpty() && parts.group(3) != null;
        if (LENGTHS.containsKey(unit)) {
            return of(parts, inverse ? -LENGTHS.get(unit) : LENGTHS.get(unit), inverse ? "1/m" : "m");
        } else if (ENERGIES.containsKey(unit) && !inverse) {
            return of(parts, ENERGIES.get(unit), "eV");
        } else if (unit.equals("arcsec") && !inverse) {
            return of(parts, 0, unit);
        }
        throw new IllegalArgumentException("'" + text + "' is no size with a unit, such as 2nm, 2x3um, 0.05/nm or 10eV;"
                + " the units are m, mm, um, nm, A, pm, their inverses, meV, eV, keV and arcsec");
    }

    private static Step of(Matcher parts, int power, String unit) {
        return new Step(
                new BigDecimal(parts.group(1)).scaleByPowerOfTen(power).doubleValue(),
                new BigDecimal(parts.group(parts.group(2) == null ? 1 : 2))
                        .scaleByPowerOfTen(power)
                        .doubleValue(),
                unit);
    }
}
