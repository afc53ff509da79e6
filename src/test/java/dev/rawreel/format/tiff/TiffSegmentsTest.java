package dev.rawreel.format.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.model.InputException;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Stored;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Strips and tiles laid out byte by byte, in ways that a directory reader and a decoder might take differently. */
class TiffSegmentsTest {
    private static final int DATA = 400;

    /** A 3x2 page of 8-bit grey with its data at offset 400. Tags are given as "273=400 404", and replace the usual ones. */
    private static Stored page(String hex, String tags) {
        Map<Integer, long[]> entries = new TreeMap<>();
        for (String tag : ("256=3;257=2;258=8;262=1;273=400;" + tags).split(";", 0)) {
            String[] parts = tag.strip().split("=", 2);
            entries.put(
                    Integer.valueOf(parts[0]),
                    Stream.of(parts[1].split(" ", 0)).mapToLong(Long::parseLong).toArray());
        }
        Bytes file = new Bytes().text(0, "II*\0").u32(4, 8).u16(8, entries.size());
        int at = 10;
        int outside = 200;
        for (Map.Entry<Integer, long[]> entry : entries.entrySet()) {
            long[] values = entry.getValue();
            file.u16(at, entry.getKey(), 4).u32(at + 4, values.length, values.length == 1 ? values[0] : outside);
            if (values.length > 1) {
                file.u32(outside, values);
                outside += 4 * values.length;
            }
            at += 12;
        }
        return Stored.of(file.hex(DATA, hex));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tiles under the strips' tags | 01020405 03EE06EE | 322=2;323=2;273=400 404;279=4 4
            one wide tile there          | 010203EE 040506EE | 322=4;323=2;279=8
            strips under the tiles' tags | 010203 040506     | 278=1;324=400 403;325=3 3
            strips that end in padding   | 010203EE 040506EE | 278=1;273=400 404;279=4 4
            strips out of order          | 040506 010203     | 278=1;273=403 400;279=3 3
            a wrong RowsPerStrip         | 010203 040506     | 278=1;279=6
            no RowsPerStrip              | 010203 040506     | 273=400 403;279=3 3
            a predictor without use      | 040506 010203     | 278=1;273=403 400;279=3 3;317=2
            the lowest bit first         | 8040C0 20A060     | 279=6;266=2
            rows of 4-bit samples        | 1230 4560         | 258=4;279=4
            24 bits, the low byte first  | 010000 020000 030000 040000 050000 060000 | 258=24;279=18
            an alpha plane               | 010203040506 EEEEEEEEEEEE | 277=2;284=2;273=400 406;279=6 6
            PackBits with a filler       | 80 05010203040506 | 259=32773;279=8
            LZW                          | 800040403020140D01 | 259=5;279=9
            LZW before TIFF 6            | 0003081840A0808180 | 259=5;279=9
            """)
    void readsTheRowsAsLibtiffDoes(String layout, String hex, String tags) throws IOException {
        assertThat(page(hex, tags).read().samples(0)).as(layout).containsExactly(1, 2, 3, 4, 5, 6);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lists 1 of its 2       | 010204050306       | 322=2;323=2;279=6
            ends after 2 of its 3  | 0102 03040506 EE   | 278=1;273=400 402;279=2 5
            never written          | 01020405           | 322=2;323=2;273=400 0;279=4 4
            tiles of 2x0           | 010203040506       | 322=2;279=6
            ends after 3 of its 6  | 02010203           | 259=32773;279=4
            not in its table       | 80007FF0           | 259=5;279=4
            incorrect data check   | 7801 01 0600F9FF 010203040506 00000000 | 259=8;279=17
            BitsPerSample          | 000000000000000000000000 | 262=2;277=3;258=5 6 5;279=12
            with 1 samples         | 010203040506       | 262=2;277=1;279=6
            """)
    void refusesWhatItCannotPutTogether(String message, String hex, String tags) {
        assertThatThrownBy(page(hex, tags)::read)
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aColourPageHasThreeSamplesUnlessItSaysOtherwise() throws IOException {
        assertThat(page("010203 040506", "256=1;258=8 8 8;262=2;279=6").read().samples(0))
                .containsExactly(1, 2, 3, 4, 5, 6);
    }

    @Test
    void givesEachPixelTheColourOfItsCell() throws IOException {
        assertThat(page("0A141E28 8080  32003C00 808A", "262=6;277=3;530=2 2;279=12")
                        .read()
                        .samples(0))
                .containsExactly(10, 10, 10, 20, 20, 20, 64, 43, 50, 30, 30, 30, 40, 40, 40, 74, 53, 60);
    }

    @Test
    void aStripsJpegMayReachBelowThePage() throws IOException {
        BufferedImage image = new BufferedImage(3, 64, BufferedImage.TYPE_BYTE_GRAY);
        IntStream.range(0, 24).forEach(i -> image.getRaster().setSample(i % 3, i / 3, 0, 200));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ImageIO.write(image, "jpeg", out);
        assertThat(page(HexFormat.of().formatHex(out.toByteArray()), "259=7;278=64;279=" + out.size())
                        .read()
                        .samples(0))
                .containsExactly(200, 200, 200, 200, 200, 200);
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 7})
    void aJpegIsReadWholeOrNotAtAll(int compression) throws IOException {
        BufferedImage image = new BufferedImage(40, 40, BufferedImage.TYPE_3BYTE_BGR);
        IntStream.range(0, 1600).forEach(i -> image.setRGB(i % 40, i / 40, i * 9973));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ImageIO.write(image, "jpeg", out);
        String jpeg = HexFormat.of().formatHex(out.toByteArray());
        String tags = "256=40;257=40;262=6;277=3;259=" + compression + ";279=";
        assertThat(page(jpeg, tags + out.size()).read().samples(0))
                .isEqualTo(ImageIO.read(new ByteArrayInputStream(out.toByteArray()))
                        .getRaster()
                        .getPixels(0, 0, 40, 40, (int[]) null));
        assertThat(page(jpeg, "532=16 235 128 240 128 240;" + tags + out.size())
                        .read()
                        .samples(0))
                .as("JPEG has its own range")
                .isEqualTo(page(jpeg, tags + out.size()).read().samples(0));
        // Stray bytes must not hide that the scan is cut.
        assertThatThrownBy(page(jpeg.replaceFirst("ffda", "0101ffda"), tags + (out.size() - 100))::read)
                .isInstanceOf(InputException.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            32 | 17 0000803F 00008000 0000C07F 0000003F 00008001 000060FF | 25
            64 | 2F 000000000000F03F 0000000000001000 000000000000F87F 000000000000E03F 0000000000003000 000000000000ECFF | 49
            """)
    void addsUpTheBitsOfFloatsUnderPredictorTwo(int bits, String hex, int size) throws IOException {
        assertThat(page(hex, "259=32773;317=2;339=3;258=" + bits + ";279=" + size)
                        .read()
                        .frames()
                        .get(0)
                        .toDoubleArray())
                .containsExactly(1, 2, -1.5, 0.5, 4, 1.75);
    }
}
