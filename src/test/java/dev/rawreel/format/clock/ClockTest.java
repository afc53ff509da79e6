package dev.rawreel.format.clock;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Scores the model against simulated recordings at 5 to 1000 frames a second. It prints the scores for docs/guesses.md. */
class ClockTest {
    private static final int SEEDS = Integer.getInteger("rawreel.clockSeeds", 50);
    private static final int FRAMES = 900;

    /** What the stamps of a recording said, beside its truth. */
    private record Trial(double rate, long lost, Optional<FrameGrid> found) {
        boolean hasRate() {
            return found.filter(grid -> Math.abs(grid.rate() / rate - 1) <= 0.005)
                    .isPresent();
        }

        boolean isRight() {
            return hasRate() && Math.abs(found.orElseThrow().dropped() - lost) <= lost / 10;
        }

        boolean hasWrongRate() {
            return found.isPresent() && !hasRate();
        }
    }

    private static Random seeded(int seed) {
        // The first numbers from neighbouring seeds are alike.
        return new Random(new Random(seed).longs(2).sum());
    }

    private static double anyRate(Random random) {
        return 5 * Math.pow(200, random.nextDouble());
    }

    private static Stamps stamps(double[] seconds) {
        return new Stamps(
                IntStream.range(0, seconds.length).toArray(),
                DoubleStream.of(seconds)
                        .mapToLong(time -> Math.round(time * 1e6) * 1000)
                        .toArray());
    }

    private static double[] record(Host host, double rate, int slots, IntPredicate lost, Random random) {
        double start = random.nextDouble(100);
        return host.stamp(
                IntStream.range(0, slots)
                        .filter(lost.negate())
                        .mapToDouble(slot -> start + slot / rate)
                        .toArray(),
                1 / rate,
                random);
    }

    private static Trial trial(Host host, int seed, int frames, int fewestLost, int mostLost) {
        Random random = seeded(seed);
        double rate = anyRate(random);
        int lost = random.nextInt(fewestLost, mostLost + 1);
        int at = random.nextInt(frames / 10, frames - frames / 10);
        double[] times = record(host, rate, frames + lost, slot -> slot >= at && slot < at + lost, random);
        return new Trial(rate, lost, FrameGrid.of(BadStamps.removeInside(stamps(times)), 0));
    }

    private static void score(
            String what, Host host, int frames, int fewestLost, int mostLost, int right, int wrongRate) {
        List<Trial> trials = IntStream.range(0, SEEDS)
                .mapToObj(seed -> trial(host, seed, frames, fewestLost, mostLost))
                .toList();
        double rightShare = 100.0 * trials.stream().filter(Trial::isRight).count() / SEEDS;
        double wrongShare = 100.0 * trials.stream().filter(Trial::hasWrongRate).count() / SEEDS;
        double unknown =
                100.0 * trials.stream().filter(trial -> trial.found.isEmpty()).count() / SEEDS;
        if (System.getProperty("rawreel.clockSeeds") != null) {
            System.out.printf(
                    "%s, %s: %.1f%% right, %.1f%% unknown, %.1f%% with a wrong rate%n",
                    what, host, rightShare, unknown, wrongShare);
        }
        assertThat(rightShare).as("per cent right").isGreaterThanOrEqualTo(right);
        assertThat(wrongShare).as("per cent with a wrong rate").isLessThanOrEqualTo(wrongRate);
    }

    @ParameterizedTest
    @CsvSource({
        "EXACT,100",
        "JITTER,99",
        "STALLS,99",
        "BATCHES,99",
        "POLLS,97",
        "TICKS,99",
        "MILLISECONDS,99",
        "BUSY,97"
    })
    void findsTheRateAndInventsNoDrop(Host host, int right) {
        score("none lost", host, FRAMES, 0, 0, right, 1);
    }

    @ParameterizedTest
    @CsvSource({
        "EXACT,100",
        "JITTER,99",
        "STALLS,99",
        "BATCHES,99",
        "POLLS,96",
        "TICKS,99",
        "MILLISECONDS,99",
        "BUSY,96"
    })
    void countsARunOfLostFrames(Host host, int right) {
        score("20 to 200 lost", host, FRAMES, 20, 200, right, 1);
    }

