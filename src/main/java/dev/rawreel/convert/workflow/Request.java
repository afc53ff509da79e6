package dev.rawreel.convert.workflow;

import dev.rawreel.convert.Edits;
import dev.rawreel.convert.Inputs;
import dev.rawreel.convert.Plan;
import dev.rawreel.convert.Target;
import dev.rawreel.format.Encoding;
import dev.rawreel.format.registry.SirilNames;
import dev.rawreel.io.atomic.OutputName;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import java.io.IOException;
import java.util.Map;
import java.util.Set;

/**
 * All that a conversion is asked to do, apart from its files.
 *
 * @param reversible whether to write a restore file too
 * @param winJupos whether to put the mid-capture time in front of the output's name
 * @param overwrite whether an existing output may be replaced
 */
public record Request(Edits edits, Target target, boolean reversible, boolean winJupos, boolean overwrite) {

    /** What normalizing writes. */
    public static final Target NORMALIZED =
            new Target("cine", Encoding.UNCOMPRESSED, Map.of("cine-version", "1"), Set.of(), false, false);

    public void check() throws RefusedException {
        if (reversible && (!edits.keepSamples() || target.lossy())) {
            throw new RefusedException(
                    Reason.NOT_REVERSIBLE,
                    null,
                    "a reversible conversion must keep every sample, so it cannot choose frames, edit them or be lossy");
        }
    }

    /** Checks the conversion of some inputs into the files of a name. */
    public Plan plan(Inputs inputs, OutputName name, Job job) throws IOException {
        SirilNames.warning(name.path()).ifPresent(inputs::warn);
        return new Plan(inputs, edits, target, name, reversible, job);
    }
}
