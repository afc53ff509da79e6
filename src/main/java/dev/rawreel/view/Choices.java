package dev.rawreel.view;

import dev.rawreel.Conversion;
import dev.rawreel.FileFormat;
import dev.rawreel.Rawreel;
import java.awt.Rectangle;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the user has chosen for one file. The event thread changes it; other threads get an {@link Order}. */
final class Choices {
    /** The options that are on or off. */
    enum Switch {
        CENTER("Centre the planet", "--center auto", Conversion::center),
        DEBAYER("Debayer", "--debayer", Conversion::debayer),
        SIXTEEN_BITS("Shift to 16 bits", "--bit-depth 16", conversion -> conversion.bitDepth(16)),
        RESCALE("Rescale to fit", "--rescale", Conversion::rescale),
        REVERSIBLE("Keep a restore file", "--reversible", Conversion::reversible);

        final String label;
        private final String words;

        @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
        private final Consumer<Conversion> setter;

        Switch(String label, String words, Consumer<Conversion> setter) {
            this.label = label;
            this.words = words;
            this.setter = setter;
        }
    }

    final Path input;
    final Map<Overrule, String> overruled = new EnumMap<>(Overrule.class);
    final Set<Switch> switches = EnumSet.noneOf(Switch.class);
    FileFormat format = FileFormat.SER;

    @Nullable
    Rectangle crop;

    int first;
    int end = Integer.MAX_VALUE;

    /** 0 to keep all frames. */
    int bestPercent;

    /** Empty for the usual name. */
    String output = "";

    Choices(Path input) {
        this.input = input;
    }

    /** Takes over all but the range and the output's name, which belong to one file. */
    void copyFrom(Choices other) {
        switches.retainAll(other.switches);
        switches.addAll(other.switches);
        format = other.format;
        crop = other.crop;
        bestPercent = other.bestPercent;
    }

    boolean picksFrames() {
        return bestPercent > 0 || switches.contains(Switch.CENTER);
    }

    /** A name without a folder lies beside the input. */
    Path outputFor(int frames) {
        if (!output.isEmpty()) {
            return input.resolveSibling(output);
        }
        String extension =
                (frames > 1 && Math.min(end, frames) - first > 1 && !format.holdsManyFrames() ? "_%04d." : ".")
                        + format.extensions().get(0);
        return beside(
                String.valueOf(input.getFileName()).equalsIgnoreCase(stem() + extension)
                        ? "-converted" + extension
                        : extension);
    }

    Order converting(int frames) {
        Order order = new Order("convert", Rawreel.convert(input), input, outputFor(frames));
        // The list decides, unless a typed name has the extension of another format.
        FileFormat target = FileFormat.named(output.substring(output.lastIndexOf('.') + 1))
                .filter(named -> output.contains(".") && Collections.disjoint(named.extensions(), format.extensions()))
                .orElse(format);
        order.add("--to " + target.name(), conversion -> conversion.format(target));
        addReading(order);
        if (overruled.containsKey(Overrule.FLIP)) {
            order.add("--flip v", Conversion::flipVertically);
        }
        if (first > 0 || end < frames) {
            order.add(
                    "--frames " + first + ":" + Math.min(end, frames),
                    conversion -> conversion.frames(first, Math.min(end, frames), 1));
        }
        Optional.ofNullable(crop)
                .ifPresent(part -> order.add(
                        "--crop " + format(part),
                        conversion -> conversion.crop(part.x, part.y, part.width, part.height)));
        switches.forEach(each -> order.add(each.words, each.setter));
        if (bestPercent > 0) {
            order.add("--best " + bestPercent + "%", conversion -> conversion.bestPercent(bestPercent));
        }
        return order;
    }

    /** Normalizing keeps every sample, so it takes no edits. */
    Order normalizing() {
        Order order = new Order(
                "normalize",
                Rawreel.normalize(input),
                input,
                output.toLowerCase(Locale.ROOT).endsWith(".cine")
                        ? input.resolveSibling(output)
                        : beside("-normalized.cine"));
        addReading(order);
        return order;
    }

    static String format(Rectangle part) {
        return part.x + "," + part.y + "," + part.width + "," + part.height;
    }

    private void addReading(Order order) {
        overruled.forEach((option, value) -> {
            if (option != Overrule.FLIP) {
                order.add(
                        "--" + option.option() + " " + value,
                        conversion -> conversion.reading(Overrule.apply(overruled)));
            }
        });
    }

    private String stem() {
        return String.valueOf(input.getFileName())
                .replaceFirst("(?i)\\.(gz|bz2|xz|zst)$", "")
                .replaceFirst("(?<=.)\\.\\p{Alpha}\\w{0,4}$", "");
    }

    private Path beside(String ending) {
        return input.resolveSibling(stem().replaceAll("%0[1-9]d", "%$0") + ending);
    }
}
