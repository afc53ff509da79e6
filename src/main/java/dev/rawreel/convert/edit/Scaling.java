package dev.rawreel.convert.edit;

import dev.rawreel.format.Findings;
import dev.rawreel.format.FrameSource;
import dev.rawreel.model.Axis;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameInfo.Calibration;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import dev.rawreel.model.Scan;
import dev.rawreel.model.Step;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The scan and the scale that a user states for frames, in place of what their file says. */
public record Scaling(@Nullable Scan scan, @Nullable Step step) {

    public static final Scaling NONE = new Scaling(null, null);

    public Scaling withScan(Scan given) {
        return new Scaling(given, step);
    }

    public Scaling withStep(Step given) {
        return new Scaling(scan, given);
    }

    /** How many frames the scan has places for, if there is one. */
    public Optional<Integer> places() {
        return Optional.ofNullable(scan).map(grid -> grid.columns() * grid.rows());
    }

    public void check(boolean filePerFrame) throws RefusedException {
        if (scan != null && filePerFrame) {
            throw new RefusedException(
                    Reason.INVALID_OPTION, null, "a scan is one file, so the output cannot have a file for each frame");
        }
    }

    /** The scan is that of the frames that are written. */
    public FrameSource scanned(FrameSource source, Findings findings) throws IOException {
        return scan == null ? source : Scanned.of(source, scan, findings);
    }

    /** The scale is that of the input, so it comes before any crop. */
    public FrameSource scaled(FrameSource source, Findings findings) throws IOException {
        if (step != null && step.x() != step.y() && source.shape().oneDimensional()) {
            throw new RefusedException(
                    Reason.INVALID_OPTION, source.name(), "spectra have one axis, so their scale is one size");
        }
        if (step != null && source.shape().oneDimensional()) {
            String unit = step.unit();
            source.info(0)
                    .calibration()
                    .map(Calibration::x)
                    .filter(axis -> axis.offset() != 0 && !keepsStart(axis, unit))
                    .ifPresent(axis -> findings.drop("the spectrum's start in " + axis.unit()));
        }
        return step == null ? source : new Scaled(source, step);
    }

    private static boolean keepsStart(Axis before, String unit) {
        return before.unit().isEmpty() || before.unit().equals(unit);
    }

    private static final class Scaled extends ForwardingSource {
        private final FrameSource source;
        private final Step step;

        Scaled(FrameSource source, Step step) {
            this.source = source;
            this.step = step;
        }

        @Override
        FrameSource sourceOf(int frame) {
            return source;
        }

        @Override
        public FrameInfo info(int frame) throws IOException {
            FrameInfo info = source.info(frame);
            Calibration before = info.calibration().orElse(new Calibration(Axis.INDEX, Axis.INDEX));
            boolean spectrum = shape(frame).oneDimensional();
            return info.withCalibration(new Calibration(
                    axis(before.x(), step.x(), spectrum), spectrum ? Axis.INDEX : axis(before.y(), step.y(), false)));
        }

        /** A picture keeps the pixel at which it is zero, and a spectrum the energy at which it starts. */
        private Axis axis(Axis before, double size, boolean spectrum) {
            double delta = before.delta() < 0 ? -size : size;

            double offset = spectrum
                    ? (keepsStart(before, step.unit()) ? before.offset() : 0)
                    : before.offset() * (delta / before.delta());
            return new Axis(Double.isFinite(offset) ? offset : 0, delta, before.element(), step.unit());
        }
    }
}