    /** A PC that is late by more than a frame's time can hide one lost frame. */
    @ParameterizedTest
    @CsvSource({
        "EXACT,100",
        "JITTER,92",
        "STALLS,92",
        "BATCHES,85",
        "POLLS,45",
        "TICKS,60",
        "MILLISECONDS,95",
        "BUSY,45"
    })
    void findsASingleLostFrame(Host host, int right) {
        score("one lost", host, FRAMES, 1, 1, right, 1);
    }

    @ParameterizedTest
    @EnumSource
    void shortRecordingsSeldomGiveAWrongRate(Host host) {
        score("100 frames", host, 100, 0, 0, 30, 6);
        score("30 frames", host, 30, 0, 0, 8, 12);
    }

    /** What is left are stamps in perfectly even steps, from a camera that runs near a multiple of the clock's tick. */
    @ParameterizedTest
    @EnumSource
    void aSureRateIsGoodToHalfAPerCent(Host host) {
        for (int frames : new int[] {30, 100}) {
            List<Trial> sure = IntStream.range(0, 10 * SEEDS)
                    .mapToObj(seed -> trial(host, seed, frames, 0, 0))
                    .filter(trial -> trial.found.filter(FrameGrid::sure).isPresent())
                    .toList();
            double wrong = 10.0 * sure.stream().filter(Trial::hasWrongRate).count() / SEEDS;
            if (System.getProperty("rawreel.clockSeeds") != null) {
                System.out.printf(
                        "%d frames, %s: %.1f%% sure, %.1f%% wrongly%n",
                        frames, host, 10.0 * sure.size() / SEEDS, wrong);
            }
            assertThat(wrong).as("per cent sure and wrong").isLessThanOrEqualTo(2);
            assertThat(host != Host.EXACT || sure.size() == 10 * SEEDS).isTrue();
        }
    }

    @ParameterizedTest
    @EnumSource
    void aHintedRingStartsAtItsOldestFrame(Host host) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = seeded(seed);
            int frames = random.nextInt(60, FRAMES);
            int oldest = random.nextInt(1, frames);
            int pause = random.nextBoolean() ? random.nextInt(500) : 0;
            double[] times = record(
                    host,
                    anyRate(random),
                    frames + pause,
                    slot -> slot >= frames - oldest && slot < frames - oldest + pause,
                    random);
            double[] slots = new double[frames];
            Arrays.setAll(slots, slot -> times[(slot - oldest + frames) % frames]);

            assertThat(Ring.start(BadStamps.removeInside(stamps(slots)), frames, oldest, false))
                    .as("seed " + seed)
                    .isEqualTo(oldest);
            assertThat(Ring.start(stamps(times), frames, oldest, false))
                    .as("seed " + seed)
                    .isZero();
        }
    }

    @Test
    void framesAtRandomTimesHaveNoGrid() {
        for (int seed = 0; seed < SEEDS; seed++) {
            assertThat(FrameGrid.of(
                            stamps(seeded(seed).doubles(300, 0, 10).sorted().toArray()), 0))
                    .isEmpty();
        }
    }

    /** A short fast stretch at the start cannot be told from a queue that is being emptied. */
    @ParameterizedTest
    @CsvSource({"1.1", "0.9", "1.3", "0.7", "0.4", "2.5"})
    void aRateThatChangesHasNoGrid(double factor) {
        for (int at : new int[] {350, 450, 700}) {
            double[] times = IntStream.range(0, FRAMES)
                    .mapToDouble(i -> 0.01 * (Math.min(i, at) + factor * Math.max(0, i - at)))
                    .toArray();

            assertThat(FrameGrid.of(stamps(times), 0)).as("at " + at).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"61", "62", "63"})
    void theTickIsNotTakenForTheRate(double rate) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = seeded(seed);
            double[] times = record(Host.TICKS, rate, FRAMES, slot -> random.nextInt(90) == 0, random);

            assertThat(FrameGrid.of(stamps(times), 0).map(FrameGrid::rate).orElse(rate))
                    .as("seed " + seed)
                    .isLessThan(rate * 1.005);
        }
    }
}
