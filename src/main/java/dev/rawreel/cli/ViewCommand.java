package dev.rawreel.cli;

import dev.rawreel.Rawreel;
import dev.rawreel.view.Viewer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code rawreel view}. */
@Command(
        name = "view",
        description =
                "Open a window to look at recordings, choose a Bayer pattern, a crop and frames by eye, and convert.",
        footer = "  rawreel view jupiter.seq")
final class ViewCommand extends Subcommand {
    @Parameters(arity = "0..*", paramLabel = "FILE", description = "The recordings to open.")
    List<Path> files = new ArrayList<>();

    @Override
    void run(Console console) throws IOException {
        Viewer.show(files);
        // A conversion may still be under way, and the process is about to end.
        Rawreel.cancelAll();
    }
}
