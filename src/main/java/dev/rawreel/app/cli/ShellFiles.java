package dev.rawreel.app.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes the man pages and the shell completion from the commands' own declarations. The build runs it. */
public final class ShellFiles {

    private ShellFiles() {}

    /** Takes the {@code share} folder of the distribution. */
    public static void main(String[] args) throws IOException {
        CommandLine root = Commands.all();
        Path man = Files.createDirectories(Path.of(args[0], "man", "man1"));
        Files.writeString(man.resolve("rawreel.1"), manPage(root.getCommandSpec()));
        for (CommandLine command : root.getSubcommands().values()) {
            Files.writeString(
                    man.resolve(command.getCommandSpec().qualifiedName("-") + ".1"), manPage(command.getCommandSpec()));
        }
        Path completions = Files.createDirectories(Path.of(args[0], "bash-completion", "completions"));
        Files.writeString(completions.resolve("rawreel"), AutoComplete.bash("rawreel", root));
    }

    private static String manPage(CommandSpec command) {
        String name = command.qualifiedName("-");
        StringBuilder page = new StringBuilder(".TH " + name.toUpperCase(Locale.ROOT) + " 1\n");
        page.append(".SH NAME\n")
                .append(name)
                .append(" \\- ")
                .append(text(command.usageMessage().description()));
        page.append(".SH SYNOPSIS\n")
                .append(text(
                        new CommandLine.Help(command, CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
                                .synopsis(0)
                                .strip()));
        page.append(".SH OPTIONS\n");
        command.positionalParameters().forEach(parameter -> item(page, parameter.paramLabel(), parameter));
        command.options().stream()
                .sorted(Comparator.comparingInt(OptionSpec::order))
                .forEach(option -> item(
                        page,
                        String.join(", ", option.names())
                                + (option.arity().max() == 0 ? "" : " " + option.paramLabel()),
                        option));
        if (!command.subcommands().isEmpty()) {
            page.append(".SH COMMANDS\n");
            command.subcommands()
                    .values()
                    .forEach(each -> page.append(".TP\n.BR ")
                            .append(each.getCommandSpec().qualifiedName("-"))
                            .append(" (1)\n")
                            .append(text(each.getCommandSpec().usageMessage().description())));
        }
        page.append(".SH EXIT STATUS\n");
        command.root()
                .usageMessage()
                .exitCodeList()
                .forEach((code, meaning) ->
                        page.append(".TP\n").append(text(code)).append(text(meaning)));
        return page.append(".SH EXAMPLES\n.nf\n")
                .append(text(command.usageMessage().footer()).replace("%%", "%"))
                .append(".fi\n")
                .toString();
    }

    private static void item(StringBuilder page, String label, ArgSpec argument) {
        page.append(".TP\n\\fB")
                .append(text(label).strip())
                .append("\\fR\n")
                .append(text(argument.description()).replace("%%", "%"));
    }

    /** Lines of roff that show exactly these words. */
    private static String text(String... lines) {
        return Stream.of(lines)
                .map(line -> "\\&" + line.replace("\\", "\\e").replace("-", "\\-") + "\n")
                .collect(Collectors.joining());
    }
}
