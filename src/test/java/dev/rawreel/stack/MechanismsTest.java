package dev.rawreel.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each step of the measuring by itself, on grids that a formula paints. */
class MechanismsTest {

    private final Random random = new Random(1);

    private CellGrid painted(double noise, DoubleBinaryOperator light) {
        CellGrid grid = CorrelatorTest.noise(160, 120, random);
        for (int y = 0; y < grid.height; y++) {
            for (int x = 0; x < grid.width; x++) {
                grid.rows[y][x] = (float) (noise * grid.rows[y][x] + light.applyAsDouble(x, y));
            }
        }
        return grid;
    }

    private static double disc(double x, double y, double radius) {
        return 1 / (1 + Math.exp(2 * (Math.hypot(x, y) - radius)));
    }

    private static double star(double x, double y, double blur) {
        return Math.exp(-(x * x + y * y) / 2 / blur / blur);
    }

    @Test
    void noiseIsMeasuredBesideAPlanetAndLeavesNoDetail() {
        CellGrid planet = painted(10, (x, y) -> 1000 * disc(x - 80, y - 60, 30));
        assertThat(Math.sqrt(planet.noise())).isCloseTo(10, within(0.5));
        assertThat(planet.usualNoise()).isCloseTo(10, within(1f));

        float[] detail = new Detail(painted(10, (x, y) -> 500), 100).energies;

        for (int scale = 0; scale < 5; scale++) {
            assertThat((double) detail[scale]).isCloseTo(0, within(0.15 * Detail.ofNoise(scale, 100 * 160 * 120)));
        }
    }

    @Test
    void aVignettedSkyIsRemovedAndThePlanetStays() {
        CellGrid grid = painted(
                0,
                (x, y) -> 9000 / Math.pow(1 + (Math.pow(x - 70, 2) + Math.pow(y - 66, 2)) / 9e4, 2)
                        + 300 * disc(x - 100, y - 50, 12));

        Sky.removeFrom(new Pyramid(grid));

        assertThat(grid.rows[50][100]).isCloseTo(300, within(6f));
        assertThat(List.of(grid.rows[3][3], grid.rows[60][60], grid.rows[110][150]))
                .allSatisfy(sky -> assertThat(sky).isCloseTo(0, within(8f)));
    }

    @Test
    void theBodyHasFaintRingsAndNoHaloOrMoon() {
        Subject saturn = Subject.in(
                        painted(
                                2,
                                (x, y) -> 1000 * disc(x - 80, y - 60, 14)
                                        + 80 * disc((x - 80) / 3, y - 60, 11)
                                        + 100 * star(x - 80, y - 60, 14)
                                        + 400 * star(x - 20, y - 20, 1)),
                        0.5f)
                .orElseThrow();

        assertThat(saturn.body().width()).isBetween(60, 68);
        assertThat(saturn.body().height()).isBetween(26, 31);
        assertThat(saturn.company()).isEqualTo(saturn.body());
        assertThat(saturn.x()).isCloseTo(80, within(0.1));
    }

    @Test
    void aFaintCompanionWidensOnlyTheWindow() {
        Subject pair = Subject.in(
                        painted(1, (x, y) -> 2000 * star(x - 60, y - 60, 1.5) + 100 * star(x - 100, y - 60, 1.5)), 0.5f)
                .orElseThrow();

        assertThat(pair.body().right()).isLessThan(70);
        assertThat(pair.company().right()).isGreaterThan(100);
    }

    @Test
    void neitherNoiseNorABrightCraterIsASubject() {
        assertThat(Subject.in(painted(10, (x, y) -> 0), 0.5f)).isEmpty();
        assertThat(Subject.in(
                        painted(1, (x, y) -> 60 * Math.sin(x / 5) * Math.sin(y / 7) + 900 * star(x - 80, y - 60, 3)),
                        0.5f))
                .isEmpty();
    }

