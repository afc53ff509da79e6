package dev.rawreel.cli;

import dev.rawreel.io.Job;
import dev.rawreel.model.RefusedException;
import picocli.CommandLine.Option;

/** The option for how work is run. */
final class JobFlags {

    @Option(
            names = "--threads",
            order = 91,
            paramLabel = "N",
            description = "How many threads work. Default: the processors, up to 4.")
    int threads = Job.withDefaults().threads();

    Job job(Console console) throws RefusedException {
        return Values.checked(() -> new Job(threads, console.progress()));
    }
}
