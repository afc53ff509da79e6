package dev.rawreel.app.view;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.app.cli.WindowInterpreter;
import dev.rawreel.app.view.Conversions.Result;
import dev.rawreel.app.view.Conversions.Status;
import dev.rawreel.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No control drops or undoes what was chosen. */
class ChoicesTest {
    private static final String PLANET = "--pattern planet --size 96x72 --frames 20";

    @TempDir
    Path folder;

    private Path generate(String name, String options) {
        Run.ok("generate", options, folder.resolve(name));
        return folder.resolve(name);
    }

    @Test
    void aCaptureIsPreparedWithADarkFromBesideIt() throws IOException {
        Path dark =
                generate("my dark.ser", "--size 96x96 --frames 2 --pattern noise --bit-depth 9 --sample-type uint16");
        Path in = generate("a.seq", "--size 96x96 --frames 4 --pattern noise --bit-depth 12");
        Run.ok("prepare --dark", dark, in, folder.resolve("expected.ser"));
        try (Backstage window = new Backstage(in)) {
            CommandWords order = window.set(Option.DARK, "my dark.ser").order();

            new WindowInterpreter()
                    .conversion(order.words(), order.file().recording())
                    .writeTo(order.output());

            assertThat(order.words()).startsWith("prepare").endsWith("--dark", dark.toString());
            assertThat(order.output()).hasSameBinaryContentAs(folder.resolve("expected.ser"));
            assertThat(window.set(Option.FORMAT, "ser").order().words()).doesNotContain("--dark");
        }
    }

    @Test
    void theOpenDialogListsRecordingsOnly() {
        assertThat(List.of("a.SER", "a.seq", "a.cine.bz2", "a.st7", "a.avi", "a.emi"))
                .allMatch(Naming::isOfRecording);
        assertThat(List.of("a.txt", "a.notes.txt", "a.cine.restore", "a.csv", "a.seq.idx", "a"))
                .noneMatch(Naming::isOfRecording);
    }

