package dev.rawreel.cli;

import dev.rawreel.model.Warning;

/** Adds to the library's messages what to do about them on the command line. */
public final class Advice {
    private Advice() {}

    public static String of(Warning warning) {
        return warning.message()
                + warning.option().map(option -> " (try --" + option + ")").orElse("");
    }
}
