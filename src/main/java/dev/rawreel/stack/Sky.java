package dev.rawreel.stack;

/**
 * The background of a grid as a plane. It is judged by medians along the border, of which a planet may cover a part.
 *
 * @param noise the deviation of one cell
 */
record Sky(float level, float slopeX, float slopeY, float noise) {
    /** Makes a median absolute deviation a standard one. */
    private static final float DEVIATIONS = 1.4826f;

    /** Cells this far apart have independent noise, also after smoothing or debayering. */
    private static final int NOISE_LAG = 3;

    private static final int MOST_CELLS_A_SIDE = 96;

    /** @param leastNoise what rounding alone gives, since the noise of a black sky may be clipped away */
    static Sky of(CellGrid grid, float leastNoise) {
        Line[] rows = topAndBottom(grid);
        Line[] columns = leftAndRight(grid);
        float[] figures = new float[8 * MOST_CELLS_A_SIDE];
        float slopeX = slope(rows, figures);
        float slopeY = slope(columns, figures);
        Line[] border = {rows[0], rows[1], columns[0], columns[1]};
        int count = 0;
        for (Line line : border) {
            for (int i = 0; i < line.length(); i += line.step()) {
                figures[count++] = line.at(i) - slopeX * (line.x + i * line.dx) - slopeY * (line.y + i * line.dy);
            }
        }
        float level = Medians.ofFirst(figures, count);
        return new Sky(level, slopeX, slopeY, Math.max(leastNoise, roughness(border, NOISE_LAG)));
    }

    /** How much a grid's top and bottom row vary over a distance. A smooth glow adds nothing to it. */
    static float texture(CellGrid grid, int lag) {
        return roughness(topAndBottom(grid), lag);
    }

    /** About how far the middle of a grid departs from a plane. Of two sides the straighter counts, as for a slope. */
    static float bulge(CellGrid grid) {
        return bulge(topAndBottom(grid)) + bulge(leftAndRight(grid));
    }

    private static float bulge(Line[] sides) {
        float least = Float.POSITIVE_INFINITY;
        for (Line side : sides) {
            int part = Math.max(1, side.length() / 5);
            float ends = side.median(0, part) + side.median(side.length() - part, part);
            least = Math.min(least, Math.abs(side.median((side.length() - part) / 2, part) - ends / 2));
        }
        return least;
    }

    private static Line[] leftAndRight(CellGrid grid) {
        return new Line[] {new Line(grid, 0, 0, 0, 1), new Line(grid, grid.width - 1, 0, 0, 1)};
    }

    float at(double x, double y) {
        return (float) (level + slopeX * x + slopeY * y);
    }

    private static Line[] topAndBottom(CellGrid grid) {
        return new Line[] {new Line(grid, 0, 0, 1, 0), new Line(grid, 0, grid.height - 1, 1, 0)};
    }

    /** The gentler of the two sides' slopes, since a planet on one side would fake a steep one. */
    private static float slope(Line[] sides, float[] figures) {
        float gentlest = Float.POSITIVE_INFINITY;
        for (Line side : sides) {
            int apart = side.length() / 2;
            int count = 0;
            for (int i = 0; i + apart < side.length(); i += side.step()) {
                figures[count++] = (side.at(i + apart) - side.at(i)) / apart;
            }
            float slope = Medians.ofFirst(figures, count);
            gentlest = Math.abs(slope) < Math.abs(gentlest) ? slope : gentlest;
        }
        return gentlest;
    }

    /** The deviation that independent noise would need to give such second differences. */
    private static float roughness(Line[] lines, int wantedLag) {
        float[] figures = new float[2 * MOST_CELLS_A_SIDE * lines.length];
        int count = 0;
        for (Line line : lines) {
            int lag = Math.max(1, Math.min(wantedLag, (line.length() - 1) / 3));
            for (int i = lag; i + lag < line.length(); i += line.step()) {
                figures[count++] = Math.abs(line.at(i - lag) - 2 * line.at(i) + line.at(i + lag));
            }
        }
        return DEVIATIONS * Medians.ofFirst(figures, count) / (float) Math.sqrt(6);
    }

    /** A side of a grid, from a corner in a direction. */
    private record Line(CellGrid grid, int x, int y, int dx, int dy) {
        int length() {
            return dx * grid.width + dy * grid.height;
        }

        int step() {
            return Math.max(1, length() / MOST_CELLS_A_SIDE);
        }

        float median(int first, int count) {
            float[] values = new float[count];
            for (int i = 0; i < count; i++) {
                values[i] = at(first + i);
            }
            return Medians.ofFirst(values, count);
        }

        float at(int index) {
            return grid.values[(y + index * dy) * grid.width + x + index * dx];
        }
    }
}
