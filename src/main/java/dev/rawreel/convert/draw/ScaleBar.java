package dev.rawreel.convert.draw;

import dev.rawreel.format.Scale;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameInfo.Calibration;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;

/** Draws a bar of a round length in the lower left corner of a calibrated picture. */
final class ScaleBar {
    private static final int MARGIN = 4;
    private static final int THICKNESS = 3;

    private ScaleBar() {}

    /** Draws on a picture that shows a frame's whole width, at any size. */
    static Canvas add(Canvas picture, Frame frame) {
        Optional<Scale> scale = frame.info()
                .calibration()
                .map(Calibration::x)
                .flatMap(Scale::of)
                .filter(known -> Set.of("nm", "um", "1/nm").contains(known.unit()));
        double perPixel = scale.map(Scale::step).orElse(0.0) * frame.shape().width() / picture.width();
        if (scale.isEmpty() || frame.shape().oneDimensional() || !(perPixel > 1e-30 && perPixel < 1e30)) {
            return picture;
        }
        double length = roundDown(perPixel * picture.width() / 3);
        String label = Plot.label(length) + " " + scale.get().unit();
        int size = picture.width() < 256 ? 1 : Math.max(2, picture.width() / 400);
        int bar = (int) Math.round(length / perPixel);
        int height = (Glyphs.HEIGHT + THICKNESS) * size + 3 * MARGIN;
        int top = picture.height() - height - MARGIN;
        picture.fill(MARGIN, top, Math.max(bar, label.length() * Glyphs.ADVANCE * size) + 2 * MARGIN, height, 0);
        picture.text(label, 2 * MARGIN, top + MARGIN, size, Canvas.WHITE);
        picture.fill(2 * MARGIN, top + Glyphs.HEIGHT * size + 2 * MARGIN, bar, THICKNESS * size, Canvas.WHITE);
        return picture;
    }

    /** To 1, 2 or 5 times a power of ten. */
    private static double roundDown(double value) {
        double power = Math.pow(10, Math.floor(Math.log10(value)));
        return DoubleStream.of(5, 2)
                        .filter(digit -> digit * power <= value)
                        .findFirst()
                        .orElse(1)
                * power;
    }
}
