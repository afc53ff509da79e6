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
import java.util.List;
import java.util.Optional;

/**
 * The frames that some edits keep of an input.
 *
 * @param selected those in the range, among which the picking chose
 */
record Choice(Edits edits, FrameSource input, FrameSource selected, Picking.Picked picked, Findings findings) {

    FrameSource frames() {
        return picked.frames();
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
