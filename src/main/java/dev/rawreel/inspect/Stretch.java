package dev.rawreel.inspect;

import dev.rawreel.codec.Samples;
import dev.rawreel.edit.Debayer;
import dev.rawreel.io.Buffers;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Makes a frame fit for the eye: debayered, and with nearly all of its values spread over the display's range. */
public final class Stretch {

    private static final int VALUES_SAMPLED = 200_000;

    /** The share of values at each end that may clip, so that a hot pixel does not darken the rest. */
    private static final double CLIPPED = 0.0005;

    /** How far white balance may lift a channel. More would turn a picture of one colour grey. */
    private static final double MOST_GAIN = 2;

    private Stretch() {}

    public static Canvas render(Frame frame) {
        FrameShape shape = frame.shape();
        ByteBuffer samples = frame.samples();
        boolean raw = Debayer.appliesTo(shape);
        if (raw) {
            FrameShape mosaic = shape;
            shape = mosaic.withColor(ColorLayout.RGB);
            samples = Buffers.allocate(shape.byteCount());
            Debayer.BILINEAR.apply(mosaic, frame.samples(), shape, samples);
        }
        double[][] ranges = ranges(shape, samples, raw);
        Canvas canvas = new Canvas(shape.width(), shape.height(), 0);
        for (int pixel = 0; pixel < shape.width() * shape.height(); pixel++) {
            int color = 0;
            for (int channel = 0; channel < 3; channel++) {
                int own = channel % shape.channels();
                double share = (value(shape, samples, pixel * shape.channels() + own) - ranges[own][0])
                        / (ranges[own][1] - ranges[own][0]);
                color = color << Byte.SIZE | (int) Math.round(255 * Math.max(0, Math.min(1, share)));
            }
            canvas.image().setRGB(pixel % shape.width(), pixel / shape.width(), color);
        }
        return canvas;
    }

    /** A sample's value, or a complex one's magnitude. */
    static double value(FrameShape shape, ByteBuffer samples, int index) {
        SampleType type = shape.sampleType();
        return type.isComplex()
                ? StrictMath.hypot(Samples.get(samples, type, 2 * index), Samples.get(samples, type, 2 * index + 1))
                : Samples.get(samples, type, index);
    }

    /** Black and white for each channel. A raw sensor's channels get their own whites, or its pictures would be green. */
    private static double[][] ranges(FrameShape shape, ByteBuffer samples, boolean balance) {
        double[][] ranges = IntStream.range(0, shape.channels())
                .mapToObj(channel -> range(shape, samples, channel))
                .toArray(double[][]::new);
        double black =
                Arrays.stream(ranges).mapToDouble(range -> range[0]).min().orElseThrow();
        double white =
                Arrays.stream(ranges).mapToDouble(range -> range[1]).max().orElseThrow();
        for (double[] range : ranges) {
            range[0] = black < white ? black : Math.min(0, black);
            range[1] = balance ? Math.max(range[1], black + (white - black) / MOST_GAIN) : white;
        }
        return ranges;
    }

    private static double[] range(FrameShape shape, ByteBuffer samples, int channel) {
        int pixels = shape.width() * shape.height();
        // An odd step visits both columns of a mosaic.
        int step = pixels / VALUES_SAMPLED | 1;
        double[] values = IntStream.range(0, (pixels + step - 1) / step)
                .mapToDouble(i -> value(shape, samples, i * step * shape.channels() + channel))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (values.length == 0) {
            return new double[] {0, 1};
        }
        int clipped = (int) (values.length * CLIPPED);
        clipped = values[clipped] == values[values.length - 1 - clipped] ? 0 : clipped;
        return new double[] {values[clipped], values[values.length - 1 - clipped]};
    }
}
