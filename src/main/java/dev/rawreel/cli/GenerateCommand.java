package dev.rawreel.cli;

import dev.rawreel.Fixture;
import dev.rawreel.Rawreel;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Damage;
import dev.rawreel.model.SampleType;
import dev.rawreel.model.TestPattern;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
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

    private static final Instant DEFAULT_START = Instant.ofEpochSecond(1_577_836_800);
    private static final double DEFAULT_RATE = 25;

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
    TestPattern pattern = TestPattern.CHART;

    @Option(
            names = "--size",
            order = 21,
            paramLabel = "WxH",
            description = "The frame size; one number gives spectra. Default: 320x240.")
    @Nullable
    String size;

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
    long seed;

    @Option(names = "--fps", order = 27, paramLabel = "F", description = "Frames a second. Default: 25.")
    double rate = DEFAULT_RATE;

    @Option(
            names = "--start",
            order = 28,
            paramLabel = "TIME",
            description = "The first frame's time. Default: 2020-01-01T00:00:00Z.")
    Instant start = DEFAULT_START;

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
        if (output != null && suite == null) {
            Fixture fixture = Rawreel.generate(pattern).seed(seed).timing(start, rate);
            try {
                setUp(fixture);
                work.apply(fixture::threads, fixture::progress, console);
                OutcomeReport.print(Destination.write(output, console, fixture::writeTo, fixture::writeTo), console);
            } catch (IllegalArgumentException e) {
                // A count and a rate can be judged only together, when the work starts.
                throw Values.usage(String.valueOf(e.getMessage()));
            }
        } else if (output == null && suite != null && !describesARecording()) {
            console.summary(suite + ": "
                    + Printable.count(Rawreel.generateSuite(Destination.file(suite), force.given, Json::line), "file")
                    + " and manifest.json");
        } else {
            throw Values.usage(
                    "generate needs either an output with its options, or --suite DIR alone; see rawreel generate --help");
        }
    }

    private void setUp(Fixture fixture) {
        if (size != null) {
            if (!size.matches("[1-9]\\d{0,8}([xX][1-9]\\d{0,8})?")) {
                throw new IllegalArgumentException("--size takes WxH, or one number for spectra, not '" + size + "'");
            }
            String[] sides = size.split("[xX]", -1);
            fixture.size(Integer.parseInt(sides[0]), sides.length == 1 ? 0 : Integer.parseInt(sides[1]));
        }
        Optional.ofNullable(frames).ifPresent(fixture::frames);
        Optional.ofNullable(sampleType).ifPresent(fixture::sampleType);
        Optional.ofNullable(bitDepth).ifPresent(fixture::bitDepth);
        Optional.ofNullable(color).ifPresent(fixture::color);
        damages.forEach(fixture::damage);
        target.apply(fixture::format, fixture::encoding, fixture::option);
        target.describe(fixture::field, fixture::scan, fixture::scale);
        Values.when(force.given, fixture::overwrite);
    }

    private boolean describesARecording() {
        return pattern != TestPattern.CHART
                || seed != 0
                || rate != DEFAULT_RATE
                || !start.equals(DEFAULT_START)
                || !damages.isEmpty()
                || !target.isEmpty()
                || Stream.of(size, frames, sampleType, bitDepth, color).anyMatch(Objects::nonNull);
    }
}
