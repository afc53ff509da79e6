package dev.rawreel.io.unpack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.io.ByteSource;
import dev.rawreel.io.DiskFile;
import dev.rawreel.model.InputException;
import dev.rawreel.testing.Tar;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The four ways in which GNU tar stores a file with holes. */
class SparseTarTest {
    private static final byte[] NEXT = {1, 2, 3};

    enum Form {
        OLD_GNU,
        PAX_0_0,
        PAX_0_1,
        PAX_1_0
    }

    @TempDir
    Path folder;

    /** The map holds offsets and sizes in turn. */
    private static Tar sparse(Form form, long length, long[] map, byte[] data) {
        List<String> numbers = LongStream.of(map).mapToObj(Long::toString).toList();
        List<String> records =
                new ArrayList<>(List.of("GNU.sparse.size=" + length, "GNU.sparse.numblocks=" + map.length / 2));
        return switch (form) {
            case OLD_GNU -> oldGnu(length, map, data);
            case PAX_0_0 -> {
                for (int i = 0; i < map.length; i++) {
                    records.add((i % 2 == 0 ? "GNU.sparse.offset=" : "GNU.sparse.numbytes=") + map[i]);
                }
                yield new Tar().pax(records.toArray(String[]::new)).file("a", data);
            }
            case PAX_0_1 -> {
                records.addAll(List.of("GNU.sparse.name=a", "GNU.sparse.map=" + String.join(",", numbers)));
                yield new Tar().pax(records.toArray(String[]::new)).file("GNUSparseFile.1/a", data);
            }
            case PAX_1_0 -> {
                byte[] text = Tar.latin(map.length / 2 + "\n" + String.join("\n", numbers) + "\n");
                yield new Tar()
                        .pax(
                                "GNU.sparse.major=1",
                                "GNU.sparse.minor=0",
                                "GNU.sparse.name=a",
                                "GNU.sparse.realsize=" + length,
                                "path=GNUSparseFile.1/a")
                        .header("GNUSparseFile.1/a", '0', (text.length + 511) / 512 * 512 + data.length, Map.of())
                        .blocks(text)
                        .blocks(data);
            }
        };
    }

    private static Tar oldGnu(long length, long[] map, byte[] data) {
        Tar tar = new Tar()
                .header(
                        "a",
                        'S',
                        data.length,
                        Map.of(386, octals(map, 0, 8), 482, map.length > 8 ? "\1" : "", 483, Tar.octal(length)));
        for (int first = 8; first < map.length; first += 42) {
            tar.blocks(Tar.latin(octals(map, first, 42) + (first + 42 < map.length ? "\1" : "")));
        }
        return tar.blocks(data);
    }

    private static String octals(long[] map, int first, int count) {
        return LongStream.of(map).skip(first).limit(count).mapToObj(Tar::octal).collect(Collectors.joining());
    }

    private Archive open(Tar tar, int maxExpansion) throws IOException {
        return Archive.open(
                DiskFile.of(Files.write(
                        folder.resolve("a.tar"), tar.file("next", NEXT).toArray())),
                maxExpansion);
    }

    @ParameterizedTest
    @EnumSource
    void givesEveryByteAsOftenAsAskedAndFindsTheNextMember(Form form) throws IOException {
        Random random = new Random(1);
        for (int runs : new int[] {0, 1, 3, 4, 24, 25, 120}) {
            byte[] whole = new byte[runs * 2048 + 700];
            long[] map = new long[2 * runs + 2];
            ByteArrayOutputStream data = new ByteArrayOutputStream();
            for (int run = 0; run <= runs; run++) {
                byte[] bytes = new byte[run < runs ? 512 * (1 + random.nextInt(2)) : runs % 2 * 188];
                int offset = run < runs ? run * 2048 + 512 * random.nextInt(2) : whole.length - bytes.length;
                random.nextBytes(bytes);
                System.arraycopy(bytes, 0, whole, offset, bytes.length);
                data.writeBytes(bytes);
                map[2 * run] = offset;
                map[2 * run + 1] = bytes.length;
            }
            try (Archive archive = open(sparse(form, whole.length, map, data.toByteArray()), 1);
                    InputStream stream = archive.member("a").stream();
                    InputStream next = archive.member("next").stream();
                    ByteSource source = archive.member("a").open()) {
                assertThat(archive.damage()).isEmpty();
                assertThat(archive.members()).extracting(Archive.Member::path).containsExactly("a", "next");
                assertThat(stream.readAllBytes()).isEqualTo(whole);
                assertThat(next.readAllBytes()).isEqualTo(NEXT);
                for (int tries = 0; tries < 50; tries++) {
                    int start = random.nextInt(whole.length);
                    int size = random.nextInt(Math.min(5000, whole.length - start) + 1);
                    assertThat(source.readBytes(start, size, "it"))
                            .isEqualTo(Arrays.copyOfRange(whole, start, start + size));
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void reachesPast8GiBWithinTheExpansionLimit(Form form) throws IOException {
        long far = 9L << 30;
        long[] map = {far, 3};
        try (Archive archive = open(sparse(form, far + 3, map, NEXT), Integer.MAX_VALUE);
                ByteSource source = archive.member("a").open()) {
            assertThat(source.readBytes(far - 1, 4, "it")).containsExactly(0, 1, 2, 3);
        }
        try (Archive archive = open(sparse(form, far + 3, map, NEXT), 2000)) {
            assertThatThrownBy(archive.member("a")::open).hasMessageContaining("raise the limit");
        }
    }

    @ParameterizedTest
    @EnumSource
    void refusesAMapThatDoesNotFit(Form form) {
        for (long[] map : new long[][] {{0, 2}, {0, 4}, {8, 3}, {4, 2, 5, 1}}) {
            assertThatThrownBy(() -> open(sparse(form, 10, map, NEXT), 1))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("map of holes");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aCutAnywhereInAMemberIsNoticed(Form form) throws IOException {
        byte[] whole = sparse(form, 10, new long[] {4, 3}, NEXT).toArray();
        for (int kept = 512; kept < whole.length - 1024; kept += 256) {
            Path cut = Files.write(folder.resolve("cut.tar"), Arrays.copyOf(whole, kept));
            try (Archive archive = Archive.open(DiskFile.of(cut), 1)) {
                assertThat(archive.damage()).isPresent();
            } catch (InputException refused) {
                assertThat(refused).hasMessageContaining("ends too early");
            }
        }
    }

    @Test
    void namesAFormThatItDoesNotKnow() throws IOException {
        for (String mark : List.of("GNU.sparse.major=2", "SCHILY.filetype=sparse")) {
            try (Archive archive = open(new Tar().pax(mark).file("a", NEXT), 1)) {
                assertThatThrownBy(archive.member("a")::open)
                        .hasMessageContaining("sparse")
                        .hasMessageNotContainingAny("cut", "damaged");
            }
        }
    }
}
