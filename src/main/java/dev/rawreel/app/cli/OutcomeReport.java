package dev.rawreel.app.cli;

import dev.rawreel.Written;
import dev.rawreel.model.OutputException;
import dev.rawreel.model.RestoreContents.Proof;
import java.nio.file.Path;
import java.util.List;

/** Says what a conversion wrote. */
final class OutcomeReport {

    private OutcomeReport() {}

    static void print(Written outcome, Console console) throws OutputException {
        outcome.warnings().forEach(console::warn);
        List<Path> files = outcome.files();
        String where = files.isEmpty()
                ? "-"
                : files.size() == 1
                        ? files.get(0).toString()
                        : files.get(0) + " to " + files.get(files.size() - 1).getFileName();
        console.summary(where + ": " + Printable.count(outcome.frameCount(), "frame") + " of " + outcome.shape() + ", "
                + Printable.bytes(outcome.bytes()));
        if (outcome.proof().isPresent()) {
            Proof proof = outcome.proof().get();
            console.summary(proof.file() + ": " + Printable.bytes(proof.bytes())
                    + ", read back and shown to rebuild the original");
        }
    }
}
