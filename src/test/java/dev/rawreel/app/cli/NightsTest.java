package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.Metadata;
import dev.rawreel.testing.Night;
import dev.rawreel.testing.Night.Scene;
import dev.rawreel.testing.Night.Trouble;
import dev.rawreel.testing.Night.Truth;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Selection and centring against a simulator. {@code -Drawreel.nights=N} prints the scores of N seeds, and
 * {@code -Drawreel.eachTrouble=true} adds those of each trouble alone. */
class NightsTest extends InFolder {
    private static final int FRAMES = 64;
    private static final int SEEDS = Integer.getInteger("rawreel.nights", 0);

    static Stream<Arguments> nights() {
        List<Set<Trouble>> kinds = new ArrayList<>(List.of(Set.of(), EnumSet.allOf(Trouble.class)));
        if (Boolean.getBoolean("rawreel.eachTrouble")) {
            Stream.of(Trouble.values()).map(Set::of).forEach(kinds::add);
        }
        return Stream.of(Scene.values())
                .flatMap(scene -> kinds.stream().map(troubles -> Arguments.of(scene, troubles)));
    }

    /** Counts over all seeds, and the largest error of a centre in pixels. */
    private static final class Score {
        int kept;
        int notAmongBest;
        int spoilt;
        int missed;
        int falseAlarms;
        double offCentre;

        @Override
        public String toString() {
            return String.format(
                    Locale.ROOT,
                    "kept %d, not among the best %d, spoilt %d, missed %d, false alarms %d, off centre %.2f",
                    kept,
                    notAmongBest,
                    spoilt,
                    missed,
                    falseAlarms,
                    offCentre);
        }
    }

    @ParameterizedTest
    @MethodSource("nights")
    void theKeptQuarterIsAmongTheBestAndCentred(Scene scene, Set<Trouble> troubles) throws IOException {
        Score score = new Score();
        for (int seed = 1; seed <= Math.max(1, SEEDS); seed++) {
            Night night = new Night(scene, troubles, FRAMES, seed);
            write(
                    "in.ser",
                    new Reel(night.frames, Metadata.EMPTY)
                            .withInfos(i -> FrameInfo.EMPTY.withTime(Reel.NOON.plusSeconds(i))));
            scoreFlaws(night, score);
            scoreChoice(night, score);
            Files.delete(file("in.ser"));
        }
        if (SEEDS > 0) {
            System.out.println(scene + " " + (troubles.size() > 1 ? "all" : troubles) + ": " + score);
            return;
        }
        // Under all troubles at once, a small tear can pass; docs/stacking.md has the figures.
        int allowed = troubles.isEmpty() ? 0 : 1;
        assertThat(List.of(score.notAmongBest, score.spoilt, score.falseAlarms))
                .as("%s", score)
                .allMatch(count -> count <= allowed);
        assertThat(score.missed).as("%s", score).isLessThanOrEqualTo(2 * allowed);
        assertThat(score.offCentre).as("%s", score).isLessThan(1.5);
    }

    private void scoreFlaws(Night night, Score score) throws IOException {
        List<Map<String, Object>> lines =
                Run.ok("info --per-frame --measure --json", file("in.ser")).jsonLines();
        for (int frame = 0; frame < FRAMES; frame++) {
            Truth truth = night.truths.get(frame);
            boolean flagged = lines.get(frame).get("flaw") != null
                    || (!night.isSurface() && lines.get(frame).get("planet").equals("none"));
            if (truth.inside() > 0 && flagged == truth.flaw().isEmpty()) {

                score.falseAlarms += flagged ? 1 : 0;
                score.missed += flagged ? 0 : 1;
            }
            if (truth.flaw().isEmpty()) {
                assertThat(((Number) lines.get(frame).get("sharpness")).doubleValue())
                        .isPositive();
            }
        }
    }

    /** The best 40% are the sound and whole frames with the least blur. */
    private void scoreChoice(Night night, Score score) throws IOException {
        Run.ok(
                "convert --force --best",
                FRAMES / 4,
                "--center",
                night.isSurface() ? "surface" : "auto",
                file("in.ser"),
                file("out.ser"));
        double worstBlur = night.truths.stream()
                .filter(truth -> truth.flaw().isEmpty() && truth.inside() > 2)
                .mapToDouble(Truth::blur)
                .sorted()
                .limit(Math.round(0.4 * FRAMES))
                .max()
                .orElseThrow();
        List<double[]> centres = new ArrayList<>();
        for (Frame kept : read("out.ser").frames()) {
            int frame = (int) Duration.between(Reel.NOON, kept.info().time().orElseThrow())
                    .toSeconds();
            Truth truth = night.truths.get(frame);
            int[] place = PlanetsTest.placeOf(kept, night.frames.get(frame));
            assertThat(place[0] % 2 + place[1] % 2).isZero();
            score.kept++;
            // Dimness costs by degrees, so a sharp frame under cloud may beat a soft one.
            score.spoilt += truth.flaw().isEmpty() || truth.flaw().equals("dimmed") ? 0 : 1;
            score.notAmongBest += truth.blur() > worstBlur ? 1 : 0;
            // A torn frame has no one place.
            if (!truth.flaw().equals("torn")) {
                centres.add(new double[] {truth.x() - place[0], truth.y() - place[1]});
            }
        }
        for (int axis = 0; axis < 2; axis++) {
            int which = axis;
            DoubleSummaryStatistics span =
                    centres.stream().mapToDouble(centre -> centre[which]).summaryStatistics();
            score.offCentre = Math.max(score.offCentre, (span.getMax() - span.getMin()) / 2);
        }
    }
}
