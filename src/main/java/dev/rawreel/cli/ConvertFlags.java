package dev.rawreel.cli;

import dev.rawreel.edit.Crop;
import dev.rawreel.edit.Flip;
import dev.rawreel.edit.FrameNumbers;
import dev.rawreel.edit.FrameRange;
import dev.rawreel.format.MetadataText;
import dev.rawreel.model.Channel;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.RefusedException;
import dev.rawreel.transcode.Edits;
import dev.rawreel.workflow.Request;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code convert} and {@code batch} share. */
final class ConvertFlags {

    @Option(
            names = "--frames",
            order = 20,
            paramLabel = "A:B[:STEP]",
            description = "Take frames A up to but not including B, counted from 0. Either may be left out.")
    FrameRange frames = FrameRange.ALL;

    @Option(
            names = "--frame-numbers",
            order = 20,
            paramLabel = "A:B[:STEP]",
            description = "The same by the camera's frame numbers, which are negative before the trigger.")
    @Nullable
    FrameNumbers numbers;

    @Option(
            names = "--crop",
            order = 21,
            paramLabel = "X,Y,W,H",
            description = "Take a rectangle, counted from the top left. The Bayer pattern follows.")
    @Nullable
    Crop crop;

    @Option(
            names = "--flip",
            order = 22,
            paramLabel = "h|v",
            description = "Mirror the frames. Give it twice for both.")
    Set<Flip> flips = EnumSet.noneOf(Flip.class);

    @Option(names = "--debayer", order = 23, description = "Interpolate a Bayer mosaic to colour.")
    boolean debayer;

    @Option(
            names = "--channel",
            order = 24,
            paramLabel = "NAME",
            description = "Take one of red, green and blue, or of real and imaginary.")
    @Nullable
    Channel channel;

    @Option(
            names = "--bit-depth",
            order = 25,
            paramLabel = "N",
            description = "Shift samples to N bits. Use 16 for stackers that show 12-bit data dark.")
    @Nullable
    Integer bitDepth;

    @Option(
            names = "--rescale",
            order = 26,
            description = "Map the lowest and highest sample linearly onto the target's range.")
    boolean rescale;

    @Option(names = "--lossy", order = 27, description = "Let the encoding store the nearest values that it has.")
    boolean lossy;

    @Option(
            names = "--set",
            order = 30,
            paramLabel = "KEY=VALUE",
            description = "Set observer, instrument, telescope, description, filter, frameRate, exposure, gain,"
                    + " electronGain, temperature, pixelSize, startTime or zoneOffset. No value removes it.")
    List<String> assignments = new ArrayList<>();

    @Option(
            names = "--winjupos",
            order = 31,
            description = "Put the mid-capture time in front of the output's name, as WinJUPOS expects.")
    boolean winJupos;

    @Option(
            names = "--reversible",
            order = 40,
            description = "Also write OUT.restore, from which restore rebuilds the input byte for byte.")
    boolean reversible;

    @Option(names = "--strict", order = 41, description = "Refuse if the target cannot hold all metadata.")
    boolean strict;

    Request request(TargetFlags target, boolean overwrite) throws RefusedException {
        if (numbers != null && !frames.equals(FrameRange.ALL)) {
            throw new RefusedException("--frames and --frame-numbers do not go together; give one of them");
        }
        return Values.checked(() -> new Request(
                new Edits(
                        numbers == null ? frames : numbers,
                        crop,
                        flips,
                        debayer,
                        channel,
                        bitDepth,
                        rescale,
                        metadataChange()),
                target.target(Set.of(), lossy, strict),
                reversible,
                winJupos,
                overwrite));
    }

    private UnaryOperator<Metadata> metadataChange() {
        Function<Metadata, Metadata> change = same -> same;
        for (String assignment : assignments) {
            int split = assignment.indexOf('=');
            if (split < 0) {
                throw new IllegalArgumentException("--set takes KEY=VALUE, not '" + assignment + "'");
            }
            change = change.andThen(
                    MetadataText.assignment(assignment.substring(0, split), assignment.substring(split + 1)));
        }
        return change::apply;
    }
}
