package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.testing.Archives;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Tar;
import dev.rawreel.testing.Tree;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An archive holds what unpacking it leaves, so the last member of a name wins. */
class RepeatedMembersTest extends InFolder {
    private byte[] ser(int frames) throws IOException {
        return Files.readAllBytes(generate(frames + ".ser", "--pattern noise --frames " + frames));
    }

    private Path pack(String name, List<Map.Entry<String, byte[]>> members) throws IOException {
        if (name.endsWith(".tar")) {
            Tar tar = new Tar();
            members.forEach(member -> tar.file(member.getKey(), member.getValue()));
            return Files.write(file(name), tar.toArray());
        }
        try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(file(name))) {
            for (Map.Entry<String, byte[]> member : members) {
                zip.putArchiveEntry(new ZipArchiveEntry(member.getKey()));
                zip.write(member.getValue());
                zip.closeArchiveEntry();
            }
        }
        return file(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tar", "zip"})
    void theLastIsOpenedListedJoinedAndReadAsASideFile(String kind) throws IOException {
        Files.createDirectory(file("in"));
        Path archive = pack(
                "in/night." + kind,
                List.of(
                        Map.entry("d/a.ser", ser(2)),
                        Map.entry("d/a.CameraSettings.txt", Tar.latin("[Camera]\nGain=11\n")),
                        Map.entry("./d//a.ser", ser(3)),
                        Map.entry("d/./a.CameraSettings.txt", Tar.latin("[Camera]\nGain=222\n"))));
        String last = Run.hash(file("3.ser"));

        assertThat(Run.hash(archive.resolve("d/a.ser"))).isEqualTo(last);
        assertThat(Run.hash(archive)).isEqualTo(last);
        assertThat(Run.ok("info --json", archive).out()).contains("\"gain\":222");
        Run.ok("convert", archive.resolve("d"), file("joined.ser"));
        assertThat(Run.hash(file("joined.ser"))).isEqualTo(last);
        Run.ok("batch --to seq", file("in"), file("out"));
        assertThat(Tree.of(file("out"))).containsOnlyKeys("night/d/a.seq");
        assertThat(Run.hash(file("out/night/d/a.seq"))).isEqualTo(last);
    }

    @Test
    void aHardLinkKeepsWhatItWasMadeToAndALinkOrFolderReplacesAFile() throws IOException {
        byte[] old = ser(2);
        Path tar = Files.write(
                file("a.tar"),
                new Tar()
                        .file("./a.ser", old)
                        .link("hard.ser", '1', "a.ser")
                        .link("hard.ser", '1', "hard.ser")
                        .file("a.ser", ser(3))
                        .file("soft.ser", old)
                        .link("soft.ser", '2', "elsewhere")
                        .file("folder.ser", old)
                        .link("folder.ser/", '5', "")
                        .toArray());

        assertThat(Run.hash(tar.resolve("hard.ser"))).isEqualTo(Run.hash(file("2.ser")));
        Run.rawreel("hash", tar).fails(2, "holds 2 recordings");
        Run.rawreel("hash", tar.resolve("soft.ser")).fails(4, "no file called");
        Run.rawreel("hash", tar.resolve("folder.ser")).fails(4, "no file called");
    }

    @Test
    void namesThatOnlyReadAlikeAreTwoMembers() throws IOException {
        Path tar = Files.write(
                file("a.tar"),
                new Tar()
                        .file("a%E4.ser", ser(2))
                        .file("a\u00E4.ser", ser(4))
                        .pax("path=a\u00E4.ser")
                        .file("x", ser(3))
                        .link("hard.ser", '1', "a\u00E4.ser")
                        .toArray());

        assertThat(Run.hash(tar.resolve("a%E4.ser"))).isEqualTo(Run.hash(file("2.ser")));
        assertThat(Run.hash(tar.resolve("a%E4~2.ser"))).isEqualTo(Run.hash(file("3.ser")));
        assertThat(Run.hash(tar.resolve("hard.ser"))).isEqualTo(Run.hash(file("3.ser")));
        Run.rawreel("hash", tar).fails(2, "holds 3 recordings");
    }

    /** The second name is the first in UTF-8, which the code page spells with two characters. */
    @Test
    void oneNameInTwoCodePagesIsTwoMembersOfAZip() throws IOException {
        Files.createDirectory(file("in"));
        Files.write(
                file("in/a.zip"),
                Archives.zip(Map.of("\u00E4.ser", ser(2), "\u251C\u00F1.ser", ser(3)), Charset.forName("IBM437")));

        assertThat(Run.ok("verify --json", file("in/a.zip")).jsonLines())
                .extracting(line -> line.get("frames"))
                .containsExactlyInAnyOrder(2, 3);
    }

    @Test
    void namesThatAreNoUtf8StayApart() throws IOException {
        Path tar = pack("a.tar", List.of(Map.entry("\u00E4.ser", ser(2)), Map.entry("\u00F6.ser", ser(3))));

        assertThat(Run.hash(tar.resolve("%E4.ser"))).isEqualTo(Run.hash(file("2.ser")));
        assertThat(Run.hash(tar.resolve("%F6.ser"))).isEqualTo(Run.hash(file("3.ser")));
    }
}
