package dev.rawreel.convert.workflow;

import dev.rawreel.convert.Edits;
import dev.rawreel.convert.Inputs;
import dev.rawreel.convert.Master;
import dev.rawreel.convert.Plan;
import dev.rawreel.convert.Target;
import dev.rawreel.format.Encoding;
import dev.rawreel.format.registry.SirilNames;
import dev.rawreel.io.atomic.OutputName;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.OptionKey;
import dev.rawreel.model.OptionKey.Trait;
import dev.rawreel.model.Options;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * All that a conversion is asked to do, apart from its files.
 *
 * @param reversible whether to write a restore file too
 * @param winJupos whether to put the mid-capture time in front of the output's name
 * @param overwrite whether an existing output may be replaced
 */
public record Request(Edits edits, Target target, boolean reversible, boolean winJupos, boolean overwrite) {

    public static final OptionKey<Boolean> WINJUPOS = OptionKey.flag(
            "winjupos", "Put the frames' mean time in front of the output's name, for WinJUPOS.", Trait.RELABELS);
    public static final OptionKey<Boolean> REVERSIBLE = OptionKey.flag(
            "reversible", "Also write OUT.restore, from which restore rebuilds the input byte for byte.");
    public static final OptionKey<Boolean> FORCE =
            OptionKey.flag("force", "Replace an existing output. An input is never replaced.", Trait.INCIDENTAL);

    /** The options of normalizing. */
    public static final Options NORMALIZING = Options.NONE
            .with(Target.FORMAT, "cine")
            .with(Target.ENCODING, Encoding.UNCOMPRESSED)
            .with(Target.SETTING, Map.entry("cine-version", "1"))
            .with(REVERSIBLE, true);

    /** The options of preparing for a stacker. */
    public static final Options PREPARING = Options.NONE
            .with(Target.FORMAT, "ser")
            .with(Target.ENCODING, Encoding.UNCOMPRESSED)
            .with(Target.SETTING, Map.entry("ser-flag", "common"))
            .with(Edits.FOR_STACKING, true);

    /** What normalizing writes. */
    public static final Target NORMALIZED = Target.of(NORMALIZING);

    public static Request of(Options options) {
        return new Request(
                new Edits(options),
                Target.of(options),
                options.has(REVERSIBLE),
                options.has(WINJUPOS),
                options.has(FORCE));
    }

    public void check() throws RefusedException {
        if (reversible && (!edits.keepSamples() || target.lossy())) {
            throw new RefusedException(
                    Reason.NOT_REVERSIBLE,
                    null,
                    "a reversible conversion must keep every sample, so it cannot choose frames, edit them or be lossy");
        }
    }

    /** Every file that is read, and so must not be replaced. */
    public List<Path> sources(Inputs inputs) {
        return Stream.concat(inputs.paths().stream(), edits.masters().stream().map(Master::path))
                .toList();
    }

    public Request with(Edits others) {
        return new Request(others, target, reversible, winJupos, overwrite);
    }

    /** Checks the conversion of some inputs into the files of a name. */
    public Plan plan(Inputs inputs, OutputName name, Job job) throws IOException {
        SirilNames.warning(name.path()).ifPresent(inputs::warn);
        return new Plan(inputs, edits, target, name, reversible, job);
    }
}
