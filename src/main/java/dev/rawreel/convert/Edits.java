package dev.rawreel.convert;

import dev.rawreel.codec.Samples;
import dev.rawreel.convert.edit.BitShift;
import dev.rawreel.convert.edit.Calibrated;
import dev.rawreel.convert.edit.ChannelPick;
import dev.rawreel.convert.edit.Crop;
import dev.rawreel.convert.edit.Debayer;
import dev.rawreel.convert.edit.DepthChecked;
import dev.rawreel.convert.edit.Edited;
import dev.rawreel.convert.edit.Flip;
import dev.rawreel.convert.edit.FrameChoice;
import dev.rawreel.convert.edit.FrameNumbers;
import dev.rawreel.convert.edit.FrameRange;
import dev.rawreel.convert.edit.Mapped;
import dev.rawreel.convert.edit.Picking;
import dev.rawreel.convert.edit.Range;
import dev.rawreel.convert.edit.Relabeled;
import dev.rawreel.convert.edit.SampleRange;
import dev.rawreel.convert.edit.Scaling;
import dev.rawreel.convert.edit.Selection;
import dev.rawreel.convert.prepare.Calibrator;
import dev.rawreel.convert.prepare.MeanPicture;
import dev.rawreel.convert.prepare.MosaicEvidence;
import dev.rawreel.format.Findings;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.MetadataText;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.Channel;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.OptionKey;
import dev.rawreel.model.OptionKey.Syntax;
import dev.rawreel.model.OptionKey.Trait;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.SampleType;
import dev.rawreel.model.Scan;
import dev.rawreel.model.Step;
import dev.rawreel.model.Warning;
import dev.rawreel.stack.Measures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOUnaryOperator;

/** The changes that a user asks for. Each has its option here, and its place in {@link #choose} or {@link #applyTo}. */
public record Edits(Options options) {

    public static final OptionKey<FrameRange> FRAMES = OptionKey.of(
                    "frames A:B[:STEP]",
                    text -> Range.parse(text).asIndexes(),
                    "Take frames A up to but not including B, counted from 0. Either may be left out.",
                    Trait.CHANGES_SAMPLES)
            .byDefault(FrameRange.ALL);
    public static final OptionKey<FrameNumbers> FRAME_NUMBERS = OptionKey.of(
            "frame-numbers A:B[:STEP]",
            text -> Range.parse(text).asNumbers(),
            "The same by the camera's frame numbers, which are negative before the trigger.",
            Trait.CHANGES_SAMPLES);
    public static final OptionKey<Crop> CROP = OptionKey.of(
            "crop X,Y,W,H",
            Crop::parse,
            "Take a rectangle, counted from the top left. The Bayer pattern follows.",
            Trait.CHANGES_SAMPLES);
    public static final OptionKey<Picking.Window> CENTER = OptionKey.of(
            "center WxH|auto|surface",
            Picking.Window::parse,
            "Crop each frame around the planet, or steady a surface. Frames that cannot be centred are left out.",
            Trait.CHANGES_SAMPLES);
    public static final OptionKey<Picking.Best> BEST = OptionKey.of(
            "best N|P%",
            Picking.Best::parse,
            "Keep the N sharpest frames, or the sharpest P percent, in their order.",
            Trait.CHANGES_SAMPLES);
    public static final OptionKey<Flip> FLIP = OptionKey.of(
            "flip h|v",
            text -> Syntax.choice(text, new String[] {"h", "v"}).equals("h") ? Flip.HORIZONTAL : Flip.VERTICAL,
            "Mirror the frames. Give it twice for both.",
            Trait.CHANGES_SAMPLES,
            Trait.REPEATS);
    public static final OptionKey<Boolean> DEBAYER =
            OptionKey.flag("debayer", "Interpolate a Bayer mosaic to colour.", Trait.CHANGES_SAMPLES);
    public static final OptionKey<Channel> CHANNEL = OptionKey.of(
            "channel NAME",
            Edits::channel,
            "Take one of red, green and blue, or of real and imaginary.",
            Trait.CHANGES_SAMPLES);
    public static final OptionKey<Integer> BIT_DEPTH = OptionKey.of(
                    "bit-depth N",
                    Syntax::integer,
                    "Shift samples to N bits. Use 16 for stackers that show 12-bit data dark.",
                    Trait.CHANGES_SAMPLES)
            .requiring(bits -> bits >= 1 && bits <= Integer.SIZE, "the bit depth must be 1 to 32");
    public static final OptionKey<Boolean> RESCALE = OptionKey.flag(
            "rescale", "Map the lowest and highest sample linearly onto the target's range.", Trait.CHANGES_SAMPLES);
    public static final OptionKey<UnaryOperator<Metadata>> SET = OptionKey.of(
            "set KEY=VALUE",
            Edits::assignment,
            "Set observer, instrument, telescope, description, filter, frameRate, exposure, gain,"
                    + " electronGain, temperature, pixelSize, startTime or zoneOffset. No value removes it.",
            Trait.RELABELS,
            Trait.REPEATS);

