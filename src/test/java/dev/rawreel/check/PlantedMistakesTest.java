package dev.rawreel.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.Rawreel;
import dev.rawreel.SuiteFile;
import dev.rawreel.model.Evidence;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The suite passes a sound reader, catches each mistake that is planted in it, and says nothing false of it. */
class PlantedMistakesTest {

    private static List<SuiteFile> confirmed = List.of();

    /** Files of our own convention that show a mistake which no confirmed one can. */
    private static final Set<String> ALSO =
            Set.of("cine/odd-width.cine", "cine/odd-width-padded.cine", "cine/flip-flags.cine");

    @BeforeAll
    static void makeTheSuite(@TempDir Path folder) throws IOException {
        confirmed = Rawreel.suite(folder).stream()
                .filter(file -> file.evidence() != Evidence.CONVENTION || ALSO.contains(file.toString()))
                .toList();
    }

    /** The verdict on each file that the reader takes. */
    private static Map<String, Optional<SuiteFile.Wrong>> verdicts(String format, Mistake... mistakes)
            throws IOException {
        Map<String, Optional<SuiteFile.Wrong>> verdicts = new LinkedHashMap<>();
        for (SuiteFile file : confirmed) {
            if (file.format().equals(format)) {
                PlainReader.read(format, Files.readAllBytes(file.path()), Set.of(mistakes))
                        .ifPresent(samples -> verdicts.put(file.toString(), file.judge(samples)));
            }
        }
        return verdicts;
    }

    @ParameterizedTest
    @ValueSource(strings = {"ser", "seq", "cine", "sbig", "esd"})
    void aSoundReaderIsRightOnAllThatItTakes(String format) throws IOException {
        Map<String, Optional<SuiteFile.Wrong>> verdicts = verdicts(format);
        assertThat(verdicts.entrySet())
                .filteredOn(each -> each.getValue().isPresent())
                .isEmpty();
        assertThat(verdicts.keySet())
                .containsAll(confirmed.stream()
                        .filter(file ->
                                file.format().equals(format) && file.damage().isEmpty())
                        .filter(file -> file.evidence() == Evidence.REAL_FILE)
                        .map(SuiteFile::toString)
                        .toList());
    }

    @ParameterizedTest
    @EnumSource
    void someFileCatchesEachMistakeAndNoneMisnamesIt(Mistake mistake) throws IOException {
        Map<String, Optional<SuiteFile.Wrong>> verdicts = verdicts(mistake.format(), mistake);
        assertThat(verdicts.values()).as("caught").anyMatch(Optional::isPresent);
        List<String> named = new ArrayList<>();
        List<String> misnamed = new ArrayList<>();
        verdicts.forEach((file, verdict) -> verdict.flatMap(SuiteFile.Wrong::diagnosis)
                .ifPresent(diagnosis -> (Stream.of(diagnosis
                                                .replaceFirst("^either ", "")
                                                .split(", or "))
                                        .anyMatch(each -> each.matches(mistake.truth))
                                ? named
                                : misnamed)
                        .add(file + ": " + diagnosis)));
        assertThat(misnamed).as("misnamed").isEmpty();
        assertThat(named.isEmpty()).as("never named").isEqualTo(mistake.truth.isEmpty());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            CINE_NO_P10_TABLE CINE_SCALED_TO_16_BITS CINE_PACKED_ROWS_FROM_BOTTOM | cine/p10.cine | \
            P10 table skipped; rows upside down; bits shifted left by 6
            CINE_NO_P10_TABLE | cine/p10-every-code.cine | P10 table skipped
            CINE_ROWS_FROM_TOP CINE_BGR_AS_RGB | cine/color-rgb.cine | rows upside down; red and blue swapped
            SER_FLAG_BELIEVED SER_LAST_FRAME_DROPPED | ser/uncompressed.ser | \
            bytes swapped; frames missing: 3 expected, only frames 0, 1 given
            SEQ_SWAP_IGNORED SEQ_MSB_NOT_SHIFTED | seq/msb-swapped-12-bit.seq | bits shifted left by 4; bytes swapped
            """)
    void mistakesAreNamedTogether(String names, String file, String diagnosis) throws IOException {
        Mistake[] mistakes = Stream.of(names.split(" ")).map(Mistake::valueOf).toArray(Mistake[]::new);
        assertThat(verdicts(mistakes[0].format(), mistakes))
                .hasEntrySatisfying(
                        file,
                        verdict -> assertThat(verdict.flatMap(SuiteFile.Wrong::diagnosis))
                                .contains(diagnosis));
    }
}
