package dev.rawreel.edit;

import dev.rawreel.format.FrameSource;
import dev.rawreel.model.RefusedException;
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

    /** Parses {@code A:B[:STEP]}, in which any number may be left out, or a single number. */
    public static FrameNumbers parse(String text) {
        if (!text.matches("-?\\d{1,18}|(-?\\d{1,18})?:(-?\\d{1,18})?(:\\d{0,9})?")) {
            throw new IllegalArgumentException("'" + text + "' is not A:B or A:B:STEP");
        }
        String[] parts = text.split(":", -1);
        long first = FrameRange.number(parts, 0, Long.MIN_VALUE);
        return new FrameNumbers(
                first, FrameRange.number(parts, 1, parts.length == 1 ? first + 1 : Long.MAX_VALUE), (int)
                        FrameRange.number(parts, 2, 1));
    }

    @Override
    public FrameRange rangeIn(FrameSource source) throws IOException {
        IntSummaryStatistics chosen = new IntSummaryStatistics();
        LongSummaryStatistics all = new LongSummaryStatistics();
        for (int frame = 0; frame < source.frameCount(); frame++) {
            long number = source.info(frame)
                    .frameNumber()
                    .orElseThrow(() -> new RefusedException(
                            source.name() + ": its frames have no camera numbers; use --frames, which counts from 0"));
            all.accept(number);
            if (number >= first && number < end) {
                chosen.accept(frame);
            }
        }
        if (chosen.getCount() == 0) {
            throw new RefusedException(source.name() + ": has no frame with such a number; its numbers run from "
                    + all.getMin() + " to " + all.getMax());
        }
        if (chosen.getMax() - chosen.getMin() + 1 != chosen.getCount()) {
            throw new RefusedException(source.name()
                    + ": has those frame numbers in more than one place; use --frames, which counts from 0");
        }
        return new FrameRange(chosen.getMin(), chosen.getMax() + 1, step);
    }
}
