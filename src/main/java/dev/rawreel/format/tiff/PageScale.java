package dev.rawreel.format.tiff;

import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Scale;
import dev.rawreel.model.Axis;
import dev.rawreel.model.FrameInfo.Calibration;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata.PixelSize;
import dev.rawreel.model.MetadataKey;
import java.io.IOException;
import java.util.Optional;

/**
 * What other programs are told about the size and place of one page's pixels.
 *
 * @param y in the unit of {@code x}, if they measure the same thing
 * @param columnOfZero where the values along X pass 0, which may be outside the page
 * @param rowOfZero likewise along Y, counted from the top
 * @param upward whether the values along Y rise towards the top
 * @param falling whether this is a spectrum whose axis runs from high to low
 */
record PageScale(
        Optional<Scale> x,
        Optional<Scale> y,
        double columnOfZero,
        Optional<Double> rowOfZero,
        boolean upward,
        boolean falling) {

    static final PageScale NONE = new PageScale(Optional.empty(), Optional.empty(), 0, Optional.empty(), false, false);

    /** A resolution is a fraction of two 32-bit numbers. */
    private static final double WIDEST_RANGE = 1e8;

    static PageScale of(FrameSource frames, int frame) throws IOException {
        // A microscope's scale on the specimen is more use than the size of its sensor's pixels.
        Optional<Calibration> calibration = frames.info(frame).calibration();
        Optional<PixelSize> pixel =
                frames.metadata(frame).get(MetadataKey.PIXEL_SIZE).filter(any -> calibration.isEmpty());
        Optional<Scale> x = calibration
                .map(Calibration::x)
                .flatMap(Scale::of)
                .or(() -> pixel.map(size -> new Scale(size.widthMicrons(), "um")))
                .filter(scale -> isResolvable(scale));
        Optional<Scale> y = calibration
                .map(Calibration::y)
                .flatMap(Scale::of)
                .or(() -> pixel.map(size -> new Scale(size.heightMicrons(), "um")))
                .map(scale -> x.flatMap(across -> scale.in(across.unit())).orElse(scale))
                .filter(PageScale::isResolvable);
        FrameShape shape = frames.shape(frame);
        Optional<Axis> across = calibration.map(Calibration::x).filter(any -> x.isPresent());
        boolean spectrum = shape.oneDimensional()
                || across.filter(axis -> axis.unit().equals("eV")).isPresent();
        // A picture is measured by distances. It gets an origin if it has one, and ImageJ can count that way.
        Optional<Axis> down = calibration.map(Calibration::y).filter(axis -> y.isPresent() && axis.offset() != 0);
        return new PageScale(
                x,
                y,
                across.filter(axis -> spectrum || (axis.offset() != 0 && axis.delta() > 0))
                        .flatMap(PageScale::indexOfZero)
                        .orElse(0.0),
                down.flatMap(PageScale::indexOfZero).map(fromBottom -> shape.height() - 1 - fromBottom),
                down.filter(axis -> axis.delta() > 0).isPresent(),
                spectrum && across.filter(axis -> axis.delta() < 0).isPresent());
    }

    /** The step along X where a resolution can state it, which has no sign. */
    Optional<Scale> resolved() {
        return x.filter(any -> !falling);
    }

    /** This scale in another unit; empty if that measures something else. */
    Optional<PageScale> in(String unit) {
        return resolved()
                .flatMap(scale -> scale.in(unit))
                .filter(PageScale::isResolvable)
                .map(scale -> new PageScale(
                        Optional.of(scale),
                        y.map(own -> own.in(unit).orElse(own)).filter(PageScale::isResolvable),
                        columnOfZero,
                        rowOfZero,
                        upward,
                        falling));
    }

    /** Whether the first page's scale is true of this one. A picture's origin may move, as it does with the stage. */
    boolean agreesWith(PageScale first) {
        return x.equals(first.x)
                && y.equals(first.y)
                && falling == first.falling
                && (hasOneUnit() || columnOfZero == first.columnOfZero);
    }

    boolean hasOneUnit() {
        return y.map(Scale::unit).equals(x.map(Scale::unit));
    }

    private static Optional<Double> indexOfZero(Axis axis) {
        double steps = axis.offset() / axis.delta();
        // Binary fractions leave a whole number of steps a little off.
        double tidy = Math.abs(steps - Math.rint(steps)) < 1e-9 ? Math.rint(steps) : steps;
        return Optional.of(axis.element() - tidy).filter(Double::isFinite);
    }

    private static boolean isResolvable(Scale scale) {
        return scale.step() < WIDEST_RANGE && scale.step() > 1 / WIDEST_RANGE;
    }
}
