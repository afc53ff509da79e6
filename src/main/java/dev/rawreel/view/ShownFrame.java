package dev.rawreel.view;

import dev.rawreel.Preview;
import dev.rawreel.Recording;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.image.AffineTransformOp;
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
 * @param orientation from the frame's pixels to the image's
 * @param counts the histogram from {@code low} to {@code high}
 * @param patterns a small picture under each Bayer pattern, if the frame may be a mosaic
 */
record ShownFrame(
        int index,
        Frame frame,
        BufferedImage image,
        AffineTransform orientation,
        List<Integer> counts,
        double low,
        double high,
        Map<ColorLayout, BufferedImage> patterns) {
    static final List<ColorLayout> PATTERNS =
            List.of(ColorLayout.BAYER_RGGB, ColorLayout.BAYER_GRBG, ColorLayout.BAYER_GBRG, ColorLayout.BAYER_BGGR);

    private static final int BINS = 128;
    private static final int SAMPLES_COUNTED = 200_000;
    private static final int THUMBNAIL_CELLS = 64;

    static ShownFrame read(Recording recording, int index) throws IOException {
        Frame frame = recording.frame(index);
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
        // A spectrum's plot has no sides to mirror.
        boolean plotted = shape.oneDimensional();
        AffineTransform orientation = plotted ? new AffineTransform() : recording.previewTransform(index);
        return new ShownFrame(
                index,
                frame,
                plotted ? Preview.of(frame) : recording.preview(index),
                orientation,
                IntStream.of(counts).boxed().toList(),
                low,
                high,
                thumbnails(frame, orientation));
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
    private static Map<ColorLayout, BufferedImage> thumbnails(Frame frame, AffineTransform orientation) {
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
        ByteBuffer samples = ByteBuffer.allocate(small.byteCount());
        for (int y = 0; y < small.height(); y++) {
            for (int cell = 0; cell < small.width() / 2; cell++) {
                samples.put(
                        y * small.rowBytes() + cell * cellBytes,
                        all,
                        (y / 2 * 2 * step + y % 2) * shape.rowBytes() + cell * step * cellBytes,
                        cellBytes);
            }
        }
        return PATTERNS.stream()
                .collect(Collectors.toMap(
                        pattern -> pattern,
                        pattern -> turned(Preview.of(Frame.of(small.withColor(pattern), samples)), orientation)));
    }

    private static BufferedImage turned(BufferedImage image, AffineTransform orientation) {
        Rectangle bounds = orientation
                .createTransformedShape(new Rectangle(image.getWidth(), image.getHeight()))
                .getBounds();
        AffineTransform toCorner = AffineTransform.getTranslateInstance(-bounds.x, -bounds.y);
        toCorner.concatenate(orientation);
        return new AffineTransformOp(toCorner, AffineTransformOp.TYPE_NEAREST_NEIGHBOR)
                .filter(image, new BufferedImage(bounds.width, bounds.height, image.getType()));
    }
}
