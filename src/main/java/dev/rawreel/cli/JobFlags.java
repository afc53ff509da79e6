package dev.rawreel.cli;

import dev.rawreel.Inspector;
import dev.rawreel.Rawreel;
import dev.rawreel.model.Progress;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.RefusedException;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option for how work is run. */
final class JobFlags {
    @Option(
            names = "--threads",
            order = 91,
            paramLabel = "N",
            description = "How many threads work. Default: the processors, up to 4.")
    @Nullable
    Integer threads;

    /** Passes the option and the progress bar to the methods of a job that is being set up. */
    void apply(IntConsumer setThreads, Consumer<Progress> setProgress, Console console) {
        if (threads != null) {
            setThreads.accept(threads);
        }
        setProgress.accept(console.progress());
    }

    Inspector inspector(ReadOptions options, Console console) throws RefusedException {
        Inspector inspector = Rawreel.inspect(options);
        Values.check(() -> apply(inspector::threads, inspector::progress, console));
        return inspector;
    }
}
