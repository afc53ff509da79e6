package dev.rawreel.convert;

import dev.rawreel.convert.edit.Edited;
import dev.rawreel.convert.edit.Relabeled;
import dev.rawreel.convert.edit.Rescale;
import dev.rawreel.convert.edit.Retype;
import dev.rawreel.convert.edit.SampleRange;
import dev.rawreel.convert.prepare.MosaicEvidence;
import dev.rawreel.format.Encoding;
import dev.rawreel.format.Findings;
import dev.rawreel.format.Format;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Origin;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import dev.rawreel.model.SampleType;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Brings frames into what a format and encoding can hold without changing a value, or refuses and names the way out. */
final class Fitting {

    private static final List<SampleType> UNSIGNED = List.of(SampleType.UINT8, SampleType.UINT16, SampleType.UINT32);

    private final Format format;
    private final Encoding encoding;
    private final Findings findings;
    private final Job job;

    Fitting(Format format, Encoding encoding, Findings findings, Job job) {
        this.format = format;
        this.encoding = encoding;
        this.findings = findings;
        this.job = job;
    }

    /** A layout that the source has in this very format stays, even if no other source could be given it. */
    FrameSource fitColor(FrameSource frames, Optional<ColorLayout> nativeColor) throws IOException {
        for (FrameShape shape : frames.shapes()) {
            ColorLayout color = shape.color();
            if (format.capabilities().colors().contains(color) || nativeColor.equals(Optional.of(color))) {
                continue;
            }
            if (color == ColorLayout.RGB) {
                throw new RefusedException(
                        Reason.ONE_CHANNEL_ONLY,
                        frames.name(),
                        "is in colour, but " + format.label() + " holds one channel",
                        "channel red|green|blue");
            }
            if (format.capabilities().colors().stream().anyMatch(ColorLayout::isMosaic)) {
                throw unmarkable(frames, color);
            }
            findings.drop(
                    color == ColorLayout.BAYER_UNKNOWN ? "that the frames are a Bayer mosaic" : "the Bayer pattern");
            FrameSource mono = Relabeled.withColor(frames, ColorLayout.MONO);
            return frames.isUniform() ? mono : fitColor(mono, nativeColor);
        }
        return frames;
    }

    /** Widens or narrows the types that the target lacks. Only narrowing has to read the samples first. */
    FrameSource fitTypes(FrameSource frames) throws IOException {
        Map<FrameShape, List<SampleType>> unfit = new LinkedHashMap<>();
        for (FrameShape shape : frames.shapes()) {
            if (!takes(shape)) {
                unfit.put(shape, candidates(frames, shape));
            }
        }
        Map<FrameShape, SampleType> types = new HashMap<>();
        SampleRange range = null;
        for (Map.Entry<FrameShape, List<SampleType>> entry : unfit.entrySet()) {
            SampleType type = entry.getKey().sampleType();
            List<SampleType> candidates = entry.getValue();
            Optional<SampleType> chosen = candidates.stream()
                    .filter(wider -> type.isUnsigned() && wider.bytes() > type.bytes())
                    .findFirst();
            if (chosen.isEmpty()) {
                range = range == null ? SampleRange.of(frames, true, job) : range;
                chosen = narrowed(type, candidates, range);
            }
            if (chosen.isEmpty()) {
                throw new RefusedException(
                        Reason.VALUES_DO_NOT_FIT,
                        frames.name(),
                        "its " + type + " samples (" + range + ") do not fit the "
                                + candidates.get(candidates.size() - 1) + " of " + target(),
                        waysToFit(type, candidates.get(candidates.size() - 1)));
            }
            types.put(entry.getKey(), chosen.get());
        }
        return types.isEmpty() ? frames : new Edited(frames, new Retype(types));
    }

