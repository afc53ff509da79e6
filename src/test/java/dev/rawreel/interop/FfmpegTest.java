package dev.rawreel.interop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.codec.P10Table;
import dev.rawreel.io.Buffers;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Stored;
import dev.rawreel.testing.Tools;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** ffmpeg reads our SER and CINE, and agrees on SEQ's colour layouts. */
class FfmpegTest {

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--sample-type uint8",
                "--bit-depth 12",
                "--color rggb",
                "--sample-type uint8 --color rgb",
                "--color rgb"
            })
    void readsOurSerWhenTheFlagFollowsTheSpecification(String options) throws Exception {
        Run.ok("generate --pattern noise --size 38x22 --frames 3", options, folder.resolve("a.seq"));
        Run.ok("convert --ser-flag spec", folder.resolve("a.seq"), folder.resolve("a.ser"));
        assertThat(Tools.run(folder, "ffprobe -v error -show_entries stream=pix_fmt -of csv=p=0 a.ser")
                        .out()
                        .strip())
                .matches("gray|rgb24|.*le");
        assertThat(decode("-i a.ser")).isEqualTo(samples("a.seq"));
    }

    @ParameterizedTest
    @CsvSource({
        "uint8,8,mono,gray",
        "uint16,16,mono,gray16le",
        "uint16,12,mono,gray16le",
        "uint8,8,gbrg,bayer_gbrg8",
        "uint16,14,rggb,bayer_rggb16le",
        "uint8,8,rgb,rgb24",
        "uint16,16,rgb,rgb48le"
    })
    void readsOurUncompressedCine(String type, int bits, String color, String pixelFormat) throws Exception {
        Run.ok(
                "generate --pattern noise --size 38x21 --frames 3 --sample-type",
                type,
                "--bit-depth",
                bits,
                "--color",
                color,
                folder.resolve("a.cine"));
        ByteBuffer decoded = Bytes.view(decode("-i a.cine -pix_fmt " + pixelFormat));
        // ffmpeg widens deeper samples to the full word.
        for (int at = 0; bits > 8 && at < decoded.limit(); at += 2) {
            decoded.putChar(at, (char) (decoded.getChar(at) >> (16 - bits)));
        }
        assertThat(decoded.array()).isEqualTo(samples("a.cine"));
    }

    @Test
    void readsTheCodesOfOurP10() throws Exception {
        Run.ok("generate --pattern noise --size 48x21 --frames 2 --encoding p10", folder.resolve("a.cine"));
        ByteBuffer codes = Bytes.view(decode("-i a.cine"));
        for (int at = 0; at < codes.limit(); at += 2) {
            codes.putChar(at, (char) P10Table.valueOf(codes.getChar(at) >> 6));
        }
        assertThat(codes.array()).isEqualTo(samples("a.cine"));
    }

    /** This confirms the arithmetic. Whether NorPix means these layouts by its names, only a real file could. */
    @ParameterizedTest
    @CsvSource({"bgr555,rgb555le,0", "bgr565,rgb565le,0", "bgrx,bgr0,0", "yuv422,yuyv422,2", "uvy422,uyvy422,2"})
    void agreesOnPackedColor(String encoding, String pixelFormat, int tolerance) throws Exception {
        Run.ok(
                "generate --pattern noise --size 38x22 --frames 1 --sample-type uint8 --color rgb --encoding",
                encoding,
                folder.resolve("a.seq"));
        byte[] theirs = decode("-f rawvideo -skip_initial_bytes 8192 -color_range pc -pixel_format " + pixelFormat
                + " -video_size 38x22 -i a.seq -frames:v 1"
                + " -vf scale=in_range=pc:flags=neighbor+accurate_rnd+full_chroma_int -pix_fmt rgb24");
        byte[] ours = samples("a.seq");
        assertThat(theirs).hasSameSizeAs(ours);
        assertThat(IntStream.range(0, ours.length)
                        .map(i -> Math.abs((theirs[i] & 255) - (ours[i] & 255)))
                        .max()
                        .orElseThrow())
                .isLessThanOrEqualTo(tolerance);
    }

    private byte[] decode(String input) throws Exception {
        return Tools.run(folder, "ffmpeg -v error", input, "-fps_mode passthrough -f rawvideo -")
                .expect(0)
                .outBytes();
    }

    private byte[] samples(String name) throws IOException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Stored.of(Files.readAllBytes(folder.resolve(name)))
                .read()
                .bits()
                .forEach(frame -> all.writeBytes(Buffers.toArray(frame)));
        return all.toByteArray();
    }
}
