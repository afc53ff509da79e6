package dev.rawreel.format.tiff;

import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Scale;
import dev.rawreel.format.Scans;
import dev.rawreel.model.Axis;
import dev.rawreel.model.Calibration;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.PixelSize;
import dev.rawreel.model.SeriesAxis;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What other programs are told about the size of a stack's pixels and the steps between its pages.
 *
 * @param start where a spectrum's axis begins
 * @param interval seconds from one time to the next
 */
record StackScale(
        Optional<Scale> x, Optional<Scale> y, double start, List<SeriesAxis> scan, Optional<Double> interval) {
    /** DigitalMicrograph's tags for X, which those for Y and Z follow. HyperSpy takes its units from them. */
    static final int UNITS = 65003;

    static final int ORIGINS = 65006;
    static final int STEPS = 65009;

    /** A resolution is a fraction of two 32-bit numbers. */
    private static final double WIDEST_RANGE = 1e8;

    static StackScale of(FrameSource frames) throws IOException {
        // A microscope's scale on the specimen is more use than the size of its sensor's pixels.
        Optional<Calibration> calibration = frames.info(0).calibration();
        Optional<PixelSize> pixel =
                frames.metadata().get(MetadataKey.PIXEL_SIZE).filter(any -> calibration.isEmpty());
        Optional<Scale> x = calibration
                .map(Calibration::x)
                .flatMap(Scale::of)
                .or(() -> pixel.map(size -> new Scale(size.widthMicrons(), "um")))
                .filter(scale -> isResolvable(scale) && scale.unit().matches("[\\w/]+"));
        Optional<Scale> y = calibration
                .map(Calibration::y)
                .flatMap(Scale::of)
                .or(() -> pixel.map(size -> new Scale(size.heightMicrons(), "um")))
                .flatMap(scale -> x.flatMap(across -> scale.in(across.unit())))
                .filter(StackScale::isResolvable);
        double start = calibration
                .map(Calibration::x)
                .filter(axis -> axis.unit().equals("eV"))
                .map(axis -> axis.offset() - axis.element() * axis.delta())
                .orElse(0.0);
        List<SeriesAxis> scan = Scans.filledAxes(frames);
        Optional<Double> interval = scan.isEmpty()
                ? frames.frameRate().map(rate -> 1 / rate)
                : scan.stream()
                        .map(SeriesAxis::axis)
                        .filter(axis -> axis.unit().equals("s"))
                        .map(Axis::delta)
                        .findFirst();
        return new StackScale(x, y, start, scan, interval.filter(seconds -> seconds > 0 && Double.isFinite(seconds)));
    }

    boolean isEmpty() {
        return x.isEmpty() && scan.isEmpty() && interval.isEmpty();
    }

    /** The step of a scan, if it has only one. */
    Optional<Scale> depth() {
        List<Scale> steps = scan.stream()
                .map(SeriesAxis::axis)
                .filter(axis -> !axis.unit().equals("s"))
                .flatMap(axis -> Scale.of(axis).stream())
                .toList();
        return steps.stream()
                .findFirst()
                .filter(first -> steps.stream()
                        .allMatch(step ->
                                step.unit().equals(first.unit()) && Math.abs(step.step() / first.step() - 1) < 1e-6));
    }

    List<TiffEntry> entries() {
        List<TiffEntry> entries = new ArrayList<>();
        // HyperSpy scales the third axis by ImageJ's spacing where there is one, which is in the pixels' unit.
        Optional<Scale> z = depth().map(
                        step -> x.flatMap(across -> step.in(across.unit())).orElse(step))
                .or(() -> interval.map(seconds -> new Scale(seconds, "s")));
        List<Optional<Scale>> axes = List.of(x, y, z);
        for (int i = 0; i < axes.size(); i++) {
            Scale scale = axes.get(i).orElse(null);
            if (scale != null) {
                entries.add(TiffEntry.ofText(UNITS + i, scale.unit().equals("um") ? "\u00B5m" : scale.unit()));
                entries.add(TiffEntry.ofDouble(STEPS + i, scale.step()));
            }
        }
        if (start != 0) {
            entries.add(TiffEntry.ofDouble(ORIGINS, start));
        }
        return entries;
    }

    private static boolean isResolvable(Scale scale) {
        return scale.step() < WIDEST_RANGE && scale.step() > 1 / WIDEST_RANGE;
    }
}
