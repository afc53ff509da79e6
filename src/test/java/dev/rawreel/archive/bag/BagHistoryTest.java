package dev.rawreel.archive.bag;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.Rawreel;
import dev.rawreel.archive.tree.Spelling;
import dev.rawreel.io.job.Sha256;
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
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashSet;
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

/** Random histories of a source and its bag. All that was ever safe to delete comes back, and to no more people than could read it. */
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

    @Property(tries = 25)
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

        /** The hash of each file that was ever called safe to delete. */
        private final Set<String> promised = new HashSet<>();

        /** The hash of each file that others could read when it was archived. */
        private final Set<String> open = new HashSet<>();

        History(Path folder, Random random) throws IOException {
            this.folder = folder;
            this.random = random;
            source = Files.createDirectory(folder.resolve("source"));
            bag = folder.resolve("bag");
            Files.writeString(source.resolve("first"), "first");
        }

        void run() throws Exception {
            for (int step = 0; step < 16; step++) {
                switch (step < 3 ? step : random.nextInt(12)) {
                    case 0, 1 -> grow();
                    case 2, 3 -> archive();
                    case 4 -> changeUnseen(source);
                    case 5 -> harm();
                    case 6 -> interrupt();
                    case 7 -> nextCard();
                    case 8 -> linkFolder();
                    case 9 -> archive();
                    default -> restrict();
                }
                checkPromise();
            }
            for (Path file : all(source, Files::isRegularFile)) {
                Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
            }
            noteOpenFiles();
            Run.rawreel("archive --mend --update", source, bag);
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
                for (Path file : all(source, Files::isRegularFile)) {
                    promised.add(hash(file));
                }
            }
            if (!Files.exists(bag.resolve("rawreel"))) {
                return false;
            }
            Path back = Files.createTempDirectory(folder, "back");
            Run restore = Run.rawreel("restore", bag, back);
            Set<String> restored = new HashSet<>();
            for (Path file : all(back, Files::isRegularFile)) {
                restored.add(hash(file));
                assertThat(!othersCanRead(back, file) || open.contains(hash(file)))
                        .as("%s: %s", story, file)
                        .isTrue();
            }
            if (check.exit() == 0 || !harmed) {
                assertThat(restored)
                        .as("%s: %s", story, restore)
                        .containsAll(
                                harmed
                                        ? Tree.of(source).values().stream()
                                                .filter(promised::contains)
                                                .toList()
                                        : promised);
            }
            checkStoredAccess();
            return check.exit() == 0;
        }

        private void checkStoredAccess() throws IOException {
            for (Entry entry : new BagReader(bag, dev.rawreel.archive.tree.Tree.of(bag, List.of()))
                    .unchecked()
                    .entries()) {
                for (String place : entry.kind() == Entry.Kind.FILE ? entry.places() : List.<String>of()) {
                    Path file = Spelling.resolve(bag, place);
                    assertThat(harmed
                                    || !othersCanRead(bag, file)
                                    || open.contains(entry.content().sha256()))
                            .as("%s: %s", story, file)
                            .isTrue();
                }
            }
        }

        private void noteOpenFiles() throws IOException {
            for (Path file : all(source, Files::isRegularFile)) {
                if (othersCanRead(source, file)) {
                    open.add(hash(file));
                }
            }
        }

        private static boolean othersCanRead(Path root, Path file) throws IOException {
            return Files.getPosixFilePermissions(file).contains(PosixFilePermission.OTHERS_READ)
                    && (file.equals(root) || othersCanRead(root, file.getParent()));
        }

        private static String hash(Path file) throws IOException {
            return Sha256.of(Files.readAllBytes(file));
        }

        /** Deletes the source, and takes another with the same kinds of name. */
        private void nextCard() throws IOException {
            story.add("next card");
            remove(source);
            Files.writeString(Files.createDirectory(source).resolve("first"), "first " + random.nextInt(2));
            grow();
        }

        private void linkFolder() throws IOException {
            Path replaced = pick(source, Files::isDirectory);
            if (!replaced.equals(source)) {
                story.add("link " + replaced.toUri());
                remove(replaced);
                Files.createSymbolicLink(replaced, bag.resolve("data").resolve(source.relativize(replaced)));
            }
        }

        private void restrict() throws IOException {
            Path path = pick(source, any -> true);
            story.add("restrict " + path.toUri());
            Files.setPosixFilePermissions(
                    path, PosixFilePermissions.fromString(Files.isDirectory(path) ? "rwx------" : "rw-------"));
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
                default -> Files.write(file, Bags.cine(random.nextInt(1000)));
            }
            if (kind != 1 && random.nextInt(3) == 0) {
                Files.setPosixFilePermissions(
                        file, PosixFilePermissions.fromString(kind == 0 ? "rwx------" : "rw-------"));
            }
        }

        private void archive() throws IOException {
            String command = "archive"
                    + List.of(
                                    "",
                                    " --compress bz2",
                                    " --update",
                                    " --shard 1/2",
                                    " --shard 2/2",
                                    " --mend",
                                    " --update --shard 1/2")
                            .get(random.nextInt(7));
            story.add(command);
            noteOpenFiles();
            Run run = Run.rawreel(command, source, bag);
            assertThat(run.exit()).as("%s: %s", story, run).isIn(0, 1, 2, Files.exists(bag) ? 0 : 4);
        }

        private void interrupt() throws IOException {
            AtomicInteger left = new AtomicInteger(random.nextInt(30));
            story.add("stop after " + left);
            noteOpenFiles();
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
            if (!Files.exists(bag.resolve("bagit.txt"))) {
                return;
            }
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
