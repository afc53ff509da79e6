package dev.rawreel.stack;

import dev.rawreel.model.Measurement.Flaw;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the frames that cloud, a tear or a blank has spoilt, by how they differ from the others. */
final class Flaws {

    /** The clear frames are taken to be as bright as this quantile, so cloud may cover most of a recording. */
    private static final double CLEAR = 0.97;

    /** Cloud lowers both of these shares. Blur lowers only the contrast, and the edge only the light. */
    private static final double DIM_CONTRAST = 0.7;

    private static final double DIM_LIGHT = 0.85;

    /** A lower gain also dims a frame, but lowers its noise too: a frame with this much less noise for its light passes, unless it is nearly dark. */
    private static final double CLEANER = 1.25;

    private static final double DARK = 0.25;

    /** A blank that does not reach the object must take this much more of the frame than is usual. */
    private static final double BLANK_SHARE = 0.03;

    private final Sighting[] sightings;
    private final @Nullable Flaw[] flaws;
    private final IntToDoubleFunction light;
    private final double clearLight;
    private final double clearContrast;

    /** @param seen the frames that show the object or the surface; the others can only be blanked */
    Flaws(Track track, int[] seen, boolean surface) {
        sightings = track.sightings();
        flaws = new Flaw[sightings.length];
        light = frame -> surface
                ? sightings[frame].light().level()
                : sightings[frame].light().total();
        // One or two bright frames may be a flash.
        double clear = Math.max(0.5, Math.min(CLEAR, (seen.length - 2.5) / (seen.length - 1)));
        clearLight = Medians.quantile(seen, light, clear);
        clearContrast = Medians.quantile(seen, frame -> sightings[frame].light().contrast(), clear);
        findBlanked();
        findDimmed(sound(seen), surface);
        // Too little of an object that is mostly over the edge is left to match.
        int[] matchable =
                IntStream.of(sound(seen)).filter(frame -> !isMostlyGone(frame)).toArray();
        Tears.among(matchable, track.matches()).forEach(frame -> flaws[frame] = Flaw.TORN);
    }

    Optional<Flaw> of(int frame) {
        return Optional.ofNullable(flaws[frame]);
    }

    /** A frame's light as a share of a clear one's. */
    double transparency(int frame) {
        return clearLight > 0 ? light.applyAsDouble(frame) / clearLight : 1;
    }

    /** Whether a frame in which the object was not found is too dark to have it. */
    boolean lacksObject(int frame) {
        return lacksLight(frame) || sightings[frame].light().contrast() < DIM_CONTRAST * clearContrast;
    }

    /** Whether most of the object is over the edge. */
    boolean isMostlyGone(int frame) {
        return sightings[frame].kind() == Sighting.Kind.CUT && transparency(frame) <= 0.5;
    }

    private boolean lacksLight(int frame) {
        return transparency(frame) < DIM_LIGHT;
    }

    private int[] sound(int[] frames) {
        return IntStream.of(frames).filter(frame -> flaws[frame] == null).toArray();
    }

    private void findBlanked() {
        int[] all = IntStream.range(0, sightings.length).toArray();
        IntToDoubleFunction share = frame -> sightings[frame].blank().share();
        double usual = Medians.of(all, share);
        double limit = usual
                + Math.max(BLANK_SHARE, 5 * Medians.of(all, frame -> Math.abs(share.applyAsDouble(frame) - usual)));
        // What most frames have is a dead line of the sensor, or the way that they were cropped.
        boolean isUsual = Medians.of(all, frame -> sightings[frame].blank().reachesObject() ? 1 : 0) > 0;
        for (int frame : all) {
            Blank blank = sightings[frame].blank();
            boolean large = (blank.abrupt() || blank.share() == 1) && blank.share() > limit;
            if (large || (blank.reachesObject() && !isUsual)) {
                flaws[frame] = Flaw.BLANKED;
            }
        }
    }

    private void findDimmed(int[] frames, boolean surface) {
        double usualTotal = Medians.of(frames, frame -> sightings[frame].light().total());
        IntToDoubleFunction contrast = frame -> sightings[frame].light().contrast();
        IntToDoubleFunction purity = frame ->
                contrast.applyAsDouble(frame) / sightings[frame].light().noise();

        double usualPurity = Medians.of(
                IntStream.of(frames).filter(frame -> !lacksLight(frame)).toArray(), purity);
        for (int frame : frames) {
            double share = contrast.applyAsDouble(frame) / clearContrast;
            boolean cleaner = purity.applyAsDouble(frame) > CLEANER * usualPurity && share > DARK;
            // Cloud over a part of a surface raises its contrast. A disc that drifts out loses light too, but keeps its
            // level.
            boolean partly =
                    surface && share >= DIM_CONTRAST && sightings[frame].light().total() < DIM_CONTRAST * usualTotal;
            if ((partly || (share < DIM_CONTRAST && !cleaner)) && lacksLight(frame)) {
                flaws[frame] = Flaw.DIMMED;
            }
        }
    }
}
