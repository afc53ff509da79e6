package dev.rawreel.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.convert.edit.Crop;
import dev.rawreel.format.Derivation;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.Frame;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.Options;
import dev.rawreel.model.Planned;
import dev.rawreel.stack.Measures;
import dev.rawreel.testing.Deck;
import dev.rawreel.testing.Planets;
import dev.rawreel.testing.Reach;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Stored;
import java.awt.Point;
import java.awt.Rectangle;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Which frames are kept and where they are cut out, on planets of known place and blur. */
@Reach.Checked
class PickPropertiesTest {
    private static final int WIDTH = 96;
    private static final int HEIGHT = 80;
    private static final int RADIUS = 10;

    /** No two frames are blurred alike, and the one at {@code empty} has no planet. */
    private record Shots(Reel reel, List<Point> places, List<Integer> blurs, int empty) {
        static Shots draw(Random random) {
            Planets planets = new Planets();
            planets.width = WIDTH;
            planets.height = HEIGHT;
            planets.radius = RADIUS;
            planets.noise = 2;
            int count = 7 + random.nextInt(3);
            int empty = random.nextInt(2 * count);
            Point middle = new Point(30 + random.nextInt(36), 28 + random.nextInt(24));
            List<Integer> blurs =
                    new ArrayList<>(IntStream.range(0, count).boxed().toList());
            Collections.shuffle(blurs, random);
            List<Point> places = new ArrayList<>();
            List<Frame> frames = new ArrayList<>();
            for (int i = 0; i < count; i++) {
                Point at = new Point(middle.x + random.nextInt(9) - 4, middle.y + random.nextInt(9) - 4);
                places.add(at);
                frames.add(planets.frame(at.x, at.y, 0.6 + 0.12 * blurs.get(i), i == empty ? 0 : 1, random)
                        .withTime(Reel.NOON.plusSeconds(i)));
            }
            return new Shots(new Reel(frames, Metadata.EMPTY), places, blurs, empty);
        }
    }

    @Provide
    Arbitrary<String> windows() {
        return Deck.of(List.of("", "auto", "auto", "28x34", "60x56"));
    }

