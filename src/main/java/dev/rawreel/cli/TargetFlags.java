package dev.rawreel.cli;

import dev.rawreel.FileFormat;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The options that say what is written, with those that the formats themselves declare. */
final class TargetFlags {

    @Nullable
    String format;

    @Option(
            names = "--encoding",
            order = 11,
            paramLabel = "NAME",
            description = "The output's pixel encoding; rawreel formats lists them.")
    @Nullable
    String encoding;

    private final Map<String, String> settings = new HashMap<>();

    /** Gives a command the options that follow from the list of formats. */
    void addFormatOptions(CommandSpec command) {
        String names = FileFormat.all().stream().map(FileFormat::name).collect(Collectors.joining(", "));
        add(
                command,
                OptionSpec.builder("--to")
                        .order(10)
                        .paramLabel("FORMAT")
                        .description("The output's format: " + names + "."),
                value -> format = value);
        for (FileFormat each : FileFormat.all()) {
            for (FileFormat.Option option : each.options()) {
                add(
                        command,
                        OptionSpec.builder("--" + option.name())
                                .order(70)
                                .paramLabel(String.join("|", option.choices()))
                                .description(option.summary()),
                        value -> settings.put(option.name(), value));
            }
        }
    }

    /** Passes the options to the methods of a job that is being set up. */
    void apply(Consumer<String> setFormat, Consumer<String> setEncoding, BiConsumer<String, String> setOption) {
        Optional.ofNullable(format).ifPresent(setFormat);
        Optional.ofNullable(encoding).ifPresent(setEncoding);
        settings.forEach(setOption);
    }

    private static void add(CommandSpec command, OptionSpec.Builder option, Consumer<String> store) {
        command.addOption(option.type(String.class)
                .hasInitialValue(false)
                .setter(new CommandLine.Model.ISetter() {
                    @Override
                    public <T> T set(T value) {
                        store.accept(String.valueOf(value));
                        return value;
                    }
                })
                .build());
    }

    boolean isEmpty() {
        return format == null && encoding == null && settings.isEmpty();
    }
}
