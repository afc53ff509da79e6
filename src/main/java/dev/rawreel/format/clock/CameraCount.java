package dev.rawreel.format.clock;

import java.math.BigInteger;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The numbers that a camera gave its frames. They tell what is missing, however the rate varies. */
public final class CameraCount {
    /** For each frame, how many steps its number is from the first. */
    private final int[] slots;

    private CameraCount(int[] slots) {
        this.slots = slots;
    }

    /** Empty unless the numbers rise from each frame to the next. A recording of every n-th frame has none missing. */
    public static Optional<CameraCount> of(long[] numbers) {
        long step = 0;
        for (int i = 1; i < numbers.length; i++) {
            long rise = numbers[i] - numbers[i - 1];
            if (numbers[i] <= numbers[i - 1]
                    || numbers[i] - numbers[0] != (int) (numbers[i] - numbers[0])
                    || rise < 0) {
                return Optional.empty();
            }
            step = commonStep(step, rise);
        }
        long unit = step;
        return unit == 0
                ? Optional.empty()
                : Optional.of(new CameraCount(LongStream.of(numbers)
                        .mapToInt(number -> (int) ((number - numbers[0]) / unit))
                        .toArray()));
    }

    /** The greatest common divisor. */
    public static long commonStep(long one, long other) {
        return one == other
                ? one
                : BigInteger.valueOf(one).gcd(BigInteger.valueOf(other)).longValue();
    }

    public int gaps() {
        return (int) IntStream.range(1, slots.length)
                .filter(i -> slots[i] - slots[i - 1] > 1)
                .count();
    }

    public long dropped() {
        return slots[slots.length - 1] + 1L - slots.length;
    }

    /** The stamps at the places of their frames' numbers. */
    public Stamps place(Stamps stamps) {
        return stamps.renumbered(frame -> slots[frame]);
    }
}