    public static final OptionKey<IOUnaryOperator<Frame>> MAP =
            OptionKey.forPrograms("map", Trait.CHANGES_SAMPLES, Trait.REPEATS);

    public static final OptionKey<Master> DARK = OptionKey.of(
            "dark FILE",
            text -> new Master(Path.of(text)),
            "Subtract a dark: a recording or a master picture.",
            Trait.CHANGES_SAMPLES);
    public static final OptionKey<Master> FLAT = OptionKey.of(
            "flat FILE",
            text -> new Master(Path.of(text)),
            "Divide by a flat: a recording or a master picture.",
            Trait.CHANGES_SAMPLES);

    /** Whether the output is for a stacker: at full scale, with a settled pattern, and with notes in place of losses. */
    public static final OptionKey<Boolean> FOR_STACKING = OptionKey.forPrograms("for-stacking", Trait.CHANGES_SAMPLES);

    /** Those of convert, in the order of the command's help. */
    public static final List<OptionKey<?>> OPTIONS =
            List.of(FRAMES, FRAME_NUMBERS, CROP, CENTER, BEST, FLIP, DEBAYER, CHANNEL, BIT_DEPTH, RESCALE, SET, MAP);

    public static final OptionKey<Scan> SCAN = OptionKey.of(
            "scan COLUMNSxROWS", Edits::scan, "Declare the frames a scan, row by row from the top.", Trait.RELABELS);
    public static final OptionKey<Step> SCAN_STEP = OptionKey.of(
            "scan-step SIZE",
            Edits::scanStep,
            "With the option scan, the distance between its places, such as 2nm or 2x3um.",
            Trait.RELABELS);
    public static final OptionKey<Step> SCALE = OptionKey.of(
            "scale SIZE",
            Step::parse,
            "The size of a pixel or of a spectrum's channel, such as 0.5nm, 0.05/nm or 10eV.",
            Trait.RELABELS);

    public static final Edits NONE = new Edits(Options.NONE);

    /** Refuses options that do not go together. */
    public static void check(Options options) {
        if (options.has(FRAMES) && options.has(FRAME_NUMBERS)) {
            throw new IllegalArgumentException(
                    "the options frames and frame-numbers do not go together; give one of them");
        }
        if (options.has(SCAN_STEP) && !options.has(SCAN)) {
            throw new IllegalArgumentException("the option scan-step goes with scan");
        }
    }

    public static Edits only(Scaling scaling) {
        Options scanned = scaling.scan() == null ? Options.NONE : Options.NONE.with(SCAN, scaling.scan());
        return new Edits(scaling.step() == null ? scanned : scanned.with(SCALE, scaling.step()));
    }

    public FrameChoice frames() {
        return options.has(FRAME_NUMBERS) ? options.valueOf(FRAME_NUMBERS) : options.valueOf(FRAMES);
    }

    public Picking picking() {
        return new Picking(options.get(CENTER).orElse(null), options.get(BEST).orElse(null));
    }

    public Scaling scaling() {
        Optional<Scan> scan = options.get(SCAN)
                .map(grid -> new Scan(
                        grid.columns(), grid.rows(), options.get(SCAN_STEP).or(grid::step)));
        return new Scaling(scan.orElse(null), options.get(SCALE).orElse(null));
    }

    /** Changes the neutral metadata. */
    public UnaryOperator<Metadata> metadata() {
        return own -> {
            Metadata changed = own;
            for (UnaryOperator<Metadata> change : options.all(SET)) {
                changed = change.apply(changed);
            }
            return changed;
        };
    }

    /** Whether every sample of the input reaches the output, with its value and in its place. */
    public boolean keepSamples() {
        return Stream.concat(OPTIONS.stream(), Stream.of(DARK, FLAT, FOR_STACKING))
                .noneMatch(key -> key.has(Trait.CHANGES_SAMPLES) && options.has(key));
    }

    /** The dark and the flat, as far as they are given. */
    public List<Master> masters() {
        return Stream.of(DARK, FLAT).flatMap(key -> options.get(key).stream()).toList();
    }

