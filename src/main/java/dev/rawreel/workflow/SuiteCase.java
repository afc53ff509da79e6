package dev.rawreel.workflow;

import dev.rawreel.format.Capabilities;
import dev.rawreel.format.Encoding;
import dev.rawreel.format.Format;
import dev.rawreel.format.Setting;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Damage;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.SampleType;
import dev.rawreel.model.TestPattern;
import dev.rawreel.registry.Formats;
import dev.rawreel.transcode.Target;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One file of the fixture suite. The list of them is worked out from what the formats declare. */
record SuiteCase(
        Format format,
        Encoding encoding,
        String variant,
        FixtureSpec spec,
        Map<String, String> settings,
        Set<Damage> damages) {

    /** Not square, with an odd height and a width that every packing takes. */
    private static final int WIDTH = 20;

    private static final int HEIGHT = 7;
    private static final int FRAMES = 3;

    /** Its digits show whether a reader keeps a format's whole resolution. */
    private static final Instant START = FixtureSpec.DEFAULTS.start().plusNanos(123_456_789);

    /** Slow enough for formats with whole seconds to give each frame its own time. */
    private static final double RATE = 0.8;

    static List<SuiteCase> all() {
        List<SuiteCase> cases = new ArrayList<>();
        for (Format format : Formats.all()) {
            Encoding usual = format.encodings().get(0);
            Capabilities holds = format.capabilities();
            format.encodings()
                    .forEach(encoding -> cases.add(of(
                            format,
                            encoding,
                            encoding.name(),
                            spec(format, TestPattern.RAMP, HEIGHT, null, null, null))));
            for (SampleType type : new TreeSet<>(holds.sampleTypes())) {
                if (usual.accepts().test(FrameShape.of(WIDTH, HEIGHT, type))) {
                    cases.add(of(
                            format,
                            usual,
                            type + "-extremes",
                            spec(format, TestPattern.EXTREMES, HEIGHT, type, null, null)));
                }
            }
            for (ColorLayout color : new TreeSet<>(holds.colors())) {
                if (color == ColorLayout.RGB || color == ColorLayout.BAYER_GRBG) {
                    cases.add(of(
                            format,
                            usual,
                            "color-" + color,
                            spec(format, TestPattern.RAMP, HEIGHT, null, null, color)));
                }
            }
            if (holds.has(Capabilities.Feature.BIT_DEPTH)) {
                cases.add(of(format, usual, "12-bit", spec(format, TestPattern.RAMP, HEIGHT, null, 12, null)));
            }
            if (holds.has(Capabilities.Feature.SPECTRA)) {
                cases.add(of(format, usual, "spectrum", spec(format, TestPattern.RAMP, 0, null, null, null)));
            }
            addVersionsAndDamage(format, cases);
        }
        return cases;
    }

    private static void addVersionsAndDamage(Format format, List<SuiteCase> cases) {
        Encoding usual = format.encodings().get(0);
        FixtureSpec ramp = spec(format, TestPattern.RAMP, HEIGHT, null, null, null);
        for (Setting setting : format.settings()) {
            for (String choice : setting.choices()) {
                cases.add(new SuiteCase(
                        format,
                        usual,
                        setting.name().substring(format.name().length() + 1) + "-" + choice,
                        ramp,
                        Map.of(setting.name(), choice),
                        Set.of()));
            }
        }
        for (Damage damage : new TreeSet<>(format.damages())) {
            cases.add(new SuiteCase(format, usual, "damaged-" + damage, ramp, Map.of(), Set.of(damage)));
        }
    }

    private static SuiteCase of(Format format, Encoding encoding, String variant, FixtureSpec spec) {
        return new SuiteCase(format, encoding, variant, spec, Map.of(), Set.of());
    }

    private static FixtureSpec spec(
            Format format,
            TestPattern pattern,
            int height,
            @Nullable SampleType type,
            @Nullable Integer bits,
            @Nullable ColorLayout color) {
        int frames = format.capabilities().has(Capabilities.Feature.MANY_FRAMES) ? FRAMES : 1;
        return new FixtureSpec(pattern, WIDTH, height, frames, type, bits, color, 0, RATE, START);
    }

    /** The path within the suite, with forward slashes. */
    String file() {
        return format.name() + "/" + variant + "." + format.extensions().get(0);
    }

    Generator generator(Path folder) throws RefusedException {
        return new Generator(
                spec,
                new Target(format.name(), encoding.name(), settings, damages, true, false),
                folder.resolve(file()));
    }
}
