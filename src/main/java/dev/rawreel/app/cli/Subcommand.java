package dev.rawreel.app.cli;

import dev.rawreel.model.InputException;
import dev.rawreel.model.RefusedException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** What every command has: help, and the options for how much it says. */
abstract class Subcommand extends Flags {

    final Flag quiet = flag(97, "-q --quiet", "Show only results, errors and lost frames.");
    final Flag debug = flag(98, "--debug", "Show a stack trace with each error.");
    private final CommandSpec command;

    Subcommand(String name) {
        command = CommandSpec.wrapWithoutInspection(this).name(name);
        help().sortOptions(false)
                .abbreviateSynopsis(true)
                .width(Commands.HELP_WIDTH)
                .footerHeading("%nExample:%n")
                .parameterListHeading("%n")
                .optionListHeading("%n");
    }

    final UsageMessageSpec help() {
        return command.usageMessage();
    }

    /** Call it once. */
    final CommandSpec build() {
        // A lambda that holds a class of picocli would keep that out of the class archive.
        for (ArgSpec spec : specs()) {
            command.add(spec);
        }
        return command.addOption(
                option(99, "-h --help", "Show this help.").usageHelp(true).build());
    }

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
