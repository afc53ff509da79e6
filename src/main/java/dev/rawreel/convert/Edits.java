package dev.rawreel.convert;

import dev.rawreel.codec.Samples;
import dev.rawreel.convert.edit.BitShift;
import dev.rawreel.convert.edit.ChannelPick;
import dev.rawreel.convert.edit.Crop;
import dev.rawreel.convert.edit.Debayer;
import dev.rawreel.convert.edit.Edited;
import dev.rawreel.convert.edit.Flip;
import dev.rawreel.convert.edit.FrameChoice;
import dev.rawreel.convert.edit.FrameRange;
import dev.rawreel.convert.edit.Picking;
import dev.rawreel.convert.edit.Relabeled;
import dev.rawreel.convert.edit.SampleRange;
import dev.rawreel.convert.edit.Scaling;
import dev.rawreel.convert.edit.Selection;
import dev.rawreel.format.Findings;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.Channel;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Warning;
import dev.rawreel.stack.Measures;
import java.io.IOException;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The changes that a user asks for, in the order in which they apply.
 *
 * @param metadata changes the neutral metadata
 */
public record Edits(
        FrameChoice frames,
        @Nullable Crop crop,
        Picking picking,
        Set<Flip> flips,
        boolean debayer,
        @Nullable Channel channel,
        @Nullable Integer bitDepth,
        boolean rescale,
        UnaryOperator<Metadata> metadata,
        Scaling scaling) {

    public static final Edits NONE = only(Scaling.NONE);

    public static Edits only(Scaling scaling) {
        return new Edits(FrameRange.ALL, null, Picking.NONE, Set.of(), false, null, null, false, same -> same, scaling);
    }

    public static int checkDepth(int bits) {
        if (bits < 1 || bits > Integer.SIZE) {
            throw new IllegalArgumentException("the bit depth must be 1 to 32, not " + bits);
        }
        return bits;
    }

    /** Whether every sample of the input reaches the output, with its value and in its place. */
    public boolean keepSamples() {
        return frames.equals(FrameRange.ALL)
                && crop == null
                && picking.isNone()
                && flips.isEmpty()
                && !debayer
                && channel == null
                && bitDepth == null
                && !rescale;
    }

    /** Applies the edits that decide which frames are written. */
    Choice choose(FrameSource source, Measures measures, Job job) throws IOException {
        Findings findings = new Findings();
        FrameSource selected = Selection.of(source, frames);
        FrameSource scaled = scaling.scaled(selected, findings);
        Picking.Picked picked =
                picking.applyTo(crop == null ? scaled : new Edited(scaled, crop), measures, findings, job);
        if (source.metadata().get(MetadataKey.START_TIME).isPresent()
                && picked.frames().metadata().get(MetadataKey.START_TIME).isEmpty()) {
            findings.drop(MetadataKey.START_TIME.toString());
        }
        return new Choice(this, source, selected, picked, findings);
    }

    /** Applies the others to those frames, but for the rescaling, which depends on the target. */
    FrameSource applyTo(FrameSource chosen, Findings findings) throws IOException {
        FrameSource edited = scaling.scanned(Relabeled.withMetadata(chosen, metadata), findings);
        if (!edited.metadata()
                .get(MetadataKey.EXPOSURE)
                .equals(chosen.metadata().get(MetadataKey.EXPOSURE))) {
            findings.exposureChanged(edited);
        }
        for (Flip flip : Flip.values()) {
            edited = flips.contains(flip) ? new Edited(edited, flip) : edited;
        }
        if (debayer && edited.shape().color() != ColorLayout.RGB) {
            edited = new Edited(edited, Debayer.BILINEAR);
        }
        if (channel != null) {
            edited = new Edited(edited, new ChannelPick(channel));
        }
        if (bitDepth == null || rescale) {
            return edited;
        }
        boolean already = edited.isUniform()
                && edited.shape().bitDepth() == bitDepth
                && edited.shape().sampleType() == Samples.unsignedFor(bitDepth);
        if (!already) {
            return new Edited(edited, new BitShift(bitDepth));
        }
        int used = Long.SIZE
                - Long.numberOfLeadingZeros((long)
                        SampleRange.of(Selection.single(edited, edited.frameCount() / 2), false, Job.INLINE)
                                .high());
        if (used > 0 && used < bitDepth - 1) {
            findings.warn(
                    Warning.Kind.NOTICE,
                    "it already declares " + bitDepth + " bits, so nothing is shifted, but its middle frame uses only "
                            + used + "; state the camera's depth to have them shifted",
                    "input-depth " + (used + 1) / 2 * 2);
        }
        return edited;
    }
}
