package dev.rawreel.cli;

import dev.rawreel.model.InputException;
import dev.rawreel.model.RefusedException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What every command has: help, and the options for how much it says. */
@Command(
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        footerHeading = "%nExample:%n",
        parameterListHeading = "%n",
        optionListHeading = "%n")
abstract class Subcommand {

    @Option(
            names = {"-q", "--quiet"},
            order = 97,
            description = "Show only results, errors and lost frames.")
    boolean quiet;

    @Option(names = "--debug", order = 98, description = "Show a stack trace with each error.")
    boolean debug;

    @Option(
            names = {"-h", "--help"},
            order = 99,
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    abstract void run(Console console) throws IOException;

    /** Does something for each file, going on past those that cannot be read. */
    static void forEach(List<Path> files, Console console, FileAction action) throws IOException {
        for (Path file : files) {
            try {
                action.accept(file);
            } catch (InputException | RefusedException e) {
                console.fail(e);
            }
            console.flush();
        }
    }

    @FunctionalInterface
    interface FileAction {
        void accept(Path file) throws IOException;
    }
}
