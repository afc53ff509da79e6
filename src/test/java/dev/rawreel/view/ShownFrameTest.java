package dev.rawreel.view;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.Rawreel;
import dev.rawreel.Recording;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.testing.Reel;
import java.awt.Graphics2D;
import java.awt.Point;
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
import java.util.Objects;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The window turns a frame as its file asks, like a preview, and still speaks of the stored pixels. */
class ShownFrameTest {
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
        List<String> pointed = new ArrayList<>();
        Picture picture = new Picture(crops::add, pointed::add);
        picture.setSize(preview.getWidth(), preview.getHeight());
        ShownFrame shown;
        try (Recording recording = Rawreel.open(file)) {
            shown = ShownFrame.read(recording, 0);
        }
        picture.display(shown);

        assertThat(preview.getRGB(x, y)).isEqualTo(preview.getRGB(x + 1, y + 1)).isEqualTo(-1);
        assertThat(pixels(paint(picture))).isEqualTo(pixels(preview));

        mouse(picture, MouseEvent.MOUSE_MOVED, x + 1, y + 1);
        assertThat(pointed.get(pointed.size() - 1)).matches("x 1[23], y [45]: 900");
        mouse(picture, MouseEvent.MOUSE_PRESSED, x - 2, y - 2);
        mouse(picture, MouseEvent.MOUSE_DRAGGED, x + 4, y + 4);
        mouse(picture, MouseEvent.MOUSE_RELEASED, x + 4, y + 4);
        assertThat(crops).containsExactly(new Rectangle(10, 2, 6, 6));
        assertThat(paint(picture).getRGB(x, y)).as("not dimmed").isEqualTo(-1);

        BufferedImage small = Objects.requireNonNull(shown.patterns().get(ColorLayout.BAYER_RGGB));
        assertThat(small.getWidth() * 2).isEqualTo(preview.getWidth());
        assertThat(brightest(small).distance(x / 2.0, y / 2.0)).isLessThan(4);
    }

    private static Point brightest(BufferedImage image) {
        int[] pixels = pixels(image);
        int best = IntStream.range(0, pixels.length)
                .reduce((one, other) -> pixels[other] > pixels[one] ? other : one)
                .orElseThrow();
        return new Point(best % image.getWidth(), best / image.getWidth());
    }

    private static BufferedImage paint(Picture picture) {
        BufferedImage screen = new BufferedImage(picture.getWidth(), picture.getHeight(), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = screen.createGraphics();
        picture.paintComponent(graphics);
        graphics.dispose();
        return screen;
    }
}
