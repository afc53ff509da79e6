package dev.rawreel.stack;

import java.util.Arrays;

/** A picture of cells that each add up 2x2 pixels, and so are alike under any Bayer pattern. */
final class CellGrid {
    final int width;
    final int height;

    /** Row by row. The array may be longer than the grid. */
    final float[] values;

    CellGrid(int width, int height, float[] values) {
        this.width = width;
        this.height = height;
        this.values = values;
    }

    /** The value of the nearest cell. */
    float at(int x, int y) {
        return values[Math.max(0, Math.min(height - 1, y)) * width + Math.max(0, Math.min(width - 1, x))];
    }

    /** A cell's value, but no more than two of its neighbours have. That removes hot pixels and keeps a thin crescent. */
    float confirmed(int x, int y) {
        float first = Float.NEGATIVE_INFINITY;
        float second = Float.NEGATIVE_INFINITY;
        for (int row = Math.max(0, y - 1); row <= Math.min(height - 1, y + 1); row++) {
            for (int column = Math.max(0, x - 1); column <= Math.min(width - 1, x + 1); column++) {
                float value = values[row * width + column];
                if (value > second && (column != x || row != y)) {
                    second = Math.min(first, value);
                    first = Math.max(first, value);
                }
            }
        }
        return Math.min(values[y * width + x], second);
    }

    /** Each cell of the result adds up 2x2 of these. */
    CellGrid halved() {
        CellGrid half = new CellGrid(width / 2, height / 2, new float[(width / 2) * (height / 2)]);
        for (int y = 0; y < half.height; y++) {
            halveRow(2 * y * width, half.values, y * half.width, half.width);
        }
        return half;
    }

    // Here and elsewhere a row has a method of its own, since Java compiles a loop well only once its method is called
    // often.
    private void halveRow(int first, float[] into, int start, int count) {
        for (int x = 0; x < count; x++) {
            int at = first + 2 * x;
            into[start + x] = values[at] + values[at + 1] + values[at + width] + values[at + width + 1];
        }
    }

    /** This grid as seen from up to one cell further right and down.  The cells along its border are not exact. */
    CellGrid shifted(float dx, float dy) {
        float[] moved = Arrays.copyOf(values, width * height);
        int across = dx < 0 ? -1 : 1;
        int down = dy < 0 ? -width : width;
        int end = moved.length - width - 1;
        for (int at = width + 1; at < end; at += width) {
            blend(moved, at, Math.min(end, at + width), across, down, Math.abs(dx), Math.abs(dy));
        }
        return new CellGrid(width, height, moved);
    }

    private void blend(float[] into, int first, int end, int across, int down, float right, float below) {
        for (int at = first; at < end; at++) {
            float upper = values[at] + right * (values[at + across] - values[at]);
            float lower = values[at + down] + right * (values[at + down + across] - values[at + down]);
            into[at] = upper + below * (lower - upper);
        }
    }

    /** The highest confirmed value above the sky. */
    float peak(Sky sky) {
        float peak = 0;
        for (int y = 0; y < height; y++) {
            peak = peakOfRow(y, sky, peak);
        }
        return peak;
    }

    /** This grid without hot pixels, and averaged over 3x3 cells. */
    CellGrid smoothed(Sky sky) {
        float[] calm = Arrays.copyOf(values, width * height);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                if (calm[y * width + x] > sky.at(x, y) + 3 * sky.noise()) {
                    calm[y * width + x] = confirmed(x, y);
                }
            }
        }
        float[] across = new float[calm.length];
        for (int y = 0; y < height; y++) {
            average(calm, across, y * width, 1, width);
        }
        for (int x = 0; x < width; x++) {
            average(across, calm, x, width, height);
        }
        return new CellGrid(width, height, calm);
    }

    private float peakOfRow(int y, Sky sky, float before) {
        float peak = before;
        float level = sky.at(0, y);
        for (int x = 0; x < width; x++, level += sky.slopeX()) {
            if (values[y * width + x] - level > peak) {
                peak = Math.max(peak, confirmed(x, y) - level);
            }
        }
        return peak;
    }

    /** The ends are mirrored. */
    private static void average(float[] from, float[] to, int first, int step, int count) {
        for (int i = 0, at = first; i < count; i++, at += step) {
            to[at] = (from[i > 0 ? at - step : at + step] + from[at] + from[i < count - 1 ? at + step : at - step]) / 3;
        }
    }
}
