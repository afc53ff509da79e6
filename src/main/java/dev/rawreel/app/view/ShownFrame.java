package dev.rawreel.app.view;

import dev.rawreel.Preview;
import dev.rawreel.Recording;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import dev.rawreel.model.Tone;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A frame with all that is drawn of it, made off the event thread.
 *
 * @param count the number of frames of its recording
 * @param image pixel for pixel as it is stored, or a spectrum's plot
 * @param orientation how its file asks for it to be mirrored and turned
 * @param patterns a small picture under each Bayer pattern, if the frame may be a mosaic and is not just passing
 */
record ShownFrame(
        int index,
        int count,
        Frame frame,
        Tone tone,
        BufferedImage image,
        AffineTransform orientation,
        Spread spread,
        Map<ColorLayout, BufferedImage> patterns) {

    static final List<ColorLayout> PATTERNS =
            List.of(ColorLayout.BAYER_RGGB, ColorLayout.BAYER_GRBG, ColorLayout.BAYER_GBRG, ColorLayout.BAYER_BGGR);

    private static final int BINS = 128;
    private static final int SAMPLES_COUNTED = 30_000;
    private static final int THUMBNAIL_CELLS = 96;

    /** The histogram from {@code low} to {@code high}. */
    record Spread(List<Integer> counts, double low, double high) {}

    static ShownFrame read(Recording recording, int index, Tone tone, boolean still) throws IOException {
        if (recording.frameCount() == 0) {
            throw new IOException("The file holds no whole frame");
        }
        Frame frame = recording.frame(index);
        return new ShownFrame(
                index,
                recording.frameCount(),
                frame,
                tone,
                Preview.of(frame, tone),
                frame.shape().oneDimensional() ? new AffineTransform() : recording.previewTransform(index),
                spreadOf(frame),
                still ? thumbnails(frame, tone) : Map.of());
    }

    boolean isPlot() {
        return frame.shape().oneDimensional();
    }

    /** A pixel's stored values, as text. */
    String valuesAt(int x, int y) {
        FrameShape shape = frame.shape();
        int parts = shape.channels() * (shape.sampleType().isComplex() ? 2 : 1);
        return IntStream.range(0, parts)
                .mapToObj(part -> value(frame.samples(), shape.sampleType(), (y * shape.width() + x) * parts + part)
                        .toString())
                .collect(Collectors.joining(", "));
    }

    private static Spread spreadOf(Frame frame) {
        FrameShape shape = frame.shape();
        ByteBuffer samples = frame.samples();
        int count = shape.sampleCount() * (shape.sampleType().isComplex() ? 2 : 1);
        // A prime step visits every channel and every colour of a mosaic.
        int step = count <= SAMPLES_COUNTED
                ? 1
                : BigInteger.valueOf(Math.max(3, count / SAMPLES_COUNTED))
                        .nextProbablePrime()
                        .intValue();
        double[] values = IntStream.iterate(0, i -> i < count, i -> i + step)
                .mapToDouble(i -> value(samples, shape.sampleType(), i).doubleValue())
                .filter(Double::isFinite)
                .toArray();
        DoubleSummaryStatistics range = DoubleStream.of(values).summaryStatistics();
        boolean declared = shape.sampleType().isUnsigned() && shape.bitDepth() <= Short.SIZE;
        double low = declared || values.length == 0 ? 0 : range.getMin();
        double high = Math.max(declared ? (1 << shape.bitDepth()) - 1 : low, range.getMax());
        int[] counts = new int[BINS];
        for (double value : values) {
            counts[(int) Math.min(BINS - 1, (value / 2 - low / 2) / (high / 2 - low / 2) * BINS)]++;
        }

        return new Spread(IntStream.of(counts).boxed().toList(), low, high);
    }

    private static Number value(ByteBuffer samples, SampleType type, int index) {
        return switch (type) {
            case UINT8 -> Byte.toUnsignedInt(samples.get(index));
            case INT8 -> samples.get(index);
            case UINT16 -> (int) samples.getChar(2 * index);
            case INT16 -> samples.getShort(2 * index);
            case UINT32 -> Integer.toUnsignedLong(samples.getInt(4 * index));
            case INT32 -> samples.getInt(4 * index);
            case FLOAT32, COMPLEX64 -> samples.getFloat(4 * index);
            case FLOAT64, COMPLEX128 -> samples.getDouble(8 * index);
        };
    }

    /** Takes whole 2x2 cells, so that the small frame is a mosaic of the same pattern. */
    private static Map<ColorLayout, BufferedImage> thumbnails(Frame frame, Tone tone) {
        FrameShape shape = frame.shape();
        int step = Math.max(shape.width(), shape.height()) / 2 / THUMBNAIL_CELLS + 1;
        if (shape.channels() > 1
                || shape.sampleType().isComplex()
                || Math.min(shape.width(), shape.height()) < 2 * step) {
            return Map.of();
        }
        FrameShape small = shape.withSize(shape.width() / 2 / step * 2, shape.height() / 2 / step * 2);
        int cellBytes = 2 * shape.sampleType().bytes();
        ByteBuffer all = frame.samples();
        ByteBuffer samples = ByteBuffer.allocate(small.byteCount()).order(all.order());
        for (int y = 0; y < small.height(); y++) {
            for (int cell = 0; cell < small.width() / 2; cell++) {
                samples.put(
                        y * small.rowBytes() + cell * cellBytes,
                        all,
                        (y / 2 * 2 * step + y % 2) * shape.rowBytes() + cell * step * cellBytes,
                        cellBytes);
            }
        }

        Tone unbalanced = new Tone(tone.black(), tone.white(), tone.gamma(), 1, 1, 1);
        return PATTERNS.stream()
                .collect(Collectors.toMap(
                        pattern -> pattern,
                        pattern -> Preview.of(Frame.of(small.withColor(pattern), samples), unbalanced)));
    }
}
