package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.testing.Archives;
import dev.rawreel.testing.Catalog;
import dev.rawreel.testing.OldTrees;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Tools;
import dev.rawreel.testing.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Trees in which batch, verify and restore could lose something without a word. */
class HarmedTreesTest extends InFolder {
    private Run archive(String options) {
        return Run.rawreel("batch --normalize --compress bz2" + options, file("in"), file("ar"));
    }

    private void oldTree() throws IOException {
        OldTrees.make("--normalize --compress bz2", file("in"), file("ar"));
    }

    private Path shot(String name, int seed) throws IOException {
        return generate(name, "--encoding p10 --pattern noise --seed " + seed);
    }

    private void comesBack() throws IOException {
        Run.ok("verify --require-restore", file("ar"));
        Run.ok("restore", file("ar"), file("back"));
        assertThat(Tree.of(file("back"))).isEqualTo(Tree.of(file("in")));
    }

    @Test
    void aHashIsGivenOnlyForBytesThatWereRead() throws IOException {
        Path shot = generate("in/a.cine", "--encoding p10 --size 256x256 --frames 40 --pattern ramp");
        assertThat(archive("").expect(0).json())
                .containsEntry("inputSha256", Tree.of(file("in")).get("a.cine"));
        assertThat(archive("").expect(0).json())
                .containsEntry("status", "exists")
                .containsEntry("inputSha256", null)
                .containsEntry("outputSha256", null);

        FileTime time = Files.getLastModifiedTime(shot);
        flipBit(shot, 1_000_000);
        Files.setLastModifiedTime(shot, time);

        Assumptions.assumeTrue(
                shot.getFileSystem().supportedFileAttributeViews().contains("unix"));
        assertThat(statuses(archive(" --update").expect(1))).containsExactly("outdated");
    }

    @Test
    void anEarlierArchiveIsRefused() throws IOException {
        shot("first/a.cine", 1);
        Run.ok("batch --normalize", file("first"), file("in"));

        assertThat(archive("").expect(1).err()).contains("has a restore file beside it", "use archive");
        assertThat(Tree.of(file("ar"))).isEmpty();
        Run.ok("batch --to ser", file("in"), file("stacks"));
    }

