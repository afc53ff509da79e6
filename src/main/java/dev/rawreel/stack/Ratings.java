package dev.rawreel.stack;

import dev.rawreel.model.Measurement;
import dev.rawreel.model.Measurement.Planet;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Puts the frames of a recording on one scale of sharpness, on which no spoilt frame is above a sound one. */
final class Ratings {

    /** As a share of the worst sound frame's sharpness: the most that a dimmed frame gets, and the least that any does. */
    private static final double MOST_DIMMED = 0.8;

    private static final double LEAST = 0.01;

    /** The object's size is the median of this many frames to either side. */
    private static final int NEIGHBOURS = 25;

    /** Seeing changes the area by up to this factor. Beyond it, the object itself grows, as the ISS does. */
    private static final double SWELLING = 1.25;

    private final Sighting[] sightings;
    private final int channels;

    private Ratings(Sighting[] sightings, int channels) {
        this.sightings = sightings;
        this.channels = channels;
    }

    static List<Measurement> ofSurface(Track track, int channels) {
        Sighting[] sightings = track.sightings();
        Ratings ratings = new Ratings(sightings, channels);
        Flaws flaws = new Flaws(track, IntStream.range(0, sightings.length).toArray(), true);
        return ratings.ranked(
                frame -> {
                    double area = sightings[frame].outline().area();
                    return ratings.measure(frame, Planet.NONE, area, area);
                },
                flaws);
    }

    /** @param usualArea serves all frames, since blur changes a frame's own */
    static List<Measurement> ofPlanet(Track track, Planet[] planets, double usualArea, int channels) {
        Sighting[] sightings = track.sightings();
        Ratings ratings = new Ratings(sightings, channels);
        int[] whole = IntStream.range(0, planets.length)
                .filter(frame -> planets[frame] == Planet.WHOLE)
                .toArray();
        double[] areas = new double[planets.length];
        Arrays.fill(areas, usualArea);
        double[] nearby =
                Medians.running(whole, frame -> sightings[frame].outline().area(), NEIGHBOURS);
        for (int i = 0; i < whole.length; i++) {
            areas[whole[i]] = Math.max(nearby[i] / SWELLING, Math.min(nearby[i] * SWELLING, usualArea));
        }
        int[] seen = IntStream.range(0, planets.length)
                .filter(frame -> planets[frame] != Planet.NONE)
                .toArray();
        return ratings.ranked(
                frame -> {
                    double share = planets[frame] == Planet.CUT
                            ? Math.min(1, sightings[frame].outline().area() / usualArea)
                            : 1;
                    // A sliver is nearly all limb, which must not pass for detail.
                    return ratings.measure(
                            frame, planets[frame], areas[frame] * share, areas[frame] * share * Math.min(1, 2 * share));
                },
                new Flaws(track, seen, false));
    }

    /** The areas are those over which the light, and the detail, are taken to be spread. */
    private Measurement measure(int frame, Planet planet, double area, double detailArea) {
        Sighting.Outline outline = planet == Planet.NONE ? Sighting.Outline.none(area) : sightings[frame].outline();
        Sighting.Light light = sightings[frame].light();
        double sharpness = 100 * Math.sqrt(light.energy() * detailArea) / light.total();
        return new Measurement(
                planet,
                outline.x(),
                outline.y(),
                Math.max(0, light.total()) / area / 4 / channels,
                sharpness > 0 && Double.isFinite(sharpness) ? sharpness : 0,
                Optional.empty());
    }

    private List<Measurement> ranked(IntFunction<Measurement> measure, Flaws flaws) {
        List<Measurement> measured =
                IntStream.range(0, sightings.length).mapToObj(measure).toList();
        boolean hasPlanet = measured.stream().anyMatch(frame -> frame.planet() != Planet.NONE);
        IntPredicate sound = frame -> flaws.of(frame).isEmpty()
                && !flaws.isMostlyGone(frame)
                && !(hasPlanet && measured.get(frame).planet() == Planet.NONE && flaws.lacksObject(frame));
        double worst = IntStream.range(0, sightings.length)
                .filter(sound)
                .mapToDouble(frame -> measured.get(frame).sharpness())
                .filter(sharpness -> sharpness > 0)
                .min()
                .orElse(1);
        double best = measured.stream().mapToDouble(Measurement::sharpness).reduce(worst, Math::max);
        return IntStream.range(0, sightings.length)
                .mapToObj(frame -> {
                    Measurement own = measured.get(frame);
                    double weight = flaws.of(frame).equals(Optional.of(Measurement.Flaw.DIMMED))
                            ? Math.min(MOST_DIMMED, Math.max(2 * LEAST, flaws.transparency(frame)))
                            : LEAST;
                    double sharpness = sound.test(frame)
                            ? Math.max(worst * (1 + MOST_DIMMED) / 2, own.sharpness())
                            : worst * weight * (1 + 9 * own.sharpness() / best) / 10;
                    return new Measurement(
                            own.planet(), own.x(), own.y(), own.brightness(), sharpness, flaws.of(frame));
                })
                .toList();
    }
}
