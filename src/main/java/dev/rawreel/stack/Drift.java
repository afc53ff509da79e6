package dev.rawreel.stack;

import dev.rawreel.format.FrameSource;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Measurement;
import java.io.IOException;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Where a surface is in every frame of a recording, and how good each frame is. */
public final class Drift {

    /** A match with less than this share of the usual likeness is chance, and a recording needs this much of it. */
    private static final double CHANCE = 0.45;

    private static final double LEAST_LIKENESS = 0.2;

    /** As shares of the frame's side: how far a frame may be from the recording's middle, and from its neighbours. */
    private static final double FARTHEST = 0.25;

    private static final double JUMP = 0.1;

    /** On a windy night a jump is also this many times the usual shake. */
    private static final double SHAKES = 5;

    private static final int NEIGHBOURS = 10;

    private final List<Measurement> ratings;
    private final Match[] matches;
    private final boolean[] steady;

    private Drift(List<Measurement> ratings, Match[] matches, FrameShape shape) {
        this.ratings = ratings;
        this.matches = matches;
        steady = new boolean[matches.length];
        int[] matched = matched(ratings, matches);
        IntPredicate across = isNear(matched, frame -> matches[frame].x(), shape.width());
        IntPredicate down = isNear(matched, frame -> matches[frame].y(), shape.height());
        for (int i = 0; i < matched.length; i++) {
            steady[matched[i]] = across.test(i) && down.test(i);
        }
    }

    public static Drift of(FrameSource frames, Job job) throws IOException {
        Track track = Track.ofSurface(new Pass(frames, job));
        return new Drift(Ratings.ofSurface(track, frames.shape().channels()), track.matches(), frames.shape());
    }

    public List<Measurement> ratings() {
        return ratings;
    }

    /** Whether the surface was found in a frame, and near where the others have it. */
    public boolean isSteady(int frame) {
        return steady[frame];
    }

    /** How far the surface has moved to the right, in pixels from some place that all frames share. */
    public double x(int frame) {
        return matches[frame].x();
    }

    public double y(int frame) {
        return matches[frame].y();
    }

    private static int[] matched(List<Measurement> ratings, Match[] matches) {
        int[] sound = IntStream.range(0, matches.length)
                .filter(frame -> ratings.get(frame).flaw().isEmpty())
                .toArray();
        double usual = Medians.quantile(sound, frame -> matches[frame].likeness(), 0.75);
        return usual < LEAST_LIKENESS
                ? new int[0]
                : IntStream.range(0, matches.length)
                        .filter(frame -> matches[frame].likeness() >= CHANCE * usual)
                        .toArray();
    }

    /** Tests the places in the array of frames. */
    private static IntPredicate isNear(int[] frames, IntToDoubleFunction shift, int side) {
        double middle = Medians.of(frames, shift);
        double[] nearby = Medians.running(frames, shift, NEIGHBOURS);
        IntToDoubleFunction shake = i -> Math.abs(shift.applyAsDouble(frames[i]) - nearby[i]);
        double jump = Math.max(
                JUMP * side,
                SHAKES * Medians.of(IntStream.range(0, frames.length).toArray(), shake));
        return i ->
                shake.applyAsDouble(i) <= jump && Math.abs(shift.applyAsDouble(frames[i]) - middle) <= FARTHEST * side;
    }
}
