package dev.rawreel.archive.bag;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.testing.Run;
import dev.rawreel.testing.Tools;
import dev.rawreel.testing.Tree;
import gov.loc.repository.bagit.creator.BagCreator;
import gov.loc.repository.bagit.hash.StandardSupportedAlgorithms;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bags on other systems and in other programs' hands, and who may read them. */
class TravellingBagTest extends InBag {
    @Test
    void storedNamesSuitWindowsMacOsAndExfat() throws Exception {
        for (String name :
                List.of("Run", "run", "e%CC%81", "%C3%A9", "12:30", "aux.txt", "dot.", "a%3Fb", ".DS_Store")) {
            Files.writeString(Bags.named(Files.createDirectory(Bags.named(source, name)), name), name);
        }

        archive("--shard 1/2").expect(0);
        archive("--shard 2/2").expect(0);

        assertThat(Bags.describe(bag.resolve("data")).keySet().stream()
                        .map(name -> Normalizer.normalize(
                                        URLDecoder.decode(name, StandardCharsets.UTF_8), Normalizer.Form.NFC)
                                .toLowerCase(Locale.ROOT)))
                .doesNotHaveDuplicates()
                .noneMatch(name -> name.matches(".*([:?]|\\.$).*|aux.*|\\.ds_store.*"));
        assertComesBack();
    }

    @Test
    void namesThatAMacRespelledAreFoundAndItsFilesStopNothing() throws Exception {
        Files.write(Bags.named(Files.createDirectory(Bags.named(source, "D%C3%BCse")), "%C3%A9.cine"), Bags.cine(3));
        archive("").expect(0);
        Path respelled =
                Files.move(Bags.named(bag.resolve("data"), "D%C3%BCse"), Bags.named(bag.resolve("data"), "Du%CC%88se"));
        for (String suffix : List.of(".cine", ".cine.restore")) {
            Files.move(Bags.named(respelled, "%C3%A9" + suffix), Bags.named(respelled, "e%CC%81" + suffix));
        }
        Files.createFile(bag.resolve("data/.DS_Store"));

        assertThat(against().expect(0).out()).hasLineCount(2).contains(".DS_Store: added");
        assertThat(archive("").expect(0).err()).contains("4 already there");
        Run.ok("restore", bag, back);

        assertThat(Bags.describe(back)).isEqualTo(Bags.describe(source));
    }

    @Test
    void tagFilesThatAnotherProgramRewroteAreValidAndItsAdditionsStay() throws Exception {
        archive("").expect(0);
        gov.loc.repository.bagit.domain.Bag read = new gov.loc.repository.bagit.reader.BagReader().read(bag);
        read.getMetadata().add("Bag-Software-Agent", "theirs 1.0");
        Path copy = Files.createDirectory(folder.resolve("rewritten"));
        gov.loc.repository.bagit.writer.BagWriter.write(read, copy);
        bag = copy;
        Run.ok("verify", bag);
        shell(
                "cd rewritten; echo about > about.txt; printf 'Contact-Name: M\\374ller\\n' >> bag-info.txt;"
                        + "find data -type f -exec md5sum {} + > manifest-md5.txt; sha256sum about.txt bag*.txt manifest-* rawreel/* > tagmanifest-sha256.txt");
        against().expect(0);
        Files.writeString(source.resolve("new.txt"), "new");

        archive("").expect(0);

        assertThat(Files.readString(bag.resolve("bag-info.txt"), StandardCharsets.ISO_8859_1))
                .contains("Bag-Software-Agent: theirs 1.0", "M\u00FCller");
        assertThat(shell("cd rewritten; md5sum -c manifest-md5.txt; sha256sum -c *manifest-sha256.txt"))
                .contains("about.txt: OK")
                .containsPattern("(?s)new.txt: OK.*new.txt: OK");
        against().expect(0);
    }

    @ParameterizedTest
    @EnumSource(StandardSupportedAlgorithms.class)
    void anotherProgramsBagIsCheckedByItsManifests(StandardSupportedAlgorithms algorithm) throws Exception {
        shell("cp -a shots bag");
        BagCreator.bagInPlace(bag, List.of(algorithm), true);
        against().expect(0);
        archive("").fails(2, "neither empty nor");
        changeUnseen(bag.resolve("data/b.cine"));

        assertThat(Run.rawreel("verify", bag).expect(1).out()).contains("b.cine: altered");
        Run.rawreel("restore", bag, back).fails(1, "b.cine: altered");

        assertThat(Tree.of(back)).containsOnlyKeys("day 1/a.cine", "notes.txt");
    }

