package dev.rawreel.format.png;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.model.InputException;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Stored;
import dev.rawreel.transcode.Target;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class PngLayoutTest {

    private static Stored png(BufferedImage image, int... colors) throws IOException {
        image.setRGB(0, 0, colors.length, 1, colors, 0, colors.length);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.write(image, "png", bytes);
        return Stored.of(bytes.toByteArray());
    }

    @Test
    void looksAPaletteUpAndReportsAnAlphaChannel() throws IOException {
        assertThat(png(new BufferedImage(2, 1, BufferedImage.TYPE_BYTE_INDEXED), 0xFF336699, 0xFFFF0000)
                        .read()
                        .samples(0))
                .containsExactly(0x33, 0x66, 0x99, 255, 0, 0);
        Stored alpha = png(new BufferedImage(1, 1, BufferedImage.TYPE_INT_ARGB), 0x80010203);
        assertThat(alpha.read().samples(0)).containsExactly(1, 2, 3);
        assertThat(alpha.rewritten()).isEqualTo(alpha.bytes());
        assertThat(alpha.convert(Target.of("tiff", null)).said()).contains("alpha");
        assertThat(alpha.edit(Stored.crop(0, 0, 1, 1)).said()).contains("alpha");
        assertThat(alpha.reader().header())
                .containsEntry("ColorType", 6)
                .containsEntry("Chunks", List.of("IHDR", "IDAT", "IEND"));
    }

    @Test
    void keepsTheValuesOfAShallowPicture() throws IOException {
        Reel reel = png(new BufferedImage(2, 1, BufferedImage.TYPE_BYTE_BINARY), 0xFFFFFFFF, 0xFF000000)
                .read();
        assertThat(reel.shape().bitDepth()).isEqualTo(1);
        assertThat(reel.samples(0)).containsExactly(1, 0);
    }

    @Test
    void replacesItsNotesWithoutTouchingThePicture() throws IOException {
        Reel reel = Reel.counting(Reel.words(3, 2), 1).with(MetadataKey.OBSERVER, "old");
        Stored renamed = Stored.write(reel, "png").edit(Stored.set("observer", " né\nw "));
        assertThat(renamed.text())
                .doesNotContain("old")
                .contains("rawreel\nobserver=\\u0020n\\u00e9\\u000aw\\u0020\ntime=2024-03-01T12:00:00Z");
        assertThat(renamed.read()).isEqualTo(reel.with(MetadataKey.OBSERVER, " né\nw "));
        assertThat(ImageIO.read(new ByteArrayInputStream(renamed.bytes()))
                        .getRaster()
                        .getPixels(0, 0, 3, 2, (int[]) null))
                .isEqualTo(reel.samples(0));
    }

    @Test
    void aWrongChecksumIsAnError() throws IOException {
        Stored file = Stored.write(Reel.counting(Reel.words(3, 2), 1), "png");
        assertThatThrownBy(Stored.of(file.edited().text(file.text().indexOf("2024"), "3"))::read)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("checksum");
        assertThatThrownBy(Stored.of(file.edited().hex(24, "03"))::reader)
                .hasMessageContaining("bit depth in IHDR is 3");
        assertThatThrownBy(Stored.of(file.edited().hex(16, "00004000 00004000"))::reader)
                .hasMessageContaining("cannot hold");
        assertThat(Stored.of(file.edited().length(file.bytes().length + 2)).warnings())
                .contains("2 bytes at the end");
    }
}
