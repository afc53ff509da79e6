package dev.rawreel.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.job.Sha256;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.SampleType;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Reel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Bytes worked out from the definition of each encoding, which a round trip could not check. */
class CodecLayoutTest {

    private static final FrameShape RGB_BYTES =
            FrameShape.of(1, 1, SampleType.UINT8).withColor(ColorLayout.RGB);
    private static final FrameShape RGB_WORDS = Reel.words(1, 1).withColor(ColorLayout.RGB);

    static Stream<Arguments> rasterLayouts() {
        FrameShape two = Reel.words(2, 1);
        FrameShape four = Reel.words(4, 1);
        return Stream.of(
                layout(
                        new RasterCodec(true, true, RasterCodec.Channels.RGB),
                        Reel.words(1, 2),
                        "0304 0102",
                        0x0102,
                        0x0304),
                layout(new RasterCodec(false, false, RasterCodec.Channels.BGR), RGB_BYTES, "03 02 01", 1, 2, 3),
                layout(new RasterCodec(false, false, RasterCodec.Channels.BGRX), RGB_BYTES, "03 02 01 00", 1, 2, 3),
                layout(new PlanarCodec(true), RGB_BYTES.withSize(2, 1), "03 06 02 05 01 04", 1, 2, 3, 4, 5, 6),
                layout(
                        new PlanarCodec(false),
                        RGB_WORDS.withSize(2, 1),
                        "0101 0400 0200 0500 0300 0600",
                        257,
                        2,
                        3,
                        4,
                        5,
                        6),
                layout(new PaddedRowsCodec(RasterCodec.PLAIN, 2), Reel.words(1, 2), "0100 0000 0200 0000", 1, 2),
                layout(new HighAlignedCodec(false, 4), two, "C0AB F0FF", 0xABC, 0xFFF),
                layout(new HighAlignedCodec(true, 6), two, "FFC0 0040", 0x3FF, 1),
                layout(new HighAlignedBytesCodec(RasterCodec.Channels.BGR, 4), RGB_BYTES, "F0 20 10", 1, 2, 15),
                layout(new BitStreamCodec(true, 12), two, "ABC123", 0xABC, 0x123),
                layout(new BitStreamCodec(false, 12), two, "BC3A12", 0xABC, 0x123),
                layout(new BitStreamCodec(true, 10), Reel.words(1, 1), "FFC0", 0x3FF),
                layout(new BitStreamCodec(false, 10), Reel.words(1, 1), "FF03", 0x3FF),
                layout(P10Codec.INSTANCE, four, "35 89 53 70 9B", 223, 144, 232, 150),
                layout(SplitBitsCodec.GIGE_12, two, "AB 3C 12", 0xABC, 0x123),
                layout(SplitBitsCodec.GIGE_10, two, "AB 21 12", 0x2AD, 0x04A),
                layout(SplitBitsCodec.MIPI_12, two, "AB 12 3C", 0xABC, 0x123),
                layout(SplitBitsCodec.MIPI_10, four, "01 02 03 FF E4", 4, 9, 14, 0x3FF),
                layout(SplitBitsCodec.MIPI_12, Reel.words(1, 1), "AB 00 0C", 0xABC));
    }

    static Stream<Arguments> colorLayouts() {
        return Stream.of(
                layout(ColorWordCodec.BGR555, RGB_BYTES, "017E", 255, 132, 8),
                layout(ColorWordCodec.BGR565, RGB_BYTES, "01FC", 255, 130, 8),
                layout(ColorWordCodec.BGR10, RGB_WORDS, "0308F03F", 0x3FF, 2, 3),
                layout(ColorWordCodec.BGR10_PHOENIX, RGB_WORDS, "0308C0FF", 0x3FF, 2, 3),
                layout(ColorWordCodec.RGB10_PHOENIX, RGB_WORDS, "FF0BC000", 0x3FF, 2, 3),
                layout(ColorWordCodec.GIGE_V1, RGB_WORDS, "1B FF 01 02", 0x3FF, 6, 9),
                layout(ColorWordCodec.GIGE_V2, RGB_WORDS, "FF0B3000", 0x3FF, 2, 3),
                layout(YuvCodec.UYV, RGB_BYTES, "55 4C FF", 254, 0, 0),
                layout(YuvCodec.UYV, RGB_BYTES, "64 78 96", 151, 114, 70),
                layout(YuvCodec.YUYV, RGB_BYTES.withSize(2, 1), "78 64 7A 96", 151, 114, 70, 153, 116, 72),
                layout(YuvCodec.UYVY, RGB_BYTES.withSize(2, 1), "64 78 96 7A", 151, 114, 70, 153, 116, 72),
                layout(
                        YuvCodec.UYYVYY,
                        RGB_BYTES.withSize(4, 1),
                        "80 01 02 80 03 FF",
                        1,
                        1,
                        1,
                        2,
                        2,
                        2,
                        3,
                        3,
                        3,
                        255,
                        255,
                        255));
    }

