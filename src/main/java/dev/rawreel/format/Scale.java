package dev.rawreel.format;

import dev.rawreel.model.Axis;
import dev.rawreel.text.Decimals;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The size of a step along an axis, in the unit that people use for it.
 *
 * @param unit {@code nm}, {@code um}, {@code 1/nm}, or the axis's own
 */
public record Scale(double step, String unit) {
    /** Below this many metres a step is given in nanometres. */
    private static final double FINEST_IN_MICRONS = 1e-7;

    /** Empty for an axis that has no unit, or no usable step. */
    public static Optional<Scale> of(Axis axis) {
        double step = Math.abs(axis.delta());
        if (!(step > 0 && Double.isFinite(step)) || axis.unit().isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(
                switch (axis.unit()) {
                    case "m", "meters" ->
                        step < FINEST_IN_MICRONS
                                ? new Scale(Decimals.scale(step, 1e9), "nm")
                                : new Scale(Decimals.scale(step, 1e6), "um");
                    case "1/m" -> new Scale(Decimals.scale(step, 1e-9), "1/nm");
                    default -> new Scale(step, axis.unit());
                });
    }

    /** This scale in another's unit, if they measure the same thing. */
    public Optional<Scale> in(String other) {
        if (unit.equals(other)) {
            return Optional.of(this);
        }
        boolean lengths = Set.of("nm", "um").containsAll(List.of(unit, other));
        return lengths
                ? Optional.of(new Scale(Decimals.scale(step, unit.equals("um") ? 1e3 : 1e-3), other))
                : Optional.empty();
    }
}
