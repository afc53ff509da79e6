package dev.rawreel.app.cli;

import dev.rawreel.Inspector;
import dev.rawreel.Rawreel;
import dev.rawreel.model.Progress;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.RefusedException;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** The option for how work is run. */
final class JobFlags extends Flags {
    private final Value<Integer> threads =
            option(91, "--threads N", Integer.class, "How many threads work. Default: the processors, up to 4.");

    /** Passes the option and the progress bar to the methods of a job that is being set up. */
    void apply(IntConsumer setThreads, Consumer<Progress> setProgress, Console console) {
        threads.ifGiven(setThreads::accept);
        setProgress.accept(console.progress());
    }

    Inspector inspector(ReadOptions options, Console console) throws RefusedException {
        Inspector inspector = Rawreel.inspect(options);
        Values.check(() -> apply(inspector::threads, inspector::progress, console));
        return inspector;
    }
}
