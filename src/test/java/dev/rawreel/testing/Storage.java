package dev.rawreel.testing;

import dev.rawreel.Conversion;
import dev.rawreel.FileFormat;
import dev.rawreel.convert.Target;
import dev.rawreel.format.Capabilities;
import dev.rawreel.format.Capabilities.Feature;
import dev.rawreel.format.Encoding;
import dev.rawreel.format.Format;
import dev.rawreel.format.registry.Formats;
import dev.rawreel.model.ColorLayout;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** A format with one of its encodings. */
public record Storage(Format format, Encoding encoding) {

    public static final List<Storage> ALL = Formats.all().stream()
            .flatMap(format -> format.encodings().stream().map(encoding -> new Storage(format, encoding)))
            .toList();

    public static Storage plain(Format format) {
        return new Storage(format, format.encodings().get(0));
    }

    /** Each format as often as any other, however many encodings it has. */
    public static Arbitrary<Storage> byFormat(List<Storage> among) {
        return Arbitraries.of(among.stream().map(Storage::format).distinct().toList())
                .flatMap(format -> Arbitraries.of(
                        among.stream().filter(each -> each.format == format).toList()));
    }

    public Capabilities holds() {
        return format.capabilities();
    }

    /** One that names patterns refuses a mosaic that it cannot name; any other leaves the pattern out. */
    public boolean takes(ColorLayout color) {
        return holds().colors().contains(color)
                || (color.isMosaic() && holds().colors().stream().noneMatch(ColorLayout::isMosaic));
    }

    public boolean holdsManyFrames() {
        return holds().has(Feature.MANY_FRAMES);
    }

    /** Thousands of TIFF pages, padded SEQ slots or pictures for ImageIO would take most of the tests' time. */
    public int affordableFrames() {
        if (List.of("png", "jpeg").contains(encoding.name())) {
            return 300;
        }
        return switch (format.name()) {
            case "tiff" -> 1001;
            case "seq" -> 1025;
            default -> Integer.MAX_VALUE;
        };
    }

    /** Whether it is the format's first encoding, which holds every value. */
    public boolean isPlain() {
        return encoding.name().equals(format.encodings().get(0).name());
    }

    /** Takes the nearest values that the encoding has. */
    public Target lossy() {
        return new Target(format.name(), encoding.name(), Map.of(), Set.of(), true, false);
    }

    public Conversion of(Conversion conversion) {
        return conversion.format(FileFormat.named(format.name()).orElseThrow()).encoding(encoding.name());
    }

    @Override
    public String toString() {
        return format.name() + " " + encoding.name();
    }
}
