package dev.rawreel.io.atomic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.testing.Folder;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
}
