package dev.rawreel.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.archive.bag.InventoryFuzzing;
import dev.rawreel.convert.Target;
import dev.rawreel.format.SettingsFuzzing;
import dev.rawreel.format.esd.EmiFuzzing;
import dev.rawreel.format.registry.Formats;
import dev.rawreel.testing.Catalog;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Stored;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Runs Jazzer on each named parser in turn, starting from our own fixtures. Findings go to {@code target/fuzz}. */
public final class FuzzRunner {

    private FuzzRunner() {}

    /** Takes the seconds for each parser, and their names with commas between. */
    public static void main(String[] args) throws IOException, InterruptedException {
        List<String> failed = new ArrayList<>();
        for (String parser :
                args[1].replace("formats", String.join(",", Formats.names())).split(",")) {
            Path corpus = Files.createDirectories(Path.of("target", "fuzz", parser));
            List<byte[]> seeds = seeds(parser);
            for (int i = 0; i < seeds.size(); i++) {
                Files.write(corpus.resolve("seed-" + i), seeds.get(i));
            }
            // The small heap turns an allocation that no limit guards into a finding.
            Process jazzer = new ProcessBuilder(
                            Run.JAVA,
                            "-Xmx256m",
                            "-XX:+UseSerialGC",
                            "-Djava.util.logging.config.class=java.lang.Object",
                            "-Drawreel.fuzz=" + parser,
                            "-cp",
                            System.getProperty("java.class.path"),
                            "com.code_intelligence.jazzer.Jazzer",
                            "--target_class=" + FuzzTargets.class.getName(),
                            "--instrumentation_includes=dev.rawreel.**",
                            "--keep_going=10",
                            "--reproducer_path=" + corpus.getParent(),
                            "-artifact_prefix=" + corpus + "-",
                            "-max_total_time=" + args[0],
                            "-timeout=10",
                            corpus.toString())
                    .inheritIO()
                    .start();
            if (jazzer.waitFor() != 0) {
                failed.add(parser);
            }
        }
        assertThat(failed).as("parsers with findings").isEmpty();
    }

    private static List<byte[]> seeds(String parser) throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        switch (parser) {
            case "emi" ->
                seeds.add(
                        EmiFuzzing.sample(
                                "<ObjectInfo><Label>User</Label><Value>A</Value><Unit>V</Unit><AcquireDate>Fri Mar 1 06:58:10 2024</AcquireDate></ObjectInfo>"));
            case "inventory" -> seeds.add(InventoryFuzzing.SAMPLE.getBytes(StandardCharsets.UTF_8));
            case "settings" ->
                Stream.of(SettingsFuzzing.SHARPCAP, SettingsFuzzing.FIRECAPTURE)
                        .forEach(text -> seeds.add(text.getBytes(StandardCharsets.UTF_8)));
            case "restore" -> seeds.addAll(List.of(RestoreFuzzing.soundBody(), RestoreFuzzing.soundBodyOfVersion2()));
            default -> {
                for (Catalog fixture : Catalog.fixtures()) {
                    if (fixture.text("format").equals(parser)) {
                        seeds.add(compact(parser, Files.readAllBytes(fixture.path())));
                    }
                }
            }
        }
        return seeds;
    }

    /** Most of a small SEQ is padding, in which mutations would be wasted. */
    private static byte[] compact(String parser, byte[] fixture) throws IOException {
        boolean padded = parser.equals("seq") && Stored.of(fixture).warnings().matches("|UNCONFIRMED.*");
        return padded
                ? Stored.of(fixture)
                        .convert(new Target(
                                parser, null, Map.of("seq-alignment", "1", "seq-version", "4"), Set.of(), true, false))
                        .bytes()
                : fixture;
    }
}
