package dev.rawreel.convert.edit;

import dev.rawreel.format.FrameSource;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import java.io.IOException;

/**
 * Frames from {@code first} up to but not including {@code end}, every {@code step}-th. An end past the last frame
 * means all the rest.
 */
public record FrameRange(int first, int end, int step) implements FrameChoice {
    public static final FrameRange ALL = new FrameRange(0, Integer.MAX_VALUE, 1);

    public FrameRange {
        if (first < 0 || end <= first || step < 1) {
            throw new IllegalArgumentException("frames " + first + ":" + end + ":" + step
                    + " are none; A:B needs 0 <= A < B and a step of at least 1");
        }
    }

    /** How many frames this takes from a recording. */
    public int count(int available) {
        return first >= available ? 0 : (Math.min(end, available) - 1 - first) / step + 1;
    }

    /** Every frame up to and with the one after these, so that a gap at their end shows. */
    public FrameRange throughNext() {
        return new FrameRange(first, (int) Math.min(Integer.MAX_VALUE, end + 1L), 1);
    }

    boolean contains(int frame) {
        return frame >= first && frame < end && (frame - first) % step == 0;
    }

    @Override
    public FrameSource from(FrameSource source) throws IOException {
        int listed = SoundFrames.listedCount(source);
        int count = count(listed);
        if (count == 0) {
            throw new RefusedException(
                    Reason.NO_SUCH_FRAMES,
                    source.name(),
                    "has no frame " + first + "; choose from 0 to " + (listed - 1));
        }
        return source instanceof SoundFrames some
                ? some.within(this)
                : Selection.of(source, frame -> first + frame * step, count, step);
    }
}