    /** Maps the samples' range onto so many bits, or else onto all that the target has for such samples. */
    FrameSource rescale(FrameSource frames, @Nullable Integer bits) throws IOException {
        FrameShape shape = frames.shape();
        if (bits == null
                && !shape.sampleType().isUnsigned()
                && frames.shapes().stream().allMatch(this::takes)) {
            findings.warn(
                    Warning.Kind.NOTICE,
                    target() + " holds " + shape.sampleType() + " as it is, so nothing is rescaled without a bit depth",
                    "bit-depth N");
            return frames;
        }
        for (FrameShape each : frames.shapes()) {
            candidates(frames, each);
        }
        List<SampleType> candidates = candidates(frames, shape);
        SampleType natural =
                candidates.contains(shape.sampleType()) ? shape.sampleType() : candidates.get(candidates.size() - 1);
        int depth = bits == null ? Math.min(natural.bits(), encoding.maxBits()) : bits;
        SampleRange range = SampleRange.of(frames, false, job);
        findings.warn(
                Warning.Kind.NOTICE, "its samples from " + range + " are rescaled onto 0 to " + ((1L << depth) - 1));
        return new Edited(frames, new Rescale(range.low(), range.high(), frames.missingValue(0), depth));
    }

    /** In a format that names patterns, a file without one says that it is mono. */
    private RefusedException unmarkable(FrameSource frames, ColorLayout color) throws IOException {
        if (color != ColorLayout.BAYER_UNKNOWN) {
            return new RefusedException(
                    Reason.UNSUITABLE_FRAMES,
                    frames.name(),
                    "is a " + color + " mosaic, which " + format.label()
                            + " cannot name and would call mono; FITS and SER can");
        }
        // The option names the pattern of the input, before any crop or flip.
        int middle = frames.frameCount() / 2;
        Origin origin = frames.origin(middle).orElse(null);
        return new RefusedException(
                Reason.INPUT_NEEDS_OPTION,
                frames.name(),
                "is a Bayer mosaic that does not name its pattern, and " + format.label()
                        + " needs one; a preview shows the colours of each, and the pattern none gives mono",
                "bayer "
                        + MosaicEvidence.patterns(
                                origin == null
                                        ? frames.frame(middle)
                                        : origin.reader().frame(origin.frame())));
    }

    private static String[] waysToFit(SampleType type, SampleType widest) {
        if (!type.isUnsigned()) {
            return new String[] {"rescale"};
        }
        return widest == SampleType.UINT8
                ? new String[] {"bit-depth 8", "rescale"}
                : new String[] {"rescale", "bit-depth N"};
    }

    private boolean takes(FrameShape shape) {
        return format.capabilities().sampleTypes().contains(shape.sampleType())
                && encoding.accepts().test(shape);
    }

    /** The unsigned types in which the target takes frames like this, smallest first; at least one. */
    private List<SampleType> candidates(FrameSource frames, FrameShape shape) throws RefusedException {
        if (shape.sampleType().isComplex()) {
            throw new RefusedException(
                    Reason.ONE_CHANNEL_ONLY,
                    frames.name(),
                    "its complex samples do not fit the real numbers of " + target(),
                    "channel real|imaginary");
        }
        List<SampleType> types = UNSIGNED.stream()
                .filter(type ->
                        shape.sampleCount() <= FrameShape.MAX_BYTES / type.bytes() && takes(shape.withSampleType(type)))
                .toList();
        if (types.isEmpty()) {
            throw new RefusedException(
                    Reason.UNSUITABLE_FRAMES,
                    frames.name(),
                    "its " + shape + " frames do not suit " + target() + " (" + encoding.summary() + ")",
                    "encoding NAME",
                    "crop X,Y,W,H",
                    "channel NAME",
                    "debayer");
        }
        return types;
    }

    /** Wide samples never drop to 8 bits while 16 will do, so that the type does not hinge on one recording's values. */
    private static Optional<SampleType> narrowed(SampleType type, List<SampleType> candidates, SampleRange range) {
        List<SampleType> fitting = candidates.stream().filter(range::fits).toList();
        return fitting.stream()
                .filter(candidate -> candidate.bytes() >= Math.min(type.bytes(), Short.BYTES))
                .findFirst()
                .or(() -> fitting.stream().findFirst());
    }

    private String target() {
        return format.label() + (format.encodings().get(0).name().equals(encoding.name()) ? "" : " " + encoding.name());
    }
}
