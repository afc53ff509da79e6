package dev.rawreel.cli;

import picocli.CommandLine.Option;

/** The option that lets a command replace a file. */
final class ForceFlag {

    @Option(
            names = {"-f", "--force"},
            order = 90,
            description = "Replace an existing output. An input is never replaced.")
    boolean given;
}
