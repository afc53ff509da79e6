package dev.rawreel.convert.edit;

import dev.rawreel.format.Findings;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Measurement;
import dev.rawreel.model.Measurement.Planet;
import dev.rawreel.model.OptionKey.Syntax;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import dev.rawreel.model.Warning;
import dev.rawreel.stack.Measures;
import dev.rawreel.stack.Survey;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Centring on the planet and keeping the sharpest frames, both of which need every frame measured first. */
public record Picking(@Nullable Window window, @Nullable Best best) {
    public static final Picking NONE = new Picking(null, null);

    /**
     * The size of the frames around the subject; a side of 0 is left to it.
     *
     * @param steady whether the subject may be off the middle, so that the window need not stop at the edge
     */
    public record Window(int width, int height, boolean steady) {
        /** Leaves the size to the planet's. */
        public static final Window AUTO = new Window(0, 0, true);

        /** Steadies a surface, and leaves the size to what the frames share. */
        public static final Window SURFACE = new Window(-1, -1, true);

        public static Window of(int width, int height) {
            if (width < 1 || height < 1) {
                throw new IllegalArgumentException("the centred frames need a width and a height of at least 1");
            }
            return new Window(width, height, false);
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
     * @param leftOut how many frames each cause has cost
     * @param framings across and down, if the frames are centred
     */
    public record Picked(
            FrameSource frames,
            IntFunction<Optional<Crop>> window,
            IntFunction<Optional<Measurement>> rating,
            Map<Cause, Integer> leftOut,
            List<Framing> framings) {

        /** The warning about the frames that are left out. */
        public Optional<Warning> losses() {
            return warning(
                    leftOut,
                    frames.frameCount()
                            + leftOut.values().stream()
                                    .mapToInt(Integer::intValue)
                                    .sum(),
                    "are left out");
        }
    }

    /** Why a frame is left out. */
    public enum Cause {
        MISSING("without the subject"),
        CUT("with it cut by the edge"),
        TORN("torn or unlike the others"),
        BLANKED("partly blanked"),
        DIMMED("dimmed"),
        BLURRED("less sharp");

        public final String words;

        Cause(String words) {
            this.words = words;
        }
    }

    public boolean isNone() {
        return window == null && best == null;
    }

    /** Measures the frames, and says in the findings what it left out. */
    public Picked applyTo(FrameSource source, Measures measures, Findings findings, Job job) throws IOException {
        if (isNone()) {
            return new Picked(
                    source,
                    frame -> Optional.of(Crop.whole(source.shape(frame))),
                    frame -> Optional.empty(),
                    Map.of(),
                    List.of());
        }
        Survey survey = window == null ? null : survey(source, window, measures, job);
        List<Measurement> ratings = survey == null ? measures.ratings(source, job) : survey.ratings();
        int[] usable = IntStream.range(0, ratings.size())
                .filter(frame -> survey == null || survey.states().get(frame) == Planet.WHOLE)
                .toArray();
        int[] chosen = best == null ? usable : sharpest(usable, best.of(usable.length), ratings);
        IntPredicate kept = frame -> Arrays.binarySearch(chosen, frame) >= 0;
        Map<Cause, Integer> leftOut = count(IntStream.range(0, ratings.size()).filter(kept.negate()), survey, ratings);
        Stream.of(
                        warning(leftOut, ratings.size(), "are left out"),
                        warning(count(IntStream.of(chosen), survey, ratings), chosen.length, "that are kept are poor"))
                .flatMap(Optional::stream)
                .forEach(warning -> findings.warn(warning.kind(), warning.text()));
        FrameSource selected = Selection.of(source, chosen);
        List<Framing> framings = survey == null
                ? List.of()
                : Stream.of(survey.across(), survey.down())
                        .map(axis -> Framing.of(axis, chosen, source.shape()))
                        .toList();
        IntFunction<Crop> crops = window == null
                ? frame -> Crop.whole(source.shape())
                : crops(window, framings.get(0), framings.get(1), findings);
        return new Picked(
                window == null ? selected : new Edited(selected, frame -> new Centering(crops.apply(chosen[frame]))),
                frame -> kept.test(frame) ? Optional.of(crops.apply(frame)) : Optional.empty(),
                frame -> Optional.of(ratings.get(frame)),
                leftOut,
                framings);
    }

    private static Survey survey(FrameSource source, Window window, Measures measures, Job job) throws IOException {
        FrameShape shape = source.shape();
        if (window.equals(Window.SURFACE)) {
            Survey survey = measures.surface(source, job);
            if (!survey.states().contains(Planet.WHOLE)) {
                throw new RefusedException(
                        Reason.NO_PLANET,
                        source.name(),
                        "has no surface to steady: its frames have no detail in common");
            }
            return survey;
        }
        if (!window.steady && (window.width > shape.width() || window.height > shape.height())) {
            throw new RefusedException(
                    Reason.INVALID_OPTION,
                    source.name(),
                    "a window of " + window.width + "x" + window.height + " does not fit into its " + shape.width()
                            + "x" + shape.height() + " frames",
                    "center auto");
        }
        return measures.planet(source, job)
                .orElseThrow(() -> new RefusedException(
                        Reason.NO_PLANET,
                        source.name(),
                        "has no planet to centre: a surface fills its frames, or nothing stands whole against their sky",
                        "center surface"));
    }

    private static IntFunction<Crop> crops(Window window, Framing across, Framing down, Findings findings) {
        int width = length(window.width, across);
        int height = length(window.height, down);
        long wide = Math.round(across.axis().body().length());
        long high = Math.round(down.axis().body().length());
        if (!window.steady && (wide > width || high > height)) {
            findings.warn(
                    Warning.Kind.NOTICE,
                    "the planet takes about " + wide + "x" + high + " pixels, so the window cuts it",
                    "center auto");
        }
        if (window.steady && (across.slipsIn(width) || down.slipsIn(height))) {
            findings.warn(
                    Warning.Kind.NOTICE,
                    "its subject drifts too far to be held still in the run's size of " + width + "x" + height
                            + "; prepare it by itself for that");
        }
        IntUnaryOperator left = window.steady ? across.steady(width) : across.centred(width);
        IntUnaryOperator top = window.steady ? down.steady(height) : down.centred(height);
        return frame -> new Crop(left.applyAsInt(frame), top.applyAsInt(frame), width, height);
    }

    private static int length(int wanted, Framing framing) {
        return Math.min(framing.axis().size(), wanted > 0 ? wanted : framing.length());
    }

    private static Map<Cause, Integer> count(IntStream frames, @Nullable Survey survey, List<Measurement> ratings) {
        Map<Cause, Integer> counts = new EnumMap<>(Cause.class);
        // Without centring, a cut planet is as good as it is sharp.
        boolean planet = ratings.stream().anyMatch(rating -> rating.planet() != Planet.NONE);
        IntFunction<Planet> uncentred =
                frame -> planet && ratings.get(frame).planet() == Planet.NONE ? Planet.NONE : Planet.WHOLE;
        frames.mapToObj(frame -> switch (survey == null
                        ? uncentred.apply(frame)
                        : survey.states().get(frame)) {
                    case NONE -> Cause.MISSING;
                    case CUT -> Cause.CUT;
                    case WHOLE ->
                        ratings.get(frame)
                                .flaw()
                                .map(flaw -> Cause.valueOf(flaw.name()))
                                .orElse(Cause.BLURRED);
                })
                .forEach(cause -> counts.merge(cause, 1, Integer::sum));
        return counts;
    }

    /** Being less sharp is no news. */
    private static Optional<Warning> warning(Map<Cause, Integer> counts, int frames, String fate) {
        List<Cause> causes =
                counts.keySet().stream().filter(cause -> cause != Cause.BLURRED).toList();
        return causes.isEmpty()
                ? Optional.empty()
                : Optional.of(new Warning(
                        Warning.Kind.NOTICE,
                        causes.stream().mapToInt(counts::get).sum() + " of " + frames + " frames " + fate + ": "
                                + causes.stream()
                                        .map(cause -> counts.get(cause) + " " + cause.words)
                                        .collect(Collectors.joining(", "))));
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
