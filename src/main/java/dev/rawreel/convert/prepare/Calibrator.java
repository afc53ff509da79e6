package dev.rawreel.convert.prepare;

import dev.rawreel.codec.WordRows;
import dev.rawreel.convert.edit.Calibrated;
import dev.rawreel.format.Findings;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.text.Decimals;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works out from a dark and a flat what each sample of a capture needs, and refuses those that do not suit it. */
public final class Calibrator {

    /** Medians are taken of about so many samples. */
    private static final int ENOUGH = 20_000;

    /** A hundredth of normal noise lies over 2.3 deviations below its mean, and none so many times as far. */
    private static final double TAIL = 2.6;

    /** A dark's samples depart from their neighbours less than so many times as much as those of its capture. */
    private static final double ROUGHER = 2;

    /** A flat has at least this share of the light of the capture's bright parts. */
    private static final double LEAST_LIGHT = 0.1;

    /** No dark is brighter than its capture by this factor and so many counts. */
    private static final double BRIGHTER = 1.5;

    private static final double COUNTS = 2;

    /** A camera's offset, as a share of full scale: what it can be, and what it is unless the dark's pattern shows more. */
    private static final double HIGHEST_OFFSET = 0.25;

    private static final double USUAL_OFFSET = 0.1;

    /** A master's own pattern shows in the capture if it exceeds chance by so many deviations. */
    private static final double SHOWS = 6;

    private final FrameSource capture;
    private final FrameShape shape;
    private final int[] middle;

    /** The step between the capture's values, which is over 1 if they were shifted. */
    private final double top;

    private final Findings findings;
    private final boolean patternGiven;

    /** Whether a master that names no row order has turned out to lie the other way than guessed. */
    private Optional<Boolean> turnedOver = Optional.empty();

    private Calibrator(FrameSource capture, boolean patternGiven, Findings findings) throws IOException {
        this.patternGiven = patternGiven;
        this.capture = capture;
        this.findings = findings;
        shape = capture.shape();
        if (!capture.isUniform() || !WordRows.holdValuesOf(shape.sampleType())) {
            throw new RefusedException(
                    Reason.UNSUITABLE_FRAMES,
                    capture.name(),
                    "cannot be calibrated; that takes unsigned samples of up to 16 bits in one size");
        }
        middle = capture.frame(capture.frameCount() / 2).toIntArray();
        top = Math.max(1, Integer.lowestOneBit(IntStream.of(middle).reduce(0, (one, other) -> one | other)));
    }

    /** Calibrates some frames of a capture. The whole of it sets the pedestal, so that its parts have the same. */
    public static Calibrated apply(
            FrameSource capture,
            FrameSource selected,
            Optional<MeanPicture> dark,
            Optional<MeanPicture> flat,
            boolean patternGiven,
            Findings findings)
            throws IOException {
        Calibrator calibrator = new Calibrator(capture, patternGiven, findings);
        float[] offsets = dark.isEmpty()
                ? new float[calibrator.middle.length]
                : calibrator.offsets(calibrator.suited(dark.get(), "dark"));
        float[] gains = new float[offsets.length];
        Arrays.fill(gains, 1);
        if (flat.isPresent()) {
            calibrator.findGains(calibrator.suited(flat.get(), "flat"), offsets, gains);
        }
        double black = calibrator.median(at -> offsets[at]);
        // A pedestal costs as much at the top, so it is no higher than the darkest samples need.
        double lowest = calibrator.quantile(
                at -> (calibrator.middle[at] - offsets[at]) * Math.min(gains[at], Calibrated.MOST_GAIN), 0.01);
        return new Calibrated(selected, offsets, gains, black, Math.max(black, -TAIL * lowest));
    }

