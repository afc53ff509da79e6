package dev.rawreel.io.unpack;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.format.registry.OpenFile;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.MemorySource;
import dev.rawreel.model.Options;
import dev.rawreel.testing.Run;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a flipped bit or a cut costs a compressed recording. */
class RottenRecordingsTest {
    private static final int FRAMES = 22;
    private static final Map<String, Sound> MADE = new HashMap<>();

    /** A recording of a few streams, with the hash and the place of each frame. */
    private record Sound(
            ByteBuffer packed, List<Long> starts, List<String> hashes, List<Long> offsets, long frameBytes) {}

    private static Sound make(String format, Compression compression, Path folder) throws IOException {
        int size = compression.streams().plainBytes;
        Path plain = folder.resolve("plain");
        Run.ok(
                "generate --pattern ramp --sample-type uint16 --to " + format + " --frames " + FRAMES + " --size 128x"
                        + size / 1500,
                plain);
        byte[] packed = StreamsTest.compress(compression, Files.readAllBytes(plain), 2, 1 << 20);
        try (OpenFile file = OpenFile.open(DiskFile.of(plain), Options.NONE)) {
            return new Sound(
                    ByteBuffer.wrap(packed),
                    LongStream.of(StreamTable.of(new MemorySource("packed", packed), compression.streams())
                                    .starts())
                            .map(start -> Math.max(0, start - labelBytes(compression)))
                            .boxed()
                            .toList(),
                    hashes(Run.ok("hash --per-frame", plain)),
                    IntStream.range(0, FRAMES)
                            .mapToObj(file.reader()::storedOffset)
                            .toList(),
                    file.reader().storedBytes(0));
        }
    }

    private static int labelBytes(Compression compression) {
        return compression.streams().labelBytes;
    }

    private static List<String> hashes(Run run) {
        return run.out().lines().map(line -> line.substring(0, 64)).toList();
    }

    /** Most places are in the samples, so two tries in three are near where streams meet. */
    @Property(tries = 100)
    void aFlipOrCutLosesOnlyTheFramesOfItsStream(
            @ForAll("formats") String format, @ForAll Compression compression, @ForAll long seed) throws IOException {
        Path folder = Files.createTempDirectory("rotten");
        try {
            String name = format + compression.suffix();
            if (!MADE.containsKey(name)) {
                MADE.put(name, make(format, compression, folder));
            }
            Sound sound = MADE.get(name);
            Random random = new Random(seed);
            byte[] bytes = sound.packed.array().clone();
            int edge = random.nextInt(sound.starts.size());
            long near = edge == 0 ? bytes.length : sound.starts.get(edge);
            int at = random.nextInt(3) == 0
                    ? random.nextInt(bytes.length)
                    : (int) Math.min(bytes.length - 1, near - 40 + random.nextInt(80 + labelBytes(compression)));
            boolean cut = random.nextInt(5) == 0;
            bytes[at] ^= (byte) (1 << random.nextInt(Byte.SIZE));
            Path file = Files.write(folder.resolve("a." + name), cut ? Arrays.copyOf(bytes, at) : bytes);

            long stream = sound.starts.stream().filter(start -> start <= at).count() - 1;
            long size = compression.streams().plainBytes;
            check(file, sound, stream * size, cut ? Long.MAX_VALUE : (stream + 1) * size);
        } finally {
            PathUtils.deleteDirectory(folder);
        }
    }

    @Provide
    Arbitrary<String> formats() {
        return Arbitraries.of("ser", "seq", "cine", "esd");
    }

    private static void check(Path file, Sound sound, long lostFrom, long lostTo) {
        Path out = file.resolveSibling("out.fits");
        Run convert = Run.rawreel("convert", file, out);
        if (lostFrom == 0 && convert.exit() == 4) {
            return;
        }
        assertThat(convert.exit()).as(convert.err()).isIn(0, 3);
        List<String> given = hashes(Run.ok("hash --per-frame", out));
        assertThat(sound.hashes).containsSubsequence(given).doesNotHaveDuplicates();
        List<Integer> lost = IntStream.range(0, FRAMES)
                .filter(frame -> !given.contains(sound.hashes.get(frame)))
                .boxed()
                .toList();
        // An ESD frame cannot be read without the few bytes before it.
        assertThat(lost)
                .allMatch(frame -> sound.offsets.get(frame) - 50 < lostTo
                        && sound.offsets.get(frame) + sound.frameBytes > lostFrom);
        if (!lost.isEmpty() && !lost.contains(FRAMES - 1)) {
            Run.rawreel("convert --force --frames " + (FRAMES - 1) + ":" + FRAMES, file, out);
            assertThat(hashes(Run.ok("hash --per-frame", out))).containsExactly(sound.hashes.get(FRAMES - 1));
            assertThat(Run.rawreel("hash --per-frame", file).out())
                    .endsWith(sound.hashes.get(FRAMES - 1) + "  " + file + "#" + (FRAMES - 1) + "\n");
        }
        if (!lost.isEmpty()) {
            convert.expect(3);
            assertThat(Run.rawreel("verify", file).expect(3).out())
                    .contains(lost.size() + " of " + FRAMES + " frames lost")
                    .containsPattern("lost: frames? " + lost.get(0) + "\\b");
        }
    }

