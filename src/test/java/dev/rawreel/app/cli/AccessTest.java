package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rawreel.FrameWriter;
import dev.rawreel.Rawreel;
import dev.rawreel.Recording;
import dev.rawreel.io.atomic.Outputs;
import dev.rawreel.testing.Archives;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Tools;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing that is written can be read by more people than what it was made of. */
class AccessTest extends InFolder {
    private static final String PRIVATE = "rw-------";
    private static final String OPEN = "rw-r--r--";

    @BeforeEach
    void layOut() throws Exception {
        generate("in/sub/a.ser", "--seed 1");
        Run.installIn(folder);
        shell("mkdir out; chmod 755 out in in/sub; chmod 644 in/sub/a.ser");
    }

    private void shell(String script) throws Exception {
        Run.program(folder, List.of("sh", "-ec", "umask 022; " + script)).expect(0);
    }

    private String mode(String name) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(file(name)));
    }

    private Map<String, String> modesBelow(String name) throws IOException {
        Map<String, String> modes = new TreeMap<>();
        try (Stream<Path> files = Files.walk(file(name))) {
            for (Path each : files.skip(1).toList()) {
                modes.put(file(name).relativize(each).toString(), mode(each.toString()));
            }
        }
        return modes;
    }

    @ParameterizedTest
    @CsvSource({
        "true,rw-r--r--",
        "chmod 444 in/sub/a.ser,rw-r--r--",
        "chmod 400 in/sub/a.ser,rw-------",
        "chmod 604 in/sub/a.ser,rw-------",
        "chmod 700 in,rw-------",
        "chmod 640 in/sub/a.ser,rw-r-----",
        "chmod 750 in,rw-r-----",
        "chmod 750 in; chmod g+s out,rw-r-----",
        "mv in/sub/a.ser in; chmod 700 in/sub; mv in/sub closed; mv in/a.ser closed; mkdir in/sub; ln -s ../../closed/a.ser in/sub,rw-------",
        "printf '[Camera]\\nGain=1\\n' >in/sub/a.CameraSettings.txt; chmod 600 in/sub/*.txt,rw-------",
        "touch out/b.fits; chmod 600 out/b.fits,rw-------",
        "setfacl -m u:1:- in/sub/a.ser,rw-------",
        "setfacl -m u:1:- in,rw-------",
        "chmod 600 in/sub/a.ser; setfacl -m u:1:rw in/sub/a.ser,rw-------",
        "chmod 640 in/sub/a.ser; setfacl -dm u:1:r out,rw-------"
    })
    void anOutputAndItsRestoreFileFollowTheirInputs(String change, String mode) throws Exception {
        Tools.require(!change.contains("setfacl") || Tools.isOnPath("setfacl"), "setfacl");

        shell(change + "; ./rawreel convert in/sub/a.ser out/b.fits --reversible --force");

        assertThat(modesBelow("out")).isEqualTo(Map.of("b.fits", mode, "b.fits.restore", mode));
    }

    @ParameterizedTest
    @ValueSource(strings = {"chgrp 4321 in/sub/a.ser", "chgrp 4321 out; chmod g+s out", "chgrp 4321 out in/sub/a.ser"})
    void aGroupThatANewFileWouldNotHaveGetsNothing(String change) throws Exception {
        assumeTrue(Files.getAttribute(folder, "unix:uid").equals(0), "only root can give files to any group");

        shell(change + "; chmod 640 in/sub/a.ser; ./rawreel convert in/sub/a.ser out/b.ser");

        assertThat(mode("out/b.ser")).isEqualTo(PRIVATE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "convert in/sub/a.ser out/%04d.png",
                "convert in/sub/a.ser out/b.ser.gz",
                "preview in/sub/a.ser out/b.png",
                "preview in/sub/a.ser out/b.mp4",
                "batch in out/tree --to png --report out/report.jsonl",
                "archive in out/bag"
            })
    void allThatComesOfAPrivateFolderIsPrivate(String command) throws Exception {
        Tools.require(!command.endsWith("mp4") || Tools.isOnPath("ffmpeg"), "ffmpeg");

        shell("chmod 700 in; ./rawreel " + command);

        assertThat(modesBelow("out").values()).isNotEmpty().allMatch(mode -> mode.endsWith("------"));
    }

    @Test
    void eachFolderOfABatchFollowsItsOwnAndListsFollowAll() throws Exception {
        generate("in/sub/closed/b.ser", "--seed 2");
        generate("in/sub/0.ser", "--seed 3");
        Files.write(file("in/z.zip"), Archives.zip(Map.of("d/c.ser", bytes("in/sub/a.ser"))));

        shell("chmod 700 in/sub/closed; chmod 600 in/z.zip in/sub/0.ser;"
                + "./rawreel batch in out/t --to seq --reversible --report out/report;"
                + "./rawreel restore out/t out/back");

        Map<String, String> modes = modesBelow("out");
        modes.values().removeIf(mode -> mode.endsWith("------"));
        assertThat(modes)
                .containsOnlyKeys(
                        "t", "t/sub", "t/sub/a.seq", "t/sub/a.seq.restore", "back", "back/sub", "back/sub/a.ser");
        assertThat(names()).contains("out/report", "out/back/sub/closed/b.ser", "out/back/z/d/c.ser");
    }

    @Test
    void anOpenTreeGivesOrdinaryFiles() throws Exception {
        shell("./rawreel batch in out/t --to seq --report out/report; ./rawreel archive in out/bag");

        assertThat(Set.copyOf(modesBelow("out").values())).containsOnly(OPEN, "rwxr-xr-x");
    }

    @Test
    void aFolderAboveBothGuardsBoth() throws Exception {
        shell("chmod 700 in; ./rawreel convert in/sub/a.ser in/b.ser");

        assertThat(mode("in/b.ser")).isEqualTo(OPEN);
    }

    @Test
    void whatComesFromAStreamIsPrivate() throws Exception {
        shell("touch ./-; ./rawreel convert - out/piped.ser <in/sub/a.ser");
        try (Recording recording = Rawreel.open(Files.newByteChannel(file("in/sub/a.ser")))) {
            Rawreel.convert(recording).writeTo(file("out/channel.ser"));
        }

        assertThat(modesBelow("out")).isEqualTo(Map.of("piped.ser", PRIVATE, "channel.ser", PRIVATE));
    }

    @Test
    void workFilesArePrivateBeforeTheirFirstByte() throws Exception {
        shell("chmod 600 in/sub/a.ser");
        try (Outputs outputs = new Outputs(List.of(file("in/sub/a.ser")), false)) {
            outputs.create(file("out/b.ser"));
            outputs.createScratch();

            assertThat(modesBelow("out").values()).containsExactly(PRIVATE, PRIVATE, PRIVATE);
        }
    }

    @Test
    void anAclThatIsSetLaterIsSeen() throws Exception {
        Tools.require(Tools.isOnPath("setfacl"), "setfacl");
        Run.ok("convert", file("in/sub/a.ser"), file("before.ser"));
        shell("setfacl -m u:1:- in/sub/a.ser");

        Run.ok("convert", file("in/sub/a.ser"), file("after.ser"));

        assertThat(mode("after.ser")).isEqualTo(PRIVATE);
    }

    @Test
    void aCaptureOverAPrivateFileKeepsItsJournalPrivate() throws Exception {
        shell("touch out/b.fits; chmod 600 out/b.fits");
        try (FrameWriter capture = Rawreel.capture().overwrite().open(file("out/b.fits"))) {
            capture.append(Reel.counting(Reel.words(6, 4), 1).frames().get(0));

            assertThat(modesBelow("out").values()).containsExactly(PRIVATE, PRIVATE, PRIVATE);
        }
        assertThat(modesBelow("out")).isEqualTo(Map.of("b.fits", PRIVATE));
    }

    @Test
    void fileSystemsWithoutModesAreReadAndWritten() throws Exception {
        shell("chmod 600 in/sub/a.ser");
        try (FileSystem zip = FileSystems.newFileSystem(file("a.zip"), Map.of("create", "true"))) {
            Outputs.createFolder(zip.getPath("/d/e"), List.of(file("in/sub/a.ser")));
            Path inside = Files.copy(file("in/sub/a.ser"), zip.getPath("/d/e/a.ser"));
            Rawreel.convert(inside).writeTo(file("out/b.ser"));
        }

        assertThat(mode("out/b.ser")).isEqualTo(PRIVATE);
    }
}
