package dev.rawreel.stack;

import dev.rawreel.format.FrameSource;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Measurement;
import dev.rawreel.model.Measurement.Planet;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the planet or the surface is in every frame of a recording, and how good each frame is.
 *
 * @param states whether each frame has the subject, be that a planet or a surface
 */
public record Survey(Axis across, Axis down, List<Planet> states, List<Measurement> ratings) {

    /** A surface that has moved further than this share of the frame's side has too little left in view. */
    private static final double FARTHEST = 1.0 / 3;

    /** Pixels from {@code start} up to {@code end}, counted from the subject's centre. */
    public record Span(double start, double end) {

        public double length() {
            return end - start;
        }
    }

    /**
     * One direction of the frames.
     *
     * @param place where the subject's centre is in each frame, in pixels from its edge
     * @param size that of the frames
     * @param body what must be in a frame for the subject to be whole
     * @param company what the subject takes with its fainter companions
     */
    public record Axis(IntToDoubleFunction place, int size, Span body, Span company) {

        boolean holdsBody(int frame) {
            return place.applyAsDouble(frame) + body.start >= 0 && place.applyAsDouble(frame) + body.end <= size;
        }
    }

    /** Empty unless some frame has a whole planet, or any other subject against the sky. */
    static Optional<Survey> ofPlanet(FrameSource frames, Job job) throws IOException {
        Pass pass = new Pass(frames, job);
        Reference reference = new MeanFrame(pass).ofPlanet().orElse(null);
        return reference == null
                ? Optional.empty()
                : Optional.of(of(reference, pass, frames.shape()))
                        .filter(survey -> survey.states.contains(Planet.WHOLE));
    }

    static Survey ofSurface(FrameSource frames, Job job) throws IOException {
        Pass pass = new Pass(frames, job);
        return of(new MeanFrame(pass).ofSurface(), pass, frames.shape());
    }

    private static Survey of(Reference reference, Pass pass, FrameShape shape) throws IOException {
        int[] all = pass.sample(pass.frameCount());
        List<Sighting> sightings = pass.map(all, reference::sight);
        Ratings judged = new Ratings(reference, sightings);
        Axis across = axis(sightings, reference.subject, shape.width(), true);
        Axis down = axis(sightings, reference.subject, shape.height(), false);
        List<Planet> states = IntStream.of(all)
                .mapToObj(frame -> !judged.isPresent(frame)
                        ? Planet.NONE
                        : across.holdsBody(frame) && down.holdsBody(frame) ? Planet.WHOLE : Planet.CUT)
                .toList();
        return new Survey(
                across,
                down,
                states,
                IntStream.of(all)
                        .mapToObj(frame -> {
                            Planet planet = reference.subject == null ? Planet.NONE : states.get(frame);
                            return new Measurement(
                                    planet,
                                    planet == Planet.NONE ? Double.NaN : across.place.applyAsDouble(frame) - 0.5,
                                    planet == Planet.NONE ? Double.NaN : down.place.applyAsDouble(frame) - 0.5,
                                    sightings.get(frame).light() * reference.level() / 4 / shape.channels(),
                                    judged.sharpness(frame),
                                    judged.flaw(frame));
                        })
                        .toList());
    }

    private static Axis axis(List<Sighting> sightings, @Nullable Subject subject, int size, boolean across) {
        double centre = subject == null ? size / 2.0 : 1 + 2 * (across ? subject.x() : subject.y());
        double[] places = sightings.stream()
                .mapToDouble(own -> centre + 2 * (across ? own.x() : own.y()))
                .toArray();
        return new Axis(
                frame -> places[frame],
                size,
                subject == null
                        ? new Span(FARTHEST * size - centre, centre - FARTHEST * size)
                        : span(subject.body(), centre, across),
                subject == null ? new Span(-centre, centre) : span(subject.company(), centre, across));
    }

    private static Span span(Region region, double centre, boolean across) {
        return new Span(
                2 * (across ? region.left() : region.top()) - centre,
                2 * (across ? region.right() : region.bottom()) - centre);
    }
}
