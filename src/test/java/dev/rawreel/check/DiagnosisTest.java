package dev.rawreel.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Damage;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Verdicts on bytes that are spelled out. */
class DiagnosisTest {

    private static final FrameShape BYTES = FrameShape.of(3, 2, SampleType.UINT8);
    private static final String[] FRAMES = {"13 57 9b 2e 64 a1", "c5 08 7d f2 39 b6", "4a e7 81 1c d3 6f"};

    private static byte[] hex(String text) {
        return HexFormat.of().parseHex(text.replace(" ", ""));
    }

    private static List<Frame> frames(FrameShape shape, String... frames) {
        return Stream.of(frames)
                .map(text -> Frame.of(shape, ByteBuffer.wrap(hex(text))))
                .toList();
    }

    /** The capital letters P, Q and R stand for the three frames, and Z for a blank one. */
    private static byte[] spelled(String text) {
        return hex(text.replace("P", FRAMES[0])
                .replace("Q", FRAMES[1])
                .replace("R", FRAMES[2])
                .replace("Z", "00".repeat(6)));
    }

    private static String said(List<Frame> frames, List<Frame> codes, byte[] output) {
        Judge judge = new Judge(frames, codes, false, Optional.empty());
        assertThat(judge.difference(output)).isPresent();
        return judge.diagnosis(output).orElse("none");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2e64a1 13579b                 | rows upside down
            9b5713 a1642e                 | mirrored left to right
            132e 5764 9ba1                | transposed: columns given as rows
            2e13 6457 a19b                | turned a quarter to the right
            1300 5700 9b00 2e00 6400 a100 | samples widened to 16-bit integers
            1300 5700 9bff 2e00 6400 a1ff | unsigned samples taken as signed; samples widened to 16-bit integers
            01 05 09 02 06 0a             | bits shifted right by 4
            02 06 0a 01 05 09             | rows upside down; bits shifted right by 4
            10 54 98 2b 61 9e             | every value 3 too low
            13579b00 2e64a100             | row padding kept: 1 byte more after each row
            13579b 00 2e64                | row padding kept: 1 byte after each row taken for samples
            579b2e64a1 77                 | data starts 1 byte too late
            50350a P                      | 3 bytes more before the first frame
            13579b2e                      | output ends 2 bytes too soon
            000000 000000                 | every byte is 0
            ''                            | frames missing: no samples given
            13579b 2e64a0                 | none
            """)
    void namesWhatWasDoneToAFrame(String output, String diagnosis) {
        assertThat(said(frames(BYTES, FRAMES[0]), List.of(), spelled(output))).isEqualTo(diagnosis);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            P R                         | frames missing: 3 expected, only frames 0, 2 given
            Q P R                       | frames out of order: 1, 0, 2
            P Q R Z                     | extra frames: 4 given for 3
            P P Q R                     | frames repeated: 0, 0, 1, 2
            P 00 Q 00 R 00              | 1 byte more after each frame
            P Z Z                       | only frame 0 is right
            P 087df239b6 00 811cd36f0000 | step between frames 1 byte too long
            1cd36f 4ae781 2e64a1 13579b | rows upside down; frames missing: 3 expected, only frames 2, 0 given; frames out of order: 2, 0
            """)
    void namesWhatWasDoneToTheirOrder(String output, String diagnosis) {
        assertThat(said(frames(BYTES, FRAMES), List.of(), spelled(output))).isEqualTo(diagnosis);
    }

    @Test
    void combinesThreeMistakes() {
        FrameShape color = FrameShape.of(2, 2, SampleType.UINT16).withColor(ColorLayout.RGB);
        assertThat(said(
                        frames(color, "1357 9b2e 64a1 0102 0304 0506  c508 7df2 39b6 0708 090a 0b0c"),
                        List.of(),
                        hex("b639 f27d 08c5 0c0b 0a09 0807  a164 2e9b 5713 0605 0403 0201")))
                .isEqualTo("rows upside down; red and blue swapped; bytes swapped");
    }

    @Test
    void suspectsTheP10TableOnlyInAP10File() {
        // The codes 214, 149, 220 and 155 stand for 223, 144, 232 and 150.
        List<Frame> linear = frames(FrameShape.of(4, 1, SampleType.UINT16).withBitDepth(12), "df00 9000 e800 9600");
        List<Frame> codes = frames(FrameShape.of(4, 1, SampleType.UINT16).withBitDepth(10), "d600 9500 dc00 9b00");
        assertThat(said(linear, codes, hex("d600 9500 dc00 9b00"))).isEqualTo("P10 table skipped");
        assertThat(said(linear, codes, hex("8035 4025 0037 c026")))
                .isEqualTo("P10 table skipped; bits shifted left by 6");
        assertThat(said(linear, List.of(), hex("d600 9500 dc00 9b00"))).isEqualTo("none");
    }

    @Test
    void tellsATieAsATie() {
        List<Frame> dark = frames(FrameShape.of(4, 1, SampleType.UINT16), "1300 5700 9b00 2e00");
        assertThat(said(dark, List.of(), hex("0013 0057 009b 002e")))
                .startsWith("either ")
                .contains("bytes swapped", "bits shifted left by 8", "data starts 1 byte too early");
    }

    @Test
    void saysNothingOfNoise() {
        Random random = new Random(22);
        byte[] samples = new byte[40];
        random.nextBytes(samples);
        List<Frame> frames = List.of(Frame.of(FrameShape.of(8, 5, SampleType.UINT8), samples));
        for (int length = 2; length < 200; length++) {
            byte[] noise = new byte[length];
            random.nextBytes(noise);
            assertThat(said(frames, List.of(), noise)).isEqualTo("none");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "CUT_FRAME, P Q 4ae781, P Q 4ae781000000",
        "STALE_COUNT, P Q R, P Q P",
        "LOOP_ORDER, Q P, P",
        "UNFILLED_SLOTS, P Q Z Z, P Q Z R",
        "ZEROED_RECORDS, P Z Q, P Q Z",
        "JPEG_RECORD, P, Q",
        "SURPLUS_SLOTS, P Q, P Q Z Z",
        "ZERO_COUNT, P Q, ''"
    })
    void aDamagedFileHasSeveralHonestReadings(Damage damage, String honest, String wrong) {
        Judge judge = new Judge(frames(BYTES, FRAMES[0], FRAMES[1]), List.of(), false, Optional.of(damage));
        assertThat(judge.difference(spelled("P Q"))).isEmpty();
        assertThat(judge.difference(spelled(honest))).isEmpty();
        assertThat(judge.difference(spelled(wrong))).isPresent();
    }
}
