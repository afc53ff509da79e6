package dev.rawreel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.io.Buffers;
import dev.rawreel.model.Axis;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameInfo.Calibration;
import dev.rawreel.model.FrameInfo.Position;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata.SeriesAxis;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.SampleType;
import dev.rawreel.model.Verdict;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is left of a capture to a format that is written on closing. */
class KilledCaptureTest {
    private static final FrameShape WORDS = Reel.words(6, 4);

    @TempDir
    Path folder;

    /** Appends five frames, says so, and waits to be killed. */
    static final class Camera {
        private Camera() {}

        public static void main(String[] arguments) throws IOException {
            try (FrameWriter writer = start(Path.of(arguments[0]), frames(WORDS))) {
                System.out.println(writer.frameCount());
                System.exit(System.in.read());
            }
        }
    }

    private static List<Frame> frames(FrameShape shape) {
        Random random = new Random(1);
        return IntStream.range(0, 5)
                .mapToObj(index -> {
                    byte[] samples = new byte[shape.byteCount()];
                    random.nextBytes(samples);
                    return Frame.of(shape, Buffers.wrap(samples))
                            .withInfo(FrameInfo.EMPTY
                                    .withTime(Reel.NOON.plusNanos(40_000_001L * index))
                                    .withExposure(Duration.ofNanos(1_234_567))
                                    .withFrameNumber(index - 2L));
                })
                .toList();
    }

    private static FrameWriter start(Path output, List<Frame> frames) throws IOException {
        FrameWriter writer = Rawreel.capture()
                .set(MetadataKey.OBSERVER, "\u00C5sa")
                .set(MetadataKey.GAIN, 0.1)
                .open(output);
        for (Frame frame : frames) {
            writer.append(frame);
        }
        return writer;
    }

    /** A copy made between two frames is what a kill would leave. */
    private Path leftover(String name, String left, List<Frame> frames) throws IOException {
        try (FrameWriter writer = start(folder.resolve(name), frames)) {
            assertThat(writer.frameCount()).isEqualTo(frames.size());
            return Files.copy(folder.resolve(left), folder.resolve("copy"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.cine", "a.fits"})
    void convertingWhatIsLeftGivesWhatClosingWouldHave(String name) throws Exception {
        Path output = folder.resolve(name);
        Process camera = new ProcessBuilder(
                        Run.JAVA,
                        "-XX:-UsePerfData",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Camera.class.getName(),
                        output.toString())
                .start();
        try {
            assertThat(camera.getInputStream().read()).isEqualTo('5');
        } finally {
            camera.toHandle().destroyForcibly();
            camera.waitFor();
        }
        Path closed = Files.createDirectory(folder.resolve("closed")).resolve(name);
        start(closed, frames(WORDS)).close();

        Run.ok("convert", folder.resolve(name + ".frames"), output);

        assertThat(output).hasSameBinaryContentAs(closed);
        assertThat(Tree.of(folder)).containsOnlyKeys(name, name + ".frames", "closed/" + name);
    }

    @ParameterizedTest
    @CsvSource({
        "a.fits,a.fits,FLOAT32,RGB",
        "a.fits,a.fits,INT16,BAYER_GRBG",
        "a.tif,a.tif,UINT8,RGB",
        "a.esd,a.esd,COMPLEX64,MONO",
        "a.ser.gz,a.ser.gz,UINT16,MONO",
        "a%04d.png,a0000.png,UINT16,MONO"
    })
    void itHoldsAllThatWasAppended(String name, String first, SampleType type, ColorLayout color) throws IOException {
        Calibration scale = new Calibration(new Axis(-0.1, 1e-9, 2, "\u00B5m"), new Axis(0, 1 / 3.0, 0, ""));
        List<Frame> frames = frames(FrameShape.of(3, 2, type).withColor(color)).stream()
                .map(frame -> frame.withInfo(frame.info()
                        .withTimeCode("01:02:03:04")
                        .withPosition(new Position(0.1, -2e-7))
                        .withCalibration(scale)))
                .toList();
        Path left = leftover(name, first + ".frames", frames);

        try (Recording recording = Rawreel.open(left)) {
            assertThat(recording).containsExactlyElementsOf(frames);
            assertThat(recording.metadata().get(MetadataKey.OBSERVER)).contains("\u00C5sa");
            assertThat(recording.metadata().get(MetadataKey.GAIN)).contains(0.1);
            assertThat(recording.warnings()).isEmpty();
        }
        assertThat(Rawreel.verify(left).status()).isEqualTo(Verdict.Status.EXACT);
    }

    @Test
    void itHoldsTheAxesOfAScan() throws IOException {
        List<SeriesAxis> axes = List.of(new SeriesAxis(5, "Position", new Axis(1, 2, 3, "m")));
        try (FrameWriter writer =
                Rawreel.capture().set(MetadataKey.SERIES_AXES, axes).open(folder.resolve("a.esd"))) {
            writer.append(Frame.of(FrameShape.spectrum(2, SampleType.UINT16), new short[2]));
            try (Recording recording = Rawreel.open(folder.resolve("a.esd.frames"))) {
                assertThat(recording.metadata().get(MetadataKey.SERIES_AXES)).contains(axes);
                assertThat(recording.shape().oneDimensional()).isTrue();
            }
        }
    }

    @Test
    void aKillInMidWriteCostsOnlyThatFrameAndDamageIsNeverUnchecked() throws IOException {
        List<Frame> frames = frames(WORDS);
        Path left = leftover("a.cine", "a.cine.frames", frames);
        byte[] whole = Files.readAllBytes(left);
        for (int missing : new int[] {1, WORDS.byteCount() + 1}) {
            Files.write(left, Arrays.copyOf(whole, whole.length - missing));
            Run.rawreel("convert --force", left, folder.resolve("b.cine")).expect(3);
            try (Recording recording = Rawreel.open(left)) {
                assertThat(recording).containsExactlyElementsOf(frames.subList(0, 4));
            }
        }
        for (int at = 0; at < whole.length; at++) {
            byte[] damaged = whole.clone();
            damaged[at] ^= (byte) (1 << at % 8);
            try (Recording recording = Rawreel.open(Files.write(left, damaged))) {
                assertThat(recording)
                        .extracting(Frame::info)
                        .isSubsetOf(frames.stream().map(Frame::info).toList());
                assertThat(recording.frameCount() < 5)
                        .isEqualTo(!recording.warnings().isEmpty());
            } catch (InputException refused) {
                assertThat(refused).hasMessageContaining("copy");
            }
        }
    }

    @Test
    void leftoversNeitherStopTheNextCaptureNorAreTouched() throws IOException {
        for (String part : List.of("", ".2", "." + ProcessHandle.current().pid())) {
            Files.writeString(folder.resolve("a.cine" + part + ".frames"), "earlier");
        }
        Map<String, ?> before = Tree.of(folder);

        Files.delete(leftover("a.cine", "a.cine.3.frames", frames(WORDS)));

        Files.delete(folder.resolve("a.cine"));
        assertThat(Tree.of(folder)).isEqualTo(before);
    }
}
