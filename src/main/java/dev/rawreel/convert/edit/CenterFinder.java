package dev.rawreel.convert.edit;

import dev.rawreel.format.Findings;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Measurement;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** What the frames are centred on. It says which of them cannot be, and where to crop the others. */
interface CenterFinder {

    List<Measurement> ratings();

    /** Why a frame cannot be centred, in the words of a {@link FlawCounts}. */
    Optional<String> obstacle(int frame);

    /** The crop for each of the frames that are kept. */
    IntFunction<Crop> crops(int[] frames, Findings findings);

    /** One channel may be a mosaic that nobody marked, and an odd step would scramble its colours. */
    static int stepOf(FrameShape shape) {
        return shape.channels() == 1 ? 2 : 1;
    }
}
