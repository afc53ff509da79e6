package dev.rawreel;

import dev.rawreel.convert.Inputs;
import dev.rawreel.convert.workflow.Converter;
import dev.rawreel.io.job.Interruptible;
import dev.rawreel.model.ReadOptions;
import java.io.IOException;
import java.nio.file.Path;

/** What a {@link Conversion} has been told so far about opening its inputs and committing its files. */
final class RunChoices {

    ReadOptions readOptions = ReadOptions.DEFAULTS;
    boolean reversible;
    boolean winJupos;
    boolean overwrite;
    boolean normalizing;

    final Inputs.Opener opener;

    RunChoices(Inputs.Opener opener) {
        this.opener = opener;
    }

    <T> T withInputs(Path output, Inputs.Work<T> work) throws IOException {
        return Interruptible.call(() -> {
            try (Inputs inputs = opener.open(readOptions)) {
                if (normalizing) {
                    Converter.checkNormalizing(inputs, output);
                }
                return work.on(inputs);
            }
        });
    }
}
