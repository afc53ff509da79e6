package dev.rawreel.convert.edit;

import dev.rawreel.format.Findings;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.Measurement;
import dev.rawreel.model.OptionKey.Syntax;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import dev.rawreel.stack.Measures;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Centring on the planet and keeping the sharpest frames, both of which need every frame measured first. */
public record Picking(@Nullable Window window, @Nullable Best best) {
    public static final Picking NONE = new Picking(null, null);

    /** The size of the frames around the planet. */
    public record Window(int width, int height) {
        /** Leaves the size to the planet's. */
        public static final Window AUTO = new Window(0, 0);

        /** Steadies a surface, and leaves the size to what the frames share. */
        public static final Window SURFACE = new Window(-1, -1);

        private static final double ROOM = 1.2;
        private static final int MARGIN = 8;
        private static final int SIZE_STEP = 8;

        public static Window of(int width, int height) {
            if (width < 1 || height < 1) {
                throw new IllegalArgumentException("the centred frames need a width and a height of at least 1");
            }
            return new Window(width, height);
        }

        public static Window parse(String text) {
            if (text.equalsIgnoreCase("auto")) {
                return AUTO;
            }
            if (text.equalsIgnoreCase("surface")) {
                return SURFACE;
            }
            int[] sides = Syntax.numbers(text, text.matches("\\d+") ? 1 : 2, "[xX]", "WxH, auto or surface");
            return of(sides[0], sides[sides.length - 1]);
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

        public static Best parse(String text) {
            if (!text.matches("\\d{1,9}((\\.\\d{1,9})?%)?")) {
                throw new IllegalArgumentException("'" + text + "' is not a number of frames or a share such as 25%");
            }
            return new Best(Double.parseDouble(text.replace("%", "")), text.endsWith("%"));
        }

        int of(int frames) {
            return (int) Math.max(1, Math.min(frames, Math.round(percent ? frames * amount / 100 : amount)));
        }
    }

    /**
     * The frames that are kept, and what became of each one of the source.
     *
     * @param window where a frame was cut out, if it is kept; all of it, if nothing is centred
     */
    public record Picked(
            FrameSource frames, IntFunction<Optional<Crop>> window, IntFunction<Optional<Measurement>> rating) {}

    public boolean isNone() {
        return window == null && best == null;
    }

    /** Measures the frames, and says in the findings what it left out. */
    public Picked applyTo(FrameSource source, Measures measures, Findings findings, Job job) throws IOException {
        if (isNone()) {
            return new Picked(source, frame -> Optional.of(Crop.whole(source.shape(frame))), frame -> Optional.empty());
        }

        CenterFinder aim = window == null
                ? null
                : window.equals(Window.SURFACE)
                        ? SurfaceCenters.of(source, measures.drift(source, job))
                        : PlanetCenters.of(source, window, measures, job);
        List<Measurement> ratings = aim == null ? measures.ratings(source, job) : aim.ratings();
        FlawCounts leftOut = new FlawCounts();
        int[] usable = IntStream.range(0, ratings.size())
                .filter(frame -> {
                    Optional<String> obstacle = aim == null ? Optional.empty() : obstacle(aim, frame);
                    obstacle.ifPresent(leftOut::add);
                    return obstacle.isEmpty();
                })
                .toArray();
        if (usable.length == 0) {
            throw new RefusedException(Reason.NO_PLANET, source.name(), "has no sound frame to centre");
        }
        int[] chosen = best == null ? usable : sharpest(usable, best.of(usable.length), ratings);
        FlawCounts kept = new FlawCounts();
        for (int frame : usable) {
            ratings.get(frame)
                    .flaw()
                    .map(FlawCounts::words)
                    .ifPresent((Arrays.binarySearch(chosen, frame) < 0 ? leftOut : kept)::add);
        }
        leftOut.warn(findings, ratings.size(), "are left out");
        kept.warn(
                findings,
                chosen.length,
                best == null ? "that are kept are poor" : "are kept only for lack of sound ones");
        FrameSource selected = Selection.of(source, chosen);
        IntFunction<Crop> crops = aim == null ? frame -> Crop.whole(source.shape()) : aim.crops(chosen, findings);
        return new Picked(
                aim == null ? selected : new Edited(selected, frame -> new Centering(crops.apply(chosen[frame]))),
                frame -> Arrays.binarySearch(chosen, frame) < 0 ? Optional.empty() : Optional.of(crops.apply(frame)),
                frame -> Optional.of(ratings.get(frame)));
    }

    /** A dimmed frame may still have a centre. One that is torn or blanked has none. */
    private static Optional<String> obstacle(CenterFinder aim, int frame) {
        Optional<Measurement.Flaw> flaw = aim.ratings().get(frame).flaw();
        return aim.obstacle(frame).isPresent()
                        || flaw.filter(kind -> kind != Measurement.Flaw.DIMMED).isPresent()
                ? flaw.map(FlawCounts::words).or(() -> aim.obstacle(frame))
                : Optional.empty();
    }

    /** Of equally sharp frames the earlier is taken. */
    private static int[] sharpest(int[] frames, int count, List<Measurement> ratings) {
        return IntStream.of(frames)
                .boxed()
                .sorted(Comparator.comparingDouble(frame -> -ratings.get(frame).sharpness()))
                .limit(count)
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
    }
}
