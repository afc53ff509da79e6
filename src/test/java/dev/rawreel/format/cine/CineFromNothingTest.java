package dev.rawreel.format.cine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.Conversion;
import dev.rawreel.FrameWriter;
import dev.rawreel.Rawreel;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import dev.rawreel.testing.Stored;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The blocks and annotations that a program gives its frames, against bytes laid out as the specification says. */
class CineFromNothingTest {

    private static final int BLOCKS = 84 + 10684;

    @TempDir
    Path folder;

    private static Frame frame(int index) {
        FrameInfo info = FrameInfo.EMPTY
                .withTime(Instant.ofEpochSecond(0x5000_0000L + index))
                .withExposure(Duration.ofMillis(500))
                .withFrameNumber(index - 1L)
                .withTimeCode("01:02:03:0" + index)
                .withField("timeCodeUserBits", "258")
                .withField("irigSynchronized", "true")
                .withField("rangeData", "aabb0" + index)
                .withField("binarySignals", "5" + index)
                .withField("analogSignals", "-2," + index)
                .withField("annotation", index == 0 ? null : "c0ffee");
        return Frame.of(FrameShape.of(2, 1, SampleType.UINT8), ByteBuffer.wrap(new byte[] {7, (byte) index}))
                .withInfo(info);
    }

    @Test
    void aCaptureWritesEveryBlock() throws IOException {
        Path file = folder.resolve("a.cine");
        try (FrameWriter writer =
                Rawreel.capture().field("SamplesPerImage", "2").open(file)) {
            writer.append(frame(0));
            writer.append(frame(1));
        }
        Stored stored = Stored.of(Files.readAllBytes(file));
        assertThat(HexFormat.of().formatHex(stored.bytes(), BLOCKS, stored.bytes().length))
                .matches("""
                18000000 ea03 0100 02000000 00000050 02000000 01000050
                10000000 eb03 0100 00000080 00000080
                0e000000 ec03 0100 aabb00 aabb01
                0a000000 ed03 0100 50 51
                10000000 ee03 0100 feff 0000 feff 0100
                18000000 ef03 0000 00030201 02010000 01030201 02010000
                .{32}
                08000000 02000000 0700
                0b000000 c0ffee 02000000 0701
                """.replaceAll("\\s", ""));
        assertThat(stored.reader().header())
                .containsEntry("RangeSize", 3L)
                .containsEntry("BinChannels", 4L)
                .containsEntry("AnaChannels", 1L)
                .containsEntry("FirstImageNo", -1L)
                .containsEntry(
                        "TriggerTime", Instant.ofEpochSecond(0x5000_0001L).toString());
        assertThat(stored.read().frames()).containsExactly(frame(0), frame(1));
    }

    @Test
    void theOldBlocksHaveARecordForEveryRecordedImage() throws IOException {
        Path file = folder.resolve("a.cine");
        Rawreel.write(List.of(frame(0), frame(1)))
                .option("cine-time-block", "1001")
                .field("FirstMovieImage", "-2")
                .field("TotalImageCount", "3")
                .field("signals", "0102")
                .writeTo(file);
        Stored stored = Stored.of(Files.readAllBytes(file));
        assertThat(HexFormat.of().formatHex(stored.bytes(), BLOCKS, stored.bytes().length))
                .startsWith("2c000000e9030100" + "0000000000000000" + "0200000000000050" + "0200000001000050"
                        + "000000000000008000000080")
                .contains("0e000000e8030100" + "000001020102");
        assertThat(stored.read().frames().get(1).info())
                .isEqualTo(frame(1).info().withField("signals", "0102"));
    }

    @Test
    void fieldsThatCannotBeStoredAreNamed() throws IOException {
        Frame odd = frame(1).withInfo(frame(1).info()
                .withField("rangeData", "aa")
                .withField("annotation", "xyz")
                .withField("mood", "good"));
        Conversion conversion = Rawreel.write(List.of(frame(0), odd));
        assertThat(conversion.plan(folder.resolve("a.cine")).losses())
                .containsExactlyInAnyOrder(
                        "rangeData that is not alike in all frames", "annotation that is not valid", "mood");
        assertThat(conversion.plan(folder.resolve("a.ser")).losses()).contains("analogSignals", "annotation");
    }
}
