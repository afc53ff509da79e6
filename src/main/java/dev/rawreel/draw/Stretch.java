package dev.rawreel.draw;

import dev.rawreel.codec.Samples;
import dev.rawreel.codec.WordRows;
import dev.rawreel.edit.Debayer;
import dev.rawreel.format.Display;
import dev.rawreel.io.Buffers;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes a frame fit for the eye: debayered, and with nearly all of its values spread over the display's range. */
public final class Stretch {

    private static final int PIXELS_SAMPLED = 100_000;
    private static final double UNSATURATED = 0.9;

    /** The share of values at each end that may clip, so that a hot pixel does not darken the rest. */
    private static final double CLIPPED = 0.0005;

    /** How far white balance may lift a channel. More would turn a picture of one colour grey. */
    private static final double MOST_GAIN = 2;

    private final Display display;

    /** Black and white for each channel. */
    private final double[][] ranges;

    /** For each channel, the display's value for every 8 or 16-bit sample; made when first needed. */
    private byte @Nullable [][] tables;

    private Stretch(Display display, double[][] ranges) {
        this.display = display;
        this.ranges = ranges;
    }

    /** Gives frames to judge by, one at a time. */
    @FunctionalInterface
    interface Frames {
        Frame get(int index) throws IOException;
    }

    public static Canvas render(Frame frame, Display display) {
        Frame shown = debayered(frame);
        return of(sample(shown, PIXELS_SAMPLED), frame.shape(), display).draw(shown);
    }

    /** One stretch for several frames of a shape. */
    static Stretch of(int count, Frames frames, FrameShape shape, Display display) throws IOException {
        List<double[]> sampled = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            sampled.addAll(sample(debayered(frames.get(i)), 2 * PIXELS_SAMPLED / count));
        }
        return of(sampled, shape, display);
    }

    Canvas render(Frame frame) {
        return draw(debayered(frame));
    }

    private static Stretch of(List<double[]> sampled, FrameShape shape, Display display) {
        boolean raw = Debayer.appliesTo(shape);
        double[][] ranges = ranges(sampled, raw ? 3 : shape.channels(), raw && !display.hasWhiteBalance());
        if (raw && display.hasWhiteBalance()) {
            double[] gains = {display.redGain(), 1, display.blueGain()};
            for (int channel = 0; channel < gains.length; channel++) {
                ranges[channel][1] = ranges[channel][0] + (ranges[channel][1] - ranges[channel][0]) / gains[channel];
            }
        }
        return new Stretch(display, ranges);
    }

    private static Frame debayered(Frame frame) {
        if (!Debayer.appliesTo(frame.shape())) {
            return frame;
        }
        FrameShape shape = frame.shape().withColor(ColorLayout.RGB);
        ByteBuffer samples = Buffers.allocate(shape.byteCount());
        Debayer.BILINEAR.apply(frame.shape(), frame.samples(), shape, samples);
        return Frame.of(shape, samples);
    }

    private Canvas draw(Frame frame) {
        FrameShape shape = frame.shape();
        ByteBuffer samples = frame.samples();
        Canvas canvas = new Canvas(shape.width(), shape.height(), 0);
        int[] pixels = canvas.pixels();
        int next = shape.channels() == 1 ? 0 : 1;
        if (WordRows.holdValuesOf(shape.sampleType())) {
            byte[][] lookUp = tables();
            WordRows rows = new WordRows(samples, shape.sampleType());
            char[] row = new char[shape.width() * shape.channels()];
            for (int y = 0; y < shape.height(); y++) {
                rows.read(y * row.length, row);
                for (int at = 0, pixel = y * shape.width(); at < row.length; at += 1 + 2 * next, pixel++) {
                    pixels[pixel] =
                            rgb(lookUp[0][row[at]], lookUp[next][row[at + next]], lookUp[2 * next][row[at + 2 * next]]);
                }
            }
        } else {
            for (int pixel = 0, at = 0; pixel < pixels.length; pixel++, at += shape.channels()) {
                pixels[pixel] = rgb(
                        shade(value(shape, samples, at), 0),
                        shade(value(shape, samples, at + next), next),
                        shade(value(shape, samples, at + 2 * next), 2 * next));
            }
        }
        return canvas.oriented(display);
    }

    private synchronized byte[][] tables() {
        if (tables == null) {
            tables = new byte[ranges.length][1 << Short.SIZE];
            for (int channel = 0; channel < ranges.length; channel++) {
                for (int value = 0; value < tables[channel].length; value++) {
                    tables[channel][value] = shade(value, channel);
                }
            }
        }
        return tables;
    }

    private byte shade(double value, int channel) {
        double share = (value - ranges[channel][0]) / (ranges[channel][1] - ranges[channel][0]);
        return (byte) Math.round(255 * Math.max(0, Math.min(1, share)));
    }

    private static int rgb(byte red, byte green, byte blue) {
        return (red & 0xFF) << 16 | (green & 0xFF) << 8 | (blue & 0xFF);
    }

    /** The channels of about so many pixels. */
    private static List<double[]> sample(Frame frame, int wanted) {
        FrameShape shape = frame.shape();
        ByteBuffer samples = frame.samples();
        int pixels = shape.width() * shape.height();
        List<double[]> sampled = new ArrayList<>();
        // An odd step visits both columns of a mosaic.
        for (int pixel = 0; pixel < pixels; pixel += pixels / wanted | 1) {
            double[] channels = new double[shape.channels()];
            for (int channel = 0; channel < channels.length; channel++) {
                channels[channel] = value(shape, samples, pixel * channels.length + channel);
            }
            sampled.add(channels);
        }
        return sampled;
    }

    /** A sample's value, or a complex one's magnitude. */
    static double value(FrameShape shape, ByteBuffer samples, int index) {
        SampleType type = shape.sampleType();
        return type.isComplex()
                ? StrictMath.hypot(Samples.get(samples, type, 2 * index), Samples.get(samples, type, 2 * index + 1))
                : Samples.get(samples, type, index);
    }

    /** Black and white for each channel. A raw sensor's channels get their own whites, or its pictures would be green. */
    private static double[][] ranges(List<double[]> sampled, int channels, boolean balance) {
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
