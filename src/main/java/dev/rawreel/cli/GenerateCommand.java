package dev.rawreel.cli;

import dev.rawreel.fixture.FixtureSpec;
import dev.rawreel.fixture.FixtureSuite;
import dev.rawreel.fixture.Generator;
import dev.rawreel.io.Plurals;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Damage;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.SampleType;
import dev.rawreel.model.TestPattern;
import dev.rawreel.output.OutputFile;
import dev.rawreel.output.Outputs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rawreel generate}. */
@Command(
        name = "generate",
        description = "Write a synthetic recording, or a suite of them. The same options give the same bytes.",
        footer = {
            "  rawreel generate planet.ser --pattern planet --color bayer-rggb --frames 200",
            "  rawreel generate --suite fixtures"
        })
final class GenerateCommand extends Subcommand {

    private static final String MANIFEST = "manifest.json";

    @Parameters(arity = "0..1", paramLabel = "OUT", description = "The recording.")
    @Nullable
    Path output;

    @Option(
            names = "--suite",
            order = 1,
            paramLabel = "DIR",
            description = "Instead, write a small file for every format, version, encoding and damage, and a manifest.")
    @Nullable
    Path suite;

    @Option(
            names = "--pattern",
            order = 20,
            paramLabel = "P",
            description = "ramp, chart (default), noise, extremes, stars or planet.")
    TestPattern pattern = FixtureSpec.DEFAULTS.pattern();

    @Option(
            names = "--size",
            order = 21,
            paramLabel = "WxH",
            description = "The frame size; one number gives spectra. Default: 320x240.")
    String size = FixtureSpec.DEFAULTS.width() + "x" + FixtureSpec.DEFAULTS.height();

    @Option(
            names = "--frames",
            order = 22,
            paramLabel = "N",
            description = "Default: 10, or 1 if the format holds no more.")
    @Nullable
    Integer frames;

    @Option(
            names = "--sample-type",
            order = 23,
            paramLabel = "T",
            description =
                    "uint8, uint16 (default where it fits), uint32, int8, int16, int32, float32, float64, complex64 or complex128.")
    @Nullable
    SampleType sampleType;

    @Option(
            names = "--bit-depth",
            order = 24,
            paramLabel = "N",
            description = "The significant bits. Default: all that the type and encoding have.")
    @Nullable
    Integer bitDepth;

    @Option(
            names = "--color",
            order = 25,
            paramLabel = "C",
            description = "mono (default where it fits), rgb, or a mosaic such as bayer-rggb.")
    @Nullable
    ColorLayout color;

    @Option(
            names = "--seed",
            order = 26,
            paramLabel = "S",
            description = "The seed of the random patterns. Default: 0.")
    long seed = FixtureSpec.DEFAULTS.seed();

    @Option(names = "--fps", order = 27, paramLabel = "F", description = "Frames a second. Default: 25.")
    double rate = FixtureSpec.DEFAULTS.rate();

    @Option(
            names = "--start",
            order = 28,
            paramLabel = "TIME",
            description = "The first frame's time. Default: 2020-01-01T00:00:00Z.")
    Instant start = FixtureSpec.DEFAULTS.start();

    @Option(
            names = "--damage",
            order = 29,
            paramLabel = "KIND",
            description =
                    "cut-frame, zero-count, missing-trailer, surplus-slots, loop-order, aborted-series, zeroed-offsets, clock-step, bad-stamp, stale-count, unfilled-slots, zeroed-records or jpeg-record.")
    Set<Damage> damages = EnumSet.noneOf(Damage.class);

    @Mixin
    TargetFlags target = new TargetFlags();

    @Mixin
    ForceFlag force = new ForceFlag();

    @Mixin
    JobFlags work = new JobFlags();

    @Override
    void run(Console console) throws IOException {
        FixtureSpec spec = Values.checked(this::spec);
        if (output != null && suite == null) {
            OutcomeReport.print(
                    new Generator(spec, target.target(damages, true, false), output)
                            .write(force.given, work.job(console)),
                    console);
        } else if (output == null
                && suite != null
                && spec.equals(FixtureSpec.DEFAULTS)
                && target.isEmpty()
                && damages.isEmpty()) {
            writeSuite(suite, console);
        } else {
            throw new RefusedException(
                    "generate needs either an output with its options, or --suite DIR alone; see rawreel generate --help");
        }
    }

    private FixtureSpec spec() {
        if (!size.matches("[1-9]\\d{0,8}([xX][1-9]\\d{0,8})?")) {
            throw new IllegalArgumentException("--size takes WxH, or one number for spectra, not '" + size + "'");
        }
        String[] sides = size.split("[xX]", -1);
        return new FixtureSpec(
                pattern,
                Integer.parseInt(sides[0]),
                sides.length == 1 ? 0 : Integer.parseInt(sides[1]),
                frames,
                sampleType,
                bitDepth,
                color,
                seed,
                rate,
                start);
    }

    private void writeSuite(Path folder, Console console) throws IOException {
        Outputs.createFolder(folder);
        try (Outputs outputs = new Outputs(List.of(), force.given)) {
            OutputFile manifest = outputs.create(folder.resolve(MANIFEST));
            List<Map<String, Object>> entries = FixtureSuite.write(folder, outputs);
            manifest.write(entries.stream()
                    .map(Json::line)
                    .collect(Collectors.joining(",\n", "[\n", "\n]\n"))
                    .getBytes(StandardCharsets.US_ASCII));
            manifest.finish();
            outputs.commit();
            console.summary(folder + ": " + Plurals.count(entries.size(), "file") + " and " + MANIFEST);
        }
    }
}
