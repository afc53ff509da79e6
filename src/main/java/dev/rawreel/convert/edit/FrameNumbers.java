package dev.rawreel.convert.edit;

import dev.rawreel.format.FrameSource;
import dev.rawreel.format.clock.CameraCount;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import java.io.IOException;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The frames whose camera numbers are {@code first}, {@code first + step} and so on, up to but not including {@code end}.
 * Without a first number, which {@link Long#MIN_VALUE} stands for, the steps start at the first frame.
 */
public record FrameNumbers(long first, long end, int step) implements FrameChoice {
    public FrameNumbers {
        if (end <= first || step < 1) {
            throw new IllegalArgumentException("the frame numbers " + first + ":" + end + ":" + step
                    + " are none; A:B needs A < B and a step of at least 1");
        }
    }

    @Override
    public FrameSource from(FrameSource source) throws IOException {
        long[] numbers = numbersOf(source);
        int[] within = IntStream.range(0, numbers.length)
                .filter(frame -> numbers[frame] >= first && numbers[frame] < end)
                .toArray();
        if (within.length > 0 && within[within.length - 1] - within[0] + 1 != within.length) {
            throw new RefusedException(
                    Reason.NO_SUCH_FRAMES,
                    source.name(),
                    "has those frame numbers in more than one place; choose frames by index, from 0",
                    "frames A:B");
        }
        int phase = Math.floorMod(first == Long.MIN_VALUE && within.length > 0 ? numbers[within[0]] : first, step);
        int[] chosen = IntStream.of(within)
                .filter(frame -> Math.floorMod(numbers[frame], step) == phase)
                .toArray();
        if (chosen.length == 0) {
            LongSummaryStatistics all = LongStream.of(numbers).summaryStatistics();
            throw new RefusedException(
                    Reason.NO_SUCH_FRAMES,
                    source.name(),
                    "has no frame with such a number; its numbers run from " + all.getMin() + " to " + all.getMax());
        }
        // A recording of every second frame is halved, not quartered, by a step of 4.
        long common = IntStream.range(1, numbers.length)
                .mapToLong(frame -> numbers[frame] - numbers[frame - 1])
                .reduce(step, CameraCount::commonStep);
        return Selection.of(source, frame -> chosen[frame], chosen.length, (int) (step / common));
    }

    private static long[] numbersOf(FrameSource source) throws IOException {
        long[] numbers = new long[source.frameCount()];
        for (int frame = 0; frame < numbers.length; frame++) {
            numbers[frame] = source.info(frame)
                    .frameNumber()
                    .orElseThrow(() -> new RefusedException(
                            Reason.NO_SUCH_FRAMES,
                            source.name(),
                            "its frames have no camera numbers; choose frames by index, from 0",
                            "frames A:B"));
        }
        return numbers;
    }
}