    static Stream<Arguments> astronomyLayouts() {
        return Stream.of(
                layout(new FitsCodec(true), Reel.words(1, 5), "8004 8003 7FFF 0001 8000", 0, 0x8001, 0xFFFF, 3, 4),
                layout(
                        new FitsCodec(false),
                        RGB_WORDS.withSize(2, 1),
                        "8001 8004 8002 8005 8003 8006",
                        1,
                        2,
                        3,
                        4,
                        5,
                        6),
                layout(new FitsCodec(false), FrameShape.of(2, 1, SampleType.INT8), "00 FF", -128, 127),
                layout(new FitsCodec(false), FrameShape.of(1, 1, SampleType.INT16), "FFFE", -2),
                layout(new FitsCodec(false), FrameShape.of(1, 1, SampleType.UINT32), "80010203", 0x010203),
                row("0200 0700", 7),
                row("0300 0700 01", 7, 8),
                row("0400 0700 E803", 7, 1000),
                row("0600 0700 0800 E803", 7, 8, 1000),
                row("0700 0700 80E803 01 01", 7, 1000, 1001, 1002),
                row("0900 FFFF 800000 01 01 01 01", 65_535, 0, 1, 2, 3, 4),
                row("0D00 E803 7F 81 806804 80E803 01 01 01", 1000, 1127, 1000, 1128, 1000, 1001, 1002, 1003));
    }

    @ParameterizedTest
    @MethodSource({"rasterLayouts", "colorLayouts", "astronomyLayouts"})
    void storesAndReadsTheseBytes(PixelCodec codec, Frame frame, String hex) throws IOException {
        assertThat(decode(codec, frame.shape(), Bytes.hex(hex))).isEqualTo(frame);
        ByteBuffer stored = dirty((int) codec.maxStoredBytes(frame.shape()));
        PixelCodec.Encoded encoded = codec.encode(frame.shape(), frame.samples(), stored);
        assertThat(encoded.exact()).isTrue();
        assertThat(Buffers.toArray(stored.limit(encoded.length()))).isEqualTo(Bytes.hex(hex));
        assertThat(CodecIds.parse(codec.id())).contains(codec);
    }

    static Stream<Arguments> unfit() {
        FrameShape rgb = Reel.words(1, 1).withColor(ColorLayout.RGB);
        return Stream.of(
                nearest(new HighAlignedCodec(true, 4), Reel.words(1, 1), new int[] {4096}, 4095),
                nearest(
                        new HighAlignedBytesCodec(RasterCodec.Channels.RGB, 4),
                        RGB_BYTES,
                        new int[] {1, 16, 2},
                        1,
                        15,
                        2),
                nearest(new BitStreamCodec(false, 10), Reel.words(1, 1), new int[] {1024}, 1023),
                nearest(SplitBitsCodec.GIGE_12, Reel.words(2, 1), new int[] {4096, 1}, 4095, 1),
                nearest(ColorWordCodec.BGR10, rgb, new int[] {1, 1024, 2}, 1, 1023, 2),
                nearest(ColorWordCodec.BGR565, rgb.withSampleType(SampleType.UINT8), new int[] {7, 7, 7}, 0, 4, 0),
                nearest(YuvCodec.UYV, rgb.withSampleType(SampleType.UINT8), new int[] {255, 0, 0}, 254, 0, 0),
                nearest(
                        new PaddedRowsCodec(new HighAlignedCodec(true, 4), 1),
                        Reel.words(1, 1),
                        new int[] {4096},
                        4095),
                nearest(P10Codec.INSTANCE, Reel.words(4, 1), new int[] {0, 4061, 4090, 60_000}, 2, 4064, 4095, 4095),
                nearest(
                        P10Codec.INSTANCE,
                        Reel.words(8, 1),
                        new int[] {4059, 2, 2, 2, 2, 2, 2, 2},
                        4056,
                        2,
                        2,
                        2,
                        2,
                        2,
                        2,
                        2));
    }

    @ParameterizedTest
    @MethodSource("unfit")
    void storesTheNearestValueAndSaysSo(PixelCodec codec, Frame frame, int[] nearest) throws IOException {
        ByteBuffer stored = dirty((int) codec.maxStoredBytes(frame.shape()));
        assertThat(codec.encode(frame.shape(), frame.samples(), stored).exact()).isFalse();
        assertThat(decode(codec, frame.shape(), Buffers.toArray(stored)).toIntArray())
                .isEqualTo(nearest);
    }

