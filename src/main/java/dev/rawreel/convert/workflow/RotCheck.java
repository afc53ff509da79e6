package dev.rawreel.convert.workflow;

import dev.rawreel.convert.Inputs;
import dev.rawreel.convert.restore.FrameChecksums;
import dev.rawreel.convert.restore.RestoreReader;
import dev.rawreel.format.registry.OpenFile;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.job.Interruptible;
import dev.rawreel.model.InputException;
import dev.rawreel.model.MismatchException;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Has a conversion use the frames' checksums in the restore files beside its inputs, unless compression checks them. */
public final class RotCheck {
    private RotCheck() {}

    public static Inputs of(Inputs inputs) throws IOException {
        Map<ByteSource, FrameChecksums.FrameTest> tests = new HashMap<>();
        for (OpenFile file : inputs.files()) {
            ByteSource source = file.reader().source();
            Optional<StoredSet> set = source.file()
                    .flatMap(StoredSet::of)
                    .filter(own -> own.series().isEmpty() && !own.isBorrowed() && !source.isCostly());
            if (set.isPresent()) {
                try (RestoreReader reader = RestoreReader.open(set.get().restoreFile())) {
                    reader.frameTest(source).ifPresent(test -> tests.put(source, test));
                } catch (MismatchException | InputException useless) {
                    // A damaged restore file says nothing about the frames.
                    Interruptible.check();
                }
            }
        }
        return tests.isEmpty()
                ? inputs
                : inputs.checkedBy(origin -> tests.getOrDefault(origin.reader().source(), (file, frame) -> true)
                        .isIntact(origin.reader().source(), origin.frame()));
    }
}
