package dev.rawreel.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.Metadata;
import dev.rawreel.testing.Captures;
import dev.rawreel.testing.Manual;
import dev.rawreel.testing.Planets;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Stored;
import dev.rawreel.testing.Tools;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Siril, the stacker, reads our SER. */
class SirilTest {

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--sample-type uint8",
                "--bit-depth 12",
                "--bit-depth 12 --color bayer-grbg --encoding msb-swapped",
                "--sample-type uint8 --color rgb",
                "--color rgb --encoding bgrx"
            })
    void readsExactlyTheValuesAndTimesOfASeq(String options) throws Exception {
        Path seq = folder.resolve("source.seq");
        Run.ok(
                "generate --pattern noise --size 37x22 --frames 3 --fps 7 --start 2024-03-01T12:00:00.123456Z",
                options,
                seq);
        Run.ok("convert", seq, Files.createDirectory(folder.resolve("siril")).resolve("in.ser"));
        Reel source = Stored.of(Files.readAllBytes(seq)).read();
        List<String> frames = Tools.python(folder, "astropy", """
                import sys, hashlib, numpy
                from astropy.io import fits
                for image in fits.open(sys.argv[1]):
                    rows = image.data[..., ::-1, :]
                    rows = numpy.moveaxis(rows, 0, 2) if rows.ndim == 3 else rows
                    print(hashlib.sha256(rows.astype(rows.dtype.newbyteorder('<')).tobytes()).hexdigest(), image.header['DATE-OBS'] + 'Z', image.header.get('BAYERPAT', ''))
                """, load(""));
        List<String> hashes = Run.ok("hash --per-frame", seq)
                .out()
                .lines()
                .map(line -> line.substring(0, 64))
                .toList();
        String pattern = source.shape().color().cell().orElse("");
        assertThat(frames)
                .isEqualTo(IntStream.range(0, 3)
                        .mapToObj(i -> hashes.get(i) + " " + source.times().get(i) + " " + pattern)
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"rggb", "gbrg"})
    void debayersAGeneratedPlanetToItsColors(String pattern) throws Exception {
        String planet = "generate --pattern planet --size 120x90 --frames 2 --color";
        Run.ok(planet, pattern, Files.createDirectory(folder.resolve("siril")).resolve("in.ser"));
        Run.ok(planet, "rgb", folder.resolve("truth.ser"));
        Frame truth = Stored.of(Files.readAllBytes(folder.resolve("truth.ser")))
                .read()
                .frames()
                .get(0);
        double[] expected = truth.toDoubleArray();
        double[] debayered = Stored.of(Files.readAllBytes(load("-debayer")))
                .read()
                .frames()
                .get(0)
                .toDoubleArray();
        // The noise alone makes about 500, and exchanging red and blue makes over 3000.
        assertThat(IntStream.range(0, expected.length)
                        .mapToDouble(i -> Math.abs(expected[i] - debayered[i]))
                        .average()
                        .orElseThrow())
                .isLessThan(1000);
    }

    @Test
    void stacksAColourCaptureAfterTheReadmesCommands() throws Exception {
        Random noise = new Random(1);
        int[] orange = {3600, 2000, 2000, 800};
        byte[] capture = Captures.seq(
                        Captures.SEQ_BAYER,
                        64,
                        48,
                        (frame, x, y) ->
                                (Math.hypot(x - 32, y - 24) < 15 ? orange[y % 2 * 2 + x % 2] : 40) + noise.nextInt(20),
                        Captures.even(8, 10_000))
                .toArray();
        Files.write(folder.resolve("jupiter.seq"), capture);
        Run.installIn(folder);
        Run.program(
                        folder,
                        List.of(
                                "sh",
                                "-e",
                                "-c",
                                Manual.CURRENT.blocks("README.md", "sh").get(1)))
                .expect(0);

        Path script = Files.writeString(
                folder.resolve("stack.ssf"),
                Manual.CURRENT.blocks("docs/stacking.md", "text").get(0).replace("preprocess", calibrate()));
        Tools.run(folder, "siril-cli -d", folder.resolve("stacks"), "-s", script)
                .expect(0);

        Frame stack = Stored.of(Files.readAllBytes(folder.resolve("stacks/stack.fit")))
                .read()
                .frames()
                .get(0);
        int middle = 3
                * (stack.shape().height() / 2 * stack.shape().width()
                        + stack.shape().width() / 2);
        assertThat(stack.shape().color()).isEqualTo(ColorLayout.RGB);
        assertThat(Arrays.copyOfRange(stack.toDoubleArray(), middle, middle + 3))
                .containsExactly(new double[] {3610 * 16, 2010 * 16, 810 * 16}, within(200.0));
        assertThat(folder.resolve("jupiter.seq")).hasBinaryContent(capture);
        assertThat(folder.resolve("stacks/jupiter.seq")).content().startsWith("#Siril");
    }

    /** A script can have Siril register only on stars, so the planet has some around it. */
    @Test
    void registersAndStacksCentredFramesThatWerePicked() throws Exception {
        Planets planets = new Planets();
        planets.width = 360;
        planets.height = 300;
        planets.stars = 30;
        Random random = new Random(1);
        List<Frame> frames = IntStream.range(0, 8)
                .mapToObj(i -> planets.frame(140 + 11 * i, 170 - 6 * i, i % 2 == 0 ? 1.3 : 3, 1, random))
                .toList();
        Path capture = Files.write(
                folder.resolve("capture.seq"),
                Stored.write(new Reel(frames, Metadata.EMPTY), "seq").bytes());
        Run.ok(
                "convert --center 241x241 --best 50%",
                capture, Files.createDirectory(folder.resolve("siril")).resolve("in.ser"));
        Path script = Files.writeString(
                folder.resolve("script.ssf"), "requires 1.0.0\nregister in\nstack r_in sum -out=stack.fit\n");

        Run siril = Tools.run(folder, "siril-cli -d", folder.resolve("siril"), "-s", script)
                .expect(0);

        assertThat(siril.out()).contains("0 failed, 4 registered");
        Run.ok("convert -q", folder.resolve("siril/stack.fit"), folder.resolve("stack.tif"));
        Map<String, Object> stack = Run.ok("info --per-frame --measure --json", folder.resolve("stack.tif"))
                .json();
        assertThat(Stream.of("x", "y").map(key -> ((Number) stack.get(key)).doubleValue()))
                .allSatisfy(at -> assertThat(at).isCloseTo(120, within(0.5)));
    }

    @Test
    void weReadItsBottomUpFitsWithTheRightPattern() throws Exception {
        Path ser = folder.resolve("source.ser");
        Run.ok("generate --size 36x22 --frames 2 --color rggb", ser);
        Files.copy(ser, Files.createDirectory(folder.resolve("siril")).resolve("in.ser"));
        assertThat(Stored.of(Files.readAllBytes(load(""))).read().frames())
                .isEqualTo(Stored.of(Files.readAllBytes(ser)).read().frames());
    }

    /** The same stored rows under either ROWORDER; Siril's colours must be ours. */
    @ParameterizedTest
    @ValueSource(strings = {"TOP-DOWN' ", "BOTTOM-UP'"})
    void agreesWithUsOnTheColoursOfABayerFits(String order) throws Exception {
        int[] samples = IntStream.range(0, 32 * 32)
                .map(i -> 1000 + 10_000 * (i % 2) + 20_000 * (i / 32 % 2))
                .toArray();
        Stored topDown =
                Stored.write(Reel.of(Frame.of(Reel.words(32, 32).withColor(ColorLayout.BAYER_RGGB), samples)), "fits");
        Path in = Files.write(
                folder.resolve("in.fit"),
                topDown.edited().text(topDown.text().indexOf("TOP-DOWN"), order).toArray());
        Files.copy(in, Files.createDirectory(folder.resolve("siril")).resolve("in.fit"));
        Path script =
                Files.writeString(folder.resolve("script.ssf"), "requires 1.0.0\nset16bits\nconvert rgb -debayer\n");
        Tools.run(folder, "siril-cli -d", folder.resolve("siril"), "-s", script).expect(0);
        Run.ok("convert --debayer", in, folder.resolve("ours.tif"));
        double[] ours = Stored.of(Files.readAllBytes(folder.resolve("ours.tif")))
                .read()
                .frames()
                .get(0)
                .toDoubleArray();
        double[] sirils = Stored.of(Files.readAllBytes(folder.resolve("siril/rgb_00001.fit")))
                .read()
                .frames()
                .get(0)
                .toDoubleArray();
        int middle = 3 * (16 * 32 + 16);
        assertThat(List.of(sirils[middle], sirils[middle + 2])).isEqualTo(List.of(ours[middle], ours[middle + 2]));
    }

    /** Siril's {@code convert} skips SER, so it is asked to calibrate with nothing. */
    private Path load(String options) throws Exception {

        Path script = Files.writeString(
                folder.resolve("script.ssf"),
                "requires 1.0.0\nset16bits\n" + calibrate() + " in -fitseq -prefix=f_ " + options + "\n");
        Tools.run(folder, "siril-cli -d", folder.resolve("siril"), "-s", script).expect(0);
        return folder.resolve("siril/f_in.fit");
    }

    private String calibrate() throws Exception {
        return Tools.run(folder, "siril-cli --version").out().contains("siril 1.0") ? "preprocess" : "calibrate";
    }
}
