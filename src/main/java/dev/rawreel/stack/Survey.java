package dev.rawreel.stack;

import dev.rawreel.format.FrameSource;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.Measurement;
import dev.rawreel.model.Measurement.Planet;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The planet in every frame of a recording. What is the planet, and not a moon or a cloud, shows only in all of them. */
public final class Survey {
    static final int SMALLEST_SIDE = 8;

    /** An object of less than a part, or more than a multiple, of the usual area is something else. */
    private static final double AREA_FACTOR = 4;

    /** Unless it has grown to that from frame to frame, by less than this factor. */
    private static final double GROWTH = 1.5;

    /** An object that less than one in so many frames show must stand this far above the noise. */
    private static final int RARE = 4;

    private static final double ABOVE_NOISE = 12;

    private final int channels;
    private final Sighting[] sightings;
    private final Match[] matches;
    private final double usualArea;
    private final Planet[] planets;

    private Survey(int channels, Track track) {
        this.channels = channels;
        sightings = track.sightings();
        matches = track.matches();
        // What is cut is at least that large, so a speck beside the limb of the Moon is no planet.
        usualArea = Math.max(
                usualArea(Sighting.Kind.WHOLE),
                count(Sighting.Kind.CUT) > count(Sighting.Kind.WHOLE) ? usualArea(Sighting.Kind.CUT) : 0);
        planets = Stream.of(sightings).map(this::planet).toArray(Planet[]::new);
        followGrowth(0, 1);
        followGrowth(planets.length - 1, -1);
    }

    public static Survey of(FrameSource frames, Job job) throws IOException {
        return new Survey(frames.shape().channels(), Track.ofPlanet(new Pass(frames, job)));
    }

    /** Whether the frames show a planet against the sky. */
    public boolean hasPlanet() {
        int[] whole = IntStream.range(0, planets.length)
                .filter(frame -> planets[frame] == Planet.WHOLE)
                .toArray();
        // On a noisy surface, a bright patch now and then passes for an object.
        boolean plain = RARE * whole.length >= planets.length
                || Medians.of(
                                whole,
                                frame -> sightings[frame].light().level()
                                        / sightings[frame].light().noise())
                        > ABOVE_NOISE;
        return whole.length > 0 && whole.length >= count(Sighting.Kind.SURFACE) && plain;
    }

    /** Why there is no planet. */
    public String whyNoPlanet() {
        if (count(Sighting.Kind.SURFACE) > 0) {
            return "a surface fills its frames";
        }
        return count(Sighting.Kind.CUT) > 0
                ? "what it shows runs over the edge of every frame, as a surface that fills the frame does"
                : "its frames are empty, or an even surface fills them";
    }

    /** The frames in which no object was found are read again, and measured as a whole; without a planet, all are. */
    public List<Measurement> ratings(FrameSource frames, Job job) throws IOException {
        Pass pass = new Pass(frames, job);
        if (!hasPlanet()) {
            return Ratings.ofSurface(Track.ofSurface(pass), channels);
        }
        Sighting[] measured = sightings.clone();
        int[] unseen = IntStream.of(pass.allFrames())
                .filter(frame -> Double.isNaN(sightings[frame].outline().x()))
                .toArray();
        pass.over(
                unseen,
                (index, cells) -> measured[unseen[index]] =
                        Surface.of(cells, true, pass::room).sighting());
        return Ratings.ofPlanet(new Track(measured, matches), planets, usualArea, channels);
    }

    /** How far the planet reaches to the side of its centre in a frame, in pixels. */
    public double reachX(int frame) {
        return sightings[frame].outline().reachX();
    }

    public double reachY(int frame) {
        return sightings[frame].outline().reachY();
    }

    private Planet planet(Sighting sighting) {
        if (sighting.kind() == Sighting.Kind.CUT) {
            return Planet.CUT;
        }
        return isWholeLike(sighting, usualArea, AREA_FACTOR) ? Planet.WHOLE : Planet.NONE;
    }

    private void followGrowth(int first, int direction) {
        double area = usualArea;
        for (int frame = first; frame >= 0 && frame < planets.length; frame += direction) {
            if (planets[frame] == Planet.WHOLE || isWholeLike(sightings[frame], area, GROWTH)) {
                planets[frame] = Planet.WHOLE;
                area = sightings[frame].outline().area();
            }
        }
    }

    private static boolean isWholeLike(Sighting sighting, double area, double factor) {
        double own = sighting.outline().area();
        return sighting.kind() == Sighting.Kind.WHOLE && own * factor > area && own < factor * area;
    }

    private long count(Sighting.Kind kind) {
        return Stream.of(sightings).filter(sighting -> sighting.kind() == kind).count();
    }

    /** The median by light, so that the planet counts even where most frames show only a moon. */
    private double usualArea(Sighting.Kind kind) {
        List<Sighting> whole = Stream.of(sightings)
                .filter(sighting -> sighting.kind() == kind && sighting.light().total() > 0)
                .sorted(Comparator.comparingDouble(
                        sighting -> sighting.outline().area()))
                .toList();
        double rest =
                whole.stream().mapToDouble(sighting -> sighting.light().total()).sum() / 2;
        for (Sighting sighting : whole) {
            rest -= sighting.light().total();
            if (rest <= 0) {
                return sighting.outline().area();
            }
        }
        return 0;
    }
}
