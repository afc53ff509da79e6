package dev.rawreel.stack;

import dev.rawreel.stack.Slopes.Fit;
import java.util.ArrayList;
import java.util.List;

/** Finds a part of a reference in a frame: over all shifts in a much reduced copy, and then nearby in ever finer ones. */
final class Matcher {

    /** The reduced copy has at most so many cells a side. A surface needs more, since it may have only fine detail. */
    private static final int PLANET_CELLS = 128;

    private static final int SURFACE_CELLS = 256;

    /** A planet is reduced further while it has so many. */
    private static final int AMPLE = 14;

    /** On a surface, nothing counts for more than this many times its usual detail. */
    private static final float LOUDEST = 3;

    private final boolean surface;
    private final int coarsest;
    private final Region searched;
    private final Correlator correlator;

    /** From the coarsest down to the finest halved one that is still compared whole. */
    private final List<Slopes> levels = new ArrayList<>();

    /** @param frame any frame of the recording */
    Matcher(CellGrid picture, Region box, boolean surface, Pyramid frame) {
        this.surface = surface;
        int level = frame.levelWithin(surface ? SURFACE_CELLS : PLANET_CELLS);
        int side = surface ? 0 : Math.min(box.width(), box.height());
        while (level < frame.levelWithin(1) && (level == 0 || side >> level >= AMPLE)) {
            level++;
        }
        coarsest = level;
        Pyramid reference = new Pyramid(picture);
        for (; level > 0; level--) {
            Slopes slopes = new Slopes(reference.level(level), box.halved(level), surface);
            if (level == coarsest || slopes.takesAll()) {
                levels.add(slopes);
            }
        }
        CellGrid coarse = frame.level(coarsest);
        CellGrid reduced = reference.level(coarsest);
        searched = box.halved(coarsest).widened(2, 2).within(reduced.all());
        correlator = new Correlator(outlines(reduced).copy(searched), coarse.all(), surface);
    }

    /** The shift is in cells, and good to about one of them. */
    Fit match(Pyramid frame) {
        CellGrid coarse = frame.level(coarsest);
        int[] corner = correlator.bestShift(outlines(coarse));
        int x = unwrapped(corner[0], (coarse.width - searched.width()) / 2, correlator.width) - searched.left();
        int y = unwrapped(corner[1], (coarse.height - searched.height()) / 2, correlator.height) - searched.top();
        Fit fit = new Fit(x, y, 0, 0, 0, 0);
        for (int i = 0; i < levels.size(); i++) {
            fit = levels.get(i).fit(frame.level(coarsest - i), fit.x(), fit.y());
            fit = fit.times(i < levels.size() - 1 ? 2 : 1 << (coarsest - i));
        }
        return fit;
    }

    /** Of the places that differ by a period, the one nearest the middle. */
    private static int unwrapped(int place, int middle, int period) {
        return middle + Math.floorMod(place - middle + period / 2, period) - period / 2;
    }

    /** The grid without what varies slowly, as a vignetted sky does. */
    private CellGrid outlines(CellGrid grid) {
        CellGrid outlines = grid.with(grid.smoothed(surface ? 12 : 4), (value, around) -> value - around);
        if (!surface) {
            return outlines;
        }
        // Where most of the picture is black, the median is 0.
        double usual = Math.max(
                outlines.deviation(Math::abs), outlines.mapped(Math::abs).mean() / 2);
        CellGrid held = outlines.mapped(value -> Math.max(-LOUDEST * usual, Math.min(LOUDEST * usual, value)));
        return CellGrid.of(grid.all(), 1, (x, y) -> fade(x, grid.width) * fade(y, grid.height) * held.rows[y][x]);
    }

    /** Where the border cuts a limb off, the cut would match itself. */
    private static double fade(int place, int length) {
        return (place + 0.5) * (length - place - 0.5) * 4 / length / length;
    }
}
