package dev.rawreel.convert.edit;

import dev.rawreel.codec.Samples;
import dev.rawreel.codec.WordRows;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import dev.rawreel.model.SampleType;
import java.nio.ByteBuffer;

/** Bilinear demosaicing: a pixel keeps its own colour, and takes each other from the mean of the neighbours that saw it. */
public enum Debayer implements SampleEdit {
    BILINEAR;

    private static final String CHANNELS = "RGB";

    /** Whether a shape is a mosaic of red, green and blue that is large enough to have all three. */
    public static boolean appliesTo(FrameShape shape) {
        return shape.color().cell().filter(cell -> cell.contains("R")).isPresent()
                && shape.width() > 1
                && shape.height() > 1
                && !shape.sampleType().isComplex();
    }

    @Override
    public FrameShape shape(FrameShape from) throws RefusedException {
        if (!appliesTo(from)) {
            throw from.color().cell().isEmpty()
                    ? new RefusedException(
                            Reason.INPUT_NEEDS_OPTION,
                            null,
                            "its " + from + " frames cannot be debayered without a pattern",
                            "bayer PATTERN")
                    : new RefusedException(
                            Reason.UNSUITABLE_FRAMES,
                            null,
                            "its " + from
                                    + " frames cannot be debayered; that takes a red, green and blue mosaic of at least 2x2");
        }
        return from.withColor(ColorLayout.RGB);
    }

    @Override
    public void apply(FrameShape from, ByteBuffer in, FrameShape to, ByteBuffer out) {

        if (WordRows.holdValuesOf(from.sampleType())) {
            WordRows colors = new WordRows(out, from.sampleType());
            forEachRow(from, in, (y, rgb) -> colors.write(y * rgb.length, rgb));
            return;
        }
        int[] cell = cellOf(from);
        for (int y = 0; y < from.height(); y++) {
            interpolateRow(from, in, out, cell, y);
        }
    }

    /** Takes the red, green and blue of each pixel of a row. The array is used again. */
    @FunctionalInterface
    public interface RowSink {
        void accept(int y, char[] rgb);
    }

    private static int[] cellOf(FrameShape shape) {
        return shape.color().cell().orElseThrow().chars().map(CHANNELS::indexOf).toArray();
    }

    /** The same as {@link #interpolateRow} for {@link WordRows}, on three rows that have a mirrored pixel at each end. */
    public static void forEachRow(FrameShape shape, ByteBuffer in, RowSink colors) {
        int[] cell = cellOf(shape);
        int width = shape.width();
        WordRows mosaic = new WordRows(in, shape.sampleType());
        char[] above = mirrored(mosaic, 1, new char[width + 2]);
        char[] row = mirrored(mosaic, 0, new char[width + 2]);
        char[] spare = new char[width + 2];
        char[] rgb = new char[3 * width];
        for (int y = 0; y < shape.height(); y++) {
            char[] below = mirrored(mosaic, y + 1 < shape.height() ? y + 1 : y - 1, spare);
            int green = cell[(y & 1) << 1] == 1 ? 0 : 1;
            int color = cell[(y & 1) << 1 | (1 - green)];
            atGreens(above, row, below, rgb, green, color);
            atOthers(above, row, below, rgb, 1 - green, color);
            colors.accept(y, rgb);
            spare = above;
            above = row;
            row = below;
        }
    }

    private static char[] mirrored(WordRows mosaic, int y, char[] row) {
        int width = row.length - 2;
        mosaic.read(y * width, row, 1, width);
        row[0] = row[2];
        row[width + 1] = row[width - 1];
        return row;
    }

    /** Fills every second pixel from {@code first} on, in a row whose other pixels saw {@code color}. */
    private static void atGreens(char[] above, char[] row, char[] below, char[] rgb, int first, int color) {
        for (int x = first; x < row.length - 2; x += 2) {
            rgb[3 * x + color] = (char) ((row[x] + row[x + 2] + 1) >> 1);
            rgb[3 * x + 1] = row[x + 1];
            rgb[3 * x + 2 - color] = (char) ((above[x + 1] + below[x + 1] + 1) >> 1);
        }
    }

    private static void atOthers(char[] above, char[] row, char[] below, char[] rgb, int first, int color) {
        for (int x = first; x < row.length - 2; x += 2) {
            rgb[3 * x + color] = row[x + 1];
            rgb[3 * x + 1] = (char) ((row[x] + row[x + 2] + above[x + 1] + below[x + 1] + 2) >> 2);
            rgb[3 * x + 2 - color] = (char) ((above[x] + above[x + 2] + below[x] + below[x + 2] + 2) >> 2);
        }
    }

    private static void interpolateRow(FrameShape shape, ByteBuffer in, ByteBuffer out, int[] cell, int y) {
        SampleType type = shape.sampleType();
        int width = shape.width();
        // Mirroring at the edges keeps each neighbour's colour.
        int above = Math.abs(y - 1) * width;
        int below = (y + 1 < shape.height() ? y + 1 : y - 1) * width;
        int row = y * width;
        for (int x = 0; x < width; x++) {
            int left = Math.abs(x - 1);
            int right = x + 1 < width ? x + 1 : x - 1;
            int place = (y & 1) << 1 | (x & 1);
            double beside = (Samples.get(in, type, row + left) + Samples.get(in, type, row + right)) / 2;
            double upDown = (Samples.get(in, type, above + x) + Samples.get(in, type, below + x)) / 2;
            int pixel = (row + x) * 3;
            Samples.put(out, type, pixel + cell[place], Samples.get(in, type, row + x));
            if (cell[place] == 1) {
                put(out, type, pixel + cell[place ^ 1], beside);
                put(out, type, pixel + cell[place ^ 2], upDown);
            } else {
                put(out, type, pixel + 1, (beside + upDown) / 2);
                put(
                        out,
                        type,
                        pixel + cell[place ^ 3],
                        (Samples.get(in, type, above + left)
                                        + Samples.get(in, type, above + right)
                                        + Samples.get(in, type, below + left)
                                        + Samples.get(in, type, below + right))
                                / 4);
            }
        }
    }

    private static void put(ByteBuffer out, SampleType type, int index, double mean) {
        Samples.put(out, type, index, type.isInteger() ? Math.floor(mean + 0.5) : mean);
    }
}
