package dev.rawreel.stack;

import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds torn frames by two signs, and takes both. The sides of the picture match a reference differently, which noise,
 * dust or a turning object can also cause. And there is a seam, which a sharp straight edge can also be.
 */
final class Tears {

    /** A tear raises a {@link Match}'s imbalance or slip by this much, and by this many times its usual change. */
    private static final double IMBALANCE = 0.15;

    private static final double SLIP = 0.12;
    private static final double MISMATCH = 0.27;
    private static final double SUDDEN = 0.75;
    private static final double CHANGES = 5;

    /** By this factor a seam makes its direction more abrupt, against the other one, than is usual. */
    private static final double LEAN = 1.8;

    /** Or it is this many times as strong as the next line, and as the other frames' strongest. */
    private static final double GLARING = 3;

    /** With fewer frames there is no usual value, and the seam must be this many times as strong as any other line. */
    private static final int FEW = 8;

    private static final double LONE = 2;

    /** Seams within so many cells are the same line. */
    private static final double SAME_LINE = 2;

    /** What is usual is taken from this many frames to either side, since objects turn and drift. */
    private static final int NEIGHBOURS = 12;

    private final int[] frames;
    private final Match[] matches;
    private final int[] places;

    private Tears(int[] frames, Match[] matches) {
        this.frames = frames;
        this.matches = matches;
        places = IntStream.range(0, frames.length).toArray();
    }

    static IntStream among(int[] frames, Match[] matches) {
        Tears tears = new Tears(frames, matches);
        IntPredicate displaced = tears.standsOut(Match::slip, SLIP);
        for (int each = 0; each < 2 * Landmarks.SPLITS; each++) {
            int split = each;
            displaced = displaced.or(tears.standsOut(match -> match.imbalances()[split], IMBALANCE));
        }
        IntPredicate seam =
                tears.isPlainMismatch().or(tears.hasSeam(Seams::row, 1)).or(tears.hasSeam(Seams::column, -1));
        boolean roughIsUsual =
                Medians.of(frames, frame -> matches[frame].seams().garbled() ? 1 : 0) > 0;
        return IntStream.of(tears.places)
                .filter(displaced
                        .and(seam)
                        .or(i -> !roughIsUsual && matches[frames[i]].seams().garbled()))
                .map(i -> frames[i]);
    }

    private IntPredicate standsOut(ToDoubleFunction<Match> sign, double least) {
        IntToDoubleFunction own = i -> sign.applyAsDouble(matches[frames[i]]);
        double[] usual = Medians.running(places, own, NEIGHBOURS);
        IntToDoubleFunction change = i -> Math.abs(own.applyAsDouble(i) - usual[i]);
        double limit = Math.max(least, CHANGES * Medians.of(places, change));
        boolean[] out = new boolean[places.length];
        for (int i : places) {
            out[i] = Math.min(change.applyAsDouble(i), Math.abs(own.applyAsDouble(i)))
                    > Math.max(limit, Math.abs(usual[i]));
            // An object that turns or grows departs from the reference too, but not from one frame to the next.
            for (int other = Math.max(0, i - 1); other <= Math.min(places.length - 1, i + 1); other++) {
                out[i] &= other == i || Math.abs(own.applyAsDouble(i) - own.applyAsDouble(other)) > SUDDEN * limit;
            }
        }
        return i -> out[i];
    }

    /** Noise or the limb can hide a seam. None is needed where one side matches much worse, while the frames around match evenly. */
    private IntPredicate isPlainMismatch() {
        double[] usual = Medians.running(frames, frame -> matches[frame].worstImbalance(), NEIGHBOURS);
        double[] likeness = Medians.running(frames, frame -> matches[frame].likeness(), NEIGHBOURS);
        return i -> frames.length >= FEW
                && matches[frames[i]].likeness() < likeness[i]
                && IntStream.of(around(i))
                                .filter(other -> matches[frames[other]].worstImbalance() > IMBALANCE)
                                .count()
                        <= 2
                && usual[i] < IMBALANCE
                && matches[frames[i]].worstImbalance() > Math.max(MISMATCH, CHANGES * usual[i]);
    }

    /** A picture that wraps round has a seam in both directions. Comparing the directions then shows nothing, but each seam stands out. */
    private IntPredicate hasSeam(Function<Seams, Seams.Seam> direction, int leaning) {
        IntFunction<Seams.Seam> seamOf = i -> direction.apply(matches[frames[i]].seams());
        double[] usualStrength = Medians.running(places, i -> seamOf.apply(i).strength(), NEIGHBOURS);
        double[] usualLean =
                Medians.running(frames, frame -> matches[frame].seams().lean(), NEIGHBOURS);
        return i -> {
            Seams.Seam seam = seamOf.apply(i);
            boolean leans = Math.pow(matches[frames[i]].seams().lean() / usualLean[i], leaning) > LEAN
                    && seam.strength() > usualStrength[i]
                    && (frames.length >= FEW || seam.strength() > LONE * seam.runnerUp());
            boolean glares = seam.strength() > GLARING * Math.max(seam.runnerUp(), usualStrength[i]);
            return seam.isSignificant() && (leans || glares) && !(isInOthers(i, seamOf) && !isFarSharper(i, seamOf));
        };
    }

    /** Whether most frames around have their own most abrupt line there, so that it belongs to the object. */
    private boolean isInOthers(int place, IntFunction<Seams.Seam> seamOf) {
        int[] near = around(place);
        return 2
                        * IntStream.of(near)
                                .filter(i -> Math.abs(seamOf.apply(i).at()
                                                - seamOf.apply(place).at())
                                        <= SAME_LINE)
                                .count()
                > near.length;
    }

    private boolean isFarSharper(int place, IntFunction<Seams.Seam> seamOf) {
        return IntStream.of(around(place))
                .allMatch(i -> seamOf.apply(place).strength()
                        > GLARING * seamOf.apply(i).strength());
    }

    private int[] around(int place) {
        return IntStream.rangeClosed(
                        Math.max(0, place - NEIGHBOURS / 2), Math.min(frames.length - 1, place + NEIGHBOURS / 2))
                .filter(i -> i != place)
                .toArray();
    }
}
