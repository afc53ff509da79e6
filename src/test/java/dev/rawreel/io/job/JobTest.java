package dev.rawreel.io.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.model.InputException;
import dev.rawreel.model.Progress;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JobTest {

    @Test
    void tasksTakeTheirTurnsInOrderAndTheEarliestFailureWins() {
        List<Integer> order = new ArrayList<>();
        assertThatThrownBy(() -> new Job(5, Progress.NONE).run(1000, 1, (index, scratch, turn) -> {
                    if (index >= 700) {
                        throw new InputException(null, "task " + index);
                    }
                    turn.take();
                    order.add(index);
                }))
                .hasMessage("task 700");
        assertThat(order).isEqualTo(IntStream.range(0, 700).boxed().toList());
    }

    @Test
    void workOnASharedThingIsInOrderAlsoWhenTasksPassItOver() throws IOException {
        List<Integer> first = new ArrayList<>();
        List<Integer> second = new ArrayList<>();
        Job.INLINE.withThreads(4).run(3000, 1, (index, scratch, turn) -> {
            if (index % 7 != 0) {
                turn.inOrder("first", () -> first.add(index));
            }
            turn.inOrder("second", () -> second.add(index));
        });
        assertThat(first).isSorted().hasSize(3000 - 429);
        assertThat(second).isSorted().hasSize(3000);
    }
}
