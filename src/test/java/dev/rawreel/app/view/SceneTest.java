package dev.rawreel.app.view;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.Preview;
import dev.rawreel.Rawreel;
import dev.rawreel.Recording;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Progress;
import dev.rawreel.model.SampleType;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Tools;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.event.InputEvent;
import java.awt.event.MouseEvent;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The picture shows what will be written, and still speaks of the stored pixels. */
class SceneTest {
    private static final int WIDTH = 128;
    private static final int HEIGHT = 64;

    /** Offsets in a CINE's setup. */
    private static final int FLIP_H = 756;

    private static final int FLIP_V = 760;
    private static final int ROTATE = 884;

    @TempDir
    Path folder;

    /** Dark, but for the 2x2 pixels from 12, 4. */
    private Path cine(int flipH, int flipV, int degrees) throws IOException {
        int[] samples = new int[WIDTH * HEIGHT];
        for (int pixel : new int[] {0, 1, WIDTH, WIDTH + 1}) {
            samples[4 * WIDTH + 12 + pixel] = 900;
        }
        Path file = folder.resolve("a.cine");
        Rawreel.write(List.of(Frame.of(Reel.words(WIDTH, HEIGHT), samples))).writeTo(file);
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        int setup = bytes.getInt(28);
        bytes.putInt(setup + FLIP_H, flipH).putInt(setup + FLIP_V, flipV).putInt(setup + ROTATE, degrees);
        return Files.write(file, bytes.array());
    }

    private static int[] pixels(BufferedImage image) {
        return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    }

    private static void mouse(Picture picture, int id, int x, int y) {
        picture.dispatchEvent(
                new MouseEvent(picture, id, 0, InputEvent.BUTTON1_DOWN_MASK, x, y, 1, false, MouseEvent.BUTTON1));
    }

    /** The last two columns are the top left of the bright pixels as shown. */
    @ParameterizedTest
    @CsvSource({
        "0,0,0,12,4",
        "0,1,0,12,58",
        "1,0,0,114,4",
        "0,0,90,4,114",
        "0,0,180,114,58",
        "0,0,-90,58,12",
        "1,0,90,4,12",
        "0,1,90,58,114"
    })
    void paintsWhatAPreviewShows(int flipH, int flipV, int degrees, int x, int y) throws IOException {
        Path file = cine(flipH, flipV, degrees);
        Rawreel.preview(file).writeTo(folder.resolve("a.png"));
        BufferedImage preview = ImageIO.read(folder.resolve("a.png").toFile());
        List<Rectangle> crops = new ArrayList<>();
        Picture picture = new Picture(crops::add, () -> {});
        picture.setSize(preview.getWidth(), preview.getHeight());
        try (Backstage window = new Backstage(file)) {
            picture.display(window.scene(0, DisplaySettings.USUAL), true, true);
        }

        assertThat(preview.getRGB(x, y)).isEqualTo(preview.getRGB(x + 1, y + 1)).isEqualTo(-1);
        assertThat(pixels(paint(picture))).isEqualTo(pixels(preview));

        mouse(picture, MouseEvent.MOUSE_MOVED, x + 1, y + 1);
        assertThat(picture.describePointer()).matches("x 1[23], y [45]: 900");
        mouse(picture, MouseEvent.MOUSE_PRESSED, x - 2, y - 2);
        mouse(picture, MouseEvent.MOUSE_DRAGGED, x + 4, y + 4);
        mouse(picture, MouseEvent.MOUSE_RELEASED, x + 4, y + 4);
        assertThat(crops).containsExactly(new Rectangle(10, 2, 6, 6));
        assertThat(paint(picture).getRGB(x, y)).as("not dimmed").isEqualTo(-1);
    }