    @Test
    void aTarThatIsCutBetweenMembersIsIncomplete() throws Exception {
        archive("").expect(0);
        shell("tar -b1 -cf whole.tar bag/data; head -c -1024 whole.tar > cut.tar");

        assertThat(Run.rawreel("verify", folder.resolve("cut.tar")).exit()).isNotZero();
        assertThat(Run.rawreel("restore", folder.resolve("cut.tar"), back).exit())
                .isNotZero();
    }

    @Test
    void aCutThatTakesTheInventoryAndTheManifestsLeavesTheWholeFiles() throws Exception {
        archive("").expect(0);
        shell("tar -b1 -cf whole.tar bag/bag*.txt bag/data; head -c -1024 whole.tar > cut.tar");

        assertThat(Run.rawreel("restore", folder.resolve("cut.tar"), back)
                        .expect(1)
                        .err())
                .contains("inventory.txt");

        assertThat(back.resolve("b.cine")).hasSameBinaryContentAs(source.resolve("b.cine"));
        assertThat(back.resolve("notes.txt")).hasSameBinaryContentAs(source.resolve("notes.txt"));
    }

    @Test
    void mendingKeepsTheRecordedOptions() throws Exception {
        archive("--compress bz2").expect(0);
        Files.delete(bag.resolve("data/notes.txt"));

        archive("--mend").expect(0);

        assertThat(bag.resolve("bag-info.txt")).content().contains("compress=bz2");
    }

    @Test
    void nothingButArchiveWritesIntoABagAndItsSourcesListsRaiseNoAlarm() throws Exception {
        shell("cd shots; md5sum b.cine > MD5SUMS; tar -cf old.tar b.cine");
        assertThat(archive("").expect(0).err()).contains("old.tar: is copied, not normalized");

        Run.rawreel("convert --force", bag.resolve("data/b.cine"), bag.resolve("data/notes.txt"), "--to tiff")
                .fails(2, "is a bag");
        Run.rawreel("restore", bag.resolve("data/b.cine"), bag.resolve("b.cine"))
                .fails(2, "is a bag");
        Run.ok("batch --to tiff", bag, folder.resolve("tiffs"));
        assertThat(archive("--compress bz2").expect(0).err()).contains("without that compression");
    }

    @Test
    void extendedAttributesComeBack() throws Exception {
        Files.setAttribute(source.resolve("b.cine"), "user:shot", new byte[] {0, 1, ','});
        Files.setAttribute(source.resolve("day 1"), "user:empty", new byte[0]);
        archive("").expect(0);
        Files.setAttribute(source.resolve("notes.txt"), "user:later", new byte[] {7});
        against().expect(1);
        archive("").expect(0);

        assertComesBack();

        assertThat((byte[]) Files.getAttribute(back.resolve("b.cine"), "user:shot"))
                .containsExactly(0, 1, ',');
        assertThat(Files.readAttributes(back.resolve("day 1"), "user:*")).containsOnlyKeys("empty");
        assertThat(Files.readAttributes(back.resolve("notes.txt"), "user:*")).containsOnlyKeys("later");
    }

    @Test
    void accessThatCannotBeReproducedOrWasTakenAwayLaterIsNotGiven() throws Exception {
        Tools.require(Tools.isOnPath("setfacl"), "setfacl");
        archive("").expect(0);
        shell(
                "cd shots; setfacl -m u:12345:--- b.cine; chmod 700 'day 1'; chmod 640 notes.txt; mkdir ../back; setfacl -d -m u:12345:rwx ../back");

        archive("").expect(0);
        Run.ok("restore", bag, back);
        Run.ok("restore", bag.resolve("data/day 1/empty"), folder.resolve("part"));

        assertThat(shell(
                                "stat -c %a bag/data/b.cine* bag/manifest* bag/rawreel/inventory.txt back/b.cine back/notes.txt")
                        .lines())
                .containsOnly("600");
        assertThat(shell("stat -c %a 'bag/data/day 1' 'back/day 1' part").lines())
                .containsOnly("700");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cat", "gzip"})
    void aTarThatIsCutGivesItsWholeMembers(String packer) throws Exception {
        byte[] noise = new byte[100_000];
        new Random(1).nextBytes(noise);
        Files.write(source.resolve("z.bin"), noise);
        archive("").expect(0);
        shell("tar -cf - bag/*.txt bag/rawreel $(ls -d bag/data/b.*) bag/data/z.bin | " + packer
                + " | head -c -50000 > cut.tar");

        assertThat(Run.rawreel("restore", folder.resolve("cut.tar"), back)
                        .expect(1)
                        .err())
                .contains("it is cut", "z.bin");

        assertThat(back.resolve("b.cine")).hasSameBinaryContentAs(source.resolve("b.cine"));
    }
}
