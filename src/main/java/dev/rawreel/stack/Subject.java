package dev.rawreel.stack;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What stands against the sky in a picture: a planet with its rings, the parts of the ISS, or the stars of a double.
 *
 * @param body out to its edges, without its halo
 * @param company that with any fainter companions
 * @param box the body with enough sky to measure it
 * @param x its centre in cells, which belts and limb darkening do not move
 * @param level the mean value of its bright part
 * @param aperture of the box: 1 on the subject and as far as seeing spreads it, and 0 on the sky
 */
record Subject(Region body, Region company, Region box, double x, double y, double level, CellGrid aperture) {

    /** The picture is blurred this often, which leaves this share of a cell's noise. */
    private static final int BLURS = 2;

    private static final float NOISE_LEFT = 0.27f;

    /** In deviations of the noise: what counts as light, and what as a subject. */
    private static final float LIT = 4;

    private static final float VISIBLE = 6;

    /** A bright spot on a surface is less than so many times the rest of it. */
    private static final float ALONE = 40;

    /** Debayering or compression leaves up to this much more noise in a blurred picture than its cells show. */
    private static final float MORE_NOISE = 1.3f;

    /** As shares of the peak: what counts as light however clean the picture is, and what as all subject. */
    private static final float FAINTEST = 0.02f;

    private static final float FULL = 0.4f;

    /** As shares of the brightest object's light. Moons have less than either. */
    private static final double PART = 0.1;

    private static final double COMPANION = 0.01;

    /** The cells of sky that the box has on each side, at the least. */
    private static final int MARGIN = 7;

    /** A cell is {@code lit} from a value on, and inside an {@code edge} if more blur darkens it by that. */
    private record Levels(float lit, float edge, float peak) {}

    /** Connected cells, and those among them that lie inside an edge. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Blob(int[] cells, double light, Region body) {}

    /**
     * Empty if nothing stands out, or only a bright spot on a surface.
     *
     * @param picture without its sky
     * @param leastNoise the deviation of a cell that rounding alone gives
     */
    static Optional<Subject> in(CellGrid picture, float leastNoise) {
        CellGrid grid = picture.smoothed(BLURS);
        float peak = grid.highest();
        float spread = Math.max(NOISE_LEFT * leastNoise, spreadOfSky(grid));
        if (!(peak > VISIBLE * spread)) {
            return Optional.empty();
        }
        CellGrid softer = grid.smoothed(3 * BLURS);
        float edge = Math.max(LIT / 2 * spread, FAINTEST / 8 * peak);
        List<Blob> blobs = blobs(grid, softer, new Levels(Math.max(LIT * spread, FAINTEST * peak), edge, peak));
        List<Blob> parts = partsOf(blobs, PART);
        // A moon near the limb is joined to it by their halos, but not at this level.
        List<Blob> cores = blobs(grid, softer, new Levels(Math.max(LIT * spread, FULL / 2 * peak), edge, peak));
        Subject subject = of(grid, cellsOf(partsOf(cores, PART)), bodyOf(parts), bodyOf(partsOf(blobs, COMPANION)));
        IntStream.of(cellsOf(parts)).forEach(cell -> grid.rows[cell / grid.width][cell % grid.width] = 0);

        // Dust is dark, and what lies near the subject may be a faint part of it. A bright moon counts for its area.
        Region near = subject.box.widened(2 * MARGIN, 2 * MARGIN);
        CellGrid held = grid.mapped(value -> Math.max(0, Math.min(value, peak / 8 + LIT * spread)));
        CellGrid others = CellGrid.of(grid.all(), 1, (x, y) -> near.contains(x, y) ? 0 : held.rows[y][x]);
        double most = Math.pow(peak / ALONE, 2) + Math.pow(mostNoise(picture, leastNoise), 2);
        return Optional.of(subject)
                .filter(any -> 2 * others.dot(others) / grid.all().area() < most);
    }

    /** Whether a picture without its sky is nothing but noise. */
    static boolean isEmpty(CellGrid picture, float leastNoise) {
        return spreadOfSky(picture.smoothed(BLURS)) <= mostNoise(picture, leastNoise);
    }

    /** From the cells below 0, which no light has reached. */
    private static float spreadOfSky(CellGrid grid) {
        return grid.deviation(value -> value < 0 ? -value : -1);
    }

