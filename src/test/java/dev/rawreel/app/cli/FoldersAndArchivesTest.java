package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.testing.Archives;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Traffic;
import dev.rawreel.testing.Tree;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a batch or a join finds in folders, zips and tars. */
class FoldersAndArchivesTest extends InFolder {
    private byte[] frame;

    @BeforeEach
    void makeAFrame() throws IOException {
        frame = Files.readAllBytes(generate("frame.fits", "--frames 1 --size 64x48 --pattern noise"));
        Files.createDirectory(file("in"));
    }

    private Run batch(String options) {
        return Run.rawreel("batch --to tiff" + options, file("in"), file("out"));
    }

    @Test
    void extensionsThatTellFilesApartStay() throws IOException {
        for (String name : List.of("M57.R", "M57.G", "M57.B", "M13.dark")) {
            Files.write(file("in/" + name), frame);
        }

        batch("").expect(0);

        assertThat(Tree.of(file("out")).keySet()).containsExactly("M13.tif", "M57.B.tif", "M57.G.tif", "M57.R.tif");
    }

    @Test
    void membersAreTakenAsLooseFilesWouldBe() throws IOException {
        Files.write(
                file("in/z.zip"),
                Archives.zip(
                        Map.of(
                                "M\u00F6nd.fit",
                                frame,
                                "M\u00FCnd.fit",
                                frame,
                                "night\\a.fit",
                                frame,
                                "b.fit.gz",
                                Archives.gzip(frame),
                                "inner.tar",
                                Archives.tar(Map.of("c.fit", frame)),
                                "bad.fit",
                                new byte[2880],
                                "notes.txt",
                                new byte[3]),
                        Charset.forName("IBM437")));

        Run run = batch(" --list-skipped --dry-run").expect(1);

        assertThat(run.jsonLines())
                .extracting(line ->
                        line.get("status") + " " + line.get("input").toString().replaceFirst(".*z.zip.", ""))
                .containsSubsequence(
                        "planned b.fit.gz",
                        "failed bad.fit",
                        "planned inner.tar/c.fit",
                        "planned night/a.fit",
                        "skipped notes.txt");
        assertThat(run.out()).contains("M\\u00F6nd.fit", "M\\u00FCnd.fit").doesNotContain("would all become");
    }

    @Test
    void damagedArchivesAndDeadLinksFail() throws IOException {
        Files.createSymbolicLink(file("in/dead"), file("nowhere"));
        byte[] tar = Archives.tar(Map.of("a.fit", frame, "b.fit", frame, "c.fit", frame));
        int second = 512 + (frame.length + 511) / 512 * 512;
        Files.write(
                file("in/wiped.tar"), new Bytes(tar).put(second, new byte[512]).toArray());
        Files.write(file("in/zeros.zip"), new byte[600]);
        Files.write(file("in/...zip"), Archives.zip(Map.of("up.fit", frame)));

        Run run = batch("").expect(1);

        assertThat(run.err())
                .contains(
                        "dead link",
                        "wiped.tar: is damaged",
                        "zeros.zip: is named like an archive",
                        "unsafe",
                        "1 converted",
                        "4 failed");
        assertThat(names()).noneMatch(name -> name.contains("up.tif"));
    }

    @Test
    void aJoinTakesZippedFramesAndAFolderInAZip() throws IOException {
        Run.ok("convert", generate("all.ser", "--pattern noise"), file("in/L_%01d.fit"));
        Files.write(
                file("frames.zip"),
                Archives.zip(Map.of(
                        "frames/L_1.fit",
                        bytes("in/L_0.fit"),
                        "frames/L_2.fit",
                        bytes("in/L_1.fit"),
                        "frames/L_10.fit",
                        bytes("in/L_2.fit"))));
        Files.write(file("in/L_1.fit.zip"), Archives.zip(Map.of("L_1.fit", bytes("in/L_1.fit"))));
        Run.rawreel("hash", file("in")).fails(2, "joined twice");
        Files.delete(file("in/L_1.fit"));

        assertThat(List.of(Run.hash(file("in")), Run.hash(file("frames.zip/frames"))))
                .containsOnly(Run.hash(file("all.ser")));

        Files.createSymbolicLink(file("in/L_3.fit"), file("nowhere"));
        Run.rawreel("hash", file("in")).fails(4, "dead link");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tar.gz", "zip"})
    void tenTimesTheMembersCostTenTimesTheTraffic(String kind) throws IOException {
        List<Traffic> traffic = new ArrayList<>();
        for (int count : List.of(2, 10, 100)) {
            Map<String, byte[]> members =
                    IntStream.range(0, count).boxed().collect(Collectors.toMap(i -> i + ".fit", i -> frame));
            Files.write(
                    file("in/a." + kind),
                    kind.equals("zip") ? Archives.zip(members) : Archives.gzip(Archives.tar(members)));
            traffic.add(Traffic.of(() -> batch(" --force").expect(0)));
        }

        assertThat(traffic.get(2).read()).isLessThan(traffic.get(1).read() * 13);
        assertThat(traffic.get(2).written()).isLessThan(traffic.get(1).written() * 11);
    }
}
