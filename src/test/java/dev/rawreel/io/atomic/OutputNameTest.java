package dev.rawreel.io.atomic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.testing.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutputNameTest {
    @ParameterizedTest
    @CsvSource({
        "p_%d.fits,p_12.fits",
        "p_%3d.fits,p_012.fits",
        "p_%04d.fits,p_0012.fits",
        "%010d_a.png,0000000012_a.png",
        "a%%d_%d.tif,a%d_12.tif",
        "a%%d_%04d.tif,a%%d_0012.tif",
        "a%d_%04d.tif,a%d_0012.tif"
    })
    void numbersTheFrames(String name, String twelfth) {
        assertThat(OutputName.isSeries(name)).isTrue();
        assertThat(OutputName.expand(name, 12)).isEqualTo(twelfth);
        assertThat(OutputName.seriesOf(twelfth)).contains(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"50%dark.ser", "my%20data.ser", "a%2db.ser", "100%.ser"})
    void leavesOrdinaryNamesAlone(String name) {
        assertThat(OutputName.isSeries(name)).isFalse();
        assertThat(OutputName.expand(name, 0)).isEqualTo(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a%d", "a%%d", "%3d%04d", "%%04d", "%010d."})
    void anEscapedNameStandsForItself(String name) {
        assertThat(OutputName.isSeries(OutputName.escape(name))).isFalse();
        assertThat(OutputName.expand(OutputName.escape(name), 0)).isEqualTo(name);
        assertThat(OutputName.expand(OutputName.numbered(name), 7)).isEqualTo(name + "_0007");
    }

    @Test
    void aSeriesWithThePlainNumberIsRestored(@TempDir Path folder) throws IOException {
        Path original = folder.resolve("in.ser");
        Run.ok("generate --frames 11 --size 4x4", original);
        Run.ok("convert --reversible", original, folder.resolve("p_%d.fits"));
        Run.ok("restore", folder.resolve("p_10.fits"), folder.resolve("back.ser"));
        assertThat(folder.resolve("back.ser")).hasSameBinaryContentAs(original);
    }

    @Property
    void everySeriesOfAFileGivesThatFileAndOneIsItsOwn(@ForAll Random random) {
        List<String> pieces = List.of("a", "_", "7", "%", "%%d.", "%%03d");
        String name = pieces.get(random.nextInt(3))
                + List.of("%d", "%3d", "%04d").get(random.nextInt(3)) + "_" + pieces.get(random.nextInt(6));
        String file = OutputName.expand(name, random.nextInt(120));

        List<String> series = OutputName.seriesOf(file);

        assertThat(series).anyMatch(each -> OutputName.expand(each, 5).equals(OutputName.expand(name, 5)));
        assertThat(series)
                .allMatch(each -> numbersIn(file)
                        .anyMatch(number -> OutputName.expand(each, number).equals(file)));
        assertThat(OutputName.isFolderOf(file + "_frames", OutputName.numbered(file) + ".png"))
                .isTrue();
        assertThat(OutputName.isFolderOf(file + "_framez", OutputName.numbered(file) + ".png"))
                .isFalse();
        assertThat(OutputName.isFolderOf(file + "_frames", OutputName.numbered(file + "x") + ".png"))
                .isFalse();
    }

    @Property
    void aSeriesEndsWhereItsNextFileIsAHundredAway(@ForAll Random random) {
        int first = random.nextInt(300);
        List<Integer> gaps =
                random.ints(4, 0, 4).mapToObj(List.of(1, 2, 99, 100)::get).toList();
        List<Integer> numbers = new ArrayList<>(List.of(first));
        gaps.forEach(gap -> numbers.add(numbers.get(numbers.size() - 1) + gap));

        assertThat(OutputName.numbersFrom(first, numbers::contains))
                .isEqualTo(gaps.contains(100) ? numbers.subList(0, gaps.indexOf(100) + 1) : numbers);
    }

    /** Each run of digits, from each of its digits on. */
    private static IntStream numbersIn(String file) {
        return Pattern.compile("(?=(\\d+))").matcher(file).results().mapToInt(run -> Integer.parseInt(run.group(1)));
    }
}