    /** Applies the edits that decide which frames are written. */
    Choice choose(FrameSource source, Measures measures, Job job) throws IOException {
        Findings findings = new Findings();
        if (options.has(FOR_STACKING) && !options.has(ReadOptions.BAYER)) {
            refuseUnmarkedMosaic(source);
        }
        FrameSource selected = Selection.of(source, frames());
        Optional<Calibrated> calibrated = masters().isEmpty()
                ? Optional.empty()
                : Optional.of(Calibrator.apply(
                        source, selected, mean(DARK, job), mean(FLAT, job), options.has(ReadOptions.BAYER), findings));
        if (calibrated.isPresent() && selected.shape().bitDepth() == Short.SIZE) {
            warnOfUnusedBits(selected, findings);
        }
        FrameSource scaled = scaling().scaled(calibrated.isPresent() ? calibrated.get() : selected, findings);
        Picking.Picked picked = picking()
                .applyTo(
                        options.has(CROP) ? new Edited(scaled, options.valueOf(CROP)) : scaled,
                        measures,
                        findings,
                        job);
        if (source.metadata().get(MetadataKey.START_TIME).isPresent()
                && picked.frames().metadata().get(MetadataKey.START_TIME).isEmpty()) {
            findings.drop(MetadataKey.START_TIME.toString());
        }
        return new Choice(this, source, selected, picked, calibrated.map(Calibrated::pedestal), findings);
    }

    private static void refuseUnmarkedMosaic(FrameSource source) throws IOException {
        Optional<Frame> frame = MosaicEvidence.unmarkedIn(source);
        if (frame.isPresent()) {
            throw new RefusedException(
                    RefusedException.Reason.INPUT_NEEDS_OPTION,
                    source.name(),
                    "names no Bayer pattern, but its pixels show a colour mosaic; the pattern none keeps it grey",
                    "bayer " + MosaicEvidence.patterns(frame.get()));
        }
    }

    /** Applies the others to those frames, but for the rescaling, which depends on the target. */
    FrameSource applyTo(FrameSource chosen, Findings findings) throws IOException {
        FrameSource edited = scaling().scanned(Relabeled.withMetadata(chosen, metadata()), findings);
        if (!edited.metadata()
                .get(MetadataKey.EXPOSURE)
                .equals(chosen.metadata().get(MetadataKey.EXPOSURE))) {
            findings.exposureChanged(edited);
        }
        for (Flip flip : Flip.values()) {
            edited = options.all(FLIP).contains(flip) ? new Edited(edited, flip) : edited;
        }
        if (options.has(DEBAYER) && edited.shape().color() != ColorLayout.RGB) {
            edited = new Edited(edited, Debayer.BILINEAR);
        }
        if (options.has(CHANNEL)) {
            edited = new Edited(edited, new ChannelPick(options.valueOf(CHANNEL)));
        }
        for (IOUnaryOperator<Frame> function : options.all(MAP)) {
            edited = new Mapped(edited, function);
        }
        return deepened(edited, findings);
    }

    private FrameSource deepened(FrameSource edited, Findings findings) throws IOException {
        boolean fullScale = options.has(FOR_STACKING)
                && masters().isEmpty()
                && edited.shape().sampleType() == SampleType.UINT16;
        if (!(fullScale || options.has(BIT_DEPTH)) || options.has(RESCALE)) {
            return edited;
        }
        int bitDepth = options.get(BIT_DEPTH).orElse(Short.SIZE);
        boolean already = edited.isUniform()
                && edited.shape().bitDepth() == bitDepth
                && edited.shape().sampleType() == Samples.unsignedFor(bitDepth);
        if (!already) {
            return new Edited(fullScale ? DepthChecked.of(edited) : edited, new BitShift(bitDepth));
        }
        warnOfUnusedBits(edited, findings);
        return edited;
    }

    private static void warnOfUnusedBits(FrameSource frames, Findings findings) throws IOException {
        // Cloud may cover any one of them.
        FrameSource some = Selection.of(frames, frames.spread(9));
        long highest = (long) SampleRange.of(some, false, Job.INLINE).high();
        int used = Long.SIZE - Long.numberOfLeadingZeros(highest);
        int bitDepth = frames.shape().bitDepth();
        if (used > 0 && used < bitDepth - 1) {
            findings.warn(
                    Warning.Kind.NOTICE,
                    "it already declares " + bitDepth
                            + " bits, so nothing is shifted, but a sample of its frames uses only " + used
                            + "; state the camera's depth to have them shifted",
                    "input-depth " + (used + 1) / 2 * 2);
        }
    }

    private Optional<MeanPicture> mean(OptionKey<Master> master, Job job) throws IOException {
        return options.has(master) ? Optional.of(options.valueOf(master).mean(job)) : Optional.empty();
    }

    private static Channel channel(String text) {
        return Syntax.choice(Map.of("r", "red", "g", "green", "b", "blue").getOrDefault(text, text), Channel.values());
    }

    private static UnaryOperator<Metadata> assignment(String text) {
        Map.Entry<String, String> item = Syntax.assignment(text);
        return MetadataText.assignment(item.getKey(), item.getValue());
    }

    private static Scan scan(String text) {
        int[] sides = Syntax.numbers(text, 2, "[xX]", "COLUMNSxROWS, such as 4x3");
        return new Scan(sides[0], sides[1], Optional.empty());
    }

    /** A scan refuses a step that is no length. */
    private static Step scanStep(String text) {
        return new Scan(1, 1, Optional.of(Step.parse(text))).step().orElseThrow();
    }
}
