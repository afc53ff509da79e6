package dev.rawreel.convert.draw;

import dev.rawreel.convert.edit.Debayer;
import dev.rawreel.format.Display;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.job.Interruptible;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Tone;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds the tone that spreads nearly all values over the display's range, and balances a raw sensor's colours. */
public final class AutoTone {
    private static final int MOST_FRAMES = 16;

    /** Fewer frames are judged if they are large. */
    private static final int MOST_BYTES = 128 << 20;

    private static final int PIXELS_SAMPLED = 100_000;
    private static final double UNSATURATED = 0.9;

    /** The share of values at each end that may clip, so that a hot pixel does not darken the rest. */
    private static final double CLIPPED = 0.0005;

    /** How far white balance may lift a channel. More would turn a picture of one colour grey. */
    private static final double MOST_GAIN = 2;

    private AutoTone() {}

    static Tone of(Frame frame, Display display) {
        return of(sample(Stretch.debayered(frame), PIXELS_SAMPLED), frame.shape(), display);
    }

    /** One tone for all frames, by a few that are spread over them. Those that cannot be decoded have no say. */
    public static Tone of(FrameSource frames) throws IOException {
        FrameShape shape = frames.shape();
        int count = Math.min(frames.frameCount(), Math.max(2, Math.min(MOST_FRAMES, MOST_BYTES / shape.byteCount())));
        List<double[]> sampled = new ArrayList<>();
        for (int index : frames.spread(count)) {
            try {
                if (frames.shape(index).color() == shape.color()) {
                    sampled.addAll(sample(Stretch.debayered(frames.frame(index)), 2 * PIXELS_SAMPLED / count));
                }
            } catch (InputException damaged) {
                Interruptible.check();
            }
        }
        return of(sampled, shape, count == 0 ? Display.AS_STORED : Pictures.displayOf(frames, 0));
    }

    private static Tone of(List<double[]> sampled, FrameShape shape, Display display) {
        double[] all = range(sampled.stream().flatMapToDouble(Arrays::stream));
        double black = all[0] < all[1] ? all[0] : Math.min(0, all[0]);
        if (!Debayer.appliesTo(shape)) {
            return new Tone(black, all[1], 1, 1, 1, 1);
        }
        double[] gains = display.hasWhiteBalance() && display.redGain() > 0 && display.blueGain() > 0
                ? new double[] {display.redGain(), 1, display.blueGain()}
                : balance(sampled, black, all[1]);
        return new Tone(black, all[1], 1, gains[0], gains[1], gains[2]);
    }

    /** Each channel gets its own white, or a raw sensor's pictures would be green. */
    private static double[] balance(List<double[]> sampled, double black, double white) {
        // A pixel that is near the top may have saturated, and then says nothing about its colour.
        List<double[]> unsaturated = sampled.stream()
                .filter(pixel -> pixel.length == 3
                        && Arrays.stream(pixel).allMatch(value -> value < black + UNSATURATED * (white - black)))
                .toList();
        double[] whites = IntStream.range(0, 3)
                .mapToDouble(channel -> range(unsaturated.stream().mapToDouble(pixel -> pixel[channel] - black))[1])
                .toArray();
        double brightest = Arrays.stream(whites).max().orElseThrow();
        return Arrays.stream(whites)
                .map(own -> brightest > 0 ? 1 / Math.max(own / brightest, 1 / MOST_GAIN) : 1)
                .toArray();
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
                channels[channel] = Stretch.value(shape, samples, pixel * channels.length + channel);
            }
            sampled.add(channels);
        }
        return sampled;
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
