package dev.rawreel.format.tiff;

import dev.rawreel.format.Findings;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Item;
import dev.rawreel.format.Scale;
import dev.rawreel.format.Scans;
import dev.rawreel.io.text.Decimals;
import dev.rawreel.model.Axis;
import dev.rawreel.model.Metadata.SeriesAxis;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What other programs are told about the size of a stack's pixels and the steps between its pages.
 *
 * @param page the scale of all pages
 * @param mixed whether the pages differ in scale. Then none is stated, since they would take the first one's for all.
 * @param interval seconds from one time to the next
 */
record StackScale(PageScale page, boolean mixed, List<SeriesAxis> scan, Optional<Double> interval) {
    /** DigitalMicrograph's tags for X, which those for Y and Z follow. HyperSpy takes its units from them. */
    static final int UNITS = 65003;

    static final int ORIGINS = 65006;
    static final int STEPS = 65009;

    static StackScale of(FrameSource frames, List<Item> items, Findings findings) throws IOException {
        List<SeriesAxis> scan = Scans.filledAxes(frames);
        Optional<Double> interval = scan.isEmpty()
                ? FrameInterval.of(frames, items)
                : scan.stream()
                        .map(SeriesAxis::axis)
                        .filter(axis -> axis.unit().equals("s"))
                        .map(Axis::delta)
                        .findFirst();
        PageScale first = PageScale.of(frames, 0);
        boolean mixed = false;
        for (int frame = 1; frame < frames.frameCount() && !mixed; frame++) {
            mixed = !PageScale.of(frames, frame).agreesWith(first);
        }
        StackScale stack = new StackScale(
                mixed ? PageScale.NONE : first,
                mixed,
                scan,
                interval.filter(seconds -> seconds > 0 && Double.isFinite(seconds)));
        // The notes keep all of this, but only rawreel reads them.
        if (mixed) {
            findings.warn(
                    Warning.Kind.ADVICE,
                    "its calibration differs between frames, so only rawreel finds it in the TIFF; a file for each frame gives it to ImageJ and HyperSpy");
        }
        if (stack.depth().isEmpty() && !steps(scan).isEmpty()) {
            findings.drop("a scan's unequal steps (only rawreel finds them)");
        } else if (scan.isEmpty() && !steps(Scans.axes(frames.metadata())).isEmpty()) {
            findings.warn(
                    Warning.Kind.ADVICE,
                    "its frames do not fill their scan, so only rawreel finds its steps in the TIFF");
        }
        if (stack.page.falling()) {
            findings.warn(
                    Warning.Kind.ADVICE,
                    "ImageJ cannot show an axis that falls, so it gets no scale there; HyperSpy and rawreel read it");
        }
        return stack;
    }

    private static List<Scale> steps(List<SeriesAxis> axes) {
        return axes.stream()
                .map(SeriesAxis::axis)
                .filter(axis -> !axis.unit().equals("s"))
                .flatMap(axis -> Scale.of(axis).stream())
                .toList();
    }

    static boolean isTag(int id) {
        return id >= UNITS && id < STEPS + 3;
    }

    static boolean isOrigin(int id) {
        return id == ORIGINS || id == ORIGINS + 1;
    }

    boolean isEmpty() {
        return page.x().isEmpty() && scan.isEmpty() && interval.isEmpty();
    }

    /** The step of a scan, if it has only one. */
    Optional<Scale> depth() {
        List<Scale> steps = steps(scan);
        return steps.stream()
                .findFirst()
                .filter(first -> steps.stream()
                        .allMatch(step ->
                                step.unit().equals(first.unit()) && Math.abs(step.step() / first.step() - 1) < 1e-6));
    }

    List<TiffEntry> entries() {
        List<TiffEntry> entries = new ArrayList<>();
        // HyperSpy scales the third axis by ImageJ's spacing where there is one, which is in the pixels' unit.
        Optional<Scale> z = depth().map(step -> page.resolved()
                        .flatMap(across -> step.in(across.unit()))
                        .orElse(step))
                .or(() -> interval.map(seconds -> new Scale(seconds, "s")));
        Optional<Scale> x = page.x().map(scale -> page.falling() ? new Scale(-scale.step(), scale.unit()) : scale);
        List<Optional<Scale>> axes = List.of(x, page.y(), z);
        for (int i = 0; i < axes.size(); i++) {
            Scale scale = axes.get(i).orElse(null);
            if (scale != null) {
                entries.add(TiffEntry.ofText(UNITS + i, scale.unit().equals("um") ? "\u00B5m" : scale.unit()));
                entries.add(TiffEntry.ofDouble(STEPS + i, scale.step()));
            }
        }
        // HyperSpy's Y rises downwards, so a picture whose Y rises upwards has no place there.
        List<Double> zeros = List.of(
                page.columnOfZero(), page.upward() ? 0 : page.rowOfZero().orElse(0.0));
        for (int i = 0; i < zeros.size(); i++) {
            double start = Decimals.scale(axes.get(i).map(Scale::step).orElse(0.0), -zeros.get(i));
            if (start != 0 && !(page.upward() && page.hasOneUnit())) {
                entries.add(TiffEntry.ofDouble(ORIGINS + i, start));
            }
        }
        return entries;
    }
}
