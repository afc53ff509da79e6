package dev.rawreel.cli;

import dev.rawreel.inspect.Comparison;
import dev.rawreel.io.Plurals;
import dev.rawreel.transcode.Inputs;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code rawreel compare}. */
@Command(
        name = "compare",
        description = "Compare the samples and times of two recordings of any formats.",
        footer = "  rawreel compare jupiter.seq jupiter.ser")
final class CompareCommand extends Subcommand {

    @Parameters(index = "0", paramLabel = "A", description = "A recording, or a folder of frames.")
    Path first = Path.of("");

    @Parameters(index = "1", paramLabel = "B", description = "Another.")
    Path second = Path.of("");

    @Mixin
    ReadFlags reading = new ReadFlags();

    @Mixin
    JobFlags work = new JobFlags();

    @Override
    void run(Console console) throws IOException {
        try (Inputs a = Inputs.open(List.of(first), reading.options());
                Inputs b = Inputs.open(List.of(second), reading.options())) {
            a.warnings().forEach(console::warn);
            b.warnings().forEach(console::warn);
            Duration resolution = Stream.concat(a.files().stream(), b.files().stream())
                    .map(file -> file.format().capabilities().timeResolution())
                    .max(Comparator.naturalOrder())
                    .orElseThrow();
            Comparison comparison = new Comparison(a.frames(), b.frames(), resolution, work.job(console));
            if (comparison.differences().isEmpty()) {
                console.result("equal: " + Plurals.count(a.frames().frameCount(), "frame"));
            }
            for (String difference : comparison.differences()) {
                console.result(difference);
                console.raise(ExitCode.DIFFERENT);
            }
            for (String remark : comparison.remarks()) {
                console.summary("note: " + remark);
            }
        }
    }
}
