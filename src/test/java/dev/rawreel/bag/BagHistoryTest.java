package dev.rawreel.bag;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.Rawreel;
import dev.rawreel.job.Sha256;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.RefusedException;
import dev.rawreel.testing.Catalog;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Tree;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.io.file.StandardDeleteOption;

/** Random histories of a source and its bag. Whenever the check before deleting passes, the source comes back. */
class BagHistoryTest {
    private static final List<String> NAMES = List.of(
            "a.cine",
            "A.cine",
            "a.cine.restore",
            "a.cine.bz2",
            "a~2.cine",
            "b",
            "D%FCse",
            "D%E4se",
            "50%25",
            "x%0Ay",
            "book.docx",
            "SHA256SUMS",
            "bagit.txt",
            "%20");

    @Property(tries = 15)
    void whatPassesTheCheckComesBack(@ForAll long seed) throws Exception {
        Path folder = Files.createTempDirectory("bag");
        try {
            new History(folder, new Random(seed)).run();
        } finally {
            PathUtils.deleteDirectory(folder, StandardDeleteOption.OVERRIDE_READ_ONLY);
        }
    }

    @Property(tries = 2000)
    void aHarmedInventoryIsReadOrRefused(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] body = InventoryFuzzing.SAMPLE.getBytes(StandardCharsets.UTF_8);
        assertThat(InventoryFuzzing.parse(body)).isTrue();
        for (int left = random.nextInt(1, 4); left > 0; left--) {
            body[random.nextInt(body.length)] =
                    random.nextBoolean() ? (byte) random.nextInt() : body[random.nextInt(body.length)];
        }
        InventoryFuzzing.parse(body);
    }

    private static final class History {
        private final Path folder;
        private final Path source;
        private final Path bag;
        private final Random random;
        private final List<String> story = new ArrayList<>();
        private boolean harmed;

        History(Path folder, Random random) throws IOException {
            this.folder = folder;
            this.random = random;
            source = Files.createDirectory(folder.resolve("source"));
            bag = folder.resolve("bag");
            Files.writeString(source.resolve("first"), "first");
        }

        void run() throws Exception {
            for (int step = 0; step < 14; step++) {
                switch (step < 3 ? step : random.nextInt(8)) {
                    case 0, 1 -> grow();
                    case 2, 3 -> archive();
                    case 4 -> changeUnseen(source);
                    case 5 -> harm();
                    case 6 -> interrupt();
                    default ->
                        Files.setPosixFilePermissions(
                                pick(source, Files::isRegularFile),
                                PosixFilePermissions.fromString(random.nextBoolean() ? "rw-------" : "---------"));
                }
                checkPromise();
            }
            for (Path file : all(source, Files::isRegularFile)) {
                Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
            }
            Run.rawreel("archive --update", source, bag);
            // A harmed file can be mended only while the source still has it.
            if (!checkPromise()) {
                assertThat(harmed)
                        .as("%s: %s", story, Run.rawreel("verify", bag, "--against", source))
                        .isTrue();
            } else {
                Bags.assertValid(bag);
            }
        }

        private boolean checkPromise() throws IOException {
            Run check = Run.rawreel("verify", bag, "--against", source);
            assertThat(check.exit()).as("%s: %s", story, check).isIn(0, 1, 4);
            if (check.exit() == 0) {
                Path back = Files.createTempDirectory(folder, "back");
                Run.ok("restore", bag, back);
                assertThat(Bags.describe(back)).as("%s", story).isEqualTo(Bags.describe(source));
            }
            return check.exit() == 0;
        }

        private void grow() throws IOException {
            for (int left = 3; left > 0; left--) {
                Path file = Bags.named(pick(source, Files::isDirectory), NAMES.get(random.nextInt(NAMES.size())));
                int kind = random.nextInt(7);
                if (kind > 0 || !Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
                    story.add("make " + file.toUri() + " " + kind);
                    remove(file);
                    make(file, kind);
                }
            }
        }

        private void make(Path file, int kind) throws IOException {
            switch (kind) {
                case 0 -> Files.createDirectory(file);
                case 1 ->
                    Files.createSymbolicLink(file, random.nextBoolean() ? Path.of("..") : source.resolve("first"));
                case 2 -> Files.createFile(file);
                case 3 -> Files.copy(Catalog.FIXTURES.resolve("restore/p10.cine"), file);
                case 4 -> {
                    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
                        zip.putNextEntry(new ZipEntry("in.cine"));
                        zip.write(Bags.cine(0));
                    }
                }
                case 5 -> Files.writeString(file, Sha256.of(Bags.cine(0)) + "  a.cine\n");
                default -> Files.write(file, Bags.cine(random.nextInt(3)));
            }
        }

        private void archive() throws IOException {
            String command = "archive"
                    + List.of("", " --compress bz2", " --update", " --shard 1/2", " --shard 2/2")
                            .get(random.nextInt(5));
            story.add(command);
            Set<String> before = Files.exists(bag) ? Tree.of(bag).keySet() : Set.of();
            assertThat(Run.rawreel(command, source, bag).exit()).isIn(0, 1, 2);
            assertThat(Tree.of(bag).keySet())
                    .containsAll(before.stream()
                            .filter(name -> name.startsWith("data/"))
                            .toList());
        }

        private void interrupt() throws IOException {
            AtomicInteger left = new AtomicInteger(random.nextInt(30));
            story.add("stop after " + left);
            try {
                Rawreel.archive(source)
                        .threads(1)
                        .progress((step, done, total) -> left.getAndDecrement() > 0)
                        .writeTo(bag, result -> {});
            } catch (CancelledException | MismatchException | RefusedException stopped) {
                story.add(stopped.toString());
            }
        }

        private void harm() throws IOException {
            harmed = true;
            if (random.nextBoolean()) {
                changeUnseen(bag);
            } else {
                Path file = pick(bag, Files::isRegularFile);
                story.add("delete " + file);
                Files.delete(file);
            }
        }

        private void changeUnseen(Path root) throws IOException {
            Path file = pick(root, Files::isRegularFile);
            if (Files.isReadable(file) && Files.size(file) > 0) {
                story.add("change " + file);
                FileTime time = Files.getLastModifiedTime(file);
                byte[] bytes = Files.readAllBytes(file);
                bytes[random.nextInt(bytes.length)] ^= 1;
                Files.setLastModifiedTime(Files.write(file, bytes), time);
            }
        }

        private static void remove(Path path) throws IOException {
            List<Path> all = Files.exists(path, LinkOption.NOFOLLOW_LINKS) ? walk(path) : List.of();
            for (int i = all.size() - 1; i >= 0; i--) {
                Files.delete(all.get(i));
            }
        }

        private Path pick(Path root, Predicate<Path> kind) throws IOException {
            List<Path> paths = all(root, kind);
            return paths.get(random.nextInt(paths.size()));
        }

        private static List<Path> all(Path root, Predicate<Path> kind) throws IOException {
            return walk(root).stream()
                    .filter(path -> !Files.isSymbolicLink(path))
                    .filter(kind)
                    .toList();
        }

        private static List<Path> walk(Path root) throws IOException {
            try (Stream<Path> paths = Files.walk(root)) {
                return paths.sorted().toList();
            }
        }
    }
}
