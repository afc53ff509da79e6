package dev.rawreel.stack;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MediansTest {

    @Test
    void selectingGivesWhatSortingDoes() {
        Random random = new Random(1);
        for (int count = 1; count < 200; count++) {
            float[] figures = new float[count + 3];
            for (int i = 0; i < figures.length; i++) {
                figures[i] = random.nextInt(1 + count % 40);
            }
            float[] sorted = Arrays.copyOf(figures, count);
            Arrays.sort(sorted);
            assertThat(Medians.ofFirst(figures, count)).isEqualTo((sorted[(count - 1) / 2] + sorted[count / 2]) / 2);
        }
    }
}
