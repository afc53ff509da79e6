package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rawreel.testing.Run;
import dev.rawreel.testing.Tools;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Names that differ only in case: one file on exFAT, and two elsewhere. */
class SpellingsTest extends InFolder {
    private Run shell(String script) throws Exception {
        return Run.program(folder, List.of("sh", "-ec", "PATH=$PATH:/usr/sbin; " + script));
    }

    @Test
    void twoFilesThatDifferInCaseAreTwo() throws Exception {
        Path input = generate("d/jup.ser", "--seed 1");
        assumeTrue(!Files.exists(file("d/Jup.ser")), "the disk tells case apart");
        for (String name : List.of("d/Jup.ser", "D/jup.ser")) {
            Run.ok("convert --force", input, generate(name, "--frames 5"));

            assertThat(file(name)).hasSameBinaryContentAs(input);
        }
    }

    @Test
    void onExfatNoSpellingReplacesAnInput() throws Exception {
        Tools.require(Files.exists(Path.of("/usr/sbin/mount.exfat-fuse")), "exfat-fuse");
        shell("truncate -s 16M image; mkfs.exfat image; mkdir m").expect(0);
        assumeTrue(shell("mount -t exfat-fuse -o loop image m").exit() == 0, "this user may mount an image");
        try {
            Path input = generate("m/d/jup.ser", "--seed 1");
            byte[] before = Files.readAllBytes(input);
            for (String name : List.of("m/d/Jup.ser", "m/D/jup.ser", "m/D/JUP.SER")) {
                Run.rawreel("convert --force --frames 0", input, file(name)).fails(2, "is an input");
            }
            Run.rawreel("batch --to seq", file("m/d"), file("m/D")).fails(2, "holds the inputs");
            Run.rawreel("archive", file("m/d"), file("m/D/bag")).fails(2, "overlaps");
            assertThat(input).hasBinaryContent(before);

            Path secret = generate("private.ser", "--seed 2");
            shell("chmod 600 private.ser").expect(0);
            Run.ok("convert", secret, file("m/copy.ser"));
            assertThat(file("m/copy.ser")).hasSameBinaryContentAs(secret);
        } finally {
            shell("umount m").expect(0);
        }
    }
}