    @Test
    void theP10TableIsTheVendors() {
        Sha256 hash = new Sha256();
        hash.write(Bytes.view(new Bytes()
                .u16(0, LongStream.range(0, 1024).map(P10Table::valueOf).toArray())
                .toArray()));
        assertThat(hash.finish()).isEqualTo("0bbeacd109d805facf267ddbb943f1f6bf96520ee8069085301fc83436b52993");
        assertThat(IntStream.range(0, 1024).filter(code -> P10Table.codeOf(P10Table.valueOf(code)) != code))
                .containsExactly(14, 31, 47, 63, 80, 96, 113, 129, 142, 1016, 1017, 1018, 1019, 1020, 1021, 1022, 1023);
    }

    @Test
    void compressedStepsWrapAsInTheVendorsDecoder() throws IOException {
        assertThat(decode(DeltaRowCodec.INSTANCE, Reel.words(2, 1), Bytes.hex("0300 FFFF 01"))
                        .toIntArray())
                .containsExactly(65_535, 0);
    }

    @ParameterizedTest
    @CsvSource({
        "03000700 01,are not 3 pixels",
        "05000700 010101,are not 3 pixels",
        "05000700 018001,are not 3 pixels",
        "04000700 01,runs past",
        "04,runs past"
    })
    void aCompressedRowMustEndWithItsPixels(String hex, String problem) {
        assertThatThrownBy(() -> decode(DeltaRowCodec.INSTANCE, Reel.words(3, 1), Bytes.hex(hex)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(problem);
    }

    @Test
    void jpegStaysCloseAndRefusesACutOrForeignPicture() throws IOException {
        FrameShape shape = FrameShape.of(40, 24, SampleType.UINT8).withColor(ColorLayout.RGB);
        Frame frame = Frame.of(
                shape,
                IntStream.range(0, shape.sampleCount())
                        .map(i -> 60 * (i % 3) + i / 3 % 40 + i / 120)
                        .toArray());
        ByteBuffer stored = dirty((int) ImageCodec.JPEG.maxStoredBytes(shape));
        PixelCodec.Encoded encoded = ImageCodec.JPEG.encode(shape, frame.samples(), stored);
        byte[] file = Buffers.toArray(stored.limit(encoded.length()));
        assertThat(encoded.exact()).isFalse();
        assertThat(decode(ImageCodec.JPEG, shape, file).toDoubleArray())
                .containsExactly(frame.toDoubleArray(), within(4.0));
        assertThat(decode(ImageCodec.JPEG, shape, Arrays.copyOf(file, file.length - 2)))
                .isEqualTo(decode(ImageCodec.JPEG, shape, file));
        assertThatThrownBy(() -> decode(ImageCodec.JPEG, shape, Arrays.copyOf(file, file.length - 40)))
                .isInstanceOf(InputException.class);
        assertThatThrownBy(() -> decode(ImageCodec.JPEG, shape.withSize(40, 25), file))
                .hasMessageContaining("it is 40x24");
        assertThatThrownBy(() -> decode(ImageCodec.JPEG, shape.withColor(ColorLayout.MONO), file))
                .hasMessageContaining("3 channels of 8 bits");
    }

    @Test
    void onlyPictureCodersAndYuvAreLossyOrUnreproducible() {
        assertThat(Stream.of(ImageCodec.JPEG, YuvCodec.UYV, new PaddedRowsCodec(YuvCodec.UYV, 1)))
                .allMatch(PixelCodec::isLossy);
        assertThat(Stream.of(ImageCodec.PNG, P10Codec.INSTANCE, new PaddedRowsCodec(RasterCodec.PLAIN, 1)))
                .noneMatch(PixelCodec::isLossy);
        assertThat(Stream.of(ImageCodec.PNG, ImageCodec.JPEG, YuvCodec.UYV).map(PixelCodec::isReproducible))
                .containsExactly(false, false, true);
        assertThat(Stream.of("raster", "padded:1:nothing", "padded:x:p10").map(CodecIds::parse))
                .allMatch(Optional::isEmpty);
    }

    static Frame decode(PixelCodec codec, FrameShape shape, byte[] stored) throws InputException {
        ByteBuffer samples = dirty(shape.byteCount());
        codec.decode(shape, Bytes.view(stored), samples);
        return Frame.of(shape, samples);
    }

    /** Buffers are reused, so a codec may not count on zeros. */
    static ByteBuffer dirty(int size) {
        byte[] bytes = new byte[size];
        Arrays.fill(bytes, (byte) 0xA5);
        return Bytes.view(bytes);
    }

    private static Arguments layout(PixelCodec codec, FrameShape shape, String hex, int... samples) {
        return Arguments.of(codec, Frame.of(shape, samples), hex);
    }

    private static Arguments row(String hex, int... samples) {
        return layout(DeltaRowCodec.INSTANCE, Reel.words(samples.length, 1), hex, samples);
    }

    private static Arguments nearest(PixelCodec codec, FrameShape shape, int[] samples, int... nearest) {
        return Arguments.of(codec, Frame.of(shape, samples), nearest);
    }
}
