package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.testing.Run;
import dev.rawreel.testing.Tools;
import dev.rawreel.testing.Traffic;
import dev.rawreel.testing.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compressed recordings are read where they lie. */
@EnabledOnOs(OS.LINUX)
class InPlaceTest extends InFolder {

    private Run withTemporaryFolder(String limit, String temporary, String commands) throws Exception {
        Run.installIn(folder);
        return Run.program(
                folder,
                List.of(
                        "bash",
                        "-ec",
                        "export TMPDIR=" + temporary + "; PATH=$PWD:$PATH; ulimit -f " + limit + "; " + commands));
    }

    /** Noise does not shrink, so the bytes that are read are those that are unpacked. */
    @ParameterizedTest
    @CsvSource({"ser.gz,0.1", "seq.gz,0.1", "cine.gz,0.05", "cine.zst,0.2"})
    void infoAndOneFrameUnpackLittle(String suffix, double share) throws IOException {
        Path packed = generate("a." + suffix, "--frames 300 --size 256x200 --sample-type uint16 --pattern noise");
        Object[] oneFrame = {"convert --force --frames 150:151", packed, file("one.fits")};
        // Loading classes is reading too.
        Run.ok(oneFrame);
        Run.ok("info", packed);

        assertThat(Traffic.of(() -> Run.ok("info", packed)).read()).isLessThan((long) (share * Files.size(packed)));
        assertThat(Traffic.of(() -> Run.ok(oneFrame)).read()).isLessThan((long) (share * Files.size(packed)));
        assertThat(Run.hash(file("one.fits")))
                .isEqualTo(Run.ok("hash --per-frame", packed)
                        .out()
                        .lines()
                        .toList()
                        .get(150)
                        .substring(0, 64));
    }

    @Test
    void theMainJobsNeedNoTemporaryFolder() throws Exception {
        Files.createDirectory(file("shots"));
        generate("shots/a.cine", "--frames 8 --size 512x200 --encoding p10");

        withTemporaryFolder("unlimited", "missing", """
                rawreel archive shots bag --compress bz2
                rawreel verify bag --against shots
                rawreel restore bag back
                rawreel info bag
                rawreel convert bag/data/a.cine.bz2 a.ser.xz --frames 1:7
                rawreel verify a.ser.xz
                """).expect(0);

        assertThat(file("back/a.cine")).hasSameBinaryContentAs(file("shots/a.cine"));
    }

    /** No file may be larger than 1.5 MB here, which is room for one shot and not for the bag. */
    @Test
    void aBagInACompressedTarNeedsRoomForOneFile() throws Exception {
        Files.createDirectory(file("shots"));
        for (int shot = 0; shot < 4; shot++) {
            generate("shots/" + shot + ".cine", "--frames 5 --size 512x200 --encoding p10 --seed " + shot);
        }
        Run.ok("archive", file("shots"), file("bag"));
        Tools.run(folder, "sh", "-c", Path.of("find bag -type f | sort -r | tar -czf bag.tar.gz -T -"))
                .expect(0);

        withTemporaryFolder(
                        "1500",
                        ".",
                        "rawreel verify bag.tar.gz --against shots; rawreel verify bag.tar.gz; rawreel restore bag.tar.gz back")
                .expect(0);

        assertThat(Tree.of(file("back"))).isEqualTo(Tree.of(file("shots")));
        assertThat(Run.hash(file("bag.tar.gz/bag/data/2.cine"))).isEqualTo(Run.hash(file("shots/2.cine")));
    }
}
