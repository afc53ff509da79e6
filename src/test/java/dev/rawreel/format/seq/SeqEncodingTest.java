package dev.rawreel.format.seq;

import static dev.rawreel.format.seq.SeqFiles.NOON;
import static dev.rawreel.format.seq.SeqFiles.file;
import static dev.rawreel.format.seq.SeqFiles.header;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rawreel.app.cli.Advice;
import dev.rawreel.convert.Edits;
import dev.rawreel.convert.Target;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.ReadOptions.Packing;
import dev.rawreel.model.RefusedException;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Stored;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each ImageFormat and Compression code of a SEQ means. */
class SeqEncodingTest {

    @ParameterizedTest
    @CsvSource({
        "101,8,8,uncompressed,bayer-unknown,01,1",
        "100,32,32,mono32,mono,00000100,65536",
        "112,16,10,msb,mono,4000,1",
        "113,16,12,msb,bayer-unknown,1000,1",
        "114,16,10,msb-swapped,mono,0040,1",
        "115,16,12,msb-swapped,bayer-unknown,0010,1",
        "200,24,8,uncompressed,rgb,030201,1",
        "200,48,12,uncompressed,rgb,030002000101,257",
        "400,24,8,rgb,rgb,010203,1",
        "500,32,8,bgrx,rgb,030201FF,1",
        "300,24,8,planar,rgb,030201,1",
        "905,16,5,bgr555,rgb,007C,255",
        "906,16,8,bgr565,rgb,00F8,255",
        "900,24,8,uvy444,rgb,800980,9",
        "123,32,10,bgr10,rgb,00001000,1",
        "124,32,10,bgr10-phoenix,rgb,00004000,1",
        "125,32,10,rgb10-phoenix,rgb,01000000,1",
        "135,32,10,bgr10-gige-v1,rgb,01010000,5",
        "136,32,10,bgr10-gige-v2,rgb,01000000,1",
        "133,12,12,packed-gige,mono,AB3C12,2748",
        "134,12,10,packed-gige,bayer-unknown,AB2112,685"
    })
    void readsEachFormatCode(
            int code, int bits, int realBits, String encoding, String color, String hex, int firstSample)
            throws IOException {
        Stored file = Stored.of(header(3, 1, 1, bits, realBits, hex.length() / 2, code, 1, 16)
                .hex(1024, hex)
                .length(1040));
        assertThat(file.reader().encoding()).isEqualTo(encoding);
        assertThat(file.read().shape().color()).hasToString(color);
        assertThat(file.read().samples(0)[0]).isEqualTo(firstSample);
        assertThat(file.warnings().contains("UNCONFIRMED"))
                .isEqualTo(!List.of(100, 101, 112, 113, 114, 115, 200, 400, 500).contains(code));
        assertThat(file.rewritten()).isEqualTo(file.bytes());
        assertThat(Stored.write(file.read(), Target.of("seq", encoding)).view().getInt(568))
                .isEqualTo(code);
    }

    @ParameterizedTest
    @CsvSource({"121,LSB,427", "122,MSB,2736", "131,GIGE,2737", "132,MIPI,2739"})
    void anUndocumentedPackingMustBeNamed(int code, Packing packing, int firstSample) throws IOException {
        Stored file = Stored.of(header(3, 2, 1, 12, 12, 3, code, 1, 16)
                .hex(1024, "AB0123")
                .u32(1027, NOON)
                .length(1040));
        assertThat(file.reader().info(0).time()).contains(Reel.NOON);
        assertThatThrownBy(file::read)
                .isInstanceOf(RefusedException.class)
                .extracting(Advice::of, InstanceOfAssertFactories.STRING)
                .contains("--packing");
        Stored named = file.with(Options.NONE.with(ReadOptions.PACKING, packing));
        assertThat(named.read().samples(0)[0]).isEqualTo(firstSample);
        assertThat(named.rewritten()).isEqualTo(file.bytes());
    }

    @ParameterizedTest
    @CsvSource({
        "RLE,104 105 202 302 402 502 602 702 802 902 1003 1004",
        "Huffman,106 107 203 303 403 503 603 703 803 903 1103 1104",
        "LZ,108 109 204 304 404 504 604 704 804 904 1203 1204",
        "fast RLE,2104 2105 2202 2302 2402 2502 2602 2702 2802 2902 2003 2004",
        "fast Huffman,3106 3107 3203 3303 3403 3503 3603 3703 3803 3903 3003 3004",
        "fast LZ,4108 4109 4204 4304 4404 4504 4604 4704 4804 4904 4003 4004",
        "Basler vendor-specific,1000",
        "Euresys JPEG,1001",
        "ISG JPEG,1002",
        "20-bit YUV422,610",
        "packed 10-bit YUV422,620",
        "unknown format,0 110 205 2106 5003"
    })
    void refusesEveryOtherCodeByName(String name, String codes) throws IOException {
        for (String code : codes.split(" ")) {
            Stored file = Stored.of(file(3, 1024, 512, 0, 1).u32(568, Integer.parseInt(code)));
            assertThat(file.reader().frameCount()).isEqualTo(2);
            assertThatThrownBy(file::read)
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("are " + name + " (ImageFormat " + code + ")");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "2,RLE",
        "4,LZ",
        "6,fast Huffman",
        "16,H.264 for RGB",
        "9,wavelet",
        "17,lossless JPEG",
        "18,Createc Cayer",
        "99,unknown compression"
    })
    void refusesEveryOtherCompressionByName(int compression, String name) {
        assertThatThrownBy(Stored.of(file(5, 1024, 512, 0).u32(620, compression))::rewritten)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("are " + name + " (");
    }

