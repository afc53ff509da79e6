package dev.rawreel.stack;

import java.io.IOException;
import java.util.Optional;
import java.util.function.IntFunction;

/** Looks for the planet in one frame: first in a sample of its cells, then in all those around what that shows. */
final class Finder {

    /** Below the first size a blob is looked for again in a finer sample, and below the second it is noise. */
    private static final int SURE_CELLS = 12;

    private static final int FEWEST_CELLS = 3;

    /** In deviations of the noise: what counts as light, what as an object, and what needs no smoothing. */
    private static final float ABOVE_NOISE = 3;

    private static final float VISIBLE = 7;
    private static final float CLEAR = 14;

    /** As shares of the planet's level: where its outline starts and ends, and what on the frame's edge cuts it. */
    private static final float OUTLINE_LOW = 0.2f;

    private static final float OUTLINE_FULL = 0.45f;
    private static final float CUT = 0.38f;

    private final Overview overview;
    private final CellReader cells;
    private final Region wholeFrame;

    /** A grid, smoothed if it needs that, with its sky. */
    private record View(CellGrid grid, Sky sky) {}

    /** What a sample shows, in the frame's cells. */
    private record Glimpse(
            Region region, int margin, float level, float sky, float noise, int step, Optional<Vignetting> curved) {}

    Finder(CellReader all) throws IOException {
        overview = Overview.of(all);
        cells = overview.cells();
        wholeFrame = all.frame();
    }

    /** @param room gives an array of at least a length, which may be used again for the next frame */
    Shot find(IntFunction<float[]> room) throws IOException {
        int step = overview.step();
        Optional<Glimpse> glimpse = glimpse(overview.sample(), step);
        while (glimpse.isEmpty() && step > 1) {
            step = Math.max(1, step / 3);
            glimpse = glimpse(cells.sample(step), step);
        }
        if (isSurface(glimpse.map(Glimpse::level).orElse(0f))) {
            return Shot.without(Sighting.Kind.SURFACE, overview.blank());
        }
        return glimpse.isEmpty()
                ? Shot.without(Sighting.Kind.EMPTY, overview.blank())
                : examine(glimpse.get(), glimpse.get().margin, room);
    }

    private Optional<Glimpse> glimpse(CellGrid sample, int step) {
        Sky plain = Sky.of(sample, cells.leastNoise());
        float peak = sample.peak(plain);
        Optional<Vignetting> curved = Vignetting.of(sample, plain, peak);
        if (curved.isEmpty()) {
            return glimpse(sample, plain, peak, step, curved);
        }
        CellGrid flat = new CellGrid(sample.width, sample.height, sample.values.clone());
        curved.get().removeFrom(flat, new Region(0, 0, flat.width, flat.height), 1);
        Sky rest = Sky.of(flat, cells.leastNoise());
        return glimpse(flat, rest, flat.peak(rest), step, curved);
    }

    /** @param curved the part of the sky that the sample no longer has */
    private Optional<Glimpse> glimpse(
            CellGrid sample, Sky plain, float plainPeak, int step, Optional<Vignetting> curved) {
        View view = clear(sample, plain, plainPeak);
        float peak = view.grid.equals(sample) ? plainPeak : view.grid.peak(view.sky);
        if (!(peak > VISIBLE * view.sky.noise())) {
            return Optional.empty();
        }
        float low = Math.max(ABOVE_NOISE * view.sky.noise(), peak / 10);
        return Blob.largest(view.grid, view.sky, new Blob.Levels(low, 2 * low, peak))
                .filter(blob -> blob.cells >= (step == 1 ? FEWEST_CELLS : SURE_CELLS))
                .map(blob -> {
                    Region region = new Region(
                            blob.left * step,
                            blob.top * step,
                            (blob.right - blob.left) * step + 1,
                            (blob.bottom - blob.top) * step + 1);
                    return new Glimpse(
                            region,
                            step + 4 + Math.max(region.width(), region.height()) / 24,
                            blob.level(),
                            view.sky.at(blob.x(), blob.y()),
                            plain.noise(),
                            step,
                            curved);
                });
    }

    private View clear(CellGrid grid, Sky sky, float level) {
        if (level >= CLEAR * sky.noise()) {
            return new View(grid, sky);
        }
        CellGrid smoothed = grid.smoothed(sky);
        return new View(smoothed, Sky.of(smoothed, Math.max(cells.leastNoise(), sky.noise() / 3)));
    }

    /** A sky varies as much between near cells as between far ones. A surface is lit, and varies more with distance. */
    private boolean isSurface(float level) throws IOException {
        CellGrid edges = cells.edges();
        float noise = Math.max(cells.leastNoise(), Sky.texture(edges, 1));
        float texture = Sky.texture(edges, Math.max(4, edges.width / 16));
        return texture > 2.5f * noise && level < 30 * texture;
    }

