package dev.rawreel.app.cli;

import dev.rawreel.Rawreel;
import dev.rawreel.app.view.Viewer;
import java.io.IOException;
import java.nio.file.Path;

/** {@code rawreel view}. */
final class ViewCommand extends Subcommand {
    private final Many<Path> files = parameters("FILE", 0, Path.class, "The recordings to open.");

    ViewCommand() {
        super("view");
        help().description(
                        "Open the window.",
                        "In it, look at recordings, choose a Bayer pattern, a crop and frames by eye, convert, and archive.")
                .footer("  rawreel view jupiter.seq");
    }

    @Override
    void run(Console console) throws IOException {
        Viewer.show(files.get(), new WindowInterpreter());
        // A conversion may still be under way, and the process is about to end.
        Rawreel.cancelAll();
    }
}