    /** A SER cannot ask to be turned. */
    @ParameterizedTest
    @CsvSource({"ser,true,false", "ser,false,true", "cine,true,false", "cine,true,true"})
    void theOutputLooksAsThePictureDid(String format, boolean across, boolean down) throws IOException {
        try (Backstage window = new Backstage(cine(0, 1, 90))) {
            window.set(Option.FORMAT, format)
                    .set(Option.CROP, "4,2,40,20")
                    .set(Option.FLIP_H, across ? Input.ON : "")
                    .set(Option.FLIP_V, down ? Input.ON : "");
            window.convert(false);
            try (Recording written = Rawreel.open(window.order().output())) {
                assertThat(pixels(paint(window.scene(0, DisplaySettings.USUAL.withOutputOnly(true)))))
                        .isEqualTo(pixels(written.preview(0)));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"planet,auto", "planet,''", "chart,surface"})
    void theKeptFramesAndTheirWindowsAreThoseThatAreWritten(String pattern, String center) throws IOException {
        Run.ok("generate --size 160x120 --frames 30 --pattern", pattern, folder.resolve("a.seq"));
        try (Backstage window = new Backstage(folder.resolve("a.seq"))) {
            window.set(Option.FRAMES, "3:28:2")
                    .set(Option.CROP, "6,2,150,116")
                    .set(Option.CENTER, center)
                    .set(Option.BEST, "5")
                    .set(Option.FLIP_V, Input.ON)
                    .convert(false);
            try (Recording written = Rawreel.open(window.order().output())) {
                int next = 0;
                for (int frame = 0; frame < 30; frame++) {
                    EditedPicture scene = window.scene(frame, DisplaySettings.USUAL.withOutputOnly(true));
                    if (scene.verdict().isEmpty()) {
                        assertThat(pixels(paint(scene)))
                                .isEqualTo(pixels(Preview.of(
                                        written.frame(next++), scene.frame().tone())));
                    }
                }
                assertThat(next).isEqualTo(written.frameCount()).isEqualTo(5);
            }
        }
    }

    @Test
    void aRecordingIsMeasuredOnce() throws IOException {
        Run.ok("generate --size 160x120 --frames 30 --pattern planet", folder.resolve("a.seq"));
        Set<String> steps = ConcurrentHashMap.newKeySet();
        Conversions conversions =
                new Conversions(Backstage.INTERPRETER, (step, done, total) -> steps.add(step) || !steps.isEmpty());
        try (Backstage window = new Backstage(folder.resolve("a.seq"))) {
            conversions.review(window.set(Option.BEST, "5").order(), List.of());
            assertThat(steps.remove("measuring")).isTrue();
            window.set(Option.BEST, "50%").set(Option.CENTER, "auto").set(Option.BAYER, "rggb");
            conversions.write(List.of(conversions.review(window.order(), List.of())), false);
            assertThat(steps).contains("converting").doesNotContain("measuring");
            conversions.review(window.set(Option.CROP, "2,2,150,110").order(), List.of());
            assertThat(steps).contains("measuring");
        }
    }

    /** An orange patch on black under RGGB, and then the same at a quarter of the light. */
    private Path orangeUnderCloud() throws IOException {
        List<Frame> frames = Stream.of(4, 1)
                .map(light -> Frame.of(
                        FrameShape.of(32, 32, SampleType.UINT16).withBitDepth(12),
                        IntStream.range(0, 32 * 32)
                                .map(at ->
                                        at < 8 * 32 ? 0 : light * new int[] {100, 60, 60, 25}[at / 32 % 2 * 2 + at % 2])
                                .toArray()))
                .toList();
        Rawreel.write(frames).writeTo(folder.resolve("a.ser"));
        return folder.resolve("a.ser");
    }

    @ParameterizedTest
    @CsvSource({
        "rggb,0,true,0,FF9940",
        "bggr,0,true,0,4099FF",
        "rggb,1,true,0,402610",
        "rggb,0,false,0,190F06",
        "rggb,1,true,20,806340"
    })
    void oneStretchServesAllFramesAndLeavesTheColours(
            String pattern, int frame, boolean stretched, int gamma, String color) throws IOException {
        try (Backstage window = new Backstage(orangeUnderCloud())) {
            EditedPicture scene = window.set(Option.BAYER, pattern)
                    .scene(frame, DisplaySettings.USUAL.withStretch(stretched).withLevels(0, 0, gamma));
            assertThat(scene.frame().image().getRGB(16, 20) & 0xFFFFFF).isEqualTo(Integer.parseInt(color, 16));
        }
    }

    @Test
    void theSavedPictureAndVideoAreWhatIsShown() throws Exception {
        Run.ok("generate --size 240x200 --frames 12 --pattern planet --color bayer-rggb", folder.resolve("a.seq"));
        try (Backstage window = new Backstage(folder.resolve("a.seq"))) {
            window.set(Option.CROP, "21,11,200,160")
                    .set(Option.FLIP_H, Input.ON)
                    .set(Option.BEST, "4")
                    .set(Option.SIXTEEN_BITS, Input.ON);
            EditedPicture seen =
                    window.scene(7, DisplaySettings.USUAL.withLevels(5, -10, 8).withOutputOnly(true));
            EditedPicture scene = new EditedPicture(seen.frame(), seen.turn(), seen.bounds(), seen.taken(), "");
            new Export(window.order(), scene, false, 30)
                    .writeTo(folder.resolve("a.png"), false, Backstage.INTERPRETER, Progress.NONE);
            // At the crop's edge, debayering lacks a neighbour.
            assertThat(pixels(ImageIO.read(folder.resolve("a.png").toFile()).getSubimage(1, 1, 198, 158)))
                    .isEqualTo(pixels(paint(scene).getSubimage(1, 1, 198, 158)));
            Tools.require(
                    Run.program(folder, List.of("sh", "-c", "command -v ffmpeg"))
                                    .exit()
                            == 0,
                    "ffmpeg");
            new Export(window.order(), scene, true, 10)
                    .writeTo(folder.resolve("a.mp4"), false, Backstage.INTERPRETER, Progress.NONE);
            assertThat(Run.info(folder.resolve("a.mp4")))
                    .containsEntry("frames", 4)
                    .containsEntry("width", 200);
        }
    }

    private static BufferedImage paint(EditedPicture scene) {
        Picture picture = new Picture(crop -> {}, () -> {});
        picture.setSize(scene.size());
        picture.display(scene, true, true);
        return paint(picture);
    }

    private static BufferedImage paint(Picture picture) {
        BufferedImage screen = new BufferedImage(picture.getWidth(), picture.getHeight(), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = screen.createGraphics();
        picture.paintComponent(graphics);
        graphics.dispose();
        return screen;
    }
}
