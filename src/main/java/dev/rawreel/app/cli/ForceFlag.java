package dev.rawreel.app.cli;

/** The option that lets a command replace a file. */
final class ForceFlag extends Flags {

    private final Flag force = flag(90, "-f --force", "Replace an existing output. An input is never replaced.");

    boolean isOn() {
        return force.isOn();
    }
}
