package dev.rawreel.convert;

import dev.rawreel.convert.edit.Crop;
import dev.rawreel.convert.edit.Picking;
import dev.rawreel.convert.edit.Selection;
import dev.rawreel.convert.edit.SoundFrames;
import dev.rawreel.format.Findings;
import dev.rawreel.format.FrameSource;
import dev.rawreel.model.Measurement;
import dev.rawreel.model.Planned.Pick;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The frames that some edits keep of an input.
 *
 * @param selected those in the range, among which the picking chose
 * @param pedestal that of calibrated frames
 */
record Choice(
        Edits edits,
        FrameSource input,
        FrameSource selected,
        Picking.Picked picked,
        Optional<Integer> pedestal,
        Findings findings) {

    FrameSource frames() {
        return picked.frames();
    }

    /** What was done to the frames, for the notes beside them. */
    Map<String, String> steps(FrameSource written) {
        Map<String, String> steps =
                new LinkedHashMap<>(Map.of("frames", written.frameCount() + " of " + written.shape()));
        picked.leftOut().forEach((cause, count) -> steps.put("left out " + cause.words, count.toString()));
        if (input.shape().bitDepth() < written.shape().bitDepth()) {
            steps.put(
                    "shifted",
                    "from " + input.shape().bitDepth() + " to "
                            + written.shape().bitDepth() + " bits");
        }
        List.of(Edits.DARK, Edits.FLAT)
                .forEach(key -> edits.options()
                        .get(key)
                        .ifPresent(master -> steps.put(
                                key.name(), String.valueOf(master.path().getFileName()))));
        pedestal.ifPresent(value -> steps.put("pedestal", value.toString()));
        return steps;
    }

    /** One for each frame of the input. */
    List<Pick> picks() {
        Pick[] picks = new Pick[SoundFrames.listedCount(input)];
        Arrays.setAll(picks, frame -> pick(frame, Optional.empty(), Optional.empty()));
        for (int i = 0; i < selected.frameCount(); i++) {
            int frame = Selection.indexIn(input, selected, i);
            picks[frame] = pick(frame, picked.window().apply(i), picked.rating().apply(i));
        }
        return List.of(picks);
    }

    private Pick pick(int frame, Optional<Crop> window, Optional<Measurement> rating) {
        Crop crop = edits.options()
                .get(Edits.CROP)
                .orElseGet(() -> Crop.whole(input.isUniform() ? input.shape() : input.shape(frame)));
        return window.map(part ->
                        new Pick(true, crop.x() + part.x(), crop.y() + part.y(), part.width(), part.height(), rating))
                .orElseGet(() -> new Pick(false, crop.x(), crop.y(), crop.width(), crop.height(), rating));
    }
}
