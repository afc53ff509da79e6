package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.Rawreel;
import dev.rawreel.Recording;
import dev.rawreel.model.InputException;
import dev.rawreel.testing.Archives;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Run;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Damage that {@code verify} must not overlook, and restore files that it must find. */
class VerifyCommandTest extends InFolder {
    @ParameterizedTest
    @CsvSource({
        "a.ser,--seed 1,38",
        "a.ser,--damage missing-trailer,38",
        "a.seq,--seed 1,572",
        "a.seq,--encoding jpeg,572",
        "a.cine,--seed 1,20",
        "a.esd,--seed 1,18"
    })
    void oneBitOfACountCannotHideFrames(String name, String options, int countAt) throws IOException {
        byte[] bytes = Files.readAllBytes(generate(name, "--frames 100 " + options));
        bytes[countAt] ^= 64;
        Files.write(file(name), bytes);

        Map<String, Object> verdict = Run.ok("verify --json", file(name)).json();

        assertThat(verdict).containsEntry("status", "frames-exact").containsEntry("frames", 100);
        assertThat(verdict.get("message").toString()).contains("is 36, but the file holds 100 frames");
        Run.ok("convert", file(name), file("b.tif"));
        assertThat(Run.info(file("b.tif"))).containsEntry("frames", 100);
    }

    @Test
    void norCanAFitsAxisOrABrokenChainOfTiffPages() throws IOException {
        String fits = new String(Files.readAllBytes(generate("a.fits", "--frames 7")), StandardCharsets.ISO_8859_1);
        Files.writeString(file("a.fits"), fits.replaceFirst("(NAXIS3 *= *)7", "$13"), StandardCharsets.ISO_8859_1);
        Run.rawreel("verify", file("a.fits")).expect(3);

        Bytes tiff = new Bytes(Files.readAllBytes(generate("a.tif", "--seed 1")));
        Files.write(file("a.tif"), tiff.u32(10 + 12 * tiff.toArray()[8], 0).toArray());
        Run.rawreel("verify", file("a.tif")).expect(3);
    }

    @Test
    void wipedRecordsOfALargeCineAreLost() throws IOException {
        Path cine = generate("a.cine", "--size 512x512 --frames 140 --pattern ramp");
        int record = 8 + 512 * 512 * 2;
        try (FileChannel channel = FileChannel.open(cine, StandardOpenOption.WRITE)) {
            channel.write(ByteBuffer.allocate(record + 4096), channel.size() - 3L * record);
        }

        assertThat(Run.rawreel("verify --json", cine).expect(3).json())
                .containsEntry("frames", 138)
                .containsEntry("framesLost", 2);
        Run.rawreel("normalize", cine, file("b.cine")).expect(3);
        assertThat(Run.info(file("b.cine"))).containsEntry("frames", 138);
        try (Recording recording = Rawreel.open(cine)) {
            assertThatThrownBy(() -> recording.frame(137))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("wiped");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "link",
                "a.tar",
                "a.tar/night/a.ser",
                "packed/a.ser.gz",
                "both/a.ser.gz",
                "unpacked/a.ser",
                "a.ser.restore"
            })
    void theRestoreFileIsFoundWhereverThePairWent(String name) throws IOException {
        Run.ok("convert --reversible", generate("a.seq", "--pattern noise"), file("a.ser"));
        for (String restore : List.of("proved", "failed")) {
            for (Map.Entry<String, byte[]> copy : Map.of(
                            "a.tar",
                            Archives.tar(Map.of(
                                    "night/a.ser", bytes("a.ser"), "night/a.ser.restore", bytes("a.ser.restore"))),
                            "packed/a.ser.gz",
                            Archives.gzip(bytes("a.ser")),
                            "packed/a.ser.restore",
                            bytes("a.ser.restore"),
                            "both/a.ser.gz",
                            Archives.gzip(bytes("a.ser")),
                            "both/a.ser.restore.gz",
                            Archives.gzip(bytes("a.ser.restore")),
                            "unpacked/a.ser",
                            bytes("a.ser"),
                            "unpacked/a.ser.xz.restore",
                            bytes("a.ser.restore"))
                    .entrySet()) {
                Files.createDirectories(file(copy.getKey()).getParent());
                Files.write(file(copy.getKey()), copy.getValue());
            }
            Files.deleteIfExists(file("link"));
            Files.createSymbolicLink(file("link"), file("a.ser"));
            int code = restore.equals("proved") ? 0 : 1;

            assertThat(Run.rawreel("verify --json --require-restore", file(name))
                            .expect(code)
                            .json())
                    .containsEntry("restore", restore);
            Run.rawreel("restore", file(name), file("back-" + restore)).expect(code);
            flipBit(file("a.ser"), 30);
        }
        assertThat(file("back-proved")).hasSameBinaryContentAs(file("a.seq"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"out/m57%02d.fits", "out/m5701.fits", "out"})
    void aSeriesIsProvedByItsNameAFileOrItsFolder(String name) throws IOException {
        Run.ok(
                "convert --reversible",
                generate("a.seq", "--pattern noise"),
                Files.createDirectory(file("out")).resolve("m57%02d.fits"));
        assertThat(Run.ok("verify --json", file(name)).json()).containsEntry("restore", "proved");

        flipBit(file("out/m5702.fits"), 2880);
        assertThat(Run.rawreel("verify", file(name)).expect(1).out()).contains("frame 2 is altered");

        Files.delete(file("out/m5700.fits"));
        assertThat(Run.rawreel("verify", file(name)).expect(1).out()).contains("m5700.fits is missing");
    }

    @Test
    void aMissingRestoreFileIsSaidAndCanFail() throws IOException {
        Path ser = generate("a.ser", "--seed 1");

        assertThat(Run.ok("verify", ser).out()).contains("no restore file");
        assertThat(Run.rawreel("verify --json --require-restore", ser).expect(1).json())
                .containsEntry("status", "exact")
                .containsEntry("restore", "absent");
    }

    @Test
    void eachRottedFrameIsNamed() throws IOException {
        Run.ok("convert --reversible", generate("a.seq", "--frames 10 --pattern noise"), file("a.ser"));
        flipBit(file("a.ser"), 1);
        assertThat(Run.rawreel("verify", file("a.ser")).expect(1).out())
                .contains("bytes outside them are altered")
                .doesNotContain("frame 9");

        flipBit(file("a.ser"), 80 + 1);
        flipBit(file("a.ser"), 80 + 7 * 96);
        assertThat(Run.rawreel("verify", file("a.ser")).expect(1).out()).contains(": frame 3, frame 9 are altered;");

        Files.write(file("a.ser"), Arrays.copyOf(bytes("a.ser"), 178 + 5 * 96 + 1));
        assertThat(Run.rawreel("verify", file("a.ser")).expect(1).out())
                .contains("frame 3 is altered;", "frames 5 to 9");
    }

    @Test
    void aTreeFailsOnAnOrphanedRestoreFileAndAnEmptyFolder() throws IOException {
        Run.rawreel("verify", folder).fails(4, "no recordings");
        Run.ok("convert --reversible", generate("a.seq", "--seed 1"), file("a.ser"));
        Files.delete(file("a.ser"));

        assertThat(Run.rawreel("verify", folder).expect(1).out()).contains("a.seq: exact", "a.ser is missing");
    }
}
