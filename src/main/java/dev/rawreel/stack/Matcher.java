package dev.rawreel.stack;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Finds a part of a reference in a frame: over all shifts in a much reduced copy, and then nearby in ever finer ones. */
final class Matcher {

    /** The reduced copy has at most so many cells a side. A surface needs more, since it may have only fine detail. */
    private static final int PLANET_CELLS = 128;

    private static final int SURFACE_CELLS = 256;

    /** A planet is reduced further while it has so many. */
    private static final int AMPLE = 24;

    /** On a surface, nothing counts for more than this many times its usual detail. */
    private static final float LOUDEST = 3;

    /** A frame with this likeness needs no closer look. */
    static final double FLAWLESS = 0.98;

    /** The last match is made on cells that are blurred so often, which leaves a gradient this share of their noise variance. */
    private static final int BLURS = 2;

    private static final double SLOPE_NOISE = 0.18;

    /** So many of those make one independent sample. */
    private static final double ALIKE = 3;

    /** Below this likeness they are mostly noise, and the halved grid tells the place better. */
    private static final double NOISY = 0.6;

    private final Region box;
    private final boolean surface;
    private final int coarsest;
    private final Region searched;
    private final Correlator correlator;

    /** From the coarsest down to the first that is halved. */
    private final List<Slopes> levels = new ArrayList<>();

    /** The cells themselves, and then in better and in worse seeing, so that no frame is unlike the reference for that alone. */
    private final List<Slopes> seeings = new ArrayList<>();

    /**
     * How a frame lies against the reference.
     *
     * @param x how far to the right, in cells
     * @param likeness the correlation of their gradients, up to 1
     * @param noiseShare how much of the frame's gradient a cell's noise variance of 1 would account for
     * @param samples how many independent ones were compared
     * @param significance by how many deviations the match exceeds that of noise
     */
    record Match(double x, double y, double likeness, double noiseShare, double samples, double significance) {}

    /** @param frame any frame of the recording */
    Matcher(CellGrid picture, Region box, boolean surface, Pyramid frame) {
        this.box = box;
        this.surface = surface;
        int level = frame.levelWithin(surface ? SURFACE_CELLS : PLANET_CELLS);
        while (level < frame.levelWithin(1)
                && (level == 0 || (!surface && Math.min(box.width(), box.height()) >> level >= AMPLE))) {
            level++;
        }
        coarsest = level;
        Pyramid reference = new Pyramid(picture);
        for (; level > 0; level--) {
            levels.add(new Slopes(reference.level(level), box.halved(level), surface));
        }
        CellGrid blurred = picture.smoothed(BLURS);
        Stream.of(blurred, picture, blurred.smoothed(2 * BLURS))
                .forEach(grid -> seeings.add(new Slopes(grid, box, surface)));
        if (!surface) {
            // An overexposed disc shrinks in good seeing, and swells in bad.
            float peak = blurred.highest();
            seeings.add(new Slopes(blurred.mapped(value -> value * Math.abs(value) / peak), box, false));
            seeings.add(new Slopes(blurred.mapped(value -> value * (2 - value / peak)), box, false));
        }

        searched = box.halved(coarsest)
                .widened(2, 2)
                .within(reference.level(coarsest).all());
        correlator = new Correlator(
                outlines(reference.level(coarsest)).copy(searched),
                frame.level(coarsest).width,
                frame.level(coarsest).height);
        if (surface) {
            correlator.whiten();
        }
    }

    Match match(Pyramid frame) {
        CellGrid coarse = frame.level(coarsest);
        int[] corner = correlator.bestShift(outlines(coarse));
        Slopes.Fit rough = new Slopes.Fit(
                unwrapped(corner[0], (coarse.width - searched.width()) / 2, correlator.width) - searched.left(),
                unwrapped(corner[1], (coarse.height - searched.height()) / 2, correlator.height) - searched.top(),
                0,
                0,
                0);
        for (int i = 0; i < levels.size(); i++) {
            rough = levels.get(i)
                    .fit(frame.level(coarsest - i), rough.x(), rough.y())
                    .doubled();
        }
        Region near = box.moved((int) rough.x(), (int) rough.y())
                .widened(2 * BLURS, 2 * BLURS)
                .within(frame.level(0).all());
        if (near.area() == 0) {
            return new Match(rough.x(), rough.y(), 0, 0, 0, 0);
        }
        CellGrid cells = frame.level(0).copy(near);
        for (int i = 0; i < BLURS; i++) {
            cells.smooth();
        }
        Slopes.Fit best = seeings.get(0).fit(cells, rough.x() - near.left(), rough.y() - near.top());
        for (Slopes seeing : seeings.subList(1, seeings.size())) {
            Slopes.Fit fit = best.likeness() < FLAWLESS ? seeing.fit(cells, best.x(), best.y()) : best;
            best = fit.likeness() > best.likeness() ? fit : best;
        }
        boolean noisy = best.likeness() < NOISY && rough.likeness() > best.likeness();
        return new Match(
                noisy ? rough.x() : best.x() + near.left(),
                noisy ? rough.y() : best.y() + near.top(),
                best.likeness(),
                best.noiseShare() * SLOPE_NOISE,
                best.cells() / ALIKE,
                Math.max(best.significance(2 * ALIKE), rough.significance(ALIKE / 2)));
    }

    /** Of the places that differ by a period, the one nearest the middle. */
    private static int unwrapped(int place, int middle, int period) {
        return middle + Math.floorMod(place - middle + period / 2, period) - period / 2;
    }

    /** The grid without what varies slowly, as a vignetted sky does. */
    private CellGrid outlines(CellGrid grid) {
        CellGrid outlines = grid.smoothed(4);
        float[] sizes = new float[grid.width * grid.height];
        for (int y = 0; y < grid.height; y++) {
            for (int x = 0; x < grid.width; x++) {
                outlines.rows[y][x] = grid.rows[y][x] - outlines.rows[y][x];
                sizes[y * grid.width + x] = Math.abs(outlines.rows[y][x]);
            }
        }
        if (surface) {
            // Where most of the picture is black, the median is 0.
            float most = LOUDEST
                    * Math.max(Medians.deviation(sizes, sizes.length), (float) CellGrid.sum(sizes) / sizes.length / 2);
            for (int y = 0; y < grid.height; y++) {
                float[] row = outlines.rows[y];
                for (int x = 0; x < row.length; x++) {
                    row[x] = fade(x, grid.width)
                            * fade(y, grid.height)
                            * (row[x] > most ? most : row[x] < -most ? -most : row[x]);
                }
            }
        }
        return outlines;
    }

    /** Where the border cuts a limb off, the cut would match itself. */
    private static float fade(int place, int length) {
        return (place + 0.5f) * (length - place - 0.5f) * 4 / length / length;
    }
}
