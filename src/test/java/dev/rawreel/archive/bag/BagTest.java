package dev.rawreel.archive.bag;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.testing.Catalog;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Traffic;
import dev.rawreel.testing.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BagTest extends InBag {

    @ParameterizedTest
    @CsvSource({"'', ''", "--compress bz2, .bz2", "--compress xz, .xz", "--compress zst, .zst", "--compress gz, .gz"})
    void normalizesCineAndCopiesTheRest(String options, String suffix) throws Exception {
        Run run = Run.ok(("archive " + options).strip(), source, bag);

        assertThat(run.err()).contains("2 converted, 1 copied", "bytes in");
        assertThat(Tree.of(bag.resolve("data")))
                .containsOnlyKeys(
                        "notes.txt",
                        "b.cine" + suffix,
                        "b.cine" + suffix + ".restore",
                        "day 1/a.cine" + suffix,
                        "day 1/a.cine" + suffix + ".restore");
        assertThat(Run.info(bag.resolve("data/b.cine" + suffix))).containsEntry("encoding", "uncompressed");
        assertComesBack();
        assertThat(Files.getLastModifiedTime(back.resolve("day 1")))
                .isEqualTo(Files.getLastModifiedTime(source.resolve("day 1")));
        Map<String, String> before = Bags.describe(bag);
        assertThat(Run.ok("archive", source, bag).err()).contains("3 already there");
        assertThat(Bags.describe(bag)).isEqualTo(before);
    }

    @Test
    void oddNamesLinksAndPermissionsComeBack() throws Exception {
        for (String name : List.of(
                "D%FCse",
                "D%E4se",
                "D_FCse",
                "100%25",
                "a%0Ab",
                "back%5Cslash",
                "end%20",
                "-",
                "%EF%BF%BD",
                ".x.rawreel-lock",
                "x".repeat(255),
                "e%CC%81",
                "%C3%A9",
                "p_%2504d")) {
            Files.write(Bags.named(Files.createDirectory(Bags.named(source, name)), name), Bags.cine(name.length()));
            Files.writeString(Bags.named(source.resolve("day 1"), name), name);
        }
        Run.program(
                        source,
                        List.of(
                                "sh",
                                "-c",
                                "ln -s 'day 1/' slash; ln -s /nowhere dead; ln -s .. up; ln -s D$(printf '\\374')se odd; chmod 500 'day 1'; chmod 400 b.cine"))
                .expect(0);

        assertThat(Run.ok("archive", source, bag).err()).contains("dead: is kept as a link", "outside the source");
        assertComesBack();
        assertThat(Files.readSymbolicLink(back.resolve("odd")))
                .isEqualTo(Files.readSymbolicLink(source.resolve("odd")));
    }

    @Test
    void whatCannotBeNormalizedIsCopiedAndNamed() throws Exception {
        Files.createFile(source.resolve("empty.cine"));
        Files.write(source.resolve("cut.cine"), Arrays.copyOf(Bags.cine(3), Bags.cine(3).length - 9));
        Run.ok("normalize", source.resolve("b.cine"), source.resolve("older.cine"));

        assertThat(Run.ok("archive", source, bag).err())
                .contains("empty.cine: is copied", "cut.cine: is copied", "older.cine: is copied");
        assertThat(bag.resolve("data/older.cine.restore")).hasSameBinaryContentAs(source.resolve("older.cine.restore"));
        assertComesBack();
    }

    @Test
    void verifyAndRestoreNameEachMissingAlteredOrAddedFile() throws Exception {
        Run.ok("archive --compress bz2", source, bag);
        Files.delete(bag.resolve("data/b.cine.bz2"));
        Files.delete(bag.resolve("data/b.cine.bz2.restore"));
        changeUnseen(bag.resolve("data/notes.txt"));
        changeUnseen(bag.resolve("rawreel/p10-table.txt"));
        Files.createFile(bag.resolve("data/stray"));

        Run restore = Run.rawreel("restore", bag, back).expect(1);
        for (String said : List.of(
                Run.rawreel("verify", bag).expect(1).out(), against().expect(1).out(), restore.err())) {
            assertThat(said)
                    .contains("b.cine.bz2: missing", "notes.txt: altered", "stray: added", "p10-table.txt: altered");
        }
        assertThat(Tree.of(back)).containsOnlyKeys("day 1/a.cine");
        assertThat(Run.rawreel("verify --json", bag, "--against", source).jsonLines())
                .extracting(line -> line.get("status"))
                .containsOnly("exact", "missing", "altered", "added", "not-covered");
        assertThat(Run.rawreel("archive", source, bag).expect(1).err()).contains("--mend");
        Run.ok("archive --mend", source, bag);
        assertThat(Run.ok("verify", bag).out()).contains("stray: added");
    }

    @Test
    void shardsMakeTheSameBagAndNoneAloneCoversTheSource() throws Exception {
        for (int i = 0; i < 30; i++) {
            Files.write(source.resolve(i + (i % 2 == 0 ? ".cine" : ".bin")), i % 2 == 0 ? Bags.cine(i) : new byte[i]);
        }
        Run.ok("archive --shard 1/4", source, bag);
        against().expect(1);
        assertThat(Run.rawreel("verify", bag).expect(1).out()).contains("has not been archived");

        assertThat(Stream.of(2, 3, 4)
                        .parallel()
                        .map(part -> Run.rawreel("archive --shard " + part + "/4", source, bag)
                                .exit()))
                .containsOnly(0);

        assertComesBack();
        Run.ok("archive", source, folder.resolve("whole"));
        assertThat(bag.resolve("rawreel/inventory.txt"))
                .hasSameBinaryContentAs(folder.resolve("whole/rawreel/inventory.txt"));
    }

    @Test
    void aKilledRunGoesOnWhereItWas() throws Exception {
        for (int i = 0; i < 200; i++) {
            Files.write(source.resolve(i + ".cine"), Bags.cine(i));
        }
        Process run =
                new ProcessBuilder(Run.javaCommand("-XX:TieredStopAtLevel=1", "archive --json", source, bag)).start();
        assertThat(run.inputReader().lines().limit(20)).hasSize(20);
        run.destroyForcibly().waitFor();
        against().expect(1);

        List<Map<String, Object>> lines = Run.ok("archive --json", source, bag).jsonLines();

        assertThat(lines.subList(0, 20)).allMatch(line -> line.get("status").equals("exists"));
        assertComesBack();
    }

    @ParameterizedTest
    @CsvSource({"tar -czf b.tgz bag, b.tgz", "tar -C bag -cf b.tar ., b.tar", "jar -cMf b.zip bag, b.zip"})
    void aBagInATarOrZipIsTaken(String command, String name) throws Exception {
        Run.ok("archive --compress xz", source, bag);
        Run.program(folder, List.of(command.split(" "))).expect(0);

        Run.ok("verify", folder.resolve(name), "--against", source);
        Run.ok("restore", folder.resolve(name), back);

        assertThat(Bags.describe(back)).isEqualTo(Bags.describe(source));
    }

    @Test
    void noBagPassesForAPlainTree() throws Exception {
        bag = folder.resolve("all/bag");
        Run.ok("archive", source, bag);
        Run.ok("verify", bag.resolve("data"), "--against", source);
        Files.writeString(folder.resolve("all/README"), "about");
        Run.program(folder, List.of("tar", "-cf", "one.tar", "all")).expect(0);
        assertThat(Run.ok("restore", folder.resolve("one.tar"), back).err()).contains("README");
        assertThat(Bags.describe(back)).isEqualTo(Bags.describe(source));

        Run.ok("archive", source, folder.resolve("all/second"));
        Run.ok("verify", folder.resolve("all"));
        changeUnseen(bag.resolve("data/notes.txt"));
        Run.ok("generate --damage cut-frame", folder.resolve("all/loose.ser"));
        Run.program(folder, List.of("tar", "-cf", "two.tar", "all")).expect(0);
        for (Path both : List.of(folder.resolve("all"), folder.resolve("two.tar"))) {
            assertThat(Run.rawreel("verify", both).expect(1).out())
                    .containsOnlyOnce("notes.txt: altered")
                    .contains("loose.ser: damaged");
            Run.rawreel("restore", both, back).fails(2, "name a bag");
        }
        Run.ok("verify", folder.resolve("two.tar/all/second"), "--against", source);
    }

    @Test
    void aBagInATarInAFolderIsCheckedByItsInventory() throws Exception {
        Path tars = Files.createDirectory(folder.resolve("tars"));
        Files.createSymbolicLink(tars.resolve("linked"), bag);
        Run.ok("archive", source, bag);
        Run.program(folder, List.of("tar", "-cf", "tars/a.tar", "bag")).expect(0);
        assertThat(Run.ok("verify", tars).err()).contains("linked: is a link to a folder");

        Files.createFile(bag.resolve("data/stray"));
        Run.program(folder, List.of("tar", "-czf", "tars/b.tgz", "bag")).expect(0);

        assertThat(Run.ok("verify", tars).out()).containsOnlyOnce("stray: added");
    }

    @Test
    void aContradictedChecksumIsReportedAndTheFileKept() throws Exception {
        Files.writeString(source.resolve("b.cine.md5"), "0".repeat(32) + "  b.cine\n");

        assertThat(Run.rawreel("archive", source, bag).expect(1).err()).contains("b.cine.md5");
        assertThat(against().err()).contains("b.cine.md5");
        assertComesBack();
    }

    @Test
    void nothingThatWouldGoWithTheSourceCoversIt() throws IOException {
        Run.rawreel("archive", source, source.resolve("bag")).fails(2, "overlaps");
        Run.rawreel("verify", source, "--against", source).fails(2, "overlaps");
        Run.ok("archive", source, bag);
        Run.rawreel("verify --shard 1/2", bag, "--against", source).fails(2, "whole source");
        Run.rawreel("verify", bag, "--against", Files.createDirectory(folder.resolve("unmounted")))
                .fails(4, "is empty");
        Files.delete(bag.resolve("data/notes.txt"));
        Files.createSymbolicLink(bag.resolve("data/notes.txt"), source.resolve("notes.txt"));
        against().expect(1);
    }

    @Test
    void theOutputOfABatchAndASingleFileAreCheckedToo() throws IOException {
        Run.ok("batch --normalize --compress xz", source, bag);
        assertThat(against().expect(1).out()).contains("notes.txt: not covered").doesNotContain("cine");
        Files.copy(source.resolve("notes.txt"), bag.resolve("notes.txt"));
        against().expect(0);
        Run.ok("verify", bag.resolve("b.cine.xz"), "--against", source.resolve("b.cine"));
        Files.delete(bag.resolve("notes.txt"));
        Files.createSymbolicLink(bag.resolve("notes.txt"), source.resolve("notes.txt"));
        changeUnseen(source.resolve("b.cine"));
        assertThat(against().expect(1).out()).contains("b.cine: not covered", "notes.txt: not covered");
        Run.rawreel("verify", bag.resolve("b.cine.xz"), "--against", source.resolve("b.cine"))
                .expect(1);
    }

    @Test
    void anUpdateOfABatchKeepsTheLastCopyOfASideFile() throws IOException {
        Path night = Files.createDirectory(folder.resolve("night"));
        Run.ok("generate --size 8x8", night.resolve("a.ser"));
        Path settings = Files.writeString(night.resolve("a.CameraSettings.txt"), "[Camera]\nGain=1\nExposure=10ms\n");
        Run.ok("batch --to fits --reversible", night, bag);
        Files.delete(settings);

        assertThat(Run.rawreel("batch --to fits --reversible --update", night, bag)
                        .expect(1)
                        .err())
                .contains("a.CameraSettings.txt");
        Run.ok("restore", bag, back);
        assertThat(back.resolve("a.CameraSettings.txt")).exists();
    }

    @Test
    void aLinkInTheWayIsNotFollowed() throws IOException {
        Path outside = Files.createDirectory(folder.resolve("outside"));
        Run.ok("archive", source, bag);
        Files.createSymbolicLink(Files.createDirectory(back).resolve("day 1"), outside);
        Files.createSymbolicLink(back.resolve("notes.txt"), outside.resolve("notes"));

        Run.rawreel("restore --force", bag, back).expect(5);

        assertThat(outside).isEmptyDirectory();
    }

    @Test
    void aBagOfVersionOneStillGivesItsSourceBack() throws IOException {
        Path released = Catalog.FIXTURES.resolve("released/bag-1");

        Run.ok("verify", released);
        Run.ok("restore", released, back);

        assertThat(back.resolve("day1/p10.cine")).hasSameBinaryContentAs(Catalog.FIXTURES.resolve("restore/p10.cine"));
        assertThat(Bags.named(back, "D%FCse%20100%25.txt")).hasContent("x");
        assertThat(Bags.describe(back))
                .containsKey("empty")
                .containsEntry("latest", "-> day1/")
                .extractingByKey("notes.txt")
                .asString()
                .startsWith("[OWNER_READ, OWNER_WRITE]2024-03-02T12:00:00.5Z 26b7da36");
    }

    @Test
    void theBytesReadAndWrittenGrowWithTheFileCount() throws IOException {
        List<Traffic> costs = new ArrayList<>();
        for (int count : new int[] {10, 50, 500}) {
            Path many = Files.createDirectory(folder.resolve("many" + count));
            for (int i = 0; i < count; i++) {
                Files.writeString(many.resolve(i + ".txt"), "file " + i);
            }
            costs.add(Traffic.of(() -> Run.ok("archive", many, folder.resolve("bag" + count))));
        }
        assertThat(costs.get(2).read() + costs.get(2).written())
                .isLessThan(12 * (costs.get(1).read() + costs.get(1).written()));
    }

    @ParameterizedTest
    @CsvSource({"../outside/x", "/tmp/x", "link/x", "%2E%2E/outside/x", "..%2Foutside%2Fx"})
    void noStoredPathLeadsOut(String path) throws IOException {
        Path outside = Files.createDirectory(folder.resolve("outside"));
        Files.createSymbolicLink(source.resolve("link"), outside);
        Files.writeString(source.resolve("z"), "z");
        Run.ok("archive", source, bag);
        Path inventory = bag.resolve("rawreel/inventory.txt");
        Files.write(
                inventory,
                Files.readAllLines(inventory).stream()
                        .map(line -> InventoryText.parse(line)
                                .filter(entry -> entry.path().equals("z"))
                                .map(entry -> InventoryText.format(entry.at(path, "")))
                                .orElse(line))
                        .toList());

        assertThat(Run.rawreel("restore", bag, back).expect(1).err()).contains("inventory.txt: altered");

        assertThat(outside).isEmptyDirectory();
        assertThat(Tree.of(back)).containsValue(Tree.of(source).get("z"));
    }
}
