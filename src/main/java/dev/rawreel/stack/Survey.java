package dev.rawreel.stack;

import dev.rawreel.model.Measurement;
import dev.rawreel.model.Measurement.Planet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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

        /** The pixels between the body and the nearer edge. */
        double sky(int frame) {
            return Math.min(place.applyAsDouble(frame) + body.start, size - place.applyAsDouble(frame) - body.end);
        }
    }

    static Survey of(Reference reference, Pass pass) throws IOException {
        List<Sighting> sightings = pass.map(pass.sample(pass.count), reference::sight);
        Ratings judged = new Ratings(reference, sightings);
        Axis across = axis(sightings, reference.subject, pass.shape.width(), true);
        Axis down = axis(sightings, reference.subject, pass.shape.height(), false);
        Survey survey = new Survey(across, down, new ArrayList<>(), new ArrayList<>());
        for (int frame = 0; frame < sightings.size(); frame++) {
            Sighting own = sightings.get(frame);
            Planet atEdge = own.light() > 4 * own.lightDoubt() ? Planet.CUT : Planet.NONE;
            Planet state = !judged.isPresent(own) ? Planet.NONE : survey.sky(frame) >= 0 ? Planet.WHOLE : atEdge;
            Planet planet = reference.subject == null ? Planet.NONE : state;
            survey.states.add(state);
            survey.ratings.add(new Measurement(
                    planet,
                    planet == Planet.NONE ? Double.NaN : across.place.applyAsDouble(frame) - 0.5,
                    planet == Planet.NONE ? Double.NaN : down.place.applyAsDouble(frame) - 0.5,
                    own.light() * reference.level / 4 / pass.shape.channels(),
                    judged.sharpness(own),
                    judged.flaw(own)));
        }
        return survey;
    }

    /** What the edge cuts in every frame, as it does the Moon, seems to end there in the frame that has the most of it. */
    boolean hasSkyAllRound() {
        return IntStream.range(0, states.size()).anyMatch(frame -> states.get(frame) == Planet.WHOLE && sky(frame) > 1);
    }

    private double sky(int frame) {
        return Math.min(across.sky(frame), down.sky(frame));
    }

    private static Axis axis(List<Sighting> sightings, @Nullable Subject subject, int size, boolean across) {
        double centre = subject == null ? size / 2.0 : 1 + 2 * (across ? subject.x() : subject.y());
        double[] places = sightings.stream()
                .mapToDouble(own -> centre + 2 * (across ? own.x() : own.y()))
                .toArray();
        if (subject == null) {
            Span middle = new Span(FARTHEST * size - centre, centre - FARTHEST * size);
            return new Axis(frame -> places[frame], size, middle, new Span(-centre, centre));
        }
        Span body = span(subject.body(), centre, across);
        return new Axis(frame -> places[frame], size, body, span(subject.company(), centre, across));
    }

    /** With a cell more on each side, where seeing spreads the limb. */
    private static Span span(Region region, double centre, boolean across) {
        int start = across ? region.left() : region.top();
        return new Span(2 * (start - 1) - centre, 2 * ((across ? region.right() : region.bottom()) + 1) - centre);
    }
}
