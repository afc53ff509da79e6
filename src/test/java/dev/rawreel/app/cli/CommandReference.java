package dev.rawreel.app.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The commands' help as Markdown, with each option that several of them share given once. */
final class CommandReference {
    private static final String HEADING = "\n| Option | Meaning |\n|---|---|\n";

    private CommandReference() {}

    static String format() {
        Map<String, List<String>> users = new LinkedHashMap<>();
        Map<String, CommandLine> commands = Commands.all().getSubcommands();
        commands.forEach((name, command) -> rows(command.getCommandSpec())
                .forEach(row ->
                        users.computeIfAbsent(row, first -> new ArrayList<>()).add(name)));
        StringBuilder page = new StringBuilder();
        commands.forEach((name, command) -> {
            CommandSpec spec = command.getCommandSpec();
            String own = rows(spec).filter(row -> users.get(row).size() == 1).collect(Collectors.joining());
            page.append("\n## " + name + "\n\n"
                    + String.join(" ", spec.usageMessage().description()) + "\n\n```text\n"
                    + Commands.usage(command).lines().findFirst().orElseThrow() + "\n"
                    + String.join("\n", spec.usageMessage().footer()) + "\n```\n"
                    + (own.isEmpty() ? "" : HEADING + own));
        });
        Map<List<String>, String> groups = new LinkedHashMap<>();
        users.forEach((row, names) -> groups.merge(names, row, String::concat));
        page.append("\n## Shared options\n");
        groups.forEach((names, rows) -> page.append(
                names.size() == 1
                        ? ""
                        : "\n### " + (names.size() == commands.size() ? "Every command" : String.join(", ", names))
                                + "\n" + HEADING + rows));
        return page.toString().replace("%%", "%");
    }

    private static Stream<String> rows(CommandSpec command) {
        return Stream.concat(
                command.positionalParameters().stream().map(parameter -> row(parameter.paramLabel(), parameter)),
                command.options().stream()
                        .sorted(Comparator.comparingInt(OptionSpec::order))
                        .map(option -> row(
                                String.join(", ", option.names())
                                        + (option.arity().max() == 0 ? "" : " " + option.paramLabel()),
                                option)));
    }

    private static String row(String label, ArgSpec argument) {
        return "| `" + label.replace("|", "\\|") + "` | " + String.join(" ", argument.description()) + " |\n";
    }
}
