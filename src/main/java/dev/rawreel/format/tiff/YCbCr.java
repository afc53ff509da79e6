package dev.rawreel.format.tiff;

import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_REFERENCE_BLACK_WHITE;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_Y_CB_CR_COEFFICIENTS;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_Y_CB_CR_SUBSAMPLING;

import dev.rawreel.codec.Samples;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** Pages that store brightness and two colour differences, as section 21 of TIFF 6.0 has them. */
final class YCbCr {
    private static final double[] USUAL_WEIGHTS = {0.299, 0.587, 0.114};
    private static final double[] FULL_RANGE = {0, 255, 128, 255, 128, 255};

    /** The size of the cells whose pixels share their colour. */
    record Subsampling(int width, int height) {
        static Subsampling of(TiffTags tags) throws IOException {
            long[] sides = tags.numbers(TAG_Y_CB_CR_SUBSAMPLING);
            if (sides.length == 0) {
                return new Subsampling(2, 2);
            }
            if (sides.length != 2 || !List.of(1L, 2L, 4L).containsAll(List.of(sides[0], sides[1]))) {
                throw new IOException("YCbCrSubSampling is not two of 1, 2 and 4");
            }
            return new Subsampling((int) sides[0], (int) sides[1]);
        }

        boolean isUsed() {
            return width * height > 1;
        }

        /** Gives each pixel its samples: three from cells of all brightnesses and two colours, or one from a colour plane. */
        byte[] expand(byte[] cells, int columns, int rows, int samples, int size) {
            ByteBuffer pixels = ByteBuffer.allocate(columns * rows * samples * size);
            int across = Segments.ceilDiv(columns, width);
            for (int y = 0; y < rows; y++) {
                for (int x = 0; x < columns; x++) {
                    int cell = y / height * across + x / width;
                    if (samples == 1) {
                        pixels.put(cells, cell * size, size);
                    } else {
                        int start = cell * (width * height + 2);
                        pixels.put(cells, (start + y % height * width + x % width) * size, size);
                        pixels.put(cells, (start + width * height) * size, 2 * size);
                    }
                }
            }
            return pixels.array();
        }
    }

    private YCbCr() {}

    /** Converts a page of 8 or 16-bit samples in place. */
    static void toRgb(TiffTags tags, FrameShape shape, ByteBuffer samples) {
        double[] weights = tags.reals(TAG_Y_CB_CR_COEFFICIENTS);
        double[] range = tags.reals(TAG_REFERENCE_BLACK_WHITE);
        boolean usualWeights = weights.length != 3 || Arrays.equals(weights, USUAL_WEIGHTS);
        boolean fullRange = range.length != FULL_RANGE.length || Arrays.equals(range, FULL_RANGE);
        if (usualWeights && fullRange && shape.sampleType() == SampleType.UINT8) {
            convertAsJpeg(shape, samples);
            return;
        }
        double top = (double) Samples.max(shape);
        double middle = (top + 1) / 2;
        convert(
                usualWeights ? USUAL_WEIGHTS : weights,
                fullRange ? new double[] {0, top, middle, top, middle, top} : range,
                shape,
                samples);
    }

    /** In the 16-bit fixed point of libjpeg, so that a JPEG page has the values that other programs give it. */
    static void convertAsJpeg(FrameShape shape, ByteBuffer samples) {
        int half = 1 << 15;
        for (int at = 0; at < shape.byteCount(); at += 3) {
            int y = samples.get(at) & 0xFF;
            int blue = (samples.get(at + 1) & 0xFF) - 128;
            int red = (samples.get(at + 2) & 0xFF) - 128;
            samples.put(at, clamped(y + ((91_881 * red + half) >> 16)));
            samples.put(at + 1, clamped(y + ((half - 22_554 * blue - 46_802 * red) >> 16)));
            samples.put(at + 2, clamped(y + ((116_130 * blue + half) >> 16)));
        }
    }

    private static byte clamped(int value) {
        return (byte) Math.max(0, Math.min(255, value));
    }

    private static void convert(double[] weights, double[] range, FrameShape shape, ByteBuffer samples) {
        SampleType type = shape.sampleType();
        double top = (double) Samples.max(shape);
        double reach = (top - 1) / 2;
        for (int at = 0; at < shape.sampleCount(); at += 3) {
            double y = (Samples.get(samples, type, at) - range[0]) * top / (range[1] - range[0]);
            double cb = (Samples.get(samples, type, at + 1) - range[2]) * reach / (range[3] - range[2]);
            double cr = (Samples.get(samples, type, at + 2) - range[4]) * reach / (range[5] - range[4]);
            double red = (double) Math.round(cr * (2 - 2 * weights[0]) + y);
            double blue = (double) Math.round(cb * (2 - 2 * weights[2]) + y);
            double green = (double) Math.round((y - weights[0] * red - weights[2] * blue) / weights[1]);
            Samples.put(samples, type, at, Math.max(0, Math.min(top, red)));
            Samples.put(samples, type, at + 1, Math.max(0, Math.min(top, green)));
            Samples.put(samples, type, at + 2, Math.max(0, Math.min(top, blue)));
        }
    }
}
