package dev.rawreel.edit;

import dev.rawreel.format.FrameSource;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import java.io.IOException;
import java.util.IntSummaryStatistics;
import java.util.LongSummaryStatistics;

/** The frames whose camera numbers run from {@code first} up to but not including {@code end}, every {@code step}-th of them. */
public record FrameNumbers(long first, long end, int step) implements FrameChoice {
    public FrameNumbers {
        if (end <= first || step < 1) {
            throw new IllegalArgumentException("the frame numbers " + first + ":" + end + ":" + step
                    + " are none; A:B needs A < B and a step of at least 1");
        }
    }

    @Override
    public FrameRange rangeIn(FrameSource source) throws IOException {
        IntSummaryStatistics chosen = new IntSummaryStatistics();
        LongSummaryStatistics all = new LongSummaryStatistics();
        for (int frame = 0; frame < source.frameCount(); frame++) {
            long number = source.info(frame)
                    .frameNumber()
                    .orElseThrow(() -> new RefusedException(
                            Reason.NO_SUCH_FRAMES,
                            source.name() + ": its frames have no camera numbers; choose frames by index, from 0",
                            "frames A:B"));
            all.accept(number);
            if (number >= first && number < end) {
                chosen.accept(frame);
            }
        }
        if (chosen.getCount() == 0) {
            throw new RefusedException(
                    Reason.NO_SUCH_FRAMES,
                    source.name() + ": has no frame with such a number; its numbers run from " + all.getMin() + " to "
                            + all.getMax());
        }
        if (chosen.getMax() - chosen.getMin() + 1 != chosen.getCount()) {
            throw new RefusedException(
                    Reason.NO_SUCH_FRAMES,
                    source.name() + ": has those frame numbers in more than one place; choose frames by index, from 0",
                    "frames A:B");
        }
        return new FrameRange(chosen.getMin(), chosen.getMax() + 1, step);
    }
}
