package dev.rawreel.stack;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What every frame shows, and how it lies against one good frame. */
@SuppressWarnings("ArrayRecordComponent")
record Track(Sighting[] sightings, Match[] matches) {

    /** The frame to match against is chosen from so many. */
    private static final int SAMPLE = 9;

    /** Most frames match a reference that is not torn itself with no more imbalance and slip, and no less likeness, than this. */
    private static final double BALANCED = 0.1;

    private static final double SLIPPING = 0.2;
    private static final double ALIKE = 0.3;

    /** The frame that the others are matched against, and how far most of them lie from it, in cells. */
    private record Reference(Function<Shot, Match> matcher, int reachX, int reachY) {
        static final Reference NONE = new Reference(shot -> Match.NONE, 0, 0);
    }

    static Track ofPlanet(Pass pass) throws IOException {
        return of(pass, cells -> new Finder(cells).find(pass::room));
    }

    static Track ofSurface(Pass pass) throws IOException {
        return of(pass, cells -> Surface.of(cells, false, pass::room));
    }

    private static Track of(Pass pass, Shot.Taker taker) throws IOException {
        int[] frames = pass.allFrames();
        int size = Math.min(SAMPLE, frames.length);
        int[] sample = IntStream.range(0, size)
                .map(i -> (int) ((i + 0.5) * frames.length / size))
                .toArray();
        return over(pass, frames, taker, reference(pass, sample, taker));
    }

    /** The arrays follow the given frames. */
    private static Track over(Pass pass, int[] frames, Shot.Taker taker, Reference reference) throws IOException {
        Track track = new Track(new Sighting[frames.length], new Match[frames.length]);
        pass.over(frames, (index, cells) -> {
            Shot shot = taker.take(cells);
            Match match = reference.matcher.apply(shot);
            track.matches[index] = match;
            track.sightings[index] = shot.sighting().kind() == Sighting.Kind.SURFACE
                            && shot.grid().width > 0
                            && reference.reachX + reference.reachY > 0
                    ? Surface.following(cells, shot, match, reference.reachX, reference.reachY)
                    : shot.sighting();
        });
        return track;
    }

    /** The frame of the sample with the most detail that the others agree with, and that has not jumped away from them. */
    private static Reference reference(Pass pass, int[] sample, Shot.Taker taker) throws IOException {
        Reference best = Reference.NONE;
        Sighting[] sightings = over(pass, sample, taker, best).sightings;
        int[] seen = IntStream.range(0, sample.length)
                .filter(i -> sightings[i].light().energy() > 0)
                .toArray();
        List<Integer> candidates = IntStream.of(seen)
                .boxed()
                .sorted(Comparator.comparing((Integer i) -> sightings[i].blank().reachesObject()
                                || sightings[i].blank().abrupt())
                        .thenComparing(i -> sightings[i].kind() == Sighting.Kind.CUT)
                        .thenComparingDouble(i -> -sightings[i].light().energy()))
                .limit(SAMPLE / 2)
                .toList();
        double leastFault = Double.POSITIVE_INFINITY;
        for (int i = 0; i < candidates.size() && leastFault > 1; i++) {
            int candidate = candidates.get(i);
            AtomicReference<Matcher> made = new AtomicReference<>();
            pass.over(new int[] {sample[candidate]}, (index, cells) -> made.set(new Matcher(taker.take(cells))));
            Function<Shot, Match> matcher = Objects.requireNonNull(made.get())::match;
            Track trial = over(pass, sample, taker, new Reference(matcher, 0, 0));
            int[] others =
                    IntStream.of(seen).filter(other -> other != candidate).toArray();
            double fault = trial.faultOfReference(others, sightings[candidate]);
            if (i == 0 || fault < leastFault) {
                leastFault = fault;
                best = new Reference(matcher, trial.reach(others, Match::x), trial.reach(others, Match::y));
            }
        }
        return best;
    }

    /** The sample does not reach the recording's ends, and one of its frames may have jumped. */
    private int reach(int[] others, ToDoubleFunction<Match> shift) {
        return 2 + (int) (0.75 * Medians.quantile(others, i -> Math.abs(shift.applyAsDouble(matches[i])), 0.9));
    }

    /** How unfit a frame is as the reference; up to 1 will do. A planet's grid follows it, but a surface must lie near the middle of its drift. */
    private double faultOfReference(int[] others, Sighting reference) {
        double away = Math.hypot(Medians.of(others, i -> matches[i].x()), Medians.of(others, i -> matches[i].y()));
        return DoubleStream.of(
                        Medians.of(others, i -> matches[i].worstImbalance()) / BALANCED,
                        Medians.of(others, i -> matches[i].slip()) / SLIPPING,
                        ALIKE / Math.max(Double.MIN_NORMAL, Medians.of(others, i -> matches[i].likeness())),
                        reference.kind() == Sighting.Kind.SURFACE
                                ? away / (Math.sqrt(reference.outline().area()) / 4)
                                : 0)
                .max()
                .orElseThrow();
    }
}