    /** A file that cannot name a pattern, or was not told it, goes with any. */
    private MeanPicture suited(MeanPicture master, String what) throws RefusedException {
        FrameShape own = master.shape();
        ColorLayout stored =
                capture.origin(0).map(origin -> origin.reader().shape().color()).orElse(shape.color());
        boolean unnamed = shape.color().isMosaic()
                && (own.color() == ColorLayout.BAYER_UNKNOWN
                        || (own.color() == ColorLayout.MONO && (patternGiven || master.frames() == 1)));
        if (own.width() != shape.width()
                || own.height() != shape.height()
                || own.channels() != shape.channels()
                || !(unnamed || own.color() == shape.color() || own.color() == stored)) {
            throw new RefusedException(
                    Reason.UNSUITABLE_FRAMES,
                    capture.name(),
                    "is " + words(shape) + ", but the " + what + " " + master.name() + " is " + words(own));
        }
        master.warnings().forEach(warning -> findings.warn(warning.kind(), "its " + what + " " + warning.message()));
        return master.guessedRows().isPresent() ? upright(master, what) : master;
    }

    /** The sensor's own pattern overrules the guess, and a flat without one goes by its dark. */
    private MeanPicture upright(MeanPicture master, String what) {
        MeanPicture turned = master.upsideDown();
        double lead = shown(turned.samples()).significance - shown(master.samples()).significance;
        turnedOver = turnedOver.or(() -> Optional.of(lead > 0).filter(any -> Math.abs(lead) > SHOWS));
        if (turnedOver.isEmpty()) {
            findings.warn(
                    Warning.Kind.NOTICE,
                    "its " + what + " " + master.name()
                            + " names no row order, and the pixels do not tell, so it is taken as "
                            + master.guessedRows().orElseThrow() + "; a recording, TIFF or PNG leaves no doubt");
        }
        return (Math.abs(lead) > SHOWS ? lead > 0 : turnedOver.orElse(false)) ? turned : master;
    }

    /**
     * @param factor by which the master's pattern stands in the capture
     * @param roughness of the master, as a share of the capture's
     */
    private record Shown(double factor, double significance, double roughness) {}

    /** Compares how each sample departs from its neighbours of the same colour, as hot pixels and dust make it do. */
    private Shown shown(float[] master) {
        int next = 2 * shape.channels();
        double products = 0;
        double own = Double.MIN_NORMAL;
        double theirs = 1;
        for (int at = next; at < master.length - next; at++) {
            double one = 2.0 * master[at] - master[at - next] - master[at + next];
            double other = 2.0 * middle[at] - middle[at - next] - middle[at + next];
            products += one * other;
            own += one * one;
            theirs += other * other;
        }
        return new Shown(
                products / own,
                products / Math.sqrt(own) * Math.sqrt(master.length / 2.0 / theirs),
                Math.sqrt(own / theirs));
    }

    private static String words(FrameShape shape) {
        return shape.width() + "x" + shape.height() + " " + shape.color();
    }

    /** The dark in the capture's counts, by the first scale at which it can be the capture's dark. */
    private float[] offsets(MeanPicture dark) throws RefusedException {
        float[] samples = dark.samples();
        double level = median(at -> samples[at]);
        double highest = dark.highest();
        double full = 1 << shape.bitDepth();
        double limit = Math.min(HIGHEST_OFFSET * full, BRIGHTER * median(at -> middle[at]) + COUNTS);
        Shown shown = shown(samples);
        List<Double> scales = new ArrayList<>(scales(dark));
        double usual = scales.get(0);
        // A capture that has its counts at the top of its samples shows the dark's pattern so much stronger.
        if (top > 1 && shown.significance > SHOWS && shown.factor > Math.sqrt(top) * usual) {
            scales.add(0, top * usual);
        }
        scales.removeIf(each -> each * level > limit || each * highest > full);
        if (scales.isEmpty()) {
            throw new RefusedException(
                    Reason.UNSUITABLE_FRAMES,
                    capture.name(),
                    "the dark " + dark.name()
                            + " is too bright for it; a dark needs the capture's exposure, gain and offset, and no light");
        }
        // A bright surface leaves room for too large a scale, which does far more harm than too small a one.
        double scale = scales.stream()
                .filter(each -> each * shown.roughness < ROUGHER)
                .filter(each -> each * level <= USUAL_OFFSET * full || shown.factor > each / 4)
                .findFirst()
                .orElse(scales.get(0));
        if (scale != usual && highest > 1) {
            findings.warn(
                    Warning.Kind.NOTICE,
                    "the dark " + dark.name() + " fits it only if multiplied by " + Decimals.format(scale)
                            + " instead of " + Decimals.format(usual));
        }
        float[] offsets = new float[samples.length];
        for (int at = 0; at < offsets.length; at++) {
            offsets[at] = (float) Math.max(0, samples[at] * scale);
        }
        return offsets;
    }

