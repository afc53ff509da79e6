package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.fuzz.RestoreFuzzing;
import dev.rawreel.testing.Archives;
import dev.rawreel.testing.Catalog;
import dev.rawreel.testing.OldTrees;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Tree;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Archiving a tree and getting it back. */
class WholeTreesTest extends InFolder {
    private static final FileTime LONG_AGO = FileTime.from(Instant.parse("2009-02-13T23:31:30.123456Z"));

    private Map<String, String> withTimes(String root) throws IOException {
        Map<String, String> files = Tree.of(file(root));
        for (String name : files.keySet()) {
            files.put(
                    name,
                    files.get(name) + " " + Files.getLastModifiedTime(file(root).resolve(name)));
        }
        return files;
    }

    private void addOthers() throws IOException {
        generate("in/night/also.seq", "--seed 1");
        Files.write(file("in/night/log.txt.gz"), Archives.gzip(new byte[] {'h', 'i'}));
        Files.write(file("in/report.docx"), Archives.zip(Map.of("text.xml", new byte[3])));
        Files.writeString(file("in/.100%04d"), "");
        Files.createDirectories(file("in/empty"));
        int hours = 0;
        for (String name : Tree.of(file("in")).keySet()) {
            Files.setLastModifiedTime(
                    file("in/" + name), FileTime.from(LONG_AGO.toInstant().plusSeconds(3600L * hours++)));
        }
    }

    @Test
    void theCorpusComesBackWithItsNamesBytesAndTimes() throws IOException {
        PathUtils.copyDirectory(
                Catalog.corpusFolder().resolve("cine"), Files.createDirectories(file("in/2024/rig one")));
        addOthers();

        OldTrees.make("--normalize --compress zst", file("in"), file("archive"));
        assertThat(Run.ok("verify --json", file("archive")).jsonLines())
                .filteredOn(line -> line.get("message").toString().contains("rebuilt"))
                .hasSize(10);
        Run.ok("restore", file("archive"), file("back"));

        assertThat(withTimes("back")).isEqualTo(withTimes("in"));
    }

    @Test
    void aFileThatLostItsRestoreFileDoesNotPassForAnOriginal() throws IOException {
        generate("in/a.cine", "--encoding p10");
        generate("in/b.cine", "--encoding p10");
        Run.ok("batch --normalize", file("in"), file("archive"));
        Files.delete(file("archive/a.cine.restore"));

        Run.rawreel("restore", file("archive"), file("back")).fails(1, "a.cine.restore: missing");

        assertThat(Tree.of(file("back")).keySet()).containsExactly("b.cine");
    }

    @Test
    void sideFilesComeBackAndInfoListsThem() throws IOException {
        Path ser = Files.setLastModifiedTime(generate("in/jup.ser", "--seed 1"), LONG_AGO);
        Files.writeString(file("in/jup.txt"), "FireCapture v2.7\nGain=300\n");
        Run.ok("convert --reversible", ser, file("a.tif"));

        Run.ok("restore", file("a.tif"), Files.createDirectory(file("back")));

        assertThat(withTimes("back")).isEqualTo(withTimes("in"));
        assertThat(Run.info(file("a.tif.restore")))
                .containsEntry("format", "restore")
                .containsEntry("version", 2);
        assertThat(Run.ok("info", file("a.tif.restore")).out())
                .contains(
                        "jup.ser",
                        "2009-02-13T23:31:30.123456Z",
                        "jup.txt",
                        Tree.of(folder).get("a.tif"));
        Files.writeString(file("back/jup.txt"), "edited");
        assertThat(Run.ok("restore", file("a.tif"), file("back/again.ser")).err())
                .contains("jup.txt: is not restored");
        assertThat(file("back/jup.txt")).hasContent("edited");
    }

    @ParameterizedTest
    @ValueSource(strings = {"../ab.seq", "/tmp/a.sq", "x/abc.seq", "abcdefg/.", "abcd\0.seq"})
    void aStoredNameNeverLeavesItsFolder(String name) throws IOException {
        Run.ok(
                "convert --reversible",
                generate("abcde.seq", "--seed 1"),
                Files.createDirectory(file("archive")).resolve("a.ser"));
        String body = new String(RestoreFuzzing.bodyOf(bytes("archive/a.ser.restore")), StandardCharsets.ISO_8859_1);
        Files.write(
                file("archive/a.ser.restore"),
                RestoreFuzzing.seal(2, body.replace("abcde.seq", name).getBytes(StandardCharsets.ISO_8859_1)));
        Set<String> before = names();

        Run.rawreel("restore --force", file("archive"), file("back")).fails(1, "unsafe");

        assertThat(names()).isEqualTo(before);
    }

    @Test
    void version1RestoresUnderTheConvertedFilesName() throws IOException {
        Run.ok("restore", Catalog.FIXTURES.resolve("restore/p10-normalized.cine"), folder);

        assertThat(file("p10-normalized.cine")).hasSameBinaryContentAs(Catalog.FIXTURES.resolve("restore/p10.cine"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--normalize --compress xz", "--normalize --compress gz", "--to png --reversible"})
    void shardsVerifyAndRestoreTheTree(String options) throws IOException {
        generate("in/a.cin", "--encoding p10");
        generate("in/night/b%%04d.CINE", "--to cine --pattern noise");
        addOthers();
        OldTrees.make(options, file("in"), file("archive"));

        int verified = 0;
        for (String shard : List.of("1/2", "2/2")) {
            verified += Run.ok("verify --json --shard", shard, file("archive"))
                    .jsonLines()
                    .size();
            Run.ok("restore --shard", shard, file("archive"), file("back"));
        }

        assertThat(verified).isEqualTo(3);
        assertThat(withTimes("back")).isEqualTo(withTimes("in"));
        assertThat(file("back/empty")).isEmptyDirectory();
    }

    @Test
    void aBatchGivesTheHashesOfWhatItWrote() throws IOException {
        generate("in/a.cine", "--encoding p10");

        assertThat(Run.ok("batch --normalize", file("in"), file("out")).json())
                .containsEntry("outputSha256", Tree.of(file("out")).get("a.cine"))
                .containsEntry("restoreSha256", Tree.of(file("out")).get("a.cine.restore"));
    }
}
