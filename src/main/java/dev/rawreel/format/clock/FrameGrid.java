package dev.rawreel.format.clock;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The steady rate at which a camera fired. A PC stamps each frame at or after that time, late by jitter, stalls, batches or
 * the tick of its clock.
 *
 * @param rate frames a second
 * @param gaps at how many places frames are missing
 * @param dropped how many are missing, without those of a pause of hours
 * @param sure whether the rate is good to 0.5%
 */
public record FrameGrid(double rate, int gaps, long dropped, boolean sure) {
    private static final double WANDER = 0.02;
    private static final int MOST_BLOCKS = 256;
    private static final int REFINEMENTS = 3;
    private static final int EXCERPTS = 3;
    private static final int EXCERPT_FRAMES = 1024;

    /**
     * Empty if the stamps keep to no grid, or are too few or too coarse to tell its rate.
     *
     * @param resolution the step in nanoseconds of a format's stamps if that is coarse, or 0
     */
    public static Optional<FrameGrid> of(Stamps given, long resolution) {

        // Many steps back mean jitter, or frames sorted by something else. They do not mean that the clock was set.
        Stamps stamps = given.isShuffled() || given.stepsBack().length > 2 + given.size() / 100
                ? given.sorted()
                : given.inOrder();
        List<StampRun> runs = runs(stamps);
        double interval = stamps.interval();
        double tick = Math.max((double) resolution, CoarseClock.of(runs, interval));
        // Regular stamps fit the period of their longest run, and then no other period is tried.
        Optional<Fit> likeliest = Optional.of(periodOfBlocks(runs, longest(runs)))
                .filter(period -> period > 0)
                .map(period -> refined(runs, period, 0, interval, tick))
                .filter(Fit::isTight)
                .or(() -> likeliest(runs, candidates(runs, stamps.size(), interval, tick), interval, tick));
        int pauses = (int) runs.stream()
                .filter(run -> run.first() > 0 && stamps.before(run.first()) > 0)
                .count();
        return likeliest
                .filter(Fit::holds)
                .map(fit -> new FrameGrid(fit.rate(), fit.gaps() + pauses, fit.dropped(), fit.isSure()));
    }

    /** Trying every period on all of a long recording would take seconds. */
    private static List<Double> candidates(List<StampRun> runs, int frames, double interval, double tick) {
        List<Double> periods = periods(runs);
        return frames <= EXCERPTS * EXCERPT_FRAMES || periods.isEmpty()
                ? periods
                : Stream.concat(
                                Stream.of(periods.get(0)),
                                likeliest(excerpts(runs, frames), periods, interval, tick).map(Fit::period).stream())
                        .distinct()
                        .toList();
    }

    private static Optional<Fit> likeliest(List<StampRun> runs, List<Double> periods, double interval, double tick) {
        Optional<Fit> best = Optional.empty();
        double least = Double.POSITIVE_INFINITY;
        for (double period : periods) {
            for (double drift : List.of(0.0, WANDER)) {
                Fit fit = refined(runs, period, drift, interval, tick);
                if (fit.isTight()) {
                    return Optional.of(fit);
                }
                double cost = fit.cost();
                best = cost < least ? Optional.of(fit) : best;
                least = Math.min(least, cost);
            }
        }
        return best;
    }

    private static List<StampRun> excerpts(List<StampRun> runs, int frames) {
        return IntStream.range(0, EXCERPTS)
                .map(excerpt -> frames / EXCERPTS * excerpt)
                .boxed()
                .flatMap(from -> runs.stream()
                        .filter(run -> run.first() < from + EXCERPT_FRAMES && run.end() > from)
                        .map(run -> new StampRun(
                                run.stamps(), Math.max(from, run.first()), Math.min(from + EXCERPT_FRAMES, run.end()))))
                .toList();
    }

    /** The stretches between the places where the clock was set. */
    private static List<StampRun> runs(Stamps stamps) {
        List<StampRun> runs = new ArrayList<>();
        int first = 0;
        for (int i = 1; i <= stamps.size(); i++) {
            if (i == stamps.size()
                    || -stamps.before(i) > Stamps.JITTER * stamps.interval()
                    || stamps.before(i) > stamps.farLeap()) {
                runs.add(new StampRun(stamps, first, i));
                first = i;
            }
        }
        return runs;
    }

    /**
     * Candidate periods, one for each block length, the longest first. Long blocks are less affected by late frames,
     * and short blocks are less likely to contain a gap.
     */
    private static List<Double> periods(List<StampRun> runs) {
        List<Double> periods = new ArrayList<>();
        for (int length = longest(runs); length > 1; length = length == 3 ? 2 : length / 2) {
            double period = periodOfBlocks(runs, length);
            if (period > 0 && periods.stream().noneMatch(known -> Math.abs(known - period) < period * 1e-6)) {
                periods.add(period);
            }
        }
        return periods;
    }

    private static int longest(List<StampRun> runs) {
        return runs.stream().mapToInt(StampRun::size).max().orElse(0);
    }

    private static double periodOfBlocks(List<StampRun> runs, int size) {
        List<StampRun> blocks = new ArrayList<>();
        for (StampRun run : runs) {
            for (int from = 0; from < run.size(); from += Math.max(size, run.size() / MOST_BLOCKS)) {
                blocks.add(run.part(from, Math.min(run.size(), from + size)));
            }
        }
        return StampRun.tightestPeriod(blocks);
    }

    /** Alternates between finding the gaps for a period and estimating a better period between those gaps. */
    private static Fit refined(List<StampRun> runs, double start, double drift, double interval, double tick) {
        double period = start;
        for (int round = 0; ; round++) {
            double tried = period;
            Fit fit = new Fit(
                    period,
                    runs.stream()
                            .flatMap(run -> DropFinder.of(run, tried, drift).stream())
                            .toList(),
                    interval,
                    tick);
            period = StampRun.tightestPeriod(fit.stretches());
            if (round == REFINEMENTS
                    || Math.abs(period - tried) * runs.get(runs.size() - 1).end() < period / 100
                    || period <= 0) {
                return fit;
            }
        }
    }
}