    /** A master has the camera's counts or was shifted to 16 bits, and Siril divides either by 65535. */
    private List<Double> scales(MeanPicture picture) {
        FrameShape master = picture.shape();
        double shifted = Math.scalb(1.0, shape.bitDepth() - Short.SIZE);
        if (master.sampleType().isUnsigned() && master.bitDepth() < Short.SIZE) {
            return List.of(Math.scalb(1.0, shape.bitDepth() - master.bitDepth()), 1.0);
        }
        return master.sampleType().isInteger() || picture.highest() > 1
                ? List.of(1.0, shifted)
                : List.of((double) 0xFFFF, 0xFFFF * shifted, 1.0);
    }

    /** A recording still has the camera's offset, which the dark takes away. A master picture is taken as finished. */
    private void findGains(MeanPicture flat, float[] offsets, float[] gains) throws RefusedException {
        double highest = flat.highest();
        List<Double> scales = scales(flat);
        // A flat is well exposed, so its scale is the largest at which it fits into the capture's samples.
        double scale = Stream.concat(Stream.of(top * scales.get(0)), scales.stream())
                .filter(each -> each * highest <= 1 << shape.bitDepth())
                .findFirst()
                .orElse(scales.get(0));
        double darkShare = flat.frames() > 1 ? 1 / scale : 0;
        if (flat.frames() > 1
                && scale * median(at -> flat.samples()[at]) < LEAST_LIGHT * quantile(at -> middle[at], 0.999)) {
            throw new RefusedException(
                    Reason.UNSUITABLE_FRAMES,
                    capture.name(),
                    "the flat " + flat.name() + " has next to no light, and may be a dark");
        }
        if (flat.frames() > 1
                && quantile(at -> flat.samples()[at], 0.75)
                        > 0.99 * Math.scalb(1.0, flat.shape().bitDepth())
                && flat.shape().sampleType().isUnsigned()) {
            throw new RefusedException(
                    Reason.UNSUITABLE_FRAMES,
                    capture.name(),
                    "the flat " + flat.name() + " is overexposed: a quarter of it is saturated");
        }
        double[] sums = new double[4];
        long[] counts = new long[sums.length];
        for (int at = 0; at < gains.length; at++) {
            gains[at] = (float) Math.max(0, flat.samples()[at] - darkShare * offsets[at]);
            sums[colorOf(at)] += gains[at];
            counts[colorOf(at)]++;
        }
        for (int at = 0; at < gains.length; at++) {
            gains[at] = (float) (sums[colorOf(at)] / counts[colorOf(at)]) / gains[at];
        }
        if (!(quantile(at -> gains[at], 0.75) < Calibrated.MOST_GAIN)) {
            throw new RefusedException(
                    Reason.UNSUITABLE_FRAMES,
                    capture.name(),
                    "the flat " + flat.name() + " is not evenly lit: a quarter of it has next to no light");
        }
    }

    private int colorOf(int at) {
        return shape.color().isMosaic() ? at / shape.width() % 2 * 2 + at % shape.width() % 2 : at % shape.channels();
    }

    private double median(IntToDoubleFunction sample) {
        return quantile(sample, 0.5);
    }

    private double quantile(IntToDoubleFunction sample, double share) {
        // Such a step meets every colour of a mosaic or a pixel.
        int step = 6 * (middle.length / ENOUGH / 6) + 1;
        double[] sorted = IntStream.iterate(0, at -> at < middle.length, at -> at + step)
                .mapToDouble(sample)
                .sorted()
                .toArray();
        return sorted[(int) (share * (sorted.length - 1))];
    }
}
