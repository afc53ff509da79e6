package dev.rawreel.cli;

import dev.rawreel.Inspector;
import dev.rawreel.model.Differences;
import java.io.IOException;
import java.nio.file.Path;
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
        try (Inspector inspector = work.inspector(reading.options(), console)) {
            Differences differences = inspector.compare(first, second);
            differences.warnings().forEach(console::warn);
            if (differences.lines().isEmpty()) {
                console.result("equal: " + Printable.count(differences.frames(), "frame"));
            }
            for (String line : differences.lines()) {
                console.result(line);
                console.raise(ExitCode.DIFFERENT);
            }
            for (String remark : differences.remarks()) {
                console.summary("note: " + remark);
            }
        }
    }
}
