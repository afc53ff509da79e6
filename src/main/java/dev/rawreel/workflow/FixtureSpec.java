package dev.rawreel.workflow;

import dev.rawreel.codec.Samples;
import dev.rawreel.format.Capabilities;
import dev.rawreel.format.Encoding;
import dev.rawreel.format.Format;
import dev.rawreel.io.Limits;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.SampleType;
import dev.rawreel.model.TestPattern;
import dev.rawreel.synth.Synthetic;
import dev.rawreel.transcode.OutputName;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A recording to generate. What is null is chosen to suit the format and encoding.
 *
 * @param height 0 for spectra
 * @param rate frames a second
 */
public record FixtureSpec(
        TestPattern pattern,
        int width,
        int height,
        @Nullable Integer frames,
        @Nullable SampleType sampleType,
        @Nullable Integer bitDepth,
        @Nullable ColorLayout color,
        long seed,
        double rate,
        Instant start) {

    public static final FixtureSpec DEFAULTS = new FixtureSpec(
            TestPattern.CHART, 320, 240, null, null, null, null, 0, 25, Instant.ofEpochSecond(1_577_836_800));

    private static final int DEFAULT_FRAMES = 10;

    /** A century, which keeps every frame's time within a long's nanoseconds. */
    private static final double LONGEST_SECONDS = 100 * 365.25 * 24 * 60 * 60;

    public FixtureSpec {
        if (frames != null && (frames < 1 || frames > Limits.FRAME_COUNT)) {
            throw new IllegalArgumentException(
                    "the frame count must be 1 to " + Limits.FRAME_COUNT + ", not " + frames);
        }
        if (!(rate > 0 && Double.isFinite(rate))
                || (frames == null ? DEFAULT_FRAMES : frames) / rate > LONGEST_SECONDS) {
            throw new IllegalArgumentException(
                    "the frame rate must be above 0 and the recording shorter than a century");
        }
    }

    /** The frames for a target. Nothing is converted on the way: what the target cannot hold is refused. */
    Synthetic framesFor(Format format, Encoding encoding, OutputName name) throws RefusedException {
        Capabilities holds = format.capabilities();
        int count = frames != null
                ? frames
                : holds.has(Capabilities.Feature.MANY_FRAMES) || name.isSeries() ? DEFAULT_FRAMES : 1;
        Synthetic synthetic = new Synthetic(pattern, shapeFor(format, encoding, name), count, seed, rate, start, holds);
        if (synthetic.info(0).time().isEmpty()
                || synthetic.info(count - 1).time().isEmpty()) {
            throw new RefusedException(name.path() + ": " + format.label() + " holds times from " + holds.earliestTime()
                    + " to " + holds.latestTime() + "; choose another --start");
        }
        return synthetic;
    }

    private FrameShape shapeFor(Format format, Encoding encoding, OutputName name) throws RefusedException {
        List<SampleType> usual = bitDepth == null
                ? List.of(SampleType.UINT16, SampleType.UINT8, SampleType.UINT32)
                : List.of(Samples.unsignedFor(bitDepth), SampleType.UINT16);
        FrameShape wanted = null;
        for (ColorLayout layout : color == null ? List.of(ColorLayout.MONO, ColorLayout.RGB) : List.of(color)) {
            for (SampleType type : sampleType == null ? usual : List.of(sampleType)) {
                FrameShape shape = shape(type, layout, encoding, name);
                if (format.capabilities().sampleTypes().contains(type)
                        && format.capabilities().colors().contains(layout)
                        && encoding.accepts().test(shape)
                        && (!type.isUnsigned() || shape.bitDepth() <= encoding.maxBits())) {
                    return shape;
                }
                wanted = wanted == null ? shape : wanted;
            }
        }
        throw new RefusedException(name.path() + ": " + format.label() + " " + encoding.name() + " ("
                + encoding.summary() + ") cannot hold " + wanted + "; see rawreel formats");
    }

    private FrameShape shape(SampleType type, ColorLayout layout, Encoding encoding, OutputName name)
            throws RefusedException {
        int fullDepth = type.isUnsigned() ? Math.min(type.bits(), encoding.maxBits()) : type.bits();
        try {
            return new FrameShape(
                    width,
                    height == 0 ? 1 : height,
                    type,
                    bitDepth == null ? fullDepth : bitDepth,
                    layout,
                    height == 0);
        } catch (IllegalArgumentException e) {
            throw new RefusedException(name.path() + ": " + e.getMessage());
        }
    }
}
