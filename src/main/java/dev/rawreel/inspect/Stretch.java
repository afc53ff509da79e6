package dev.rawreel.inspect;

import dev.rawreel.codec.Samples;
import dev.rawreel.edit.Debayer;
import dev.rawreel.format.Display;
import dev.rawreel.io.Buffers;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Makes a frame fit for the eye: debayered, and with nearly all of its values spread over the display's range. */
public final class Stretch {

    private static final int PIXELS_SAMPLED = 100_000;
    private static final double UNSATURATED = 0.9;

    /** The share of values at each end that may clip, so that a hot pixel does not darken the rest. */
    private static final double CLIPPED = 0.0005;

    /** How far white balance may lift a channel. More would turn a picture of one colour grey. */
    private static final double MOST_GAIN = 2;

    private Stretch() {}

    public static Canvas render(Frame frame, Display display) {
        FrameShape shape = frame.shape();
        ByteBuffer samples = frame.samples();
        boolean raw = Debayer.appliesTo(shape);
        if (raw) {
            FrameShape mosaic = shape;
            shape = mosaic.withColor(ColorLayout.RGB);
            samples = Buffers.allocate(shape.byteCount());
            Debayer.BILINEAR.apply(mosaic, frame.samples(), shape, samples);
        }
        double[][] ranges = ranges(shape, samples, raw && !display.hasWhiteBalance());
        if (raw && display.hasWhiteBalance()) {
            double[] gains = {display.redGain(), 1, display.blueGain()};
            for (int channel = 0; channel < gains.length; channel++) {
                ranges[channel][1] = ranges[channel][0] + (ranges[channel][1] - ranges[channel][0]) / gains[channel];
            }
        }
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
        return canvas.oriented(display);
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
        int pixels = shape.width() * shape.height();
        int channels = shape.channels();
        // An odd step visits both columns of a mosaic.
        int step = pixels / PIXELS_SAMPLED | 1;
        List<double[]> sampled = IntStream.range(0, (pixels + step - 1) / step)
                .mapToObj(i -> IntStream.range(0, channels)
                        .mapToDouble(channel -> value(shape, samples, i * step * channels + channel))
                        .toArray())
                .toList();
        double[] all = range(sampled.stream().flatMapToDouble(Arrays::stream));
        double black = all[0] < all[1] ? all[0] : Math.min(0, all[0]);
        double span = all[1] - black;
        // A pixel that is near the top may have saturated, and then says nothing about its colour.
        List<double[]> unsaturated = sampled.stream()
                .filter(pixel -> balance && Arrays.stream(pixel).allMatch(value -> value < black + UNSATURATED * span))
                .toList();
        double[] whites = IntStream.range(0, channels)
                .mapToDouble(channel -> range(unsaturated.stream().mapToDouble(pixel -> pixel[channel] - black))[1])
                .toArray();
        double brightest = Arrays.stream(whites).max().orElseThrow();
        return Arrays.stream(whites)
                .mapToObj(white -> new double[] {
                    black, black + span * (brightest > 0 ? Math.max(white / brightest, 1 / MOST_GAIN) : 1)
                })
                .toArray(double[][]::new);
    }

    private static double[] range(DoubleStream all) {
        double[] values = all.filter(Double::isFinite).sorted().toArray();
        if (values.length == 0) {
            return new double[] {0, 1};
        }
        int clipped = (int) (values.length * CLIPPED);
        clipped = values[clipped] == values[values.length - 1 - clipped] ? 0 : clipped;
        return new double[] {values[clipped], values[values.length - 1 - clipped]};
    }
}
