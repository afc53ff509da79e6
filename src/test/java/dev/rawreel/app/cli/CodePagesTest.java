package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.io.text.HeaderText;
import dev.rawreel.io.text.TextFile;
import dev.rawreel.testing.Run;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodePagesTest extends InFolder {
    private static final String PLACE = "XXXXXXXXXXXXXXXXXXXXXX";

    private static Object item(Run info, String key) throws IOException {
        return ((Map<?, ?>) info.json().get("metadata")).get(key);
    }

    /** A file with these bytes as its description, or in a SER as its observer. */
    private Path holding(String extension, byte[] text) throws IOException {
        Path file = file("in." + extension);
        Run.ok("convert --set " + key(extension) + "=" + PLACE, generate("plain." + extension, "--frames 1"), file);
        byte[] bytes = Files.readAllBytes(file);
        String all = new String(bytes, StandardCharsets.ISO_8859_1);
        int at = extension.equals("seq") ? 36 : all.lastIndexOf(PLACE);
        Arrays.fill(bytes, at, at + PLACE.length(), (byte) ' ');
        System.arraycopy(text, 0, bytes, at, text.length);
        if (extension.equals("seq")) {
            bytes[at + text.length] = 0;
            bytes[592] = 1;
        }
        return Files.write(file, bytes);
    }

    private static String key(String extension) {
        return extension.matches("ser|fits") ? "observer" : "description";
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1251, windows-1251, Наблюдатель",
        "GBK, GBK, 观测者",
        "GBK, GBK, 模",
        "cp932, windows-31j, 観測表①",
        "cp949, x-windows-949, 관측자똠",
        "UTF-8, UTF-8, Наблюдатель",
        "ISO-8859-1, windows-1252, Größe"
    })
    void readsHeadersAndWritesThemSoThatTheyNeedNoOption(String option, String stored, String text) throws IOException {
        for (String extension : List.of("ser", "seq", "cine", "sbig")) {
            Path in = holding(extension, text.getBytes(Charset.forName(stored)));
            Run.ok("convert --input-charset " + option, in, file("out." + extension));

            assertThat(item(Run.ok("info --json --input-charset " + option, in), key(extension)))
                    .as(extension)
                    .isEqualTo(text);
            assertThat(item(Run.ok("info --json", file("out." + extension)), key(extension)))
                    .as(extension)
                    .isEqualTo(text);
        }
    }

    @ParameterizedTest
    @CsvSource({"windows-1251, --input-charset windows-1251", "UTF-8, ''", "UTF-16, ''"})
    void readsASettingsFile(String stored, String option) throws IOException {
        Path in = generate("in.ser", "");
        Files.writeString(file("in.txt"), "FireCapture v2.7\r\nFilter=Красный\r\n", Charset.forName(stored));

        assertThat(item(Run.ok(("info --json " + option).strip(), in), "filter"))
                .isEqualTo("Красный");
    }

    @ParameterizedTest
    @CsvSource({"ISO-8859-1", "windows-1252"})
    void aGivenCodePageIsFinal(String name) throws IOException {
        Path in = holding("ser", "Müller".getBytes(StandardCharsets.UTF_8));

        assertThat(item(Run.ok("info --json --input-charset " + name, in), "observer"))
                .isEqualTo("MÃ¼ller");
    }

    /** The detector alone gets the last three wrong. */
    @ParameterizedTest
    @CsvSource({"windows-1251, Наблюдатель", "windows-1252, Jürgen Weiß", "UTF-8, ºY", "UTF-8, ЍЬ", "UTF-8, 騌"})
    void detectsTheEncoding(Charset stored, String text) {
        assertThat(HeaderText.decode(text.getBytes(stored))).isEqualTo(text);
    }

    @Test
    void theMarkOfAnEncodingThatJavaLacksIsNoFailure() {
        assertThat(TextFile.decode(new byte[] {-2, -1, 0, 0, 1, 2}, Optional.empty()))
                .isEqualTo("þÿ");
    }

    @Test
    void readsAFitsCard() throws IOException {
        Path in = holding("fits", "Наблюдатель".getBytes(Charset.forName("windows-1251")));

        assertThat(item(Run.ok("info --json --input-charset windows-1251", in), "observer"))
                .isEqualTo("Наблюдатель");
    }

    @Test
    void aCharacterCutInTwoCostsOnlyItself() {
        assertThat(HeaderText.decode(Arrays.copyOf("观测者".getBytes(StandardCharsets.UTF_8), 8)))
                .isEqualTo("观测\uFFFD");
        assertThat(HeaderText.decode("André".getBytes(Charset.forName("windows-1252"))))
                .isEqualTo("André");
    }

    @ParameterizedTest
    @CsvSource({"klingon", "UTF-16", "IBM037"})
    void refusesWhatIsNoCodePage(String name) throws IOException {
        Run.rawreel("info --input-charset " + name, generate("in.ser", "")).fails(2, name);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,250.5ms|1.2505",
                "1.250,5ms|1.2505",
                "1\u00A0250,5 ms|1.2505",
                "1 250ms|1.25",
                "1,250ms|0.00125",
                "1.250ms|0.00125"
            })
    void readsThousandsSeparatorsInASettingsFile(String exposure, double seconds) throws IOException {
        Path in = generate("in.ser", "");
        Files.writeString(file("in.txt"), "[Camera]\nExposure=" + exposure + "\n");

        assertThat(item(Run.ok("info --json", in), "exposure")).isEqualTo(seconds);
    }
}
