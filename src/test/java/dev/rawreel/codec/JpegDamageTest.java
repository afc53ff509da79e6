package dev.rawreel.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.SampleType;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import javax.imageio.IIOImage;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A JPEG is held as a text with a character for each byte, so that it is easy to cut and patch. */
class JpegDamageTest {
    private static final String SCAN = "\u00FF\u00DA";
    private static final String END = "\u00FF\u00D9";
    private static final String SECOND_RESTART = "\u00FF\u00D1";
    private static final String THIRD_RESTART = "\u00FF\u00D2";

    enum Kind {
        GREY,
        COLOUR,
        RESTARTS,
        PROGRESSIVE;

        FrameShape shape() {
            return FrameShape.of(43, 37, SampleType.UINT8).withColor(this == GREY ? ColorLayout.MONO : ColorLayout.RGB);
        }

        String jpeg(int seed) throws IOException {
            byte[] pixels = new byte[shape().byteCount()];
            Random random = new Random(seed);
            for (int i = 0; i < pixels.length; i++) {
                pixels[i] = (byte) (i / 9 + random.nextInt(30));
            }
            BufferedImage image = Images.wrap(shape(), pixels);
            ImageWriter writer = Images.jdkWriter("jpeg");
            ImageWriteParam settings = writer.getDefaultWriteParam();
            settings.setProgressiveMode(
                    this == PROGRESSIVE ? ImageWriteParam.MODE_DEFAULT : ImageWriteParam.MODE_DISABLED);
            IIOMetadata markers = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), settings);
            if (this == RESTARTS) {
                IIOMetadataNode tree = (IIOMetadataNode) markers.getAsTree(markers.getNativeMetadataFormatName());
                IIOMetadataNode interval = new IIOMetadataNode("dri");
                interval.setAttribute("interval", "2");
                tree.getLastChild().insertBefore(interval, tree.getLastChild().getFirstChild());
                markers.setFromTree(markers.getNativeMetadataFormatName(), tree);
            }
            ByteArrayOutputStream file = new ByteArrayOutputStream();
            try (ImageOutputStream out = new MemoryCacheImageOutputStream(file)) {
                writer.setOutput(out);
                writer.write(null, new IIOImage(image, null, markers), settings);
            } finally {
                writer.dispose();
            }
            return file.toString(StandardCharsets.ISO_8859_1);
        }

        Frame decode(String jpeg) throws IOException {
            return CodecLayoutTest.decode(ImageCodec.JPEG, shape(), jpeg.getBytes(StandardCharsets.ISO_8859_1));
        }

        void assertLost(String jpeg, String reason) {
            assertThatThrownBy(() -> decode(jpeg))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(reason);
        }
    }

    @ParameterizedTest
    @EnumSource
    void strayBytesAndAMissingEndCostNoPixel(Kind kind) throws IOException {
        for (int seed = 0; seed < 8; seed++) {
            String jpeg = kind.jpeg(seed);
            Frame whole = kind.decode(jpeg);
            assertThat(kind.decode(jpeg.replace(END, ""))).isEqualTo(whole);
            for (String stray : List.of("\0", "\0".repeat(100), "\u00FF\u00FF", "stray")) {
                for (String marker : List.of(SCAN, SECOND_RESTART, END)) {
                    assertThat(kind.decode(jpeg.replace(marker, stray + marker)))
                            .isEqualTo(whole);
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aCutAnywhereShowsBehindStrayBytes(Kind kind) throws IOException {
        String jpeg = kind.jpeg(1).replace(SCAN, "\1\2" + SCAN);
        for (int length = jpeg.indexOf(SCAN); length < jpeg.length() - END.length() - 1; length++) {
            kind.assertLost(jpeg.substring(0, length), "damaged");
            kind.assertLost(jpeg.substring(0, length) + END, "damaged");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"GREY", "COLOUR", "RESTARTS"})
    void aWipedPartOfTheScanIsNoPicture(Kind kind) throws IOException {
        String jpeg = kind.jpeg(2);
        for (int start = jpeg.indexOf(SCAN) + 14; start + 64 < jpeg.length(); start += 7) {
            kind.assertLost(jpeg.substring(0, start) + "\0".repeat(64) + jpeg.substring(start + 64), "scan");
            kind.assertLost(jpeg.substring(0, start) + "\0".repeat(2000) + END, "scan");
        }
    }

    @Test
    void aScanWithTooManyBlocksIsNotTakenForStrayBytes() throws IOException {
        for (int seed = 0; seed < 40; seed++) {
            // The header's height goes from 37 to 32, which leaves a row of blocks over.
            byte[] jpeg = Kind.GREY
                    .jpeg(seed)
                    .replace("\10\0\45\0\53", "\10\0\40\0\53")
                    .getBytes(StandardCharsets.ISO_8859_1);
            assertThatThrownBy(() -> JpegCheck.check(jpeg)).hasMessage("its scan goes on after the last pixel");
        }
    }

    @Test
    void aScanOfNoChannelIsDamage() throws IOException {
        byte[] jpeg =
                Kind.GREY.jpeg(0).replace(SCAN + "\0\10\1", SCAN + "\0\10\0").getBytes(StandardCharsets.ISO_8859_1);
        assertThatThrownBy(() -> JpegCheck.check(jpeg)).hasMessageContaining("no channel");
    }

    @Test
    void aMissingRestartIntervalOrWrongCodeShowsBehindStrayBytes() throws IOException {
        String jpeg = Kind.RESTARTS.jpeg(3).replace(SCAN, "\1" + SCAN);
        String before = jpeg.substring(0, jpeg.indexOf(SECOND_RESTART));
        String after = jpeg.substring(jpeg.indexOf(THIRD_RESTART));
        Kind.RESTARTS.assertLost(before + after, "a part of its scan is missing");
        Kind.RESTARTS.assertLost(before + SECOND_RESTART + "\u00FF\0".repeat(50) + after, "codes that no picture has");
    }
}
