package dev.rawreel.convert;

import dev.rawreel.format.FrameSource;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.stack.Measures;
import java.util.List;
import java.util.Optional;

/** Keeps the measures of a recording for as long as its conversions take the same pixels. */
public final class LastMeasures {
    private List<Object> pixels = List.of();
    private Measures measures = new Measures();

    synchronized Measures of(FrameSource input, ReadOptions options, Edits edits) {
        if (edits.picking().isNone()) {
            return new Measures();
        }
        List<Object> wanted = List.of(
                edits.frames(),
                Optional.ofNullable(edits.crop()),
                input.frameCount(),
                input.shape().channels(),
                options.byteOrder(),
                options.packing(),
                options.firstFrameOffset(),
                options.stride(),
                options.rowPadding(),
                options.bitDepth(),
                options.frameOrder(),
                options.frameCount());
        if (!wanted.equals(pixels)) {
            pixels = wanted;
            measures = new Measures();
        }
        return measures;
    }
}
