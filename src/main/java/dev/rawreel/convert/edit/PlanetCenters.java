package dev.rawreel.convert.edit;

import dev.rawreel.convert.edit.Picking.Window;
import dev.rawreel.format.Findings;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Measurement;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import dev.rawreel.model.Warning;
import dev.rawreel.stack.Measures;
import dev.rawreel.stack.Survey;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A window around the planet. */
record PlanetCenters(Survey survey, List<Measurement> ratings, Window wanted, FrameShape shape)
        implements CenterFinder {

    static PlanetCenters of(FrameSource source, Window window, Measures measures, Job job) throws IOException {
        FrameShape shape = source.shape();
        if (window.width() > shape.width() || window.height() > shape.height()) {
            throw new RefusedException(
                    Reason.INVALID_OPTION,
                    source.name(),
                    "a window of " + window.width() + "x" + window.height() + " does not fit into its " + shape.width()
                            + "x" + shape.height() + " frames",
                    "center auto");
        }
        Survey survey = measures.survey(source, job);
        if (!survey.hasPlanet()) {
            throw new RefusedException(
                    Reason.NO_PLANET,
                    source.name(),
                    "has no planet to centre: " + survey.whyNoPlanet(),
                    "center surface");
        }
        return new PlanetCenters(survey, measures.ratings(source, job), window, shape);
    }

    @Override
    public Optional<String> obstacle(int frame) {
        return switch (ratings.get(frame).planet()) {
            case WHOLE -> Optional.empty();
            case CUT -> Optional.of(FlawCounts.CUT);
            case NONE -> Optional.of(FlawCounts.ABSENT);
        };
    }

    @Override
    public IntFunction<Crop> crops(int[] frames, Findings findings) {
        Window size = fitted(frames, findings);
        int step = CenterFinder.stepOf(shape);
        return frame -> new Crop(
                start(ratings.get(frame).x(), size.width(), shape.width(), step),
                start(ratings.get(frame).y(), size.height(), shape.height(), step),
                size.width(),
                size.height());
    }

    private Window fitted(int[] frames, Findings findings) {
        double[] across =
                IntStream.of(frames).mapToDouble(survey::reachX).sorted().toArray();
        double[] down =
                IntStream.of(frames).mapToDouble(survey::reachY).sorted().toArray();
        // In a few frames a moon may touch the planet and seem to be part of it.
        int nearlyAll = frames.length - 1 - frames.length / 20;
        if (wanted.width() == 0) {
            return new Window(
                    Window.sideFor(across[nearlyAll], shape.width()), Window.sideFor(down[nearlyAll], shape.height()));
        }
        long width = Math.round(2 * across[frames.length / 2]);
        long height = Math.round(2 * down[frames.length / 2]);
        if (width > wanted.width() || height > wanted.height()) {
            findings.warn(
                    Warning.Kind.NOTICE,
                    "the planet takes about " + width + "x" + height + " pixels, so the window cuts it",
                    "center auto");
        }
        return wanted;
    }

    /** The window stops at the frame's edge. */
    private static int start(double centre, int size, int available, int step) {
        return step
                * (int) Math.max(
                        0, Math.min((available - size) / step, Math.round((centre - (size - 1) / 2.0) / step)));
    }
}
