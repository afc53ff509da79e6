package dev.rawreel.cli;

import dev.rawreel.FileFormat;
import dev.rawreel.model.Scan;
import dev.rawreel.model.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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

    @Option(
            names = "--field",
            order = 32,
            paramLabel = "NAME=VALUE",
            description = "Set a native header field, by the name that info shows. rawreel formats FORMAT lists them.")
    List<String> fields = new ArrayList<>();

    @Option(
            names = "--scan",
            order = 33,
            paramLabel = "COLUMNSxROWS",
            description = "Declare the frames a scan, row by row from the top.")
    @Nullable
    String scan;

    @Option(
            names = "--scan-step",
            order = 34,
            paramLabel = "SIZE",
            description = "With --scan, the distance between its places, such as 2nm or 2x3um.")
    @Nullable
    String scanStep;

    @Option(
            names = "--scale",
            order = 35,
            paramLabel = "SIZE",
            description = "The size of a pixel or of a spectrum's channel, such as 0.5nm, 0.05/nm or 10eV.")
    @Nullable
    String scale;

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

    /** Likewise those that describe the recording. It throws an {@link IllegalArgumentException} for a wrong one. */
    void describe(BiConsumer<String, String> setField, Consumer<Scan> setScan, Consumer<Step> setScale) {
        fields.forEach(field -> Values.assign("--field takes NAME=VALUE", field, setField));
        if (scan != null) {
            if (!scan.matches("\\d{1,9}[xX]\\d{1,9}")) {
                throw new IllegalArgumentException("--scan takes COLUMNSxROWS, such as 4x3, not '" + scan + "'");
            }
            String[] sides = scan.split("[xX]", -1);
            setScan.accept(new Scan(
                    Integer.parseInt(sides[0]),
                    Integer.parseInt(sides[1]),
                    Optional.ofNullable(scanStep).map(Step::parse)));
        } else if (scanStep != null) {
            throw new IllegalArgumentException("--scan-step goes with --scan");
        }
        Optional.ofNullable(scale).map(Step::parse).ifPresent(setScale);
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
        return settings.isEmpty()
                && fields.isEmpty()
                && Stream.of(format, encoding, scan, scanStep, scale).allMatch(Objects::isNull);
    }
}