    private Shot examine(Glimpse glimpse, int margin, IntFunction<float[]> room) throws IOException {
        Region frame = cells.frame();
        Region region = glimpse.region.widened(margin, frame);
        Patch patch = Patch.read(cells, region, glimpse.level, glimpse.noise, room);
        CellGrid grid = patch.grid();
        boolean holed = new Blank.Lines(grid).blank().abrupt();
        double removed = glimpse.curved
                .map(curve -> curve.removeFrom(grid, region, glimpse.step))
                .orElse(0.0);
        Sky sky = Sky.of(grid, cells.leastNoise());
        float skyInMiddle = sky.at((grid.width - 1) / 2.0, (grid.height - 1) / 2.0);
        // The frame's border gives the better sky if the region's is short and agrees, or is covered by a planet in a
        // corner.
        boolean agrees =
                Math.abs(skyInMiddle - glimpse.sky) < ABOVE_NOISE * sky.noise() / Math.sqrt(grid.width + grid.height);
        if (agrees || skyInMiddle > glimpse.sky + CUT * glimpse.level) {
            sky = agrees ? sky : new Sky(glimpse.sky, 0, 0, glimpse.noise);
            skyInMiddle = glimpse.sky;
        }
        float level = glimpse.level + glimpse.sky - skyInMiddle;
        View view = clear(grid, sky, level);
        float low = Math.max(OUTLINE_LOW * level, 2 * view.sky.noise());
        Blob blob = Blob.largest(
                        view.grid, view.sky, new Blob.Levels(low, low + (OUTLINE_FULL - OUTLINE_LOW) * level, 0))
                .orElse(null);
        if (blob == null || blob.cells < FEWEST_CELLS) {
            return Shot.without(Sighting.Kind.EMPTY, overview.blank());
        }
        if (runsOut(blob, region, frame)) {
            return examine(glimpse, 3 * margin, room);
        }
        boolean cut = isCut(blob, view, Math.max(CUT * level, low));
        double light = patch.detail().light() - removed - (double) skyInMiddle * grid.width * grid.height;
        Region part = new Region(
                cells.part().left() + region.left(),
                cells.part().top() + region.top(),
                region.width(),
                region.height());
        // The edge that cuts it may be that of a blank margin, and not the frame's.
        boolean blanked = (cut && runsOut(blob, part, wholeFrame)) || holed;
        return new Shot(
                new Sighting(
                        cut ? Sighting.Kind.CUT : Sighting.Kind.WHOLE,
                        outlineOf(blob, part),
                        new Sighting.Light(
                                light,
                                level,
                                level,
                                glimpse.noise,
                                patch.detail().energy()),
                        overview.blank().withObjectReached(blanked)),
                grid,
                part);
    }

    private static Sighting.Outline outlineOf(Blob blob, Region part) {
        return new Sighting.Outline(
                2 * (part.left() + blob.x()) + 0.5,
                2 * (part.top() + blob.y()) + 0.5,
                2 * Math.max(blob.x() - blob.left, blob.right - blob.x()) + 1,
                2 * Math.max(blob.y() - blob.top, blob.bottom - blob.y()) + 1,
                blob.area);
    }

    /** The sample may have missed what is thin, such as the horns of a crescent. */
    private static boolean runsOut(Blob blob, Region region, Region frame) {
        return (blob.left == 0 && region.left() > 0)
                || (blob.top == 0 && region.top() > 0)
                || (blob.right == region.width() - 1 && region.left() + region.width() < frame.width())
                || (blob.bottom == region.height() - 1 && region.top() + region.height() < frame.height());
    }

    /** Blur may reach the edge while the planet itself does not. */
    private static boolean isCut(Blob blob, View view, float bright) {
        int right = view.grid.width - 1;
        int bottom = view.grid.height - 1;
        int count = 0;
        for (int x = blob.left; x <= blob.right; x++) {
            count += (blob.top == 0 && isAbove(view, x, 0, bright))
                            || (blob.bottom == bottom && isAbove(view, x, bottom, bright))
                    ? 1
                    : 0;
        }
        for (int y = blob.top; y <= blob.bottom; y++) {
            count += (blob.left == 0 && isAbove(view, 0, y, bright))
                            || (blob.right == right && isAbove(view, right, y, bright))
                    ? 1
                    : 0;
        }
        return count >= 2;
    }

    private static boolean isAbove(View view, int x, int y, float value) {
        return view.grid.at(x, y) - view.sky.at(x, y) > value;
    }
}
