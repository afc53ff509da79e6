package dev.rawreel.workflow;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.format.Encoding;
import dev.rawreel.format.Findings;
import dev.rawreel.format.Format;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.io.Job;
import dev.rawreel.model.RefusedException;
import dev.rawreel.synth.Synthetic;
import dev.rawreel.transcode.Edits;
import dev.rawreel.transcode.Inputs;
import dev.rawreel.transcode.OutputName;
import dev.rawreel.transcode.Plan;
import dev.rawreel.transcode.Target;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;

/** Writes synthetic recordings. */
public final class Generator {

    private final Format format;
    private final Encoding encoding;
    private final Target target;
    private final Synthetic frames;
    private final Path output;

    /** An encoding that cannot hold the pattern's values stores the nearest that it has. */
    public Generator(FixtureSpec spec, Target wanted, Path output) throws RefusedException {
        this.output = output;
        format = wanted.formatFor(output, Optional.empty());
        wanted.check(format);
        encoding = wanted.encodingOf(format).orElse(format.encodings().get(0));
        target = new Target(format.name(), encoding.name(), wanted.settings(), wanted.damages(), true, false);
        frames = spec.framesFor(format, encoding, new OutputName(output));
    }

    public Outcome write(boolean overwrite, Job job) throws IOException {
        return Converter.convert(
                Inputs.of(frames), output, new Request(Edits.NONE, target, false, false, overwrite), job);
    }

    Plan plan() throws IOException {
        return new Plan(Inputs.of(frames), Edits.NONE, target, new OutputName(output), Job.INLINE);
    }

    Synthetic frames() {
        return frames;
    }

    /** How the pixels are stored. */
    PixelCodec codec() throws IOException {
        return format.writer(new WriteRequest(frames, encoding.name(), target.settings(), Set.of(), new Findings()))
                .codec(0);
    }
}
