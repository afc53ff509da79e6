package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Usage, {@code info}, and text that must stay text. */
class CommandLineTest extends InFolder {

    static Set<String> commands() {
        return Commands.all().getSubcommands().keySet();
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyCommandsHelpHasAnExample(String command) {
        assertThat(Run.ok(command, "--help").out())
                .startsWith("Usage: rawreel " + command)
                .contains("Example:\n  rawreel " + command);
    }

    @ParameterizedTest
    @CsvSource({
        "covnert a b,did you mean 'convert'?",
        "ifno a,did you mean 'info'?",
        "convert a b --bitdepth 16,did you mean '--bit-depth'?",
        "convert a b --rev,did you mean '--reversible'?",
        "compare a b c,one argument too many",
        "convert a,needs an input and an output",
        "info,FILE",
        "generate,--suite",
        "info a --packing tight,'tight' is none of lsb"
    })
    void aMistakeGetsOneLineWithASuggestion(String line, String suggestion) {
        Run.rawreel(line).fails(2, suggestion);
    }

    @Test
    void infoHasTheContractsKeys() throws IOException {
        Path cine = generate("a.cine", "--color gbrg --bit-depth 12");
        assertThat(Run.info(cine))
                .containsKeys("metadata", "header")
                .containsEntry("file", cine.toString())
                .containsEntry("format", "cine")
                .containsEntry("encoding", "uncompressed")
                .containsEntry("width", 8)
                .containsEntry("height", 6)
                .containsEntry("frames", 3)
                .containsEntry("channels", 1)
                .containsEntry("sampleType", "uint16")
                .containsEntry("bitDepth", 12)
                .containsEntry("color", "bayer-gbrg")
                .containsEntry("firstTime", "2020-01-01T00:00:00Z")
                .containsEntry("lastTime", "2020-01-01T00:00:00.080Z")
                .containsEntry("frameRate", 25)
                .containsEntry("warnings", List.of());
        assertThat(Run.info(generate("b.ser", "--damage missing-trailer")))
                .containsEntry("firstTime", null)
                .containsEntry("frameRate", null);
        assertThat(Run.ok("info --bayer none", cine).out())
                .containsPattern("\n  color +mono\n")
                .containsPattern("\n    biWidth +8\n");
    }

    @Test
    void perFramePrintsCsvOrJsonLines() throws IOException {
        FrameInfo info = FrameInfo.EMPTY
                .withTime(Reel.NOON)
                .withFrameNumber(-5L)
                .withExposure(Duration.ofNanos(1500))
                .withTimeCode("10:38:04:08");
        Path cine = write("a.cine", Reel.counting(Reel.words(1, 1), 1).withInfos(i -> info));
        assertThat(Run.ok("info --per-frame", cine).out())
                .isEqualTo(
                        "index,frameNumber,time,exposure,timeCode,timeFromTrigger\n0,-5,2024-03-01T12:00:00Z,0.0000015,10:38:04:08,0\n");
        assertThat(Run.ok("info --per-frame --json", cine).json())
                .containsEntry("frameNumber", -5)
                .containsEntry("exposure", 1.5e-6)
                .containsEntry("irigSynchronized", false);
    }

    @ParameterizedTest
    @CsvSource({
        "#Siril sequence file,Siril sequence list",
        "FFF\\0,FLIR",
        "¬í\\0\\5,Java serialization",
        "MComprHD,MAME",
        "hello,68 65 6c 6c 6f",
        "'',is empty"
    })
    void saysWhatAnotherFileIs(String start, String kind) throws IOException {
        Run.rawreel("info", Files.writeString(file("a.seq"), start.translateEscapes(), StandardCharsets.ISO_8859_1))
                .fails(4, "a.seq", kind);
    }

    @Test
    void textFromAFileCannotDriveATerminalOrASpreadsheet() throws IOException {
        String hostile = "\u001B[2J\u009B\u202E\"\\\n";
        Path tiff = write(
                "a.tif",
                Reel.counting(Reel.words(1, 1), 1)
                        .with(MetadataKey.OBSERVER, hostile)
                        .withInfos(i -> FrameInfo.EMPTY.withTimeCode("=1+1,\"x\"")));
        assertThat(Run.ok("info", tiff).out()).matches("[ -~\n]*").contains("\\u001b[2J");
        assertThat(Run.ok("info --json", tiff).out()).matches("[ -~]*\n");
        assertThat(Run.info(tiff).get("metadata")).isEqualTo(Map.of("observer", hostile));
        assertThat(Run.ok("info --per-frame", tiff).out()).endsWith(",\"'=1+1,\"\"x\"\"\",\n");
        assertThat(Run.rawreel("info", file("no\u001B[0m")).err()).doesNotContain("\u001B");
    }

    @Test
    void aNumberThatJsonLacksBecomesText() {
        assertThat(Json.line(List.of(Double.NaN, Float.NEGATIVE_INFINITY, 0.1f, 1e21, 5L)))
                .isEqualTo("[\"NaN\",\"-Infinity\",0.1,1000000000000000000000,5]");
    }

    @Test
    void theProgressBarShowsRateAndTimeLeftAndCleansUp() {
        StringWriter terminal = new StringWriter();
        AtomicLong clock = new AtomicLong();
        ProgressBar bar = new ProgressBar(new PrintWriter(terminal), clock::get);
        bar.update("converting", 0, 8_000_000_000L);
        assertThat(terminal).hasToString("");
        clock.set(40_000_000_000L);
        bar.update("converting", 2_000_000_000L, 8_000_000_000L);
        assertThat(terminal).hasToString("\rconverting [######------------------]  25%  50.0 MB/s  2:00 left");
        bar.clear();
        assertThat(terminal.toString()).matches("(?s).*left\r {64}\r");
    }

    @Test
    void writesAManPageForEveryCommandAndCompletion() throws IOException {
        ShellFiles.main(new String[] {folder.toString()});
        assertThat(names()).hasSize(commands().size() + 2);
        assertThat(file("man/man1/rawreel-convert.1")).content().contains("\\-\\-seq\\-version", "frame_%04d.fits");
        assertThat(file("bash-completion/completions/rawreel")).content().contains("--reversible");
    }
}
