package dev.rawreel.cli;

import dev.rawreel.format.Format;
import dev.rawreel.format.Setting;
import dev.rawreel.model.Damage;
import dev.rawreel.registry.Formats;
import dev.rawreel.transcode.Target;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The options that say what is written, with those that the formats themselves declare. */
final class TargetFlags {

    @Option(
            names = "--to",
            order = 10,
            paramLabel = "FORMAT",
            description = "The output's format: ser, seq, cine, sbig, esd, fits, tiff or png.")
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

    /** Gives a command an option for each setting of each format. */
    void addFormatOptions(CommandSpec command) {
        for (Format each : Formats.all()) {
            for (Setting setting : each.settings()) {
                command.addOption(OptionSpec.builder("--" + setting.name())
                        .order(70)
                        .type(String.class)
                        .paramLabel(String.join("|", setting.choices()))
                        .description(setting.summary())
                        .hasInitialValue(false)
                        .setter(new CommandLine.Model.ISetter() {
                            @Override
                            public <T> T set(T value) {
                                settings.put(setting.name(), String.valueOf(value));
                                return value;
                            }
                        })
                        .build());
            }
        }
    }

    Target target(Set<Damage> damages, boolean lossy, boolean strict) {
        return new Target(format, encoding, settings, damages, lossy, strict);
    }

    boolean isEmpty() {
        return format == null && encoding == null && settings.isEmpty();
    }
}