    @ParameterizedTest
    @CsvSource({"3,201,0,16,jpeg", "3,601,0,8,jpeg", "5,200,1,8,jpeg", "3,200,1,16,jpeg", "4,2,0,16,png"})
    void walksCodedFrames(int version, int code, int compression, int tail, String coder) throws IOException {
        BufferedImage image = new BufferedImage(8, 8, BufferedImage.TYPE_3BYTE_BGR);
        IntStream.range(0, 64).forEach(i -> image.setRGB(i % 8, i / 8, 0xC86432));
        ByteArrayOutputStream picture = new ByteArrayOutputStream();
        ImageIO.write(image, coder, picture);
        Bytes bytes = header(version, 8, 8, 24, 8, 192, code, 2, 0).u32(620, compression);
        for (int frame = 0; frame < 2; frame++) {
            bytes.u32(bytes.length(), picture.size() + 4)
                    .put(bytes.length(), picture.toByteArray())
                    .u32(bytes.length(), NOON + frame)
                    .length(bytes.length() + tail - 4);
        }
        Stored file = Stored.of(bytes);
        assertThat(Arrays.copyOf(file.read().frames().get(1).toDoubleArray(), 3))
                .containsExactly(new double[] {200, 100, 50}, within(2.0));
        assertThat(file.read().times().get(1)).isEqualTo("2024-03-01T12:00:01Z");
        assertThat(file.rewritten()).isEqualTo(file.bytes());
        assertThat(Stored.of(file.edited().u32(572, 0)).rewritten()).isEqualTo(file.bytes());
        assertThat(Stored.of(file.edited().u32(572, 3)).warnings()).contains("FRAMES_LOST only 2 of 3");
        assertThat(Stored.of(file.edited().u32(572, 1)).warnings()).contains("holds 2 frames; 2 are read");
        assertThat(Stored.of(file.edited().length(bytes.length() + 5)).warnings())
                .contains("5 bytes at the end");
        assertThat(Stored.of(file.edited().length(bytes.length() - 1)).warnings())
                .contains("the 1 bytes after it are cut");
        assertThat(Stored.of(file.edited().u32(572, 0).length(bytes.length() - 30))
                        .warnings())
                .contains("found 1 frames", "FRAMES_LOST only 1 of 2");
        assertThatThrownBy(Stored.of(file.edited().u32(548, 16_000, 16_000))::reader)
                .hasMessageContaining("cannot hold");
    }

    @Test
    void keepsABayerPatternAsATag() throws IOException {
        Stored unknown = Stored.of(file(5, 8192, 512, 0, 1).u32(568, 101).u32(608, 3));
        assertThatThrownBy(() -> unknown.convert(Target.of("ser", null)))
                .hasMessageContaining("does not name its pattern");
        Stored tagged = unknown.with(Options.NONE.with(ReadOptions.BAYER, ColorLayout.BAYER_GBRG))
                .edit(Stored.set("description", "Mars"));
        assertThat(tagged.reader().header())
                .containsEntry("Description", "Mars [rawreel bayer=gbrg]")
                .containsEntry("BayerPattern", 3L);
        assertThat(tagged.convert(Target.of("ser", null)).view().getInt(18)).isEqualTo(10);
        assertThat(tagged.with(Options.NONE.with(ReadOptions.BAYER, ColorLayout.MONO))
                        .edit(Edits.NONE)
                        .reader()
                        .header())
                .containsEntry("ImageFormat", 100L)
                .containsEntry("Description", "Mars");
        assertThat(unknown.edit(Stored.set("description", "[rawreel bayer=rggb]"))
                        .read()
                        .shape()
                        .color())
                .isEqualTo(ColorLayout.BAYER_UNKNOWN);
    }

    @ParameterizedTest
    @CsvSource({"1024,0,0,8", "8192,0,0,8", "1124,100,24,32", "1124,100,24,40"})
    void findsCodedFramesPastPaddingAndEmbeddedMetadata(int start, int perFile, int perFrame, int tail)
            throws IOException {
        ByteArrayOutputStream picture = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(8, 8, BufferedImage.TYPE_BYTE_GRAY), "jpeg", picture);
        Bytes bytes = header(4, 8, 8, 8, 8, 64, 100, 2, 0)
                .u32(620, 1)
                .u32(640, perFrame, perFile)
                .length(start);
        for (int frame = 0; frame < 2; frame++) {
            bytes.u32(bytes.length(), picture.size() + 4)
                    .put(bytes.length(), picture.toByteArray())
                    .u32(bytes.length(), NOON + frame)
                    .length(bytes.length() + tail - 4);
        }
        Stored file = Stored.of(bytes);
        assertThat(file.read().shape()).hasToString("8x8 mono uint8");
        assertThat(file.read().times()).containsExactly("2024-03-01T12:00:00Z", "2024-03-01T12:00:01Z");
        assertThat(file.rewritten()).isEqualTo(file.bytes());
    }
}
