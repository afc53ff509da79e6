package dev.rawreel.convert.draw;

import dev.rawreel.model.Axis;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameInfo.Calibration;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;

/** Draws a spectrum as a curve, with the ends of both axes labelled. */
final class Plot {

    private static final int WIDTH = 800;
    private static final int HEIGHT = 400;
    private static final int LEFT = 120;
    private static final int MARGIN = 30;
    private static final int TEXT_SCALE = 2;
    private static final int INK = 0x202020;
    private static final int CURVE = 0x1050B0;

    private Plot() {}

    static Canvas render(Frame frame) {
        ByteBuffer samples = frame.samples();
        double[] values = IntStream.range(0, frame.shape().width())
                .mapToDouble(i ->
                        Stretch.value(frame.shape(), samples, i * frame.shape().channels()))
                .toArray();
        double low = Arrays.stream(values).filter(Double::isFinite).min().orElse(0);
        double high = Arrays.stream(values).filter(Double::isFinite).max().orElse(0);
        Canvas canvas = new Canvas(WIDTH, HEIGHT, Canvas.WHITE);
        int width = WIDTH - LEFT - MARGIN;
        int bottom = HEIGHT - MARGIN;
        canvas.fill(LEFT - 2, MARGIN, 1, bottom - MARGIN + 2, INK);
        canvas.fill(LEFT - 2, bottom + 2, width + 2, 1, INK);
        for (int x = 0; x < width; x++) {
            // Each column spans all its samples and the next one, so that no peak is skipped and the curve is joined.
            int from = (int) ((long) x * values.length / width);
            int to = Math.min(values.length, (int) ((x + 1L) * values.length / width) + 1);
            IntSummaryStatistics heights = Arrays.stream(values, from, to)
                    .filter(Double::isFinite)
                    .mapToInt(value -> (int) ((value / 2 - low / 2) / (high / 2 - low / 2) * (bottom - MARGIN)))
                    .summaryStatistics();
            if (heights.getCount() > 0) {
                canvas.fill(LEFT + x, bottom - heights.getMax(), 1, heights.getMax() - heights.getMin() + 1, CURVE);
            }
        }
        Axis axis = frame.info().calibration().map(Calibration::x).orElse(Axis.INDEX);
        labelEndingAt(canvas, high, LEFT - 6, MARGIN);
        labelEndingAt(canvas, low, LEFT - 6, bottom - Glyphs.HEIGHT * TEXT_SCALE);
        canvas.text(label(axis.offset() - axis.element() * axis.delta()), LEFT, bottom + 8, TEXT_SCALE, INK);
        labelEndingAt(
                canvas,
                axis.offset() + (values.length - 1.0 - axis.element()) * axis.delta(),
                LEFT + width,
                bottom + 8);
        canvas.text(axis.unit(), LEFT + width / 2, bottom + 8, TEXT_SCALE, INK);
        return canvas;
    }

    static void labelEndingAt(Canvas canvas, double value, int right, int top) {
        String text = label(value);
        canvas.text(text, right - text.length() * Glyphs.ADVANCE * TEXT_SCALE, top, TEXT_SCALE, INK);
    }

    static String label(double value) {
        if (!Double.isFinite(value)) {
            return "";
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(4)).stripTrailingZeros();
        return rounded.toPlainString().length() <= 9 ? rounded.toPlainString() : rounded.toString();
    }
}
