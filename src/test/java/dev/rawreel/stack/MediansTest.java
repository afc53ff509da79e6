package dev.rawreel.stack;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MediansTest {

    @Test
    void aRunningMedianFollowsAStepAndPassesOverASpike() {
        double[] values = {9, 1, 1, 1, 5, 5, 0, 5, 5};

        assertThat(new TreeMap<>(Medians.running(IntStream.range(0, 9).boxed().toList(), i -> values[i], 1)).values())
                .containsExactly(1.0, 1.0, 1.0, 1.0, 5.0, 5.0, 5.0, 5.0, 5.0);
    }
}
