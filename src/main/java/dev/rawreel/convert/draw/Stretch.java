package dev.rawreel.convert.draw;

import dev.rawreel.codec.Samples;
import dev.rawreel.codec.WordRows;
import dev.rawreel.convert.edit.Debayer;
import dev.rawreel.io.Buffers;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import dev.rawreel.model.Tone;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Makes frames fit for the eye: debayered, and with their values spread over the display's range as a tone says. */
public final class Stretch {
    private static final int BRIGHTEST = 255;

    private final Tone tone;
    private final double[] gains;

    /** For each channel, the display's value for every 8 or 16-bit sample. */
    private final byte[][] tables;

    public Stretch(Tone tone) {
        this.tone = tone;
        gains = new double[] {tone.redGain(), tone.greenGain(), tone.blueGain()};
        tables = new byte[gains.length][1 << Short.SIZE];
        for (int channel = 0; channel < gains.length; channel++) {
            fill(channel, 0, tables[channel].length - 1);
        }
    }

    /** Pixel for pixel as it is stored. */
    public Canvas draw(Frame frame) {
        FrameShape shape = frame.shape();
        Canvas canvas = new Canvas(shape.width(), shape.height(), 0);
        int[] pixels = canvas.pixels();
        if (!WordRows.holdValuesOf(shape.sampleType())) {
            drawSlowly(debayered(frame), pixels);
        } else if (Debayer.appliesTo(shape)) {
            Debayer.forEachRow(shape, frame.samples(), (y, rgb) -> colorRow(rgb, pixels, y * shape.width()));
        } else {
            WordRows rows = new WordRows(frame.samples(), shape.sampleType());
            char[] row = new char[shape.width() * shape.channels()];
            for (int y = 0; y < shape.height(); y++) {
                rows.read(y * row.length, row);
                if (shape.channels() == 1) {
                    greyRow(row, pixels, y * shape.width());
                } else {
                    colorRow(row, pixels, y * shape.width());
                }
            }
        }
        return canvas;
    }

    static Frame debayered(Frame frame) {
        if (!Debayer.appliesTo(frame.shape())) {
            return frame;
        }
        FrameShape shape = frame.shape().withColor(ColorLayout.RGB);
        ByteBuffer samples = Buffers.allocate(shape.byteCount());
        Debayer.BILINEAR.apply(frame.shape(), frame.samples(), shape, samples);
        return Frame.of(shape, samples);
    }

    /** A sample's value, or a complex one's magnitude. */
    static double value(FrameShape shape, ByteBuffer samples, int index) {
        SampleType type = shape.sampleType();
        return type.isComplex()
                ? StrictMath.hypot(Samples.get(samples, type, 2 * index), Samples.get(samples, type, 2 * index + 1))
                : Samples.get(samples, type, index);
    }

    private void colorRow(char[] row, int[] pixels, int start) {
        byte[] red = tables[0];
        byte[] green = tables[1];
        byte[] blue = tables[2];
        for (int at = 0, pixel = start; at < row.length; at += 3, pixel++) {
            pixels[pixel] = rgb(red[row[at]], green[row[at + 1]], blue[row[at + 2]]);
        }
    }

    private void greyRow(char[] row, int[] pixels, int start) {
        byte[] table = tables[1];
        for (int at = 0; at < row.length; at++) {
            byte grey = table[row[at]];
            pixels[start + at] = rgb(grey, grey, grey);
        }
    }

    private void drawSlowly(Frame frame, int[] pixels) {
        FrameShape shape = frame.shape();
        ByteBuffer samples = frame.samples();
        int next = shape.channels() == 1 ? 0 : 1;
        for (int pixel = 0, at = 0; pixel < pixels.length; pixel++, at += shape.channels()) {
            pixels[pixel] = rgb(
                    shade(value(shape, samples, at), 1 - next),
                    shade(value(shape, samples, at + next), 1),
                    shade(value(shape, samples, at + 2 * next), 1 + next));
        }
    }

    /** The shade only rises, so a run with the same one at both ends needs no more work. */
    private void fill(int channel, int first, int last) {
        byte shade = shade(first, channel);
        if (shade == shade(last, channel)) {
            Arrays.fill(tables[channel], first, last + 1, shade);
        } else {
            fill(channel, first, (first + last) / 2);
            fill(channel, (first + last) / 2 + 1, last);
        }
    }

    private byte shade(double value, int channel) {
        double share =
                Math.max(0, Math.min(1, (value - tone.black()) * gains[channel] / (tone.white() - tone.black())));
        return (byte) Math.round(BRIGHTEST * (tone.gamma() == 1 ? share : StrictMath.pow(share, 1 / tone.gamma())));
    }

    private static int rgb(byte red, byte green, byte blue) {
        return (red & 0xFF) << 16 | (green & 0xFF) << 8 | (blue & 0xFF);
    }
}
