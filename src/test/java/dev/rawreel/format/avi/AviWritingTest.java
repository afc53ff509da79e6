package dev.rawreel.format.avi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.convert.Pump;
import dev.rawreel.format.Findings;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.SampleType;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Riff;
import dev.rawreel.testing.Stored;
import dev.rawreel.testing.Tools;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bytes that are written, with RIFF chunks of 4 KiB standing in for those of 1 GiB. */
class AviWritingTest {
    private static final int RIFF_BYTES = 4096;
    private static final FrameShape GREY = FrameShape.of(13, 7, SampleType.UINT8);

    private static Stored inParts(Reel reel) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        WriteRequest request = new WriteRequest(reel.source(), AviFormat.RAW, Map.of(), List.of(), new Findings());
        new Pump(reel.source(), new AviWriter(request, RIFF_BYTES), AviFormat.RAW, false)
                .run(bytes -> out.write(Buffers.toArray(bytes)), Job.INLINE);
        return Stored.of(out.toByteArray());
    }

    @Test
    void aSmallFileIsAPlainBitmapWithAnIndex() throws IOException {
        Stored file =
                Stored.write(Reel.counting(GREY.withSize(3, 2), 1).with(MetadataKey.FRAME_RATE, 30000 / 1001.0), "avi");

        byte[] main = new Bytes()
                .u32(0, 33367, 0, 0, 0x10, 1, 0, 1, 8, 3, 2)
                .length(56)
                .toArray();
        byte[] stream = new Bytes()
                .text(0, "vidsDIB ")
                .u32(20, 1001, 30000, 0, 1, 8, -1)
                .u16(52, 3, 2)
                .toArray();
        byte[] format = Riff.join(
                new Bytes().u32(0, 40, 3, 2, 0x8_0001, 0, 8, 0, 0, 256, 0).toArray(),
                Riff.palette(IntStream.range(0, 256).map(grey -> grey * 0x010101)));
        assertThat(file.bytes())
                .isEqualTo(Riff.list(
                        "AVI ",
                        Riff.list(
                                "hdrl",
                                Riff.chunk("avih", main),
                                Riff.list("strl", Riff.chunk("strh", stream), Riff.chunk("strf", format))),
                        Riff.list("movi", Riff.frame("05060700 02030400")),
                        Riff.chunk(
                                "idx1",
                                new Bytes().text(0, "00db").u32(4, 0x10, 4, 8).toArray())));
    }

    @Test
    void aRateForPlayingIsNotReadBackAsTheCamerasOwn() throws IOException {
        Stored file = Stored.write(Reel.counting(GREY, 1), "avi");

        assertThat(file.reader().header()).containsEntry("dwRate", 25L);
        assertThat(file.reader().metadata().get(MetadataKey.FRAME_RATE)).isEmpty();
        assertThat(Stored.write(Reel.counting(GREY, 1).with(MetadataKey.FRAME_RATE, 1e12), "avi")
                        .said())
                .contains("frameRate");
    }

    @Test
    void everyOpenDmlIndexLeadsToItsFrames() throws IOException {
        Reel reel = Reel.counting(GREY, 60);
        Stored file = inParts(reel);
        ByteBuffer bytes = file.view();
        String text = file.text();

        List<Integer> riffs = new ArrayList<>();
        int end = 0;
        for (; end < bytes.limit(); end += 8 + bytes.getInt(end + 4)) {
            assertThat(text.substring(end, end + 12)).matches(end == 0 ? "(?s)RIFF....AVI " : "(?s)RIFF....AVIX");
            assertThat(8 + bytes.getInt(end + 4)).isLessThanOrEqualTo(RIFF_BYTES);
            riffs.add(end);
        }
        assertThat(end).isEqualTo(bytes.limit());
        int top = text.indexOf("indx") + 8;
        assertThat(riffs).hasSizeGreaterThan(2).hasSize(bytes.getInt(top + 4));
        int frame = 0;
        for (int part = 0; part < riffs.size(); part++) {
            int index = (int) bytes.getLong(top + 24 + 16 * part);
            int list = text.indexOf("movi", riffs.get(part));
            assertThat(text.substring(index)).startsWith("ix00");
            assertThat(index + bytes.getInt(top + 32 + 16 * part)).isEqualTo(list + bytes.getInt(list - 4));
            assertThat(bytes.getInt(index + 12)).isEqualTo(bytes.getInt(top + 36 + 16 * part));
            for (int entry = 0; entry < bytes.getInt(index + 12); entry++) {
                assertThat(bytes.getLong(index + 20) + bytes.getInt(index + 32 + 8 * entry))
                        .isEqualTo(file.reader().storedOffset(frame++));
            }
        }
        assertThat(frame).isEqualTo(60).isEqualTo(bytes.getInt(text.indexOf("dmlh") + 8));
        assertThat(bytes.getInt(text.indexOf("idx1") + 4)).isEqualTo(16 * bytes.getInt(48));
        assertThat(file.read().bits()).isEqualTo(reel.bits());
        assertThat(file.warnings()).isEmpty();
        assertThat(Stored.of(Arrays.copyOf(file.bytes(), riffs.get(2))).warnings())
                .contains("of 60 frames are whole");
    }

    /** Asking it for grey would take the palette through its YUV. */
    @ParameterizedTest
    @CsvSource({"MONO,2,format=rgb24;extractplanes=g", "MONO,60,format=rgb24;extractplanes=g", "RGB,60,format=rgb24"})
    void ffmpegReadsTheExactSamples(ColorLayout color, int frames, String filters, @TempDir Path folder)
            throws Exception {
        Reel reel = Reel.counting(GREY.withColor(color), frames);
        Files.write(folder.resolve("a.avi"), inParts(reel).bytes());

        assertThat(Tools.run(folder, "ffmpeg -v error -i a.avi -vf", filters.replace(';', ','), "-f rawvideo -")
                        .expect(0)
                        .outBytes())
                .isEqualTo(Riff.join(reel.bits().stream().map(Buffers::toArray).toArray(byte[][]::new)));
    }
}
