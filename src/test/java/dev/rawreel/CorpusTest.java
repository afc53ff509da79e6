package dev.rawreel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rawreel.convert.Target;
import dev.rawreel.model.Metadata.SeriesAxis;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.testing.Catalog;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Stored;
import dev.rawreel.testing.Tree;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that other people's cameras and programs wrote, against the values that independent readers gave for them. */
class CorpusTest {

    @TempDir
    Path folder;

    @BeforeAll
    static void needsTheCorpus() {
        Catalog.corpusFolder();
    }

    static List<Catalog> files() throws IOException {
        return Catalog.corpus();
    }

    static Stream<Catalog> videos() throws IOException {
        return files().stream().filter(file -> file.text("format").matches("seq|ser"));
    }

    static Stream<Catalog> cines() throws IOException {
        return files().stream().filter(file -> file.text("format").equals("cine"));
    }

    static Stream<Catalog> described() throws IOException {
        return files().stream().filter(file -> file.expected().containsKey("emi"));
    }

    @ParameterizedTest
    @MethodSource("files")
    void givesItsExpectedValues(Catalog file) throws IOException {
        Map<String, Object> info = Run.ok("info --json", file.path()).json();
        file.assertGeometry(info);
        for (String key : List.of("firstTime", "lastTime")) {
            assertThat(Instant.parse(info.get(key).toString())).isEqualTo(Instant.parse(file.text(key)));
        }
        if (file.expected().get("pixelSha256") == null) {
            assertThat(file.meanSample()).isCloseTo(Double.parseDouble(file.text("meanSample")), within(0.001));
        } else {
            assertThat(Run.hash(file.path())).isEqualTo(file.text("pixelSha256"));
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    void isRewrittenIdenticallyUnlessItIsIrregular(Catalog file) throws IOException {
        Stored stored = Stored.of(Files.readAllBytes(file.path()));
        boolean irregular = file.text("file").matches(".*(de_test|cinefilesjl_packed_10|16_STOimage).*");
        assertThat(stored.warnings().contains("IRREGULAR")).isEqualTo(irregular);
        assertThat(Arrays.equals(stored.rewritten(), stored.bytes())).isEqualTo(!irregular);
        assertThat(Stored.of(stored.rewritten()).read()).isEqualTo(stored.read());
        assertThat(Run.ok("verify --json", file.path()).json())
                .containsEntry("status", irregular ? "frames-exact" : "exact");
    }

    @ParameterizedTest
    @MethodSource("videos")
    void keepsItsHashAndTimesThroughSerAndSeqAndComesBack(Catalog file) throws IOException {
        Path ser = folder.resolve("a.ser");
        Path seq = folder.resolve("b.seq");
        Run.ok("convert --reversible", file.path(), ser);
        Run.ok("convert", ser, seq);
        assertThat(Run.hash(seq)).isEqualTo(Run.hash(file.path()));
        Run.ok("compare", file.path(), seq);
        Run.ok("restore", ser, folder.resolve("back"));
        assertThat(folder.resolve("back")).hasSameBinaryContentAs(file.path());
    }

    @ParameterizedTest
    @MethodSource("cines")
    void normalizesAndRestores(Catalog file) throws IOException {
        Path plain = folder.resolve("plain.cine");
        String report = Run.ok("normalize", file.path(), plain).out();
        Stored before = Stored.of(Files.readAllBytes(file.path()));
        Stored after = Stored.of(Files.readAllBytes(plain));
        assertThat(after.reader().encoding()).isEqualTo("uncompressed");
        assertThat(after.read()).isEqualTo(before.read());
        Map<String, Object> changed = after.reader().header();
        changed.entrySet().removeAll(before.reader().header().entrySet());
        assertThat(changed.keySet())
                .isSubsetOf("biCompression", "biSizeImage", "biClrImportant", "RealBPP", "WhiteLevel");
        if (file.text("file").contains("chart1")) {
            assertThat(report).contains("flagged bad pixels: 1\n");
        }
        if (Files.size(file.path()) > 1_000_000) {
            assertThat(Files.size(folder.resolve("plain.cine.restore"))).isLessThan(Files.size(file.path()) / 100);
        }
        Run.ok("restore", plain, folder.resolve("back"));
        assertThat(folder.resolve("back")).hasSameBinaryContentAs(file.path());
    }

    @ParameterizedTest
    @MethodSource("described")
    void isPairedWithItsOwnDescription(Catalog file) throws IOException {
        try (Recording recording = Rawreel.open(file.path())) {
            Map<?, ?> emi = (Map<?, ?>) recording.header().getOrDefault("Emi", Map.of());
            assertThat(emi.get("AcquireDate"))
                    .isEqualTo(((Map<?, ?>) file.expected().get("emi")).get("acquireDateLocal"));
            assertThat(recording.metadata().get(MetadataKey.SERIES_AXES).orElseThrow().stream()
                            .map(SeriesAxis::size)
                            .toList())
                    .isEqualTo(file.expected().get("seriesDimensions"));
            assertThat(recording.info(0).calibration().orElseThrow().x().unit()).isNotEmpty();
            assertThat(recording.guesses().isEmpty()).isEqualTo(!emi.isEmpty());
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    void keepsItsHashThroughExportsAndCompression(Catalog file) throws IOException {
        for (String name : List.of("a.fits", "a.tif")) {
            Run.ok("convert", file.path(), folder.resolve(name));
            assertThat(Run.hash(folder.resolve(name))).isEqualTo(Run.hash(file.path()));
            Run.ok("compare", file.path(), folder.resolve(name));
        }
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("a.gz")))) {
            Files.copy(file.path(), out);
        }
        assertThat(Run.hash(folder.resolve("a.gz"))).isEqualTo(Run.hash(file.path()));
    }

    @Test
    void compressesSbigAsTheVendorsEncoderDoes() throws IOException {
        byte[] ours = Stored.of(Files.readAllBytes(Catalog.corpusFolder().resolve("sbig/4rings.sbig")))
                .convert(Target.of("sbig", "compressed"))
                .bytes();
        byte[] theirs = Files.readAllBytes(Catalog.corpusFolder().resolve("sbig/4rings_sdk_compressed.sbig"));
        assertThat(Arrays.copyOfRange(ours, 2048, ours.length))
                .isEqualTo(Arrays.copyOfRange(theirs, 2048, theirs.length));
    }

    @ParameterizedTest
    @ValueSource(strings = {"siril106_mono16.ser", "siril106_rgb16.ser", "siril106_rggb16.ser"})
    void recognisesRealPixelsWithTheirBytesSwapped(String name) throws IOException {
        byte[] bytes = Files.readAllBytes(Catalog.corpusFolder().resolve("ser").resolve(name));
        byte[] swapped = bytes.clone();
        for (int at = 178; at < bytes.length - 16; at++) {
            swapped[at] = bytes[at ^ 1];
        }
        assertThat(Stored.of(swapped).read()).isEqualTo(Stored.of(bytes).read());
    }

    @Test
    void decodesP10ToWhatTheVendorsProgramExported() throws IOException {
        Path cine = Catalog.corpusFolder().resolve("cine");
        double[] exported = Stored.of(Files.readAllBytes(cine.resolve("vendor-exports/cinefilesjl_packed_10.tif")))
                .read()
                .frames()
                .get(0)
                .toDoubleArray();
        double[] linear = Stored.of(Files.readAllBytes(cine.resolve("cinefilesjl_packed_10.cine")))
                .read()
                .frames()
                .get(0)
                .toDoubleArray();
        // The export stretches black to white over 16 bits, which is good to one 12-bit level.
        assertThat(Arrays.stream(exported).map(value -> Math.floor(value / 16)).toArray())
                .containsExactly(
                        Arrays.stream(linear)
                                .map(value -> Math.max(0, Math.min(4095, (value - 64) * 4095 / 4000)))
                                .toArray(),
                        within(1.5));
    }

    @Test
    void aBatchGoesOnPastRubbishAndItsShardsAddUp() throws IOException {
        Path in = folder.resolve("in");
        for (Catalog file : files()) {
            Files.copy(
                    file.path(),
                    Files.createDirectories(in.resolve(file.text("format")))
                            .resolve(file.path().getFileName()));
        }
        Files.writeString(in.resolve("rubbish.seq"), "nothing here");
        Run run = Run.rawreel("batch --to fits -q", in, folder.resolve("whole"));
        run.fails(1, "rubbish.seq");
        assertThat(run.jsonLines())
                .filteredOn(line -> line.get("status").equals("converted"))
                .hasSameSizeAs(files());
        IntStream.rangeClosed(1, 3)
                .forEach(shard -> Run.rawreel("batch --to fits --shard", shard + "/3", in, folder.resolve("parts")));
        assertThat(Tree.of(folder.resolve("parts"))).isEqualTo(Tree.of(folder.resolve("whole")));
    }
}