    @ParameterizedTest
    @CsvSource({
        "b,b.ser,ser",
        "b.,b.ser,ser",
        "b.FITS,b.FITS,fits",
        "b.tif.gz,b.tif.gz,tiff",
        "b.gz,b.ser.gz,ser",
        "run.2024,run.2024.ser,ser",
        "out,out/a.ser,ser",
        "out/,out/a.ser,ser",
        "out/b,out/b.ser,ser",
        "a.seq,a.seq,seq"
    })
    void theNameAndTheFormatAgree(String typed, String output, String format) throws IOException {
        Files.createDirectory(folder.resolve("out"));
        try (Backstage window = new Backstage(generate("a.seq", PLANET))) {
            assertThat(window.set(Option.FORMAT, "ser")
                            .set(Option.NAME, typed)
                            .order()
                            .words())
                    .endsWith(folder.resolve(output).toString(), "--to", format);
            assertThat(window.set(Option.FORMAT, "cine").order().output().toString())
                    .matches(".*\\.cine(\\.gz)?");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            NAME        | movie.mp4 | Save video
            NAME        | none/b    | there is no folder
            FOLDER      | a.seq     | there is no folder
            FRAMES      | 10-50     | is not A:B
            FRAMES      | 9:3       | are none
            CROP        | 1,2,3     | is not X,Y,W,H
            BEST        | 150%      | up to 100%
            BEST        | --force   | is not a number of frames
            SHIFT_TIMES | 1,5       | is not a number
            """)
    void aWrongEntryStaysSaysWhyAndBlocks(Option option, String entry, String why) throws IOException {
        try (Backstage window = new Backstage(generate("a.seq", PLANET))) {
            assertThat(window.set(option, entry).order().mistakes()).containsOnlyKeys(option);
            assertThat(window.order().scope().entry(option)).isEqualTo(entry);
            assertThat(window.convert(true).get(0).text()).contains(option.label, why);
        }
        assertThat(folder.toFile().list()).containsExactly("a.seq");
    }

    @Test
    void entriesMeanWhatTheyDoOnTheCommandLine() throws IOException {
        try (Backstage window = new Backstage(generate("a.seq", PLANET))) {
            window.set(Option.FRAMES, "17").set(Option.CROP, " 2, 4 10 , 8").convert(false);
        }
        Run.ok("convert --frames 17 --crop 2,4,10,8", folder.resolve("a.seq"), folder.resolve("b.ser"));
        assertThat(folder.resolve("a-converted.ser")).hasSameBinaryContentAs(folder.resolve("b.ser"));
    }

    @ParameterizedTest
    @CsvSource({
        "'',5,false,5:",
        "2:9,5,false,5:9",
        "2:5,5,false,5:",
        "2:9:3,5,true,2:6:3",
        "6:9,5,true,0:6",
        "5:,5,true,5:6",
        "10-50,5,true,0:6"
    })
    void aMarkKeepsTheOtherEndIfItCan(String before, int frame, boolean last, String after) {
        assertThat(Choices.NONE
                        .with(folder, Option.FRAMES, before)
                        .marked(folder, frame, last)
                        .entry(folder, Option.FRAMES))
                .isEqualTo(after);
    }

    @Test
    void allOpenFilesGetTheChoicesAndEachHasAResult() throws IOException {
        Files.createDirectory(folder.resolve("out"));
        try (Backstage window = new Backstage(
                generate("a.seq", PLANET),
                generate("b.seq", PLANET),
                generate("b.cine", PLANET),
                generate("c.seq", PLANET + " --damage cut-frame"),
                generate("d.sbig", "--frames 1"))) {
            window.set(Option.BEST, "25 %").together(true).set(Option.FOLDER, "out");
            assertThat(window.review().get(4).remarks())
                    .anyMatch(remark -> remark.contains("“Keep the sharpest” does not apply"));
            List<Result> results = window.convert(false);
            assertThat(results)
                    .extracting(Result::status)
                    .containsExactly(
                            Status.WRITTEN, Status.WRITTEN, Status.NOT_WRITTEN, Status.FRAMES_LOST, Status.WRITTEN);
            assertThat(results.get(2).text()).contains("b.ser is also the output of", "b.seq");
        }
        for (String name : List.of("a", "b", "c")) {
            assertThat(Run.info(folder.resolve("out/" + name + ".ser"))).containsEntry("frames", 5);
        }
    }

    @Test
    void noOpenFileIsReplacedUnderAnyName() throws IOException {
        Files.createSymbolicLink(folder.resolve("link"), folder);
        Path ser = generate("a.ser", "--seed 7");
        byte[] before = Files.readAllBytes(ser);
        try (Backstage window = new Backstage(generate("a.seq", PLANET), ser)) {
            assertThat(window.set(Option.FOLDER, "link")
                            .set(Option.NAME, "a.ser")
                            .convert(true)
                            .get(0)
                            .text())
                    .contains("is open");
        }
        assertThat(ser).hasBinaryContent(before);
    }

    @Test
    void aFileThatHasChangedIsNotConvertedAsItWas() throws IOException {
        try (Backstage window = new Backstage(generate("a.seq", PLANET))) {
            generate("a.seq", "--force --frames 3");
            assertThat(window.convert(false).get(0).text()).contains("has changed since it was opened");
        }
    }

    @Test
    void anErrorNamesTheControlThatMendsIt() throws IOException {
        try (Backstage window = new Backstage(generate("a.fits", "--sample-type float32 --pattern noise"))) {
            assertThat(window.set(Option.FORMAT, "ser").convert(false).get(0).text())
                    .contains("(try “Rescale the values”");
            assertThat(window.set(Option.RESCALE, Input.ON)
                            .convert(false)
                            .get(0)
                            .status())
                    .isEqualTo(Status.WRITTEN);
        }
    }

    @Test
    void aHiddenControlIsNotInTheCommand() throws IOException {
        try (Backstage window = new Backstage(generate("a.cine", "--encoding p10"))) {
            window.set(Option.FORMAT, "ser")
                    .set(Option.CROP, "1,2")
                    .set(Option.FLIP_H, Input.ON)
                    .set(Option.FORMAT, FileChoices.NORMALIZE);
            assertThat(window.order().words())
                    .containsExactly(
                            "normalize",
                            window.path().toString(),
                            folder.resolve("a-normalized.cine").toString());
            assertThat(window.convert(false).get(0).text()).contains("shown to rebuild the original");
        }
    }

    @Test
    void untickingAllOpenFilesGivesEachItsOwnChoicesBack() throws IOException {
        try (Backstage window = new Backstage(generate("a.seq", PLANET), generate("b.seq", PLANET))) {
            List<String> own = window.set(Option.FRAMES, "3:9")
                    .set(Option.NAME, "x.fits")
                    .order()
                    .words();
            window.shown = 1;
            window.set(Option.BEST, "6")
                    .together(true)
                    .set(Option.FLIP_H, Input.ON)
                    .set(Option.NAME, "f_%03d.png");
            window.shown = 0;
            window.together(false);
            assertThat(window.order().words())
                    .startsWith(own.toArray(String[]::new))
                    .endsWith("3:9", "--flip", "h");
            window.shown = 1;
            assertThat(window.order().words())
                    .endsWith(folder.resolve("f_%03d.png").toString(), "--to", "png", "--best", "6", "--flip", "h");

            window.together(true);
            assertThat(window.choices
                            .closed(window.path())
                            .entry(window.files.get(0).path(), Option.FRAMES))
                    .isEqualTo("3:9");
        }
    }

    @Test
    void allOfAnEarlierSeriesCountsAsReplaced() throws IOException {
        Path seq = generate("a.seq", PLANET);
        Run.ok("convert --frames 0:10", seq, folder.resolve("g_%03d.png"));
        try (Backstage window = new Backstage(seq)) {
            window.set(Option.NAME, "g_%03d.png").set(Option.FRAMES, "12:16");
            assertThat(window.review().get(0).existing()).hasSize(10);
        }
        try (Backstage window = new Backstage(seq, folder.resolve("g_008.png"))) {
            window.set(Option.NAME, "g_%03d.png").set(Option.FRAMES, "12:16");
            assertThat(window.convert(true).get(0).text()).contains("g_008.png is open");
        }
        assertThat(folder.resolve("g_008.png")).exists();
    }

    @Test
    void aSharedPatternLeavesAloneWhatDeclaresItsColours() throws IOException {
        try (Backstage window = new Backstage(
                generate("a.seq", "--color bayer-unknown"),
                generate("b.seq", "--color bayer-gbrg"),
                generate("c.seq", "--color mono"))) {
            window.set(Option.BAYER, "rggb").together(true).convert(false);
        }
        assertThat(Run.info(folder.resolve("a-converted.ser"))).containsEntry("color", "bayer-rggb");
        assertThat(Run.info(folder.resolve("b-converted.ser"))).containsEntry("color", "bayer-gbrg");
        assertThat(Run.info(folder.resolve("c-converted.ser"))).containsEntry("color", "mono");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            bayer PATTERN  ; “Bayer pattern”
            bayer rggb|bggr; “Bayer pattern”
            input-depth 12 ; “True bit depth” 12
            flip v         ; “Flip top and bottom”
            bit-depth 8    ; --bit-depth 8
            """)
    void aSuggestedOptionIsNamedByItsControl(String option, String words) {
        assertThat(Option.inLabels(option)).isEqualTo(words);
    }
}
