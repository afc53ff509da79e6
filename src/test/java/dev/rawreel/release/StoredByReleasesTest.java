package dev.rawreel.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.Rawreel;
import dev.rawreel.Recording;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.unpack.Decompressed;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.testing.Catalog;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Tree;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What earlier releases stored opens whole. They wrote {@code fixtures/released/}, which is never made again. */
class StoredByReleasesTest {
    private static final Path RELEASED = Catalog.FIXTURES.resolve("released");
    private static final Path P10 = Catalog.FIXTURES.resolve("restore/p10.cine");

    @TempDir
    Path folder;

    private static Reel read(Path file) throws IOException {
        try (Recording recording = Rawreel.open(file)) {
            List<Frame> frames = new ArrayList<>();
            recording.forEach(frames::add);
            return new Reel(frames, recording.metadata());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.2.0/batch", "0.3.0/batch", "0.3.0/batch-png"})
    void aBatchTreeGivesItsSourceBack(String name) throws IOException {
        Path tree = RELEASED.resolve(name);
        Path back = folder.resolve("back");
        Map<String, String> source = Files.readAllLines(tree.resolveSibling("batch.sha256")).stream()
                .collect(Collectors.toMap(line -> line.substring(66), line -> line.substring(0, 64)));

        Run.ok("verify", tree);
        Run.ok("restore", tree, back);

        assertThat(Tree.of(back)).isEqualTo(source);
        Run.ok("verify", tree, "--against", back);
    }

    @Test
    void aBagGivesItsFilesItsLinkAndTheEarlierVersionsBack() throws IOException {
        Path bag = RELEASED.resolve("0.3.0/bag");
        Path back = folder.resolve("back");

        Run.ok("verify", bag);
        Run.ok("restore", bag, back);

        assertThat(back.resolve("day1/shot.cine")).hasSameBinaryContentAs(Catalog.FIXTURES.resolve("cine/p12l.cine"));
        assertThat(back.resolve("notes.txt")).hasContent("rig 2");
        assertThat(back.resolve("gone.txt")).hasContent("gone");
        assertThat(Files.readSymbolicLink(back.resolve("best"))).hasToString("day1/shot.cine");
        assertThat(back.resolve("day1/shot~20240302T120000Z.cine")).hasSameBinaryContentAs(P10);
        assertThat(back.resolve("notes~20240301T120000Z.txt")).hasContent("rig 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "bz2", "xz", "zst"})
    void compressedOutputsOpenAndRestore(String suffix) throws IOException {
        Path compressed = RELEASED.resolve("0.3.0/compressed");

        Run.ok("restore", compressed.resolve("p10.cine." + suffix), folder.resolve("back.cine"));
        List<Frame> frames = read(compressed.resolve("blocks.ser." + suffix)).frames();

        assertThat(folder.resolve("back.cine")).hasSameBinaryContentAs(P10);
        assertThat(frames).hasSize(10);
        for (int frame = 0; frame < frames.size(); frame++) {
            int first = frame;
            assertThat(Arrays.mismatch(
                            frames.get(frame).toIntArray(),
                            IntStream.range(0, 1 << 20).map(i -> first + i % 2).toArray()))
                    .isEqualTo(-1);
        }
    }

    @Test
    void aCaptureJournalBecomesTheFileThatWasBeingCaptured() throws IOException {
        Run.ok("convert", RELEASED.resolve("0.3.0/live.cine.frames"), folder.resolve("live.cine"));

        Reel reel = read(folder.resolve("live.cine"));
        assertThat(reel.shape()).isEqualTo(Reel.words(3, 2).withBitDepth(12).withColor(ColorLayout.BAYER_RGGB));
        assertThat(reel.samples(2)).containsExactly(2, 1, 2, 3, 4, 4095);
        assertThat(reel.times())
                .containsExactly("2024-03-01T21:30:00Z", "2024-03-01T21:30:00.040Z", "2024-03-01T21:30:00.080Z");
        assertThat(reel.metadata().get(MetadataKey.INSTRUMENT)).contains("camera");
    }

    @Test
    void aTiffWithLinesForImageJKeepsItsScale() throws IOException {
        Path tiff = RELEASED.resolve("0.2.0/scaled.tif");

        assertThat(Run.info(tiff)).containsEntry("scale", "0.5 nm per pixel");
        assertThat(Run.hash(tiff)).isEqualTo(Run.hash(Catalog.FIXTURES.resolve("esd/described_1.ser")));
        assertThat(Run.ok("verify", tiff).out()).contains(": exact (");
    }

    @Test
    void aBagOfVersionTwoGivesNamesAttributesAndEarlierVersionsBack() throws IOException {
        Path back = folder.resolve("back");

        Run.ok("verify", RELEASED.resolve("bag-2"));
        Run.ok("restore", RELEASED.resolve("bag-2"), back);

        assertThat(back.resolve("day1/shot.cine")).hasSameBinaryContentAs(P10);
        assertThat(back.resolve("Day1/a:b")).hasContent("x");
        assertThat(back.resolve("empty")).isEmptyDirectory();
        assertThat(Files.readSymbolicLink(back.resolve("best"))).hasToString("day1/shot.cine");
        assertThat(back.resolve("notes~20240301T120000Z.txt")).hasContent("rig 1");
        Path notes = back.resolve("notes.txt");
        assertThat(notes).hasContent("rig 2");
        assertThat(Files.getLastModifiedTime(notes)).hasToString("2024-03-02T12:00:00Z");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(notes)))
                .isEqualTo("rw-------");
        assertThat((byte[]) Files.getAttribute(notes, "user:operator"))
                .asString(StandardCharsets.UTF_8)
                .isEqualTo("Ann");
    }

    @Test
    void aRestoreFileOfVersionThreeGivesBothCodesOfAPair() throws IOException {
        Path normalized = RELEASED.resolve("restore-3/dark.cine");

        Run.ok("restore", normalized, folder.resolve("packed.cine"));
        Run.ok("normalize", folder.resolve("packed.cine"), folder.resolve("again.cine"));

        assertThat(folder.resolve("packed.cine")).hasSameBinaryContentAs(normalized.resolveSibling("packed.cine"));
        assertThat(Run.info(folder.resolve("again.cine.restore"))).containsEntry("version", 3);
        assertThat(Run.info(normalized.resolveSibling("dark.cine.restore"))).containsEntry("version", 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "bz2", "xz", "zst"})
    void labelledStreamsAreReadInPlace(String suffix) throws IOException {
        Path file = RELEASED.resolve("streams/blocks.ser." + suffix);

        try (ByteSource source = Decompressed.withoutLimit(DiskFile.of(file)).open()) {
            assertThat(source.isCostly()).isTrue();
        }
        assertThat(Run.hash(file))
                .isEqualTo(Run.ok("hash", RELEASED.resolve("0.3.0/compressed/blocks.ser.xz"))
                        .out()
                        .substring(0, 64));
    }
}
