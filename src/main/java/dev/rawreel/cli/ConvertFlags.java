package dev.rawreel.cli;

import dev.rawreel.Conversion;
import dev.rawreel.model.Channel;
import dev.rawreel.model.RefusedException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code convert} and {@code batch} share. */
final class ConvertFlags {

    @Option(
            names = "--frames",
            order = 20,
            paramLabel = "A:B[:STEP]",
            description = "Take frames A up to but not including B, counted from 0. Either may be left out.")
    Range frames = Range.ALL;

    @Option(
            names = "--frame-numbers",
            order = 20,
            paramLabel = "A:B[:STEP]",
            description = "The same by the camera's frame numbers, which are negative before the trigger.")
    @Nullable
    Range numbers;

    @Option(
            names = "--crop",
            order = 21,
            paramLabel = "X,Y,W,H",
            description = "Take a rectangle, counted from the top left. The Bayer pattern follows.")
    Values.@Nullable Rectangle crop;

    @Option(
            names = "--center",
            order = 21,
            paramLabel = "WxH|auto|surface",
            description =
                    "Crop each frame around the planet, or steady a surface. Frames that cannot be centred are left out.")
    @Nullable
    String center;

    @Option(
            names = "--best",
            order = 21,
            paramLabel = "N|P%%",
            description = "Keep the N sharpest frames, or the sharpest P percent, in their order.")
    @Nullable
    String best;

    @Option(
            names = "--flip",
            order = 22,
            paramLabel = "h|v",
            description = "Mirror the frames. Give it twice for both.")
    Set<Values.Mirror> flips = EnumSet.noneOf(Values.Mirror.class);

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

    void apply(Conversion conversion, TargetFlags target) throws RefusedException {
        target.apply(conversion::format, conversion::encoding, conversion::option);
        Values.check(() -> target.describe(conversion::field, conversion::scan, conversion::scale));
        Values.check(() -> apply(conversion));
    }

    private void apply(Conversion conversion) {
        if (numbers != null && !frames.equals(Range.ALL)) {
            throw new IllegalArgumentException("--frames and --frame-numbers do not go together; give one of them");
        }
        conversion.frames(frames.firstIndex(), frames.endIndex(), frames.step());
        Optional.ofNullable(numbers)
                .ifPresent(range -> conversion.frameNumbers(range.first(), range.end(), range.step()));
        Optional.ofNullable(crop).ifPresent(part -> conversion.crop(part.x(), part.y(), part.width(), part.height()));
        Optional.ofNullable(center).ifPresent(size -> center(size, conversion));
        Optional.ofNullable(best).ifPresent(amount -> best(amount, conversion));
        Optional.ofNullable(channel).ifPresent(conversion::channel);
        Optional.ofNullable(bitDepth).ifPresent(conversion::bitDepth);
        Values.when(flips.contains(Values.Mirror.H), conversion::flipHorizontally);
        Values.when(flips.contains(Values.Mirror.V), conversion::flipVertically);
        Values.when(debayer, conversion::debayer);
        Values.when(rescale, conversion::rescale);
        Values.when(lossy, conversion::lossy);
        Values.when(winJupos, conversion::winJupos);
        Values.when(reversible, conversion::reversible);
        Values.when(strict, conversion::strict);
        assignments.forEach(assignment -> Values.assign("--set takes KEY=VALUE", assignment, conversion::set));
    }

    private static void center(String size, Conversion conversion) {
        String[] sides = size.split("[xX]", -1);
        if (size.equalsIgnoreCase("auto")) {
            conversion.center();
        } else if (size.equalsIgnoreCase("surface")) {
            conversion.centerOnSurface();
        } else if (size.matches("\\d{1,9}([xX]\\d{1,9})?")) {
            conversion.center(Integer.parseInt(sides[0]), Integer.parseInt(sides[sides.length - 1]));
        } else {
            throw new IllegalArgumentException("--center takes WxH, auto or surface, not '" + size + "'");
        }
    }

    private static void best(String amount, Conversion conversion) {
        if (amount.matches("\\d{1,9}")) {
            conversion.best(Integer.parseInt(amount));
        } else if (amount.matches("\\d{1,9}(\\.\\d{1,9})?%")) {
            conversion.bestPercent(Double.parseDouble(amount.replace("%", "")));
        } else {
            throw new IllegalArgumentException(
                    "--best takes a number of frames or a share such as 25%, not '" + amount + "'");
        }
    }

    /** Whether any option is given that changes the frames, their metadata or the output's name. */
    boolean changesAnything() {
        return !frames.equals(Range.ALL)
                || !flips.isEmpty()
                || !assignments.isEmpty()
                || debayer
                || rescale
                || winJupos
                || Stream.of(numbers, crop, center, best, channel, bitDepth).anyMatch(Objects::nonNull);
    }
}
