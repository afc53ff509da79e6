package dev.rawreel.interop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Stored;
import dev.rawreel.testing.Tools;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Netpbm reads our uncompressed SBIG, and we read its. Its decoder for compressed SBIG is wrong, so that is not used. */
class NetpbmTest {

    @Test
    void sbigtopgmAndPgmtosbigAgreeWithUs(@TempDir Path folder) throws Exception {
        Run.ok("generate --pattern noise --size 37x22", folder.resolve("source.sbig"));
        Run.ok(
                "convert --set description=End --set observer=Width=1",
                folder.resolve("source.sbig"),
                folder.resolve("a.sbig"));
        Reel ours = Stored.of(Files.readAllBytes(folder.resolve("a.sbig"))).read();
        ByteBuffer expected =
                ByteBuffer.allocate(15 + 2 * 37 * 22).put("P5\n37 22\n65535\n".getBytes(StandardCharsets.US_ASCII));
        expected.asShortBuffer().put(ours.frames().get(0).toShortArray());
        byte[] pgm = Tools.run(folder, "sbigtopgm a.sbig").expect(0).outBytes();
        assertThat(pgm).isEqualTo(expected.array());
        Files.write(folder.resolve("a.pgm"), pgm);
        assertThat(Stored.of(Tools.run(folder, "pgmtosbig a.pgm").expect(0).outBytes())
                        .read()
                        .bits())
                .isEqualTo(ours.bits());
    }
}
