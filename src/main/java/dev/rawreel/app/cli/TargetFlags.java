package dev.rawreel.app.cli;

import dev.rawreel.FileFormat;
import dev.rawreel.Work;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The options that say what is written, with those that the formats themselves declare. */
final class TargetFlags extends Flags {

    /** The options that the formats declare. */
    private final Map<String, Value<String>> settings = new HashMap<>();

    TargetFlags() {
        offer(10, List.of(Work.Writing.FORMAT, Work.Writing.ENCODING));
        offer(32, Work.Writing.DESCRIBING);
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

    /** Passes on the formats' own options. */
    void apply(Work.Writing<?> work) {
        settings.forEach((name, setting) -> setting.ifGiven(value -> work.option(name, value)));
    }

    boolean isEmpty() {
        return specs().stream().allMatch(spec -> spec.originalStringValues().isEmpty());
    }
}
