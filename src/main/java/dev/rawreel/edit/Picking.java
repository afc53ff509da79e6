package dev.rawreel.edit;

import dev.rawreel.format.Findings;
import dev.rawreel.format.FrameSource;
import dev.rawreel.job.Job;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Measurement;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import dev.rawreel.model.Warning;
import dev.rawreel.planet.Survey;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Centring on the planet and keeping the sharpest frames, both of which need every frame measured first. */
public record Picking(@Nullable Window window, @Nullable Best best) {
    public static final Picking NONE = new Picking(null, null);

    /** The size of the frames around the planet. */
    public record Window(int width, int height) {
        /** Leaves the size to the planet's. */
        public static final Window AUTO = new Window(0, 0);

        private static final double ROOM = 1.2;
        private static final int MARGIN = 8;
        private static final int SIZE_STEP = 8;

        public static Window of(int width, int height) {
            if (width < 1 || height < 1) {
                throw new IllegalArgumentException("the centred frames need a width and a height of at least 1");
            }
            return new Window(width, height);
        }

        static int sideFor(double reach, int available) {
            return Math.min(available & ~1, (int) Math.ceil(2 * (reach * ROOM + MARGIN) / SIZE_STEP) * SIZE_STEP);
        }
    }

    /** How many frames to keep: a number of them, or a share in percent. */
    public record Best(double amount, boolean percent) {
        public Best {
            if (!(amount > 0) || (percent && amount > 100)) {
                throw new IllegalArgumentException(
                        "the best frames must be at least 1, or more than 0% and up to 100%");
            }
        }

        int of(int frames) {
            return (int) Math.max(1, Math.min(frames, Math.round(percent ? frames * amount / 100 : amount)));
        }
    }

    public boolean isNone() {
        return window == null && best == null;
    }

    /** Measures the frames, and says in the findings what it left out. */
    public FrameSource applyTo(FrameSource source, Findings findings, Job job) throws IOException {
        if (isNone()) {
            return source;
        }
        FrameShape shape = source.shape();
        if (window != null && (window.width > shape.width() || window.height > shape.height())) {
            throw new RefusedException(
                    Reason.INVALID_OPTION,
                    source.name() + ": a window of " + window.width + "x" + window.height + " does not fit into its "
                            + shape.width() + "x" + shape.height() + " frames",
                    "center auto");
        }
        Survey survey = Survey.of(source, job);
        if (window != null && !survey.hasPlanet()) {
            throw new RefusedException(
                    Reason.NO_PLANET, source.name() + ": has no planet to centre: " + survey.whyNoPlanet());
        }
        List<Measurement> measured = survey.measurements();
        int[] kept = IntStream.range(0, measured.size())
                .filter(frame -> window == null || measured.get(frame).planet() == Measurement.Planet.WHOLE)
                .toArray();
        if (kept.length < measured.size()) {
            long cut = measured.stream()
                    .filter(frame -> frame.planet() == Measurement.Planet.CUT)
                    .count();
            findings.warn(
                    Warning.Kind.NOTICE,
                    (measured.size() - kept.length) + " of " + measured.size() + " frames are left out: "
                            + (measured.size() - kept.length - cut) + " without the planet, and " + cut
                            + " with it cut by the edge");
        }
        int[] chosen = best == null ? kept : sharpest(kept, best.of(kept.length), measured);
        FrameSource selected = Selection.of(source, chosen);
        if (window == null) {
            return selected;
        }
        Window size = fitted(window, survey, chosen, shape, findings);
        return new Edited(selected, frame -> new Centering(around(measured.get(chosen[frame]), size, shape)));
    }

    /** Of equally sharp frames the earlier is taken. */
    private static int[] sharpest(int[] frames, int count, List<Measurement> measured) {
        return IntStream.of(frames)
                .boxed()
                .sorted(Comparator.comparingDouble(frame -> -measured.get(frame).sharpness()))
                .limit(count)
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
    }

    private static Window fitted(Window wanted, Survey survey, int[] frames, FrameShape shape, Findings findings) {
        double[] across =
                IntStream.of(frames).mapToDouble(survey::reachX).sorted().toArray();
        double[] down =
                IntStream.of(frames).mapToDouble(survey::reachY).sorted().toArray();
        // In a few frames a moon may touch the planet and seem to be part of it.
        int nearlyAll = frames.length - 1 - frames.length / 20;
        if (wanted.width == 0) {
            return new Window(
                    Window.sideFor(across[nearlyAll], shape.width()), Window.sideFor(down[nearlyAll], shape.height()));
        }
        long width = Math.round(2 * across[frames.length / 2]);
        long height = Math.round(2 * down[frames.length / 2]);
        if (width > wanted.width || height > wanted.height) {
            findings.warn(
                    Warning.Kind.NOTICE,
                    "the planet takes about " + width + "x" + height + " pixels, so the window cuts it",
                    "center auto");
        }
        return wanted;
    }

    private static Crop around(Measurement planet, Window size, FrameShape shape) {
        int step = shape.color().isMosaic() ? 2 : 1;
        return new Crop(
                start(planet.x(), size.width, shape.width(), step),
                start(planet.y(), size.height, shape.height(), step),
                size.width,
                size.height);
    }

    /** The window stops at the frame's edge. */
    private static int start(double centre, int size, int available, int step) {
        return step
                * (int) Math.max(
                        0, Math.min((available - size) / step, Math.round((centre - (size - 1) / 2.0) / step)));
    }
}
