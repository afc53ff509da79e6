package dev.rawreel.app.cli;

import dev.rawreel.Conversion;
import dev.rawreel.model.Channel;
import dev.rawreel.model.RefusedException;
import java.util.stream.Stream;

/** The options that {@code convert} and {@code batch} share. */
final class ConvertFlags extends Flags {

    private final Value<Range> frames = option(
            20,
            "--frames A:B[:STEP]",
            Range.class,
            "Take frames A up to but not including B, counted from 0. Either may be left out.");

    private final Value<Range> numbers = option(
            20,
            "--frame-numbers A:B[:STEP]",
            Range.class,
            "The same by the camera's frame numbers, which are negative before the trigger.");

    private final Value<Values.Rectangle> crop = option(
            21,
            "--crop X,Y,W,H",
            Values.Rectangle.class,
            "Take a rectangle, counted from the top left. The Bayer pattern follows.");

    private final Value<String> center = option(
            21,
            "--center WxH|auto|surface",
            String.class,
            "Crop each frame around the planet, or steady a surface. Frames that cannot be centred are left out.");

    private final Value<String> best = option(
            21, "--best N|P%%", String.class, "Keep the N sharpest frames, or the sharpest P percent, in their order.");

    private final Many<Values.Mirror> flips =
            repeatable(22, "--flip h|v", Values.Mirror.class, "Mirror the frames. Give it twice for both.");

    private final Flag debayer = flag(23, "--debayer", "Interpolate a Bayer mosaic to colour.");

    private final Value<Channel> channel =
            option(24, "--channel NAME", Channel.class, "Take one of red, green and blue, or of real and imaginary.");

    private final Value<Integer> bitDepth = option(
            25,
            "--bit-depth N",
            Integer.class,
            "Shift samples to N bits. Use 16 for stackers that show 12-bit data dark.");

    private final Flag rescale =
            flag(26, "--rescale", "Map the lowest and highest sample linearly onto the target's range.");

    private final Flag lossy = flag(27, "--lossy", "Let the encoding store the nearest values that it has.");

    private final Many<String> assignments = repeatable(
            30,
            "--set KEY=VALUE",
            String.class,
            "Set observer, instrument, telescope, description, filter, frameRate, exposure, gain,"
                    + " electronGain, temperature, pixelSize, startTime or zoneOffset. No value removes it.");

    private final Flag winJupos =
            flag(31, "--winjupos", "Put the mid-capture time in front of the output's name, as WinJUPOS expects.");

    private final Flag reversible =
            flag(40, "--reversible", "Also write OUT.restore, from which restore rebuilds the input byte for byte.");

    private final Flag strict = flag(41, "--strict", "Refuse if the target cannot hold all metadata.");

    void apply(Conversion conversion, TargetFlags target) throws RefusedException {
        target.apply(conversion::format, conversion::encoding, conversion::option);
        Values.check(() -> target.describe(conversion::field, conversion::scan, conversion::scale));
        Values.check(() -> apply(conversion));
    }

    private void apply(Conversion conversion) {
        if (numbers.isGiven() && takesSomeFrames()) {
            throw new IllegalArgumentException("--frames and --frame-numbers do not go together; give one of them");
        }
        frames.ifGiven(range -> conversion.frames(range.firstIndex(), range.endIndex(), range.step()));
        numbers.ifGiven(range -> conversion.frameNumbers(range.first(), range.end(), range.step()));
        crop.ifGiven(part -> conversion.crop(part.x(), part.y(), part.width(), part.height()));
        center.ifGiven(size -> center(size, conversion));
        best.ifGiven(amount -> best(amount, conversion));
        channel.ifGiven(conversion::channel);
        bitDepth.ifGiven(conversion::bitDepth);
        Values.when(flips.get().contains(Values.Mirror.H), conversion::flipHorizontally);
        Values.when(flips.get().contains(Values.Mirror.V), conversion::flipVertically);
        Values.when(debayer.isOn(), conversion::debayer);
        Values.when(rescale.isOn(), conversion::rescale);
        Values.when(lossy.isOn(), conversion::lossy);
        Values.when(winJupos.isOn(), conversion::winJupos);
        Values.when(reversible.isOn(), conversion::reversible);
        Values.when(strict.isOn(), conversion::strict);
        assignments.get().forEach(assignment -> Values.assign("--set takes KEY=VALUE", assignment, conversion::set));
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
        return takesSomeFrames()
                || !flips.get().isEmpty()
                || !assignments.get().isEmpty()
                || debayer.isOn()
                || rescale.isOn()
                || winJupos.isOn()
                || Stream.of(numbers, crop, center, best, channel, bitDepth).anyMatch(Value::isGiven);
    }

    private boolean takesSomeFrames() {
        return !frames.orElse(Range.ALL).equals(Range.ALL);
    }
}
