package dev.rawreel.app.cli;

import dev.rawreel.model.Axis;
import dev.rawreel.model.FrameInfo.Calibration;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;

/** A calibration as people say it, such as "2 nm per pixel". */
final class ScaleWords {
    private static final double FINEST_IN_MICRONS = 1e-7;

    private ScaleWords() {}

    /** Empty without a unit. */
    static Optional<String> of(Calibration scale, boolean spectrum) {
        if (scale.x().unit().isEmpty()
                || !Double.isFinite(scale.x().delta())
                || !Double.isFinite(scale.y().delta())) {
            return Optional.empty();
        }
        String x = step(scale.x());
        String y = spectrum || scale.y().unit().isEmpty() ? x : step(scale.y());
        return Optional.of((x.equals(y) ? x : x + " by " + y) + (spectrum ? " per channel" : " per pixel"));
    }

    private static String step(Axis axis) {
        BigDecimal step = new BigDecimal(Math.abs(axis.delta())).round(new MathContext(6));
        return switch (axis.unit()) {
            case "m", "meters" -> step.doubleValue() < FINEST_IN_MICRONS ? text(step, 9, "nm") : text(step, 6, "um");
            case "1/m" -> text(step, -9, "1/nm");
            default -> text(step, 0, axis.unit());
        };
    }

    private static String text(BigDecimal step, int power, String unit) {
        return step.scaleByPowerOfTen(power).stripTrailingZeros().toPlainString() + " " + unit;
    }
}
