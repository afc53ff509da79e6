package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.model.Axis;
import dev.rawreel.model.FrameInfo.Calibration;
import dev.rawreel.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Warnings and descriptions say first what a user looks for. */
class PlainWordsTest extends InFolder {
    @Test
    void aLongListOfLossesIsCutToWhatMattersUnlessAskedFor() throws IOException {
        StringBuilder cards = new StringBuilder();
        Stream.concat(
                        Stream.of(
                                "SIMPLE T",
                                "BITPIX 8",
                                "NAXIS 2",
                                "NAXIS1 2",
                                "NAXIS2 2",
                                "EXPTIME 2",
                                "OBJECT 'M 31'"),
                        IntStream.range(0, 25).mapToObj(i -> "SPARE" + i + " 1"))
                .forEach(card ->
                        cards.append("%-80s".formatted("%-8s= %20s".formatted((Object[]) card.split(" ", 2)))));
        Path in = Files.writeString(file("in.fits"), "%-5760s".formatted(cards + "END"));

        String line = Run.ok("convert", in, file("a.seq"))
                .err()
                .lines()
                .filter(each -> each.contains("cannot hold"))
                .findFirst()
                .orElseThrow();

        assertThat(line).endsWith("SEQ cannot hold: exposure, OBJECT and 25 more (try --list-losses)");
        assertThat(Run.ok("convert --list-losses", in, file("b.seq")).err())
                .contains("SPARE0", "SPARE24")
                .doesNotContain("more");
        Run.rawreel("convert --strict", in, file("c.seq")).fails(2, "and 25 more", "--list-losses");
    }

    @ParameterizedTest
    @CsvSource({
        "2e-9, -2e-9, m, false, 2 nm per pixel",
        "2.5e-6, 5e-6, m, false, 2.5 um by 5 um per pixel",
        "1e7, 1e7, 1/m, false, 0.01 1/nm per pixel",
        "0.2, 1, eV, true, 0.2 eV per channel",
        "1, 1, '', false,"
    })
    void aScaleIsGivenInItsUsualUnit(double x, double y, String unit, boolean spectrum, String words) {
        assertThat(ScaleWords.of(new Calibration(new Axis(0, x, 0, unit), new Axis(0, y, 0, unit)), spectrum))
                .isEqualTo(Optional.ofNullable(words));
    }
}
