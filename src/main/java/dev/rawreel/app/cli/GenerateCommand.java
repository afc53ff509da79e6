package dev.rawreel.app.cli;

import dev.rawreel.Fixture;
import dev.rawreel.Rawreel;
import dev.rawreel.Work;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Damage;
import dev.rawreel.model.SampleType;
import dev.rawreel.model.TestPattern;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Stream;

/** {@code rawreel generate}. */
final class GenerateCommand extends Subcommand {

    private static final Instant DEFAULT_START = Instant.ofEpochSecond(1_577_836_800);
    private static final double DEFAULT_RATE = 25;

    private final Value<Path> output = optionalParameter("OUT", Path.class, "The recording.");

    private final Value<Path> suite = option(
            1,
            "--suite DIR",
            Path.class,
            "Instead, write a small file for every format, version, encoding and damage, and a manifest.");

    private final Value<TestPattern> pattern =
            option(20, "--pattern P", TestPattern.class, "ramp, chart (default), noise, extremes, stars or planet.");

    private final Value<String> size =
            option(21, "--size WxH", String.class, "The frame size; one number gives spectra. Default: 320x240.");

    private final Value<Integer> frames =
            option(22, "--frames N", Integer.class, "Default: 10, or 1 if the format holds no more.");

    private final Value<SampleType> sampleType = option(
            23,
            "--sample-type T",
            SampleType.class,
            "uint8, uint16 (default where it fits), uint32, int8, int16, int32, float32, float64, complex64 or complex128.");

    private final Value<Integer> bitDepth = option(
            24, "--bit-depth N", Integer.class, "The significant bits. Default: all that the type and encoding have.");

    private final Value<ColorLayout> color = option(
            25, "--color C", ColorLayout.class, "mono (default where it fits), rgb, or a mosaic such as bayer-rggb.");

    private final Value<Long> seed = option(26, "--seed S", Long.class, "The seed of the random patterns. Default: 0.");

    private final Value<Double> rate = option(27, "--fps F", Double.class, "Frames a second. Default: 25.");

    private final Value<Instant> start =
            option(28, "--start TIME", Instant.class, "The first frame's time. Default: 2020-01-01T00:00:00Z.");

    private final Many<Damage> damages = repeatable(
            29,
            "--damage KIND",
            Damage.class,
            "cut-frame, zero-count, missing-trailer, surplus-slots, loop-order, aborted-series, zeroed-offsets, clock-step, bad-stamp, stale-count, unfilled-slots, zeroed-records or jpeg-record.");

    private final TargetFlags target = include(new TargetFlags());

    GenerateCommand() {
        super("generate");
        offerForce();
        offerThreads();
        help().description(
                        "Write a synthetic recording, or the fixture suite.", "The same options give the same bytes.")
                .footer(
                        "  rawreel generate planet.ser --pattern planet --color bayer-rggb --frames 200",
                        "  rawreel generate --suite fixtures");
    }

    @Override
    void run(Console console) throws IOException {
        if (output.isGiven() && !suite.isGiven()) {
            Fixture fixture = Rawreel.generate(pattern.orElse(TestPattern.CHART))
                    .seed(seed.orElse(0L))
                    .timing(start.orElse(DEFAULT_START), rate.orElse(DEFAULT_RATE));
            try {
                setUp(withFlags(fixture, console));
                OutcomeReport.print(
                        Destination.write(output.get(), console, fixture::writeTo, fixture::writeTo), console);
            } catch (IllegalArgumentException e) {
                // A count and a rate can be judged only together, when the work starts.
                throw Values.usage(String.valueOf(e.getMessage()));
            }
        } else if (!output.isGiven() && suite.isGiven() && !describesARecording()) {
            console.summary(suite.get() + ": "
                    + Printable.count(
                            Rawreel.generateSuite(
                                    Destination.file(suite.get()), given().has(Work.Writing.FORCE), Json::line),
                            "file")
                    + " and manifest.json");
        } else {
            throw Values.usage(
                    "generate needs either an output with its options, or --suite DIR alone; see rawreel generate --help");
        }
    }

    private void setUp(Fixture fixture) {
        if (size.isGiven()) {
            if (!size.get().matches("[1-9]\\d{0,8}([xX][1-9]\\d{0,8})?")) {
                throw new IllegalArgumentException(
                        "--size takes WxH, or one number for spectra, not '" + size.get() + "'");
            }
            String[] sides = size.get().split("[xX]", -1);
            fixture.size(Integer.parseInt(sides[0]), sides.length == 1 ? 0 : Integer.parseInt(sides[1]));
        }
        frames.ifGiven(fixture::frames);
        sampleType.ifGiven(fixture::sampleType);
        bitDepth.ifGiven(fixture::bitDepth);
        color.ifGiven(fixture::color);
        damages.get().forEach(fixture::damage);
        target.apply(fixture);
    }

    private boolean describesARecording() {
        return pattern.orElse(TestPattern.CHART) != TestPattern.CHART
                || seed.orElse(0L) != 0
                || rate.orElse(DEFAULT_RATE) != DEFAULT_RATE
                || !start.orElse(DEFAULT_START).equals(DEFAULT_START)
                || !damages.get().isEmpty()
                || !target.isEmpty()
                || Stream.of(size, frames, sampleType, bitDepth, color).anyMatch(Value::isGiven);
    }
}
