package dev.rawreel.app.cli;

import dev.rawreel.FileFormat;
import dev.rawreel.model.Scan;
import dev.rawreel.model.Step;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The options that say what is written, with those that the formats themselves declare. */
final class TargetFlags extends Flags {

    private final Value<String> format = option(
            10,
            "--to FORMAT",
            String.class,
            "The output's format: "
                    + FileFormat.all().stream().map(FileFormat::name).collect(Collectors.joining(", ")) + ".");

    private final Value<String> encoding =
            option(11, "--encoding NAME", String.class, "The output's pixel encoding; rawreel formats lists them.");

    private final Many<String> fields = repeatable(
            32,
            "--field NAME=VALUE",
            String.class,
            "Set a native header field, by the name that info shows. rawreel formats FORMAT lists them.");

    private final Value<String> scan =
            option(33, "--scan COLUMNSxROWS", String.class, "Declare the frames a scan, row by row from the top.");

    private final Value<String> scanStep = option(
            34,
            "--scan-step SIZE",
            String.class,
            "With --scan, the distance between its places, such as 2nm or 2x3um.");

    private final Value<String> scale = option(
            35,
            "--scale SIZE",
            String.class,
            "The size of a pixel or of a spectrum's channel, such as 0.5nm, 0.05/nm or 10eV.");

    /** The options that the formats declare. */
    private final Map<String, Value<String>> settings = new HashMap<>();

    TargetFlags() {
        for (FileFormat each : FileFormat.all()) {
            for (FileFormat.Option setting : each.options()) {
                settings.put(
                        setting.name(),
                        option(
                                70,
                                "--" + setting.name() + " " + String.join("|", setting.choices()),
                                String.class,
                                setting.summary()));
            }
        }
    }

    boolean namesFormat() {
        return format.isGiven();
    }

    /** Passes the options to the methods of a job that is being set up. */
    void apply(Consumer<String> setFormat, Consumer<String> setEncoding, BiConsumer<String, String> setOption) {
        format.ifGiven(setFormat);
        encoding.ifGiven(setEncoding);
        settings.forEach((name, setting) -> setting.ifGiven(value -> setOption.accept(name, value)));
    }

    /** Likewise those that describe the recording. It throws an {@link IllegalArgumentException} for a wrong one. */
    void describe(BiConsumer<String, String> setField, Consumer<Scan> setScan, Consumer<Step> setScale) {
        fields.get().forEach(field -> Values.assign("--field takes NAME=VALUE", field, setField));
        if (scan.isGiven()) {
            if (!scan.get().matches("\\d{1,9}[xX]\\d{1,9}")) {
                throw new IllegalArgumentException("--scan takes COLUMNSxROWS, such as 4x3, not '" + scan.get() + "'");
            }
            String[] sides = scan.get().split("[xX]", -1);
            setScan.accept(new Scan(
                    Integer.parseInt(sides[0]),
                    Integer.parseInt(sides[1]),
                    scanStep.given().map(Step::parse)));
        } else if (scanStep.isGiven()) {
            throw new IllegalArgumentException("--scan-step goes with --scan");
        }
        scale.given().map(Step::parse).ifPresent(setScale);
    }

    boolean isEmpty() {
        return specs().stream().allMatch(spec -> spec.originalStringValues().isEmpty());
    }
}
