package dev.rawreel.format;

import dev.rawreel.io.text.Decimals;
import dev.rawreel.model.Axis;
import dev.rawreel.model.FrameInfo;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The size of a step along an axis, in the unit that people use for it.
 *
 * @param unit {@code nm}, {@code um}, {@code m}, {@code 1/nm}, or the axis's own
 */
public record Scale(double step, String unit) {
    /** Below this many metres a step is given in nanometres. */
    private static final double FINEST_IN_MICRONS = 1e-7;

    /** From this many metres on a step stays in metres. */
    private static final double FINEST_IN_METRES = 100;

    private static final Map<String, Integer> POWERS_OF_TEN = Map.of("nm", -9, "um", -6, "m", 0);

    /** Empty for an axis that has no unit, or no usable step. */
    public static Optional<Scale> of(Axis given) {
        Axis axis = Units.toBase(given);
        double step = Math.abs(axis.delta());
        if (!(step > 0 && Double.isFinite(step)) || axis.unit().isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(
                switch (axis.unit()) {
                    case "m" ->
                        step < FINEST_IN_MICRONS
                                ? new Scale(Decimals.scale(step, 1e9), "nm")
                                : step < FINEST_IN_METRES
                                        ? new Scale(Decimals.scale(step, 1e6), "um")
                                        : new Scale(step, "m");
                    case "1/m" -> new Scale(Decimals.scale(step, 1e-9), "1/nm");
                    default -> new Scale(step, axis.unit());
                });
    }

    /** Whether the first frame's scale is true of all. A picture's origin may move, as it does with the stage. */
    public static boolean isShared(FrameSource frames) throws IOException {
        List<Object> first = measure(frames, 0);
        for (int frame = 1; frame < frames.frameCount(); frame++) {
            if (!measure(frames, frame).equals(first)) {
                return false;
            }
        }
        return true;
    }

    private static List<Object> measure(FrameSource frames, int frame) throws IOException {
        FrameInfo info = frames.info(frame);
        return frames.shape(frame).height() == 1
                ? List.of(info.calibration().map(scale -> Units.toBase(scale.x())))
                : List.of(steps(info));
    }

    /** The steps across and down a frame, wherever its origin is. */
    public static Optional<List<Optional<Scale>>> steps(FrameInfo info) {
        return info.calibration().map(scale -> List.of(of(scale.x()), of(scale.y())));
    }

    /** This scale in another's unit, if they measure the same thing. */
    public Optional<Scale> in(String other) {
        if (unit.equals(other)) {
            return Optional.of(this);
        }
        Integer from = POWERS_OF_TEN.get(unit);
        Integer to = POWERS_OF_TEN.get(other);
        return from != null && to != null
                ? Optional.of(new Scale(Decimals.scale(step, Double.parseDouble("1e" + (from - to))), other))
                : Optional.empty();
    }
}
