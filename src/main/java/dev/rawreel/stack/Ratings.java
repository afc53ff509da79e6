package dev.rawreel.stack;

import static dev.rawreel.stack.Medians.quantile;

import dev.rawreel.model.Measurement.Flaw;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Judges each frame of a recording beside the others: whether it has the subject, what spoils it, and how sharp it is. */
final class Ratings {

    /** Sharpness is taken at the finest scale whose detail has this many times the energy of the noise. */
    private static final double ABOVE_NOISE = 1.2;

    /** The clear frames are as bright as this quantile, and a dimmed one has less than this share of their light. */
    private static final double CLEAR = 0.95;

    private static final double DIM = 0.7;

    /** A spoilt frame is this much less like the reference than its neighbours, and by so many deviations. */
    private static final double MISMATCH = 0.03;

    private static final double DOUBTS = 4;
    private static final int NEIGHBOURS = 10;
    private static final int NEAREST = 3;
    private static final int NEAR_CELLS = 6;

    /** The share of its sharpness that a spoilt frame keeps. */
    private static final double SPOILT = 0.01;

    private final Reference reference;
    private final boolean planet;
    private final Set<Sighting> present = new HashSet<>();
    private final Set<Sighting> spoilt = new HashSet<>();
    private final double usualLight;
    private final double clearLight;
    private final double clearPurity;
    private final int scale;

    Ratings(Reference reference, List<Sighting> all) {
        this.reference = reference;
        planet = reference.subject != null;
        Map<Sighting, Double> x = Medians.running(all, Sighting::x, NEIGHBOURS);
        Map<Sighting, Double> y = Medians.running(all, Sighting::y, NEIGHBOURS);
        // Noise may match as well as a faint subject, but not with its light and where its neighbours have it.
        Predicate<Sighting> expected = own -> own.light() + own.lightDoubt() > 0.5
                && own.likeness() > 0
                && Math.hypot(own.x() - x.getOrDefault(own, 0.0), own.y() - y.getOrDefault(own, 0.0)) < NEAR_CELLS;
        List<Sighting> found = all.stream().filter(expected.or(Sighting::found)).toList();
        double best = Math.min(1, quantile(found, Sighting::likeness, CLEAR));
        // An object that turns or grows is unlike the reference too, but has its light, which a moon has not.
        List<Sighting> seen = found.stream()
                .filter(own -> own.likeness() + 2 * own.doubt() > best / 2 || (planet && own.light() > 0.5))
                .toList();
        // A frame matches itself whatever it shows, and now and then another by chance.
        long matched = all.stream().filter(Sighting::found).count();
        if (planet || matched >= Math.max(Math.min(2, all.size()), 0.4 * all.size())) {
            present.addAll(seen);
        }
        List<Sighting> rated = present.isEmpty() ? all : seen;
        // One or two bright frames may be a flash.
        double clear = Math.max(0.5, Math.min(CLEAR, (rated.size() - 2.5) / Math.max(1, rated.size() - 1)));
        usualLight = quantile(rated, Sighting::light, 0.5);
        clearLight = quantile(rated, this::light, clear);
        clearPurity = quantile(rated, this::purity, clear);
        findSpoilt(seen.stream().filter(own -> isPresent(own) && !isDimmed(own)).toList());
        // The finest of all changes with the way in which the detail falls on the cells.
        scale = IntStream.range(1, Detail.SCALES - 1)
                .filter(at -> quantile(rated, own -> own.detail()[at] - ABOVE_NOISE * noise(own, at), 0.5) > 0)
                .findFirst()
                .orElse(Detail.SCALES - 1);
    }

    boolean isPresent(Sighting frame) {
        return present.contains(frame);
    }

    Optional<Flaw> flaw(Sighting frame) {
        // A frame without the planet is sound. One without the surface that the others have is not.
        boolean unlike = spoilt.contains(frame) || !(isPresent(frame) || planet || present.isEmpty());
        if ((unlike || isPresent(frame)) && isDimmed(frame)) {
            return Optional.of(Flaw.DIMMED);
        }
        return unlike ? Optional.of(frame.blank() ? Flaw.BLANKED : Flaw.TORN) : Optional.empty();
    }

    /** The detail in percent of the brightness, less what dimness, the edge and a flaw cost. */
    double sharpness(Sighting frame) {
        double detail = Math.sqrt(Math.max(frame.detail()[scale], noise(frame, scale) / 1000) / reference.box.area());
        boolean sound = (isPresent(frame) || present.isEmpty()) && !spoilt.contains(frame);
        double worth = worth(Math.max(light(frame) / clearLight, purity(frame) / clearPurity))
                * (isPresent(frame) ? worth(frame.inView()) : 1);
        double sharpness = 100 * (sound ? 1 : SPOILT) * worth * detail / light(frame) / Math.abs(reference.level);
        return Double.isFinite(sharpness) ? sharpness : 0;
    }

    /** A little less costs next to nothing, so that flicker does not decide the order. */
    private static double worth(double share) {
        return share < 1 ? share * (2 - share) : 1;
    }

    /** The usual light, as far as the frame's noise allows. Otherwise that would pass for a change in its detail. */
    private double light(Sighting frame) {
        return Math.max(
                frame.light() - 2 * frame.lightDoubt(), Math.min(frame.light() + 2 * frame.lightDoubt(), usualLight));
    }

    /** The signal to noise. A lower gain dims a frame but leaves it this. */
    private double purity(Sighting frame) {
        return light(frame) / Math.sqrt(frame.noise() + Double.MIN_NORMAL);
    }

    private boolean isDimmed(Sighting frame) {
        return light(frame) < DIM * clearLight && !frame.blank();
    }

    private double noise(Sighting frame, int at) {
        return Detail.ofNoise(at, frame.noise() * reference.box.area());
    }

    /** An object that turns departs from the reference, and so do the sharpest frames. So a frame must stand out in time, and among those as sharp. */
    private void findSpoilt(List<Sighting> frames) {
        List<Sighting> bySharpness = frames.stream()
                .sorted(Comparator.comparingDouble(Sighting::steepness))
                .toList();
        Map<Sighting, Double> usual = Medians.running(frames, Sighting::likeness, NEIGHBOURS);
        Map<Sighting, Double> nearest = Medians.running(frames, Sighting::likeness, NEAREST);
        Medians.running(bySharpness, Sighting::likeness, NEAREST)
                .forEach((own, alike) -> nearest.merge(own, alike, Math::min));
        ToDoubleFunction<Sighting> around = own -> usual.getOrDefault(own, 0.0);
        double scatter = 1.5 * quantile(frames, own -> Math.abs(around.applyAsDouble(own) - own.likeness()), 0.5);
        nearest.forEach((own, near) -> {
            double alike = around.applyAsDouble(own);
            double limit = Math.max(MISMATCH + Math.max(0, 1 - alike), DOUBTS * Math.max(scatter, own.doubt()));
            if (Math.min(near, alike) - own.likeness() > limit) {
                spoilt.add(own);
            }
        });
    }
}
