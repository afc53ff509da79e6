package dev.rawreel.app.cli;

import dev.rawreel.Inspector;
import dev.rawreel.Inspector.Differences;
import dev.rawreel.Rawreel;
import java.io.IOException;
import java.nio.file.Path;

/** {@code rawreel compare}. */
final class CompareCommand extends Subcommand {

    private final Value<Path> first = parameter("A", Path.class, "A recording, or a folder of frames.");

    private final Value<Path> second = parameter("B", Path.class, "Another.");

    CompareCommand() {
        super("compare");
        offerReading();
        offerThreads();
        help().description("Compare the samples and times of two recordings.")
                .footer("  rawreel compare jupiter.seq jupiter-rggb.ser");
    }

    @Override
    void run(Console console) throws IOException {
        try (Inspector inspector = withFlags(Rawreel.inspect(reading()), console)) {
            Differences differences = inspector.compare(first.get(), second.get());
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
