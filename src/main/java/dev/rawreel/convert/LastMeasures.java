package dev.rawreel.convert;

import dev.rawreel.format.FrameSource;
import dev.rawreel.model.OptionKey;
import dev.rawreel.model.OptionKey.Trait;
import dev.rawreel.model.Options;
import dev.rawreel.stack.Measures;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Keeps the measures of a recording for as long as its conversions take the same pixels. */
public final class LastMeasures {
    private List<Object> pixels = List.of();
    private Measures measures = new Measures();
    private final Map<OptionKey<Master>, Master> masters = new HashMap<>();

    /** The same edits, with the dark and the flat that have been averaged already if their files are the same. */
    synchronized Edits withKnownMasters(Edits edits) {
        Options options = edits.options();
        for (OptionKey<Master> key : List.of(Edits.DARK, Edits.FLAT)) {
            if (options.has(key)) {
                options = options.with(
                        key, masters.merge(key, options.valueOf(key), (old, given) -> old.equals(given) ? old : given));
            }
        }
        return new Edits(options);
    }

    synchronized Measures of(FrameSource input, Options options, Edits edits) {
        if (edits.picking().isNone()) {
            return new Measures();
        }
        List<Object> wanted = List.of(
                edits.frames(),
                edits.options().only(List.of(Edits.CROP, Edits.DARK, Edits.FLAT)::contains),
                input.frameCount(),
                input.shape().channels(),
                input.shape().bitDepth(),
                options.only(key -> key.has(Trait.CHANGES_SAMPLES)));
        if (!wanted.equals(pixels)) {
            pixels = wanted;
            measures = new Measures();
        }
        return measures;
    }
}