    @Property(tries = 50)
    void eachPickIsTheRectangleThatIsWrittenAndFollowsThePlanet(@ForAll("windows") String window, @ForAll Random random)
            throws IOException {
        Shots shots = Shots.draw(random);
        int count = shots.places.size();
        int first = random.nextInt(3);
        Rectangle area = random.nextBoolean()
                ? new Rectangle(WIDTH, HEIGHT)
                : new Rectangle(1 + random.nextInt(6), 1 + random.nextInt(6), WIDTH - 8, HEIGHT - 8);
        List<Integer> usable = IntStream.range(first, count)
                .filter(i -> i != shots.empty)
                .boxed()
                .toList();
        int best = window.isEmpty() || random.nextBoolean() ? 1 + random.nextInt(usable.size()) : 0;
        Options options = Options.NONE.withText(Edits.FRAMES, first + ":");
        options = area.x == 0 ? options : options.with(Edits.CROP, new Crop(area.x, area.y, area.width, area.height));
        options = window.isEmpty() ? options : options.withText(Edits.CENTER, window);
        boolean share = !window.isEmpty() && random.nextBoolean();
        options = best == 0
                ? options
                : options.withText(Edits.BEST, share ? 100 * best / usable.size() + "%" : "" + best);
        List<Integer> kept = usable.stream()
                .sorted(Comparator.comparing(shots.blurs::get))
                .limit(best == 0 ? count : best)
                .sorted()
                .toList();
        Inputs inputs = Inputs.of(shots.reel.source());

        Plan plan = new Plan(inputs, new Edits(options), Target.of("ser", null), Plan.STREAM, false, Job.INLINE);
        List<Planned.Pick> picks = inputs.picks(new Edits(options), Job.INLINE);

        Reel written = Reel.of(plan.frames());
        assertThat(written.times())
                .isEqualTo(kept.stream().map(shots.reel.times()::get).toList());
        assertThat(picks).hasSize(count);
        List<Point> inWindow = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Planned.Pick pick = picks.get(i);
            Rectangle cut = new Rectangle(pick.x(), pick.y(), pick.width(), pick.height());
            Point planet = shots.places.get(i);
            assertThat(pick.kept()).isEqualTo(kept.contains(i));
            assertThat(pick.rating().isPresent()).isEqualTo(i >= first);
            if (pick.kept()) {
                assertThat(written.samples(kept.indexOf(i))).isEqualTo(cutOut(shots.reel.samples(i), cut));
                inWindow.add(new Point(planet.x - cut.x, planet.y - cut.y));
                Derivation moved = plan.frames().derivation(kept.indexOf(i));
                assertThat(List.of(moved.x().apply(cut.x), moved.y().apply(cut.y)))
                        .containsOnly(0.0);
                assertThat(moved.wanders()).isEqualTo(!window.isEmpty());
            }
            if (pick.kept() && !window.isEmpty()) {
                assertWindow(window, cut, planet, area);
            } else {
                assertThat(cut).isEqualTo(area);
            }
        }
        if (window.equals("auto")) {
            assertThat(inWindow).allMatch(at -> at.distance(inWindow.get(0)) < 3, "steady");
        }
        int missing = count - first - usable.size();
        assertAccount(plan, count - first, kept.size(), missing > 0);
    }

    private static void assertAccount(Plan plan, int frames, int kept, boolean oneIsEmpty) throws IOException {
        Reach.both("a frame lacks the planet", oneIsEmpty);
        assertThat(plan.tally(false).leftOut().values().stream()
                        .mapToInt(count -> count)
                        .sum())
                .isEqualTo(frames - kept);

        String loss = "1 of " + frames + " frames are left out: 1 without the subject";
        assertThat(plan.warnings().toString().contains(loss))
                .as("%s", plan.warnings())
                .isEqualTo(oneIsEmpty);
        assertThat(plan.tallied().toString().contains(loss)).isEqualTo(oneIsEmpty);
        assertThat(plan.warnings().toString()).doesNotContain("cuts it");
    }

    @Property(tries = 40)
    void aWindowIsRefusedIfItExceedsTheFramesAndDoubtedIfItCutsThePlanet(@ForAll Random random) throws IOException {
        int width = List.of(RADIUS, 4 * RADIUS, WIDTH, WIDTH + 1).get(random.nextInt(4));
        int height = List.of(RADIUS, 4 * RADIUS, HEIGHT, HEIGHT + 1).get(random.nextInt(4));
        Inputs inputs = Inputs.of(Shots.draw(random).reel.source());
        Edits edits =
                new Edits(Options.NONE.withText(Edits.CENTER, width == height ? "" + width : width + "x" + height));

        if (width > WIDTH || height > HEIGHT) {
            assertThatThrownBy(() -> inputs.chosen(edits, Job.INLINE)).hasMessageContaining("does not fit");
        } else {
            Stored written = Stored.run(inputs, edits, Target.of("ser", null), Job.INLINE);
            assertThat(written.read().shape()).isEqualTo(Reel.words(width, height));
            assertThat(written.said().contains("cuts it")).isEqualTo(width == RADIUS || height == RADIUS);
        }
    }

    /** One recording is converted again and again, as in the window. */
    @Property(tries = 12)
    void keptMeasuresGiveWhatFreshOnesDo(@ForAll Random random) throws IOException {
        Reel reel = Shots.draw(random).reel;
        LastMeasures kept = new LastMeasures();
        Measures last = null;
        List<String> lastPixels = List.of();
        for (int i = 0; i < 5; i++) {
            List<String> pixels = List.of(random.nextInt(2) + ":", 2 * random.nextInt(2) + ",0,90,80");
            Edits edits = new Edits(Options.NONE
                    .withText(Edits.FRAMES, pixels.get(0))
                    .withText(Edits.CROP, pixels.get(1))
                    .withText(Edits.CENTER, "auto")
                    .withText(Edits.BEST, "" + (1 + random.nextInt(4))));
            Inputs inputs = Inputs.of(reel.source());
            inputs.measureInto(kept);

            assertThat(inputs.picks(edits, Job.INLINE))
                    .isEqualTo(Inputs.of(reel.source()).picks(edits, Job.INLINE));

            Measures now = kept.of(reel.source(), Options.NONE, edits);
            assertThat(now.equals(last)).isEqualTo(pixels.equals(lastPixels));
            last = now;
            lastPixels = pixels;
        }
    }

    /** A window moves by even steps. It leaves the middle only at the edge or, to be steady, as far as the planet wanders. */
    private static void assertWindow(String window, Rectangle cut, Point planet, Rectangle area) {
        assertThat(area.contains(cut)).isTrue();
        assertThat(List.of(cut.x - area.x, cut.y - area.y)).allMatch(offset -> offset % 2 == 0);
        boolean auto = window.equals("auto");
        if (auto) {
            assertThat(List.of(cut.width, cut.height)).allMatch(side -> side % 8 == 0 && side >= 40 && side <= 56);
        } else {
            assertThat(cut.width + "x" + cut.height).isEqualTo(window);
        }
        assertCentred(cut.x - area.x, planet.x - area.x - cut.width / 2, area.width - cut.width, auto ? 8 : 0);
        assertCentred(cut.y - area.y, planet.y - area.y - cut.height / 2, area.height - cut.height, auto ? 8 : 0);
    }

    private static void assertCentred(int start, int ideal, int last, int wander) {
        assertThat(start).isBetween(Math.min(ideal, last - wander) - 2, Math.max(ideal, wander) + 2);
    }

    private static int[] cutOut(int[] samples, Rectangle cut) {
        return IntStream.range(0, cut.width * cut.height)
                .map(i -> samples[(cut.y + i / cut.width) * WIDTH + cut.x + i % cut.width])
                .toArray();
    }
}
