package dev.rawreel.convert.edit;

import dev.rawreel.model.Axis;
import dev.rawreel.model.Channel;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * What the manual says of each edit, a pixel at a time and with none of the product's code.
 *
 * @param values row by row, with a pixel's colours or complex parts together
 * @param columns the calibrated place of each column, or none
 * @param rows likewise, from the top
 */
record PlainFrame(FrameShape shape, double[] values, FrameInfo info, double[] columns, double[] rows) {

    static PlainFrame of(Frame frame) {
        FrameShape shape = frame.shape();
        return new PlainFrame(
                shape,
                frame.toDoubleArray(),
                frame.info().withCalibration(null),
                frame.info()
                        .calibration()
                        .map(both -> places(both.x(), shape.width(), x -> x))
                        .orElse(new double[0]),
                frame.info()
                        .calibration()
                        .map(both -> places(both.y(), shape.height(), y -> shape.height() - 1 - y))
                        .orElse(new double[0]));
    }

    PlainFrame crop(int left, int top, int width, int height) {
        return moved(width, height, x -> left + x, y -> top + y);
    }

    PlainFrame flipHorizontally() {
        return moved(shape.width(), shape.height(), x -> shape.width() - 1 - x, y -> y);
    }

    PlainFrame flipVertically() {
        return moved(shape.width(), shape.height(), x -> x, y -> shape.height() - 1 - y);
    }

    PlainFrame debayer() {
        String cell = shape.color().cell().orElseThrow();
        double[] colors = new double[3 * values.length];
        Arrays.setAll(colors, i -> seen(cell, "RGB".charAt(i % 3), i / 3 % shape.width(), i / 3 / shape.width()));
        return with(shape.withColor(ColorLayout.RGB), colors);
    }

    PlainFrame channel(Channel channel) {
        boolean complex = channel == Channel.REAL || channel == Channel.IMAGINARY;
        int parts = complex ? 2 : 3;
        int part = (complex ? "RI" : "RGB").indexOf(channel.name().charAt(0));
        // Each colour of a complex picture has two numbers.
        int numbers = !complex && shape.sampleType().isComplex() ? 2 : 1;
        double[] picked = new double[values.length / parts];
        Arrays.setAll(picked, i -> values[(i / numbers * parts + part) * numbers + i % numbers]);
        SampleType real = shape.sampleType() == SampleType.COMPLEX64 ? SampleType.FLOAT32 : SampleType.FLOAT64;
        return with(complex ? shape.withSampleType(real) : shape.withColor(ColorLayout.MONO), picked);
    }

    PlainFrame bitDepth(int bits) {
        double factor = Math.pow(2, bits - shape.bitDepth());
        return mapped(bits, value -> Math.floor(value * factor));
    }

    PlainFrame rescale(double low, double high, int bits) {
        double top = Math.pow(2, bits) - 1;
        // The widest doubles are further apart than a double can say.
        double unit = Double.isInfinite(high - low) ? 4 : 1;
        return mapped(bits, value -> {
            if (Double.isInfinite(value)) {
                return value > 0 ? top : 0;
            }
            return Double.isNaN(value) || low == high
                    ? 0
                    : Math.round((value / unit - low / unit) / (high / unit - low / unit) * top);
        });
    }

    static SampleType typeFor(int bits) {
        if (bits <= 8) {
            return SampleType.UINT8;
        }
        return bits <= 16 ? SampleType.UINT16 : SampleType.UINT32;
    }

    private PlainFrame mapped(int bits, DoubleUnaryOperator map) {
        return with(
                shape.withSampleType(typeFor(bits)).withBitDepth(bits),
                Arrays.stream(values).map(map).toArray());
    }

    /** A pixel's own value, or the mean of those around it that are behind the colour's filter. */
    private double seen(String cell, char color, int x, int y) {
        if (filterAt(cell, x, y) == color) {
            return values[y * shape.width() + x];
        }
        double sum = -0.0;
        int count = 0;
        for (int row = y - 1; row <= y + 1; row++) {
            for (int column = x - 1; column <= x + 1; column++) {
                if (filterAt(cell, column, row) == color) {
                    sum += values[mirrored(row, shape.height()) * shape.width() + mirrored(column, shape.width())];
                    count++;
                }
            }
        }
        if (shape.sampleType().isInteger()) {
            return Math.round(sum / count);
        }
        return shape.sampleType() == SampleType.FLOAT32 ? (float) (sum / count) : sum / count;
    }

    /** Every pixel takes its filter and its calibrated place along. */
    private PlainFrame moved(int width, int height, IntUnaryOperator oldX, IntUnaryOperator oldY) {
        int parts = values.length / shape.width() / shape.height();
        double[] moved = new double[width * height * parts];
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int from = oldY.applyAsInt(y) * shape.width() + oldX.applyAsInt(x);
                System.arraycopy(values, from * parts, moved, (y * width + x) * parts, parts);
            }
        }
        ColorLayout color = shape.color();
        if (color.cell().isPresent()) {
            StringBuilder cell = new StringBuilder();
            for (int place = 0; place < 4; place++) {
                cell.append(filterAt(color.cell().get(), oldX.applyAsInt(place % 2), oldY.applyAsInt(place / 2)));
            }
            color = ColorLayout.valueOf("BAYER_" + cell);
        }
        return new PlainFrame(
                shape.withSize(width, height).withColor(color),
                moved,
                info,
                picked(columns, width, oldX),
                picked(rows, height, oldY));
    }

    private PlainFrame with(FrameShape newShape, double[] newValues) {
        return new PlainFrame(newShape, newValues, info, columns, rows);
    }

    private static char filterAt(String cell, int x, int y) {
        return cell.charAt(2 * Math.floorMod(y, 2) + Math.floorMod(x, 2));
    }

    private static int mirrored(int index, int length) {
        return index == length ? length - 2 : Math.abs(index);
    }

    private static double[] picked(double[] places, int count, IntUnaryOperator old) {
        return places.length == 0
                ? places
                : IntStream.range(0, count).map(old).mapToDouble(i -> places[i]).toArray();
    }

    private static double[] places(Axis axis, int count, IntUnaryOperator element) {
        return IntStream.range(0, count)
                .mapToDouble(i -> axis.offset() + (element.applyAsInt(i) - axis.element()) * axis.delta())
                .toArray();
    }
}