    private static float mostNoise(CellGrid picture, float leastNoise) {
        return MORE_NOISE * NOISE_LEFT * Math.max(leastNoise, picture.usualNoise());
    }

    private static Subject of(CellGrid grid, int[] cells, Region body, Region company) {
        int step = 1 + cells.length / 1000;
        DoubleStream some = IntStream.range(0, cells.length / step).mapToDouble(i -> grid.at(cells[i * step]));
        double full = FULL * Medians.quantile(some.toArray(), 0.95);
        CellGrid mask = new CellGrid(grid.width, grid.height);
        double area = 0;
        double sumX = 0;
        double sumY = 0;
        double light = 0;
        for (int cell : cells) {
            int x = cell % grid.width;
            int y = cell / grid.width;
            double weight = Math.max(0, Math.min(1, 2 * grid.rows[y][x] / full - 1));
            mask.rows[y][x] = 1;
            area += weight;
            sumX += weight * x;
            sumY += weight * y;
            light += weight * grid.rows[y][x];
        }
        Region box = body.widened(MARGIN + body.width() / 16, MARGIN + body.height() / 16)
                .within(grid.all());
        CellGrid aperture = mask.copy(box).smoothed(3 * BLURS).mapped(share -> Math.min(1, 8 * share));
        return new Subject(body, company, box, sumX / area, sumY / area, light / area, aperture);
    }

    /** Those with at least a share of the brightest one's light. */
    private static List<Blob> partsOf(List<Blob> blobs, double share) {
        double most = blobs.stream().mapToDouble(Blob::light).max().orElseThrow();
        return blobs.stream().filter(blob -> blob.light >= share * most).toList();
    }

    private static int[] cellsOf(List<Blob> blobs) {
        return blobs.stream().flatMapToInt(blob -> IntStream.of(blob.cells)).toArray();
    }

    private static Region bodyOf(List<Blob> blobs) {
        return blobs.stream().map(Blob::body).reduce(Region::with).orElseThrow();
    }

    private static List<Blob> blobs(CellGrid grid, CellGrid softer, Levels levels) {
        boolean[] taken = new boolean[grid.width * grid.height];
        int[] queue = new int[taken.length];
        List<Blob> blobs = new ArrayList<>();
        for (int y = 0; y < grid.height; y++) {
            for (int x = 0; x < grid.width; x++) {
                if (grid.rows[y][x] > levels.lit && !taken[y * grid.width + x]) {
                    blob(grid, softer, levels, flood(grid, levels.lit, y * grid.width + x, taken, queue))
                            .ifPresent(blobs::add);
                }
            }
        }
        return blobs;
    }

    private static int[] flood(CellGrid grid, float lit, int seed, boolean[] taken, int[] queue) {
        Region all = grid.all();
        int count = 0;
        queue[count++] = seed;
        taken[seed] = true;
        for (int next = 0; next < count; next++) {
            for (int side = 1; side < 9; side += 2) {
                int x = queue[next] % grid.width + side % 3 - 1;
                int y = queue[next] / grid.width + side / 3 - 1;
                if (all.contains(x, y) && !taken[y * grid.width + x] && grid.rows[y][x] > lit) {
                    taken[y * grid.width + x] = true;
                    queue[count++] = y * grid.width + x;
                }
            }
        }
        return Arrays.copyOf(queue, count);
    }

    /** More blur darkens the inside of an edge, however faint it is, and brightens a halo. A patch of sky has no edge. */
    private static Optional<Blob> blob(CellGrid grid, CellGrid softer, Levels levels, int[] cells) {
        double light = 0;
        boolean distinct = false;
        Region body = null;
        for (int cell : cells) {
            int x = cell % grid.width;
            int y = cell / grid.width;
            float edge =
                    grid.rows[y][x] > levels.peak / 2 ? Float.POSITIVE_INFINITY : grid.rows[y][x] - softer.rows[y][x];
            light += grid.rows[y][x];
            distinct |= edge > 2 * levels.edge;
            if (edge > levels.edge && (body == null || !body.contains(x, y))) {
                Region own = new Region(x, y, x + 1, y + 1);
                body = body == null ? own : body.with(own);
            }
        }
        return distinct && body != null ? Optional.of(new Blob(cells, light, body)) : Optional.empty();
    }
}
