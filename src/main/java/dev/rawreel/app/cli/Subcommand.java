package dev.rawreel.app.cli;

import dev.rawreel.Conversion;
import dev.rawreel.Work;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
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

    final void offerShard() {
        offer(3, List.of(Work.OnTree.SHARD));
    }

    final void offerReading() {
        offer(60, ReadOptions.ALL);
    }

    final void offerForce() {
        offer(90, List.of(Work.Writing.FORCE));
    }

    final void offerThreads() {
        offer(91, List.of(Work.THREADS));
    }

    /** Offers the options of every command that runs a conversion. */
    final void offerRunning() {
        offer(42, List.of(Conversion.LIST_LOSSES));
        offerReading();
        offerForce();
        offerThreads();
    }

    final Options reading() throws RefusedException {
        return given().only(ReadOptions.ALL::contains).with(ReadOptions.STANDARD_INPUT, System.in);
    }

    /** Gives some work the offered options and the progress bar. */
    final <W extends Work<W>> W withFlags(W work, Console console) throws RefusedException {
        Options options = given();
        Values.check(() -> work.with(options));
        return work.progress(console.progress());
    }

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
