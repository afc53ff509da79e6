package dev.rawreel.format.png;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.convert.Edits;
import dev.rawreel.convert.Target;
import dev.rawreel.model.InputException;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Stored;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class PngLayoutTest {

    private static Stored png(BufferedImage image, int... colors) throws IOException {
        image.setRGB(0, 0, colors.length, 1, colors, 0, colors.length);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.write(image, "png", bytes);
        return Stored.of(bytes.toByteArray());
    }

    /** A picture of one row, from its header's depth and colour type, and more chunks as a type and hexadecimal content. */
    private static Stored chunks(String depthAndType, String row, String... more) throws IOException {
        ByteArrayOutputStream deflated = new ByteArrayOutputStream();
        try (DeflaterOutputStream out = new DeflaterOutputStream(deflated)) {
            out.write(HexFormat.of().parseHex("00" + row));
        }
        List<String> all = new ArrayList<>(List.of("IHDR0000000400000001" + depthAndType + "000000"));
        all.addAll(List.of(more));
        all.addAll(List.of("IDAT" + HexFormat.of().formatHex(deflated.toByteArray()), "IEND"));
        ByteBuffer file = ByteBuffer.allocate(1000).put(HexFormat.of().parseHex("89504e470d0a1a0a"));
        for (String chunk : all) {
            int start = file.putInt(chunk.length() / 2 - 2).position();
            file.put(chunk.substring(0, 4).getBytes(StandardCharsets.US_ASCII))
                    .put(HexFormat.of().parseHex(chunk.substring(4)));
            CRC32 checksum = new CRC32();
            checksum.update(file.slice(start, file.position() - start));
            file.putInt((int) checksum.getValue());
        }
        return Stored.of(Arrays.copyOf(file.array(), file.position()));
    }

    @Test
    void transparencyDoesNotStretchShallowGrey() throws IOException {
        assertThat(chunks("0400", "012f", "tRNS0001").read().samples(0)).containsExactly(0, 1, 2, 15);
    }

    @Test
    void refusesAnAnimationByName() {
        assertThatThrownBy(
                        () -> chunks("0800", "01020304", "acTL0000000500000000").reader())
                .hasMessageContaining("APNG");
    }

    @Test
    void keepsOrNamesTextAndOtherChunks() throws IOException {
        Stored file = chunks("0800", "01020304", "tEXt42790041646121", "gAMA0000b18f");
        Stored cropped = file.edit(Stored.crop(0, 0, 2, 1));
        assertThat(cropped.text()).contains("By\0Ada!");
        assertThat(cropped.said()).endsWith("cannot hold: the gAMA chunk");
        assertThat(file.convert(Target.of("tiff", null)).text()).contains("source.By=Ada!");
        assertThat(file.convert(Target.of("fits", null)).said()).contains("By, the gAMA chunk");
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

    private static String textChunk(String text) {
        return "tEXt" + HexFormat.of().formatHex(text.getBytes(StandardCharsets.US_ASCII));
    }

    @Test
    void chunksThatDateThePictureMoveOrAreNamed() throws IOException {
        Stored file = chunks(
                        "0800",
                        "01020304",
                        textChunk("Creation Time\0" + "2020-01-01T00:00:00"),
                        "eXIf4d4d002a",
                        textChunk("AcquireDate\0Wed Jan 01 23:30:00 2020"),
                        textChunk("Comment\0rawreel\ntime=2020-01-01T00:00:00Z"))
                .with(Options.NONE.with(ReadOptions.TIME_SHIFT, Duration.ofHours(1)));
        for (Stored out : List.of(
                file.edit(Edits.NONE), file.edit(Stored.crop(0, 0, 4, 1)), file.edit(Stored.crop(0, 0, 2, 1)))) {
            assertThat(out.text())
                    .contains("Time\0" + "2020-01-01T01:00:00", "Thu Jan 02 00:30:00 2020")
                    .doesNotContain("eXIf", "T00:00");
            assertThat(out.said()).endsWith("cannot hold: the eXIf chunk");
            assertThat(out.read().samples(0)).startsWith(1, 2);
        }
    }
}
