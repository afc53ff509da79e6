package dev.rawreel.stack;

import dev.rawreel.model.Measurement.Flaw;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Judges each frame of a recording beside the others: whether it has the subject, what spoils it, and how sharp it is. */
final class Ratings {

    /** Sharpness is taken at the finest scale whose detail has this many times the energy of the noise. */
    private static final double ABOVE_NOISE = 1.2;

    /** The clear frames are as bright as this quantile, so cloud may cover most of a recording. */
    private static final double CLEAR = 0.95;

    /** With less than this share of their light, a frame is called dimmed. */
    private static final double DIM = 0.7;

    /** A frame is spoilt if it is less like the reference than its neighbours by this much more than they are unlike it, and by so many deviations. */
    private static final double MISMATCH = 0.03;

    private static final double DOUBTS = 4;
    private static final int NEIGHBOURS = 10;
    private static final int NEAREST = 3;

    /** The share of its sharpness that a spoilt frame keeps. */
    private static final double SPOILT = 0.01;

    private final Reference reference;
    private final List<Sighting> sightings;
    private final boolean[] present;
    private final boolean anyPresent;
    private final boolean[] spoilt;
    private final double clearLight;
    private final double clearPurity;
    private final int scale;

    Ratings(Reference reference, List<Sighting> sightings) {
        this.reference = reference;
        this.sightings = sightings;
        int[] all = IntStream.range(0, sightings.size()).toArray();
        int[] found =
                IntStream.of(all).filter(frame -> sightings.get(frame).found()).toArray();
        IntToDoubleFunction likeness = frame -> sightings.get(frame).likeness();
        double usual = Math.min(1, Medians.quantile(found, likeness, CLEAR));
        // An object that turns or grows is unlike the reference too, but has its light, which a moon has not.
        int[] seen = IntStream.of(found)
                .filter(frame ->
                        likeness.applyAsDouble(frame) + 2 * sightings.get(frame).doubt() > usual / 2
                                || (reference.subject != null
                                        && 2 * sightings.get(frame).light() > 1))
                .toArray();
        // A frame matches itself whatever it shows, and now and then another by chance.
        anyPresent = reference.subject == null
                ? seen.length >= Math.max(Math.min(2, all.length), all.length / 4.0)
                : seen.length > 0;
        present = new boolean[all.length];
        IntStream.of(seen).forEach(frame -> present[frame] = anyPresent);
        int[] rated = anyPresent ? seen : all;
        // One or two bright frames may be a flash.
        double clear = Math.max(0.5, Math.min(CLEAR, (rated.length - 2.5) / Math.max(1, rated.length - 1)));
        clearLight = Medians.quantile(rated, frame -> sightings.get(frame).light(), clear);
        clearPurity = Medians.quantile(rated, this::purity, clear);
        spoilt = new boolean[all.length];
        findSpoilt(
                IntStream.of(seen)
                        .filter(frame -> anyPresent && !isDimmed(frame))
                        .toArray(),
                likeness);
        // The finest of all changes with the way in which the detail falls on the cells.
        scale = IntStream.range(1, Detail.SCALES)
                .filter(each -> Medians.of(
                                rated, frame -> sightings.get(frame).detail()[each] - ABOVE_NOISE * noise(frame, each))
                        > 0)
                .findFirst()
                .orElse(Detail.SCALES - 1);
    }

    boolean isPresent(int frame) {
        return present[frame];
    }

    boolean isSound(int frame) {
        return present[frame] && flaw(frame).isEmpty();
    }

    Optional<Flaw> flaw(int frame) {
        // A frame without the planet is sound. One without the surface that the others have is not.
        boolean unlike = spoilt[frame] || (!present[frame] && reference.subject == null && anyPresent);
        if ((unlike || present[frame]) && isDimmed(frame)) {
            return Optional.of(Flaw.DIMMED);
        }
        return unlike ? Optional.of(sightings.get(frame).blank() ? Flaw.BLANKED : Flaw.TORN) : Optional.empty();
    }

    /** The detail in percent of the brightness, less what dimness, the edge and a flaw cost. */
    double sharpness(int frame) {
        Sighting own = sightings.get(frame);
        double detail = Math.sqrt(Math.max(own.detail()[scale], noise(frame, scale) / 1000) / reference.box.area());
        double worth = (present[frame] || (!anyPresent && reference.subject == null)) && !spoilt[frame]
                ? worth(Math.max(own.light() / clearLight, purity(frame) / clearPurity)) * worth(own.inView())
                : SPOILT * worth(own.light() / clearLight);
        double sharpness = 100 * worth * detail / (own.light() * Math.abs(reference.level()));
        return Double.isFinite(sharpness) ? sharpness : 0;
    }

    /** A little less costs next to nothing, so that flicker does not decide the order. */
    private static double worth(double share) {
        return share < 1 ? share * (2 - share) : 1;
    }

    /** The signal to noise. A lower gain dims a frame but leaves it this. */
    private double purity(int frame) {
        return sightings.get(frame).light() / Math.sqrt(sightings.get(frame).noise() + Double.MIN_NORMAL);
    }

    private boolean isDimmed(int frame) {
        return sightings.get(frame).light() < DIM * clearLight
                && !sightings.get(frame).blank();
    }

    private double noise(int frame, int at) {
        return Detail.ofNoise(at, sightings.get(frame).noise() * reference.box.area());
    }

    /** An object that turns or grows departs from the reference by itself, and its sharpest frames the most. */
    private void findSpoilt(int[] frames, IntToDoubleFunction likeness) {
        double[] usual = Medians.running(frames, likeness, NEIGHBOURS);
        double[] nearest = Medians.running(frames, likeness, NEAREST);
        IntToDoubleFunction shortfall = i -> usual[i] - likeness.applyAsDouble(frames[i]);
        double scatter =
                Medians.of(IntStream.range(0, frames.length).toArray(), i -> Math.abs(shortfall.applyAsDouble(i)));
        for (int i = 0; i < frames.length; i++) {
            double limit = Math.max(
                    MISMATCH + Math.max(0, 1 - usual[i]),
                    DOUBTS * Math.max(1.5 * scatter, sightings.get(frames[i]).doubt()));
            spoilt[frames[i]] = Math.min(usual[i], nearest[i]) - likeness.applyAsDouble(frames[i]) > limit;
        }
    }
}
