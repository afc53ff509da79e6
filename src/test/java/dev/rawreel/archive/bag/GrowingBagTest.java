package dev.rawreel.archive.bag;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.testing.Catalog;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Tree;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A bag only grows, gives back all that it holds, and is mended only from what it lists. */
class GrowingBagTest extends InBag {
    @Test
    void aSecondCardWithTheSameNamesDisplacesNothing() throws Exception {
        shell("touch -d 2024-03-01T12:00:00Z shots/b.cine");
        archive("").expect(0);
        Map<String, String> first = Tree.of(source);
        Map<String, String> payload = Tree.of(bag.resolve("data"));
        shell("cp -a shots card1");
        Files.write(source.resolve("b.cine"), Bags.cine(7));

        assertThat(archive("").expect(1).err())
                .contains("b.cine: is not stored")
                .doesNotContain("--update");
        assertThat(Tree.of(bag.resolve("data"))).isEqualTo(payload);
        against().expect(1);
        archive("--update").expect(0);

        Bags.assertValid(bag);
        against().expect(0);
        Run.ok("verify", bag, "--against", folder.resolve("card1"));
        Run.ok("archive", folder.resolve("card1"), bag);
        Run.ok("restore", bag, back);
        assertThat(Tree.of(back))
                .containsAllEntriesOf(Tree.of(source))
                .containsEntry("b~20240301T120000Z.cine", first.get("b.cine"))
                .hasSize(4);
        assertThat(Tree.of(bag.resolve("data")))
                .containsEntry("b~20240301T120000Z.cine", payload.get("b.cine"))
                .containsKey("b.cine")
                .hasSize(7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--shard 1/1"})
    void aFolderThatBecameALinkOrAFileThatBecameAFolderStays(String options) throws Exception {
        archive("").expect(0);
        Collection<String> first = Tree.of(source).values();
        shell(
                "cd shots; rm -r 'day 1' notes.txt; ln -s '../bag/data/day 1' 'day 1'; mkdir notes.txt; echo new > notes.txt/in");

        archive(options).expect(1);
        archive("--update " + options).expect(0);

        against().expect(0);
        Bags.assertValid(bag);
        Run.ok("restore", bag, back);
        assertThat(Tree.of(back).values()).containsAll(first);
        assertThat(back.resolve("day 1")).isSymbolicLink();
        assertThat(back.resolve("notes.txt/in")).hasContent("new");
    }

    @Test
    void aLargeFileIsReadOnceAfterAChangeAndRotInItIsFound() throws Exception {
        Files.write(source.resolve("large"), new byte[2 << 20]);
        archive("").expect(0);
        shell("chmod 600 shots/large");

        for (boolean read : new boolean[] {true, false}) {
            assertThat(archive("--json").expect(0).jsonLines().get(2).get("inputSha256") != null)
                    .isEqualTo(read);
        }
        changeUnseen(source.resolve("large"));
        assertThat(archive("").expect(1).err()).contains("large: is not stored", "may be damaged");
    }

    @Test
    void mendingTakesMatchingFilesOfAnyNameAndAddsNothing() throws Exception {
        archive("--compress xz").expect(0);
        Map<String, String> sound = Tree.of(bag.resolve("data"));
        changeUnseen(bag.resolve("data/b.cine.xz"));
        Files.delete(bag.resolve("data/notes.txt"));
        shell("cd shots; mv notes.txt renamed.txt; echo new > new.txt; mv b.cine ..; cp 'day 1/a.cine' b.cine");

        assertThat(archive("--mend").expect(1).err()).contains("b.cine.xz: altered", "no file of this source");
        shell("mv b.cine shots");
        archive("--mend").expect(0);

        assertThat(Tree.of(bag.resolve("data"))).isEqualTo(sound);
        Run.ok("verify", bag);
        Bags.assertValid(bag);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bag", "bag.tar/bag"})
    void aFolderInsideIsCheckedAndRestored(String form) throws Exception {
        Files.write(source.resolve("day 1/b.cine"), Bags.cine(5));
        archive("").expect(0);
        shell("tar -cf bag.tar bag");
        Path part = folder.resolve(form + "/data/day 1");

        Run.ok("verify", folder.resolve(form), "--against", source.resolve("day 1"));
        Run.ok("verify", part, "--against", source.resolve("day 1"));
        assertThat(Run.ok("verify", part).out()).hasLineCount(2);
        Run.ok("restore", part, back);

        assertThat(Bags.describe(back)).isEqualTo(Bags.describe(source.resolve("day 1")));
    }

    @Test
    void aFlippedBitAnywhereInTheInventoryCostsNoFile() throws Exception {
        archive("").expect(0);
        Path inventory = bag.resolve("rawreel/inventory.txt");
        byte[] sound = Files.readAllBytes(inventory);
        for (int at = 0; at < sound.length; at += 17) {
            byte[] harmed = sound.clone();
            harmed[at] ^= (byte) (1 << at % 8);
            Files.write(inventory, harmed);

            Run.rawreel("restore", bag, folder.resolve("back" + at)).fails(1, "inventory.txt: altered");
            assertThat(Tree.of(folder.resolve("back" + at))).as("byte %d", at).isEqualTo(Tree.of(source));
        }
    }

    @Test
    void aLostInventoryIsNamedAndWrittenAgainOnlyOnRequest() throws Exception {
        archive("").expect(0);
        Files.delete(bag.resolve("rawreel/inventory.txt"));

        assertThat(Run.rawreel("verify", bag).expect(1).out()).contains("inventory.txt: missing");
        archive("").fails(2, "--mend");
        archive("--mend").expect(0);
        archive("").expect(0);

        assertComesBack();
    }

    @Test
    void aRottenFrameIsLeftOutOfAConversionAndAnUnchangedCineNeedsNoRestoreFile() throws Exception {
        Run.ok("generate --size 8x8 --frames 3", source.resolve("plain.cine"));
        archive("").expect(0);
        changeUnseen(bag.resolve("data/b.cine"));
        changeUnseen(bag.resolve("data/plain.cine.restore"));

        assertThat(Run.rawreel("convert", bag.resolve("data/b.cine"), folder.resolve("b.ser"))
                        .expect(3)
                        .err())
                .contains("only 1 of 2 frames");
        Run.rawreel("restore", bag, back).expect(1);

        assertThat(Run.info(folder.resolve("b.ser"))).containsEntry("frames", 1);
        assertThat(Tree.of(back))
                .containsOnlyKeys("day 1/a.cine", "notes.txt", "plain.cine")
                .containsEntry("plain.cine", Tree.of(source).get("plain.cine"));
    }

    @Test
    void whatAKilledRunStoredWithoutNotingItIsNotStoredTwice() throws Exception {
        Run.ok("archive", source, folder.resolve("whole"));
        Run.ok("archive", source.resolve("day 1/empty"), bag);
        shell(
                "cp whole/data/b.cine.restore whole/data/notes.txt bag/data; touch bag/data/.b.cine.rawreel-lock bag/data/.b.cine.0123456789abcdef-0.rawreel-part bag/rawreel/.journal-2-of-3.txt.rawreel-lock");

        archive("").expect(0);

        assertThat(Tree.of(bag).keySet())
                .isEqualTo(Tree.of(folder.resolve("whole")).keySet());
        assertComesBack();
    }

    @Test
    void aFileThatSomebodyPutIntoThePayloadIsNeverReplaced() throws Exception {
        archive("").expect(0);
        shell("echo theirs > bag/data/new.txt; echo ours > shots/new.txt");

        archive("").expect(0);

        assertThat(bag.resolve("data/new.txt")).hasContent("theirs");
        assertThat(against().expect(0).out()).contains("new.txt: added");
    }

    @Test
    void aBagOfVersionOneCanBeAddedTo() throws Exception {
        PathUtils.copyDirectory(Catalog.FIXTURES.resolve("released/0.3.0/bag"), Files.createDirectory(bag));
        Run.ok("restore", bag, folder.resolve("before"));

        archive("--update").expect(0);

        Bags.assertValid(bag);
        Run.ok("restore", bag, back);
        assertThat(bag.resolve("rawreel/inventory.txt")).content().startsWith("rawreel-inventory 2");
        assertThat(Tree.of(back).values())
                .containsAll(Tree.of(folder.resolve("before")).values())
                .containsAll(Tree.of(source).values());
    }

    @Test
    void aFolderOrABagGivesALineForEachRecording() throws Exception {
        Run.ok(
                "generate --size 8x6 --frames 3 --fps 500 --field Serial=20861 --field CameraModel=v2512",
                source.resolve("c.cine"));
        archive("--compress zst").expect(0);

        assertThat(Run.ok("info", bag).out().lines())
                .hasSize(4)
                .startsWith("path\tcamera\tserial\tdate\trate\tsize\tframes")
                .contains(bag.resolve("data/c.cine.zst") + "\tv2512\t20861\t2020-01-01T00:00:00Z\t500\t8x6\t3");
        assertThat(Run.ok("info --json", source).jsonLines()).hasSize(3).contains(Run.info(source.resolve("c.cine")));
        assertThat(Run.ok("info --per-frame", source.resolve("c.cine"))
                        .out()
                        .lines()
                        .map(line -> line.substring(line.lastIndexOf(',') + 1)))
                .containsExactly("timeFromTrigger", "0", "0.002", "0.004");
    }

    @Test
    void aWrongLineInAnotherManifestIsBlamedAndMended() throws Exception {
        archive("").expect(0);
        shell(
                "cd bag; find data -type f -exec md5sum {} + | sed -E '/notes/s/^[0-9a-f]{8}/00000000/' > manifest-md5.txt");

        assertThat(Run.rawreel("verify", bag).expect(1).out())
                .contains("manifest-md5.txt: altered")
                .doesNotContain("notes.txt: altered");
        Run.ok("restore", bag, back);
        assertThat(Tree.of(back)).isEqualTo(Tree.of(source));
        assertThat(archive("--mend").expect(0).err()).contains("manifest-md5.txt");
        Run.ok("verify", bag);
        Bags.assertValid(bag);
    }

    @Test
    void whatIsMendedFromAPrivateFileComesBackPrivate() throws Exception {
        shell("chmod 644 shots/notes.txt");
        archive("").expect(0);
        shell("rm bag/data/notes.txt; chmod 600 shots/notes.txt");

        archive("--mend").expect(0);
        Run.ok("restore", bag, back);

        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(back.resolve("notes.txt"))))
                .isEqualTo("rw-------");
    }

    @Test
    void anExtendedAttributeIsNeverOverwritten() throws Exception {
        Files.setAttribute(source.resolve("notes.txt"), "user:sample", new byte[] {1});
        archive("").expect(0);
        Files.setAttribute(source.resolve("notes.txt"), "user:sample", new byte[] {2});

        archive("").expect(1);
        against().expect(1);
        archive("--update").expect(0);
        Run.ok("restore", bag, back);

        List<Byte> values = new ArrayList<>();
        for (String name : Tree.of(back).keySet().stream()
                .filter(each -> each.startsWith("notes"))
                .sorted()
                .toList()) {
            values.add(((byte[]) Files.getAttribute(back.resolve(name), "user:sample"))[0]);
        }
        assertThat(values).containsExactly((byte) 2, (byte) 1);
    }

    @Test
    void mendingLeavesAKilledRunUnfinished() throws Exception {
        archive("").expect(0);
        shell("echo new > shots/new.txt; touch bag/rawreel/journal-000000001-0-of-1.txt; rm bag/data/notes.txt");

        archive("--mend").expect(0);

        assertThat(Run.rawreel("verify", bag).expect(1).out()).contains("has not finished", "notes.txt: intact");
        archive("").expect(0);
        against().expect(0);
    }

    @Test
    void aBagWithoutOurFolderIsMendedAndRewrittenTagFilesAreNamed() throws Exception {
        archive("").expect(0);
        shell("rm -r bag/rawreel");

        archive("").fails(2, "--mend");
        archive("--mend").expect(0);
        shell("echo x >> bag/bagit.txt");
        assertThat(archive("").expect(0).err()).contains("bagit.txt: altered");

        against().expect(0);
        Bags.assertValid(bag);
    }

    @Test
    void aCopyOfTheBagMendsIt() throws Exception {
        archive("--compress xz").expect(0);
        shell("cp -a bag copy; echo >> bag/data/b.cine.xz; rm bag/data/notes.txt bag/data/day*/*.restore");

        Run.ok("archive --mend", folder.resolve("copy"), bag);

        assertThat(Tree.of(bag.resolve("data"))).isEqualTo(Tree.of(folder.resolve("copy/data")));
        against().expect(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rm bag/data/b.cine.restore", "echo >> bag/data/b.cine.restore"})
    void aNormalizedFileNeverPassesForItsOriginal(String harm) throws Exception {
        archive("").expect(0);
        shell("cp bag/data/b.cine.restore kept; rm bag/rawreel/inventory.txt; " + harm);

        archive("--mend").expect(1);
        Run.rawreel("restore", bag, back).expect(1);
        assertThat(back.resolve("b.cine")).doesNotExist();
        shell("cp kept bag/data/b.cine.restore");

        Run.ok("restore", bag, back);
        assertThat(Tree.of(back)).isEqualTo(Tree.of(source));
    }

    @Test
    void aBagWithoutInventoryAndManifestGetsBothAgain() throws Exception {
        archive("").expect(0);
        shell("rm bag/rawreel/inventory.txt bag/manifest-sha256.txt");

        archive("--mend").expect(0);

        Bags.assertValid(bag);
        Run.ok("restore", bag, back);
        assertThat(Tree.of(back)).isEqualTo(Tree.of(source));
    }

    @Test
    void aPairThatWasMovedWithinTheBagStillGivesItsOriginal() throws Exception {
        archive("").expect(0);
        shell(
                "cd bag; mkdir data/new; mv data/b.cine* data/new; find data -type f -exec sha256sum {} + > manifest-sha256.txt");

        Run.rawreel("restore", bag, back).expect(1);

        assertThat(back.resolve("new/b.cine")).hasSameBinaryContentAs(source.resolve("b.cine"));
    }

    @Test
    void aPrivateFolderIsMendedPrivate() throws Exception {
        shell("cp -a shots open; chmod 700 shots/day*");
        archive("").expect(0);
        shell("rm -r bag/data/day*");

        Run.ok("archive --mend", folder.resolve("open"), bag);

        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(bag.resolve("data/day 1"))))
                .isEqualTo("rwx------");
    }
}