    @Test
    void aManifestWithTheSourcesLinesMergedInRaisesNoAlarm() throws IOException {
        shot("in/a.cine", 1);
        oldTree();
        String hash = Tree.of(file("in")).get("a.cine");
        Files.writeString(
                file("ar/SHA256SUMS"),
                Stream.of("SHA256SUMS", "a.cine", "./a.cine", "gone.txt")
                        .map(name -> hash + "  " + name + "\n")
                        .collect(Collectors.joining()),
                StandardOpenOption.APPEND);

        comesBack();
        Files.delete(file("ar/a.cine.bz2"));
        Files.delete(file("ar/a.cine.bz2.restore"));
        Run.rawreel("verify", file("ar")).expect(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ar", "ar.tar"})
    void whatIsMissingOrAlteredIsNamed(String form) throws IOException {
        shot("in/a.cine", 1);
        shot("in/b.cine", 2);
        shot("in/c.cine", 3);
        Files.writeString(file("in/calib.txt"), "0.125");
        oldTree();
        for (String suffix : List.of(".cine.bz2", ".cine.bz2.restore")) {
            Files.delete(file("ar/b" + suffix));
        }
        Files.delete(file("ar/c.cine.bz2.restore"));
        Files.writeString(file("ar/calib.txt"), "0.126");
        Files.writeString(file("ar/SHA256SUMS"), "0123", StandardOpenOption.APPEND);
        Map<String, byte[]> members = new HashMap<>();
        for (String name : Tree.of(file("ar")).keySet()) {
            members.put("ar/" + name, bytes("ar/" + name));
        }
        Files.write(file("ar.tar"), Archives.tar(members));

        assertThat(Run.rawreel("verify", file(form)).expect(1).out())
                .contains(
                        "b.cine.bz2: missing",
                        "c.cine.bz2.restore: missing",
                        "calib.txt: altered",
                        "SHA256SUMS: altered");
        assertThat(Run.rawreel("restore", file(form), file("back")).expect(1).err())
                .contains("b.cine.bz2: missing", "c.cine.bz2.restore: missing", "calib.txt: altered");
        assertThat(Tree.of(file("back")).keySet()).containsExactly("a.cine");
    }

    @Test
    void aPairInAnothersPlaceIsFound() throws IOException {
        shot("in/one/a.cine", 1);
        shot("in/two/a.cine", 2);
        oldTree();
        for (String name : List.of("a.cine.bz2", "a.cine.bz2.restore")) {
            Files.write(file("ar/two/" + name), bytes("ar/one/" + name));
        }

        assertThat(Run.rawreel("verify", file("ar")).expect(1).out()).contains("two/a.cine.bz2.restore: altered");
        Run.rawreel("restore", file("ar"), file("back")).fails(1, "two/a.cine.bz2.restore: altered");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void namesThatAreNotUtf8AreRefusedByABatchButRestored() throws Exception {
        shot("in/a.cine", 1);
        archive("").expect(0);
        Files.writeString(
                file("lay.sh"),
                "for n in 'D\\374se' 'D\\344se'; do d=$(printf $n); mkdir in/$d ar/$d; cp in/a.* in/$d; cp ar/a.* ar/$d; done");
        Run.program(folder, List.of("sh", "lay.sh")).expect(0);

        assertThat(statuses(archive("").expect(1))).containsExactly("failed", "failed", "exists");
        Run.ok("restore", file("ar"), file("back"));
        Run.program(folder, List.of("diff", "-r", "in", "back")).expect(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--normalize", "--to seq --reversible"})
    void documentsAndUnreadableFilesThatWereCopiedComeBack(String options) throws IOException {
        shot("in/a.cine", 1);
        generate("in/cap.seq", "--seed 1");
        Files.write(file("in/notes.docx"), Archives.zip(Map.of("text.xml", new byte[3])));
        for (String name : List.of("empty.cine", "void.seq", "cut.zip")) {
            Files.createFile(file("in/" + name));
        }

        OldTrees.make(options, file("in"), file("ar"));

        comesBack();
    }

    @Test
    void anInputThatCanNoLongerBeReadNeverReplacesItsOutput() throws IOException {
        shot("in/a.cine", 1);
        Run.ok("batch --normalize", file("in"), file("ar"));
        Map<String, String> before = Tree.of(file("ar"));
        Files.write(file("in/a.cine"), new byte[0]);

        Run.rawreel("batch --normalize --force", file("in"), file("ar")).expect(1);

        assertThat(Tree.of(file("ar"))).isEqualTo(before);
    }

    @Test
    void everyLinkedFolderIsNamed() throws IOException {
        shot("in/a.cine", 1);
        Path disk = shot("disk/b.cine", 2).getParent();
        Files.createSymbolicLink(file("in/day2"), disk);
        Files.createSymbolicLink(file("in/day3"), disk);

        assertThat(Run.ok("batch --normalize", file("in"), file("ar")).err()).contains("day2", "day3");
    }

    @Test
    void aContradictedChecksumFailsEveryRunButTheFileIsKept() throws IOException {
        shot("in/a.cine", 1);
        String hash = Tree.of(file("in")).get("a.cine");
        Files.writeString(file("in/all.sha256"), hash + "  a.cine\n" + hash + "  gone.cine\n");
        flipBit(file("in/a.cine"), 9);

        Run first = archive("").expect(1);

        assertThat(statuses(first)).containsExactly("converted");
        assertThat(first.jsonLines().get(0).get("error")).asString().contains("all.sha256");
        assertThat(first.err()).contains("lists gone.cine");
        archive("").expect(1);
        Run.ok("verify", file("ar/a.cine.bz2"), "--against", file("in/a.cine"));
    }

    @Test
    void earlierReportsAreKeptAndAreNoInputs() throws IOException {
        shot("in/a.cine", 1);
        for (int run = 0; run < 3; run++) {
            Run.ok("batch --normalize --report", file("in/r"), file("in"), file("ar"));
        }

        assertThat(file("in/r.1")).content().contains("\"converted\"");
        assertThat(file("in/r.2")).content().contains("\"exists\"");
        assertThat(file("in/r")).content().hasLineCount(1);
    }

    @Test
    void aTarIsRestoredAsATreeWithItsEmptyFolders() throws Exception {
        Tools.require(Tools.isOnPath("tar"), "tar");
        shot("in/day/a.cine", 1);
        Files.createDirectory(file("in/empty"));
        oldTree();
        Tools.run(folder, "tar -cf ar.tar ar").expect(0);

        Run.ok("restore", file("ar.tar"), file("back"));
        Run.ok("restore", file("ar.tar"), file("one.cine"));

        assertThat(Tree.of(file("back"))).isEqualTo(Tree.of(file("in")));
        assertThat(file("back/empty")).isEmptyDirectory();
        assertThat(file("one.cine")).hasSameBinaryContentAs(file("in/day/a.cine"));
    }

    @Test
    void noMemberLeadsOutOfTheFolder() throws IOException {
        Run.ok("normalize", shot("a.cine", 1), file("b.cine"));
        Files.write(
                file("ar.zip"),
                Archives.zip(Map.of(
                        "b.cine", bytes("b.cine"), "b.cine.restore", bytes("b.cine.restore"), "../out", new byte[1])));

        Run.rawreel("restore", file("ar.zip"), file("back")).fails(1, "unsafe");

        assertThat(names()).contains("back/a.cine").doesNotContain("out");
    }

    @Test
    void theSourcesOwnListComesBack() throws IOException {
        shot("in/a.cine", 1);
        Files.writeString(file("in/SHA256SUMS"), Tree.of(file("in")).get("a.cine") + "  a.cine\n");
        Files.writeString(file("in/SHA256SUMS.source"), "theirs too");
        oldTree();
        comesBack();
    }

    @Test
    void twoOriginalsOfOneNameBothComeBack() throws IOException {
        Files.createDirectory(file("ar"));
        Run.ok("normalize", shot("one/shot.cine", 1), file("ar/1.cine"));
        Run.ok("normalize", shot("two/shot.cine", 2), file("ar/2.cine"));

        Run.ok("restore --shard 1/2", file("ar"), file("back"));
        Run.ok("restore --shard 2/2", file("ar"), file("back"));

        assertThat(Tree.of(file("back")).values())
                .containsExactlyInAnyOrder(
                        Tree.of(file("one")).get("shot.cine"),
                        Tree.of(file("two")).get("shot.cine"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ar", "ar.zip"})
    void aTreeCoversOnlyWhatItRebuildsUnderTheSamePath(String form) throws IOException {
        shot("in/day/a.cine", 1);
        shot("in/day/rotten.cine", 2);
        Files.writeString(file("in/log"), "notes");
        OldTrees.make("--normalize", file("in"), file("ar"));
        flipBit(file("ar/day/rotten.cine"), 2);
        Map<String, byte[]> members = new HashMap<>();
        for (String name : Tree.of(file("ar")).keySet()) {
            members.put("top/" + name, bytes("ar/" + name));
        }
        Files.write(file("ar.zip"), Archives.zip(members));
        Files.copy(file("in/day/a.cine"), file("in/a.cine"));
        Files.copy(file("in/day/a.cine"), file("in/day/b.cine"));

        assertThat(Run.rawreel("verify --json", file(form), "--against", file("in"))
                        .expect(1)
                        .jsonLines())
                .filteredOn(line -> line.get("status").equals("exact"))
                .extracting(line -> line.get("file"))
                .containsExactly(
                        file("in/day/a.cine").toString(), file("in/log").toString());
    }

    @Test
    void aRestoreFileOfVersion1CoversItsOriginalUnderAnyNameInItsFolder() throws IOException {
        Files.createDirectory(file("ar"));
        for (String name : List.of("p10-normalized.cine", "p10-normalized.cine.restore")) {
            Files.copy(Catalog.FIXTURES.resolve("restore/" + name), file("ar/" + name));
        }
        Files.copy(
                Catalog.FIXTURES.resolve("restore/p10.cine"),
                Files.createDirectories(file("in/day")).resolveSibling("any.cin"));

        Run.ok("verify", file("ar"), "--against", file("in"));
        Files.move(file("in/any.cin"), file("in/day/any.cin"));
        Run.rawreel("verify", file("ar"), "--against", file("in")).expect(1);
    }
}
