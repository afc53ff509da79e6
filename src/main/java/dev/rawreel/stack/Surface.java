package dev.rawreel.stack;

import java.io.IOException;
import java.util.function.IntFunction;

/** Measures a frame as a whole, since it has no planet against the sky. */
final class Surface {

    private Surface() {}

    /** @param aboveSky whether the light of the sky is taken away, as it is from a planet's */
    static Shot of(CellReader all, boolean aboveSky, IntFunction<float[]> room) throws IOException {
        Overview overview = Overview.of(all);
        CellReader cells = overview.cells();
        CellGrid sample = overview.sample();
        Sky sky = Sky.of(sample, cells.leastNoise());
        float peak = sample.peak(sky);
        Patch patch = Patch.read(cells, cells.frame(), Math.abs(sky.level()) + peak, sky.noise(), room);
        CellGrid grid = patch.grid();
        double area = (double) grid.width * grid.height;
        double noise = Math.max(cells.leastNoise(), Sky.texture(grid, 1));
        double total = patch.detail().light();
        Sighting.Light light = aboveSky
                ? new Sighting.Light(
                        Math.max(0, total - area * sky.at((sample.width - 1) / 2.0, (sample.height - 1) / 2.0)),
                        peak,
                        peak,
                        noise,
                        patch.detail().energy())
                : lightOf(grid, overview.step(), total, noise, patch.detail().energy());
        Blank blank =
                overview.blank().withObjectReached(new Blank.Lines(grid).blank().abrupt());
        return new Shot(
                new Sighting(Sighting.Kind.SURFACE, Sighting.Outline.none(area), light, blank), grid, cells.part());
    }

    /**
     * The sighting with the detail of a window that moves with the surface, so that a limb or a crater that drifts
     * into view does not pass for better seeing. The margins are in cells.
     */
    static Sighting following(CellReader all, Shot shot, Match match, int marginX, int marginY) throws IOException {
        Region part = shot.part();
        int across = Math.min(marginX, (part.width() - 4) / 4);
        int down = Math.min(marginY, (part.height() - 4) / 4);
        Region window = new Region(
                part.left() + across + (int) Math.max(-across, Math.min(across, Math.round(match.x() / 2))),
                part.top() + down + (int) Math.max(-down, Math.min(down, Math.round(match.y() / 2))),
                part.width() - 2 * across,
                part.height() - 2 * down);
        Sighting whole = shot.sighting();
        Sighting.Light light = whole.light();
        Detail detail = new Detail(window.width(), Patch.spike((float) Math.abs(light.level()), (float) light.noise()));
        all.read(window, 1, detail);
        double brighter = light.total() / detail.light();
        double energy = detail.energy()
                * brighter
                * brighter
                * window.width()
                * window.height()
                / whole.outline().area();
        return new Sighting(
                whole.kind(),
                whole.outline(),
                new Sighting.Light(light.total(), light.level(), light.contrast(), light.noise(), energy),
                whole.blank());
    }

    /** The level is weighted by the light, so that it is the same however much black sky is in view. Each cell is
     * multiplied with its neighbour and not with itself, which cancels noise and hot pixels. */
    private static Sighting.Light lightOf(CellGrid grid, int step, double total, double noise, double energy) {
        double sum = 0;
        double squares = 0;
        int count = 0;
        for (int y = 0; y < grid.height - 1; y += step) {
            for (int x = 0; x < grid.width; x += step, count++) {
                double value = grid.values[y * grid.width + x];
                double below = grid.values[(y + 1) * grid.width + x];
                sum += (value + below) / 2;
                squares += value * below;
            }
        }
        double variance = (squares - sum * sum / count) / count;
        return new Sighting.Light(total, sum > 0 ? squares / sum : 0, Math.sqrt(Math.max(0, variance)), noise, energy);
    }
}
