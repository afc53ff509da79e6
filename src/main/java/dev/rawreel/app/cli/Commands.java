package dev.rawreel.app.cli;

import dev.rawreel.model.OutputException;
import dev.rawreel.model.RefusedException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** The command tree. */
final class Commands {

    static final int HELP_WIDTH = 100;

    private static final List<String> NAMES = List.of(
            "info",
            "hash",
            "convert",
            "prepare",
            "normalize",
            "archive",
            "restore",
            "verify",
            "compare",
            "generate",
            "check-reader",
            "preview",
            "view",
            "batch",
            "formats");

    private Commands() {}

    /** The command to run, or none if help, the version or a mistake has been printed instead. */
    static Optional<Subcommand> parse(String[] args, Console console) throws OutputException {
        CommandLine.ParseResult root;
        try {
            root = parserFor(args.length == 0 ? "" : args[0]).parseArgs(args);
        } catch (CommandLine.ParameterException e) {
            console.error(UsageErrors.describe(e), ExitCode.REFUSED);
            return Optional.empty();
        }
        CommandLine.ParseResult chosen = root.hasSubcommand() ? root.subcommand() : root;
        CommandLine line = chosen.commandSpec().commandLine();
        if (root.isVersionHelpRequested()) {
            console.result("rawreel "
                    + Objects.requireNonNullElse(
                            Commands.class.getPackage().getImplementationVersion(), "(unpackaged)"));
        } else if (root.isUsageHelpRequested() || chosen.isUsageHelpRequested()) {
            console.print(usage(line));
        } else if (line.getCommand() instanceof Subcommand command) {
            return Optional.of(command);
        } else {
            console.error("give a command: " + String.join(", ", NAMES) + "; see rawreel --help", ExitCode.REFUSED);
        }
        return Optional.empty();
    }

    /** The command of some words that start with its name and ask for no help. */
    static Subcommand of(List<String> words) throws RefusedException {
        try {
            return parserFor(words.get(0))
                    .parseArgs(words.toArray(String[]::new))
                    .subcommand()
                    .commandSpec()
                    .commandLine()
                    .getCommand();
        } catch (CommandLine.ParameterException e) {
            throw Values.usage(String.valueOf(e.getMessage()));
        }
    }

    static CommandLine all() {
        return parserFor("");
    }

    /** The library formats descriptions twice, so a percent sign stays doubled. */
    static String usage(CommandLine command) {
        return command.getUsageMessage(CommandLine.Help.Ansi.OFF).replace("%%", "%");
    }

    /** Building a command takes milliseconds, so one that is named is the only one in the tree. */
    private static CommandLine parserFor(String first) {
        CommandLine root = new CommandLine(root());
        for (String name : NAMES.contains(first) ? List.of(first) : NAMES) {
            root.addSubcommand(new CommandLine(create(name).build()));
        }
        Values.register(root);
        // File names may start with @ and hold ${...}.
        return root.setExpandAtFiles(false).setInterpolateVariables(false);
    }

    private static CommandSpec root() {
        Map<String, String> codes = new LinkedHashMap<>();
        codes.put("0", "Done, perhaps with warnings.");
        codes.put(
                "1",
                "verify, compare, restore or check-reader found a difference, or batch or archive had a failure or an outdated output.");
        codes.put("2", "Bad usage, or refused until an option is given.");
        codes.put("3", "Done, but frames of the input were cut or missing.");
        codes.put("4", "An input is unreadable, unsupported or past a limit.");
        codes.put("5", "An output could not be written.");
        CommandSpec root = CommandSpec.create()
                .name("rawreel")
                .addOption(Flags.option(1, "-h --help", "Show this help. Each command has its own.")
                        .usageHelp(true)
                        .build())
                .addOption(Flags.option(2, "-V --version", "Show the version.")
                        .versionHelp(true)
                        .build());
        root.usageMessage()
                .description("Reads, writes and transcodes scientific camera recordings exactly.")
                .synopsisSubcommandLabel("COMMAND")
                .width(HELP_WIDTH)
                .commandListHeading("%nCommands:%n")
                .exitCodeListHeading("%nExit codes:%n")
                .exitCodeList(codes)
                .footerHeading("%nExample:%n")
                .footer("  rawreel prepare jupiter.seq stacks --center auto --best 25%%");
        return root;
    }

    private static Subcommand create(String name) {
        return switch (name) {
            case "info" -> new InfoCommand();
            case "hash" -> new HashCommand();
            case "convert" -> new ConvertCommand();
            case "prepare" -> new PrepareCommand();
            case "normalize" -> new NormalizeCommand();
            case "archive" -> new ArchiveCommand();
            case "restore" -> new RestoreCommand();
            case "verify" -> new VerifyCommand();
            case "compare" -> new CompareCommand();
            case "generate" -> new GenerateCommand();
            case "check-reader" -> new CheckReaderCommand();
            case "preview" -> new PreviewCommand();
            case "view" -> new ViewCommand();
            case "batch" -> new BatchCommand();
            default -> new FormatsCommand();
        };
    }
}
