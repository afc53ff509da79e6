package dev.rawreel.io.atomic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.testing.Folder;
import dev.rawreel.testing.Tools;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Assumptions;

/** Who may read an output, against the rules of POSIX modes. */
class AccessPropertiesTest {
    private static final List<Integer> FILES = List.of(0644, 0644, 0666, 0640, 0662, 0604, 0600, 0633);
    private static final List<Integer> FOLDERS = List.of(0755, 0755, 0777, 0750, 0754, 0751, 0705, 0711);

    @Property(tries = 60)
    void anOutputLetsInThoseWhoCanReachAndReadEveryInput(@ForAll Random random) throws IOException {
        Assumptions.assumeTrue(
                FileSystems.getDefault().supportedFileAttributeViews().contains("unix"));
        try (Folder folder = Folder.create()) {
            List<Path> inputs = new ArrayList<>();
            boolean group = true;
            boolean others = true;
            for (int i = random.nextInt(2); i >= 0; i--) {
                int above = FOLDERS.get(random.nextInt(FOLDERS.size()));
                int own = FILES.get(random.nextInt(FILES.size()));
                Path input = Files.createFile(
                        Files.createDirectory(folder.resolve("in" + i)).resolve("file"));
                inputs.add(Files.setAttribute(input, "unix:mode", own));
                Files.setAttribute(input.getParent(), "unix:mode", above);
                group &= (above & 050) == 050 && (own & 040) != 0;
                others &= (above & 05) == 05 && (own & 04) != 0;
            }
            Path output = Files.setAttribute(Files.createFile(folder.resolve("out")), "unix:mode", 0777);

            Access.of(inputs, output).restrict(output);

            assertThat((Integer) Files.getAttribute(output, "unix:mode") & 0777)
                    .isEqualTo(!group ? 0700 : others ? 0777 : 0770);
        }
    }

    enum Place {
        SAME_GROUP,
        SETGID,
        OTHER_GROUP,
        UNKNOWN
    }

    /** Where the folder's group cannot be told, it counts as another. */
    @Property(tries = 60)
    void aNewFileLetsAGroupInOnlyWhereItWillHaveThatGroup(
            @ForAll Place place, @ForAll boolean isFolder, @ForAll boolean foreign) throws IOException {
        Assumptions.assumeTrue(Files.exists(Path.of("/proc/self")));
        try (Folder folder = Folder.create();
                FileSystem zip = FileSystems.newFileSystem(
                        folder.resolve("a.zip"), Map.of("create", "true", "enablePosixFileAttributes", "true"))) {
            // Only root can give a folder to a group that the process lacks.
            boolean notOurs =
                    foreign && Files.getAttribute(folder.path(), "unix:uid").equals(0);
            if (notOurs) {
                Files.setAttribute(folder.path(), "unix:gid", 4321);
            }
            Files.setAttribute(folder.path(), "unix:mode", place == Place.SETGID ? 02700 : 0700);
            int group = (Integer) Files.getAttribute(folder.path(), "unix:gid");
            Access access = new Access(place == Place.OTHER_GROUP ? group + 1L : group);
            Path file = place == Place.UNKNOWN ? zip.getPath("/new") : folder.resolve("new");
            String rights = isFolder ? "rwx" : "rw-";
            boolean kept = (place == Place.SAME_GROUP && !notOurs) || place == Place.SETGID;

            assertThat(isFolder ? access.forFolder(file) : access.forFile(file))
                    .singleElement()
                    .matches(given -> given.value()
                            .equals(PosixFilePermissions.fromString(rights + (kept ? rights : "---") + "---")));
        }
    }

    /** Long names make several calls of ls. */
    @Property(tries = 8)
    void oneListIsFoundAmongAnyNumberOfFiles(@ForAll Random random) throws IOException, InterruptedException {
        try (Folder folder = Folder.create()) {
            List<Path> files = new ArrayList<>();
            for (int i = 2 + 100 * random.nextInt(3); i > 0; i--) {
                files.add(Files.createFile(folder.resolve("a".repeat(200) + (i % 150 == 0 ? "?" : "") + i)));
            }
            Path listed = files.get(random.nextInt(files.size()));
            Tools.run(folder.path(), "setfacl -m u:1:-", listed).expect(0);

            assertThat(Acls.mayHave(files)).isTrue();

            assertThat(Acls.mayHave(files)).as("remembered").isTrue();
            assertThat(files).filteredOn(Access::hasAcl).containsExactly(listed);
        }
    }
}
