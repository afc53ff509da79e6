package dev.rawreel.convert;

import dev.rawreel.format.FrameSource;
import dev.rawreel.model.OptionKey.Trait;
import dev.rawreel.model.Options;
import dev.rawreel.stack.Measures;
import java.util.List;

/** Keeps the measures of a recording for as long as its conversions take the same pixels. */
public final class LastMeasures {
    private List<Object> pixels = List.of();
    private Measures measures = new Measures();

    synchronized Measures of(FrameSource input, Options options, Edits edits) {
        if (edits.picking().isNone()) {
            return new Measures();
        }
        List<Object> wanted = List.of(
                edits.frames(),
                edits.options().get(Edits.CROP),
                input.frameCount(),
                input.shape().channels(),
                options.only(key -> key.has(Trait.CHANGES_SAMPLES)));
        if (!wanted.equals(pixels)) {
            pixels = wanted;
            measures = new Measures();
        }
        return measures;
    }
}