    @Test
    void hotPixelsAreRemovedAndASteadySharpStarIsNot() {
        DoubleBinaryOperator scene =
                (x, y) -> (x >= 30 && x < 32 && y == 40 ? 5000 : 0) + 5000 * star(x - 90, y - 70, 0.55);
        CellGrid grid = painted(5, scene);

        HotCells.among(List.of(HotCells.spikes(painted(5, scene)), HotCells.spikes(painted(5, scene))))
                .removeFrom(grid);

        assertThat(grid.rows[40][30]).isCloseTo(0, within(15f));
        assertThat(grid.rows[40][31]).isCloseTo(0, within(15f));
        assertThat(grid.rows[70][90]).isCloseTo(5000, within(20f));
    }

    /** The nearer star of a double must not pass for the other, and a limb must not slide along itself. */
    @ParameterizedTest
    @CsvSource({"false,0.3,-0.4", "false,27.5,13.2", "false,-41.8,30.6", "true,8.4,1.7", "true,-21.3,-9.5"})
    void aShiftIsFoundWithinAQuarterOfACell(boolean limb, double dx, double dy) {
        DoubleBinaryOperator scene = limb
                ? (x, y) ->
                        3000 / (1 + Math.exp(70 - y)) + 200 * star(x - 70, y - 55, 3) + 150 * star(x - 90, y - 90, 2)
                : (x, y) -> 900 * star(x - 70, y - 60, 1.2) + 1000 * star(x - 90, y - 60, 1.2);
        Pyramid frame = new Pyramid(painted(3, (x, y) -> scene.applyAsDouble(x - dx, y - dy)));
        CellGrid reference = painted(1, scene);

        Sighting match = (limb
                        ? new Reference(reference, null, reference.all().widened(-25, -25), frame)
                        : Subject.in(reference, 0.5f)
                                .map(pair -> new Reference(reference, pair, pair.box(), frame))
                                .orElseThrow())
                .sight(frame);

        assertThat(new double[] {match.x(), match.y()}).containsExactly(new double[] {dx, dy}, within(0.25));
    }

    /** Every third frame is matched no better than noise is, and one of those far from its neighbours. */
    @Test
    void aWeakMatchCountsWhereItsNeighboursLie() {
        CellGrid surface = CellGrid.of(40, 40, (x, y) -> 100 + Math.sin(x) * Math.cos(y));
        Reference reference = new Reference(surface, null, surface.all(), new Pyramid(surface));
        List<Sighting> all = IntStream.range(0, 30)
                .mapToObj(i -> new Sighting(
                        i == 12 ? 15 : 0.1 * i, 0, i % 3 > 0, 0.4, 0.3, 1, 1, 0, 1, new float[Detail.SCALES], 1, false))
                .toList();

        Ratings ratings = new Ratings(reference, all);

        assertThat(all).filteredOn(frame -> !ratings.isPresent(frame)).containsExactly(all.get(12));
    }

    @Test
    void aPyramidKeepsNothingOfTheFrameBefore() {
        CellGrid next = CellGrid.of(37, 22, (x, y) -> x * y);
        Pyramid used = new Pyramid(CellGrid.of(37, 22, (x, y) -> x - y));
        used.level(2);
        used.lend(new Region(0, 0, 5, 4));

        next.copyInto(next.all(), used.renew());

        assertThat(used.level(2).rows).isDeepEqualTo(next.halved().halved().rows);
        assertThat(used.lend(new Region(3, 3, 8, 7)).rows).isDeepEqualTo(next.copy(new Region(3, 3, 8, 7)).rows);
    }

    @Test
    void aMoonThatIsBrighterThanItsPlanetIsNoSurface() {
        CellGrid picture = painted(3, (x, y) -> 500 * disc(x - 50, y - 60, 18) + 2500 * star(x - 110, y - 62, 1.4));

        assertThat(Subject.in(picture, 0.5f).orElseThrow().x()).isCloseTo(50, within(0.5));
    }
}