    /** The tables of a long recording fill many streams. */
    @ParameterizedTest
    @ValueSource(strings = {"ser", "seq", "cine", "esd", "fits"})
    void damageToATableOfTimesOrOffsetsCostsNoOtherFrame(String format, @TempDir Path folder) throws IOException {
        Path plain = folder.resolve("plain");
        Run.ok(
                "generate --frames 20000 --size 4x2 --pattern noise --sample-type uint16 --to " + format
                        + (format.equals("seq") ? " --seq-version 3" : ""),
                plain);
        List<String> hashes = hashes(Run.ok("hash --per-frame", plain));

        byte[] packed = StreamsTest.compress(Compression.GZIP, Files.readAllBytes(plain), 2, 1 << 20);
        long[] starts = StreamTable.of(new MemorySource("packed", packed), Compression.GZIP.streams())
                .starts();

        for (int stream = 1; stream < Math.min(starts.length, 12); stream++) {
            byte[] bytes = packed.clone();
            bytes[(int) starts[stream] + 60] ^= 1;
            Path file = Files.write(folder.resolve("a.gz"), bytes);

            List<String> given =
                    Run.rawreel("hash --per-frame", file).out().lines().toList();

            assertThat(given.size()).as("stream %d", stream).isGreaterThan(20000 - 4100);
            assertThat(given)
                    .allMatch(line ->
                            line.startsWith(hashes.get(Integer.parseInt(line.substring(line.lastIndexOf('#') + 1)))));
            Run.rawreel("convert --force --to", format, file, folder.resolve("out"))
                    .expect(3);
            Run.rawreel("verify", file).expect(3);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aZeroedEndOrARepeatedStreamGivesOnlyRightFrames(Compression compression, @TempDir Path folder)
            throws IOException {
        Sound sound = make("ser", compression, folder);
        byte[] packed = sound.packed.array();
        int second = sound.starts.get(1).intValue();
        int third = sound.starts.get(2).intValue();
        int last = sound.starts.get(sound.starts.size() - 1).intValue();
        byte[] zeroed = Arrays.copyOf(Arrays.copyOf(packed, (last + packed.length) / 2), packed.length + 50_000);
        byte[] repeated = Arrays.copyOf(packed, packed.length + third - second);
        System.arraycopy(packed, second, repeated, third, packed.length - second);

        for (byte[] bytes : List.of(zeroed, repeated)) {
            List<String> given = hashes(Run.rawreel("hash --per-frame", Files.write(folder.resolve("a.ser"), bytes))
                    .expect(3));

            assertThat(given).hasSizeGreaterThan(FRAMES / 3).isEqualTo(sound.hashes.subList(0, given.size()));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {-10, 512})
    void aRestoreFileNamesRottenFramesOfACutOrPaddedFile(int more, @TempDir Path folder) throws IOException {
        Run.ok("generate --encoding p10 --size 64x64 --frames 5", folder.resolve("a.cine"));
        Path file = folder.resolve("b.cine");
        Run.ok("normalize", folder.resolve("a.cine"), file);
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length - 20_000] ^= 1;
        Files.write(file, Arrays.copyOf(bytes, bytes.length + more));

        assertThat(Run.rawreel("convert", file, folder.resolve("c.ser"))
                        .expect(3)
                        .err())
                .contains("without frame 2");
    }

    @Test
    void compressingANormalizedFileSaysThatItsRestoreFileIsStillNeeded(@TempDir Path folder) {
        Run.ok("generate --encoding p10", folder.resolve("a.cine"));
        assertThat(Run.ok("normalize", folder.resolve("a.cine"), folder.resolve("b.cine"))
                        .err())
                .doesNotContain("keep it");

        assertThat(Run.ok("normalize", folder.resolve("b.cine"), folder.resolve("c.cine.gz"))
                        .err())
                .contains("b.cine.restore: keep it");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tiff", "avi"})
    void aChainOfFramesIsFollowedUpToTheDamage(String format, @TempDir Path folder) throws IOException {
        Path plain = folder.resolve("a.ser");
        Path packed = folder.resolve("a." + format + ".gz");
        Run.ok("generate --frames 30 --size 128x128 --pattern noise --sample-type uint8", plain);
        Run.ok("convert", plain, packed);
        byte[] bytes = Files.readAllBytes(packed);
        bytes[bytes.length / 2] ^= 1;

        List<String> given = hashes(
                Run.rawreel("hash --per-frame", Files.write(packed, bytes)).expect(3));

        assertThat(given)
                .hasSizeGreaterThan(10)
                .isEqualTo(hashes(Run.ok("hash --per-frame", plain)).subList(0, given.size()));
    }

    @ParameterizedTest
    @ValueSource(ints = {-3, 0})
    void verifyPassesNoLabelOrEndThatTheToolsTripOn(int place, @TempDir Path folder) throws IOException {
        Sound sound = make("ser", place < 0 ? Compression.GZIP : Compression.ZSTD, folder);
        byte[] bytes = sound.packed.array().clone();
        bytes[place < 0 ? bytes.length + place : sound.starts.get(1).intValue() + 3] ^= 1;

        Run.rawreel("verify", Files.write(folder.resolve("a.ser"), bytes)).expect(3);
    }
}
