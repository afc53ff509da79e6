package dev.rawreel.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.model.Timing;
import dev.rawreel.testing.Reel;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimelineTest {
    /** Times in seconds from noon, with "-" for none. */
    private static Timeline timeline(String seconds) throws IOException {
        String[] words = seconds.split(" ");
        return Timeline.of(
                words.length,
                frame -> Optional.of(words[frame])
                        .filter(word -> !word.equals("-"))
                        .map(word -> Reel.NOON.plusNanos(Math.round(Double.parseDouble(word) * 1e9))));
    }

    @ParameterizedTest
    @CsvSource({
        "0 .5 1 1.5,              2,   0, 0, 0, 0, 0, 1.5",
        "0 1 2 5 6 8,             1,   0, 2, 3, 0, 0, 8",
        "0 1 2 -7 -6 -5,          1,   1, 0, 0, 0, 0, 9",
        "0 - 2 3 -,               1,   0, 0, 0, 2, 0, 3",
        "9e7 1 2 3,               1,   0, 0, 0, 0, 1, 2",
        "0 1 500 3 4 5,           1,   0, 0, 0, 0, 1, 5",
        "0 1 2 3 9e7,             1,   0, 0, 0, 0, 1, 3",
        "0 1 2 3 2.99 5 6 7 8 9,  1,   0, 0, 0, 0, 0, 9",
        "0 1 2.9 3 4 5,           1,   0, 0, 0, 0, 0, 5",
        "2 12 6 10 0 8 4,         0.5, 3, 0, 0, 0, 0, 12",
        "0 1 9e7 9e7 4 5 6, 1,   0, 0, 0, 0, 2, 6"
    })
    void summarizes(String times, double rate, int steps, int gaps, long dropped, int missing, int bad, double span)
            throws IOException {
        Timing timing = timeline(times).summary();

        assertThat(timing)
                .isEqualTo(new Timing(
                        timing.earliest(),
                        timing.latest(),
                        Optional.of(rate),
                        steps,
                        Optional.of(gaps),
                        Optional.of((long) dropped),
                        missing,
                        bad));
        assertThat(Duration.between(
                        timing.earliest().orElseThrow(), timing.latest().orElseThrow()))
                .isEqualTo(Duration.ofMillis((long) (span * 1000)));
    }

    @ParameterizedTest
    @CsvSource({
        "3 4 0 1 2,0,2",
        "4 0 1 2 3,0,1",
        "1 2 3 4 0,0,4",
        "5 6 0 1 0.9 3 4,0,2",
        "5 6 0 - 2 3 4,0,2",
        "5 6 - 1 2 3 4,2,2",
        "5 6 0 1 9e7 3 4,0,2",
        "9 10 0 1 2,2,2",
        "9 10 0 1 2,0,0",
        "0 1 2 -50 -49,0,0",
        "9e7 1 2 3,0,0",
        "0 1 2 -9e7,0,0",
        "0 1 2 3,1,0",
        "3 2 1 0,0,0",
        "1 1 1,1,0"
    })
    void tellsARingFromAClockThatSteps(String times, int hint, int oldest) throws IOException {
        assertThat(timeline(times).ringStart(hint, false)).isEqualTo(oldest);
    }

    @Test
    void timeOrderKeepsUntimedFramesWithTheirPredecessors() throws IOException {
        assertThat(timeline("4 - 5 0 1 2").timeOrder().orElseThrow()).containsExactly(3, 4, 5, 0, 1, 2);
        assertThat(timeline("0 1 0.9 3 4").timeOrder()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "0 0 0 0 1 1 1 1 2",
        "0 1 2 4 5 7 8 10 11 12 14 15 16",
        "0 1.3 1.7 4.9 5.2 8.8 9.1 14 14.4",
        "5",
        "5 5 5"
    })
    void saysThatDropsAreUnknownWithoutAGrid(String times) throws IOException {
        Timing timing = timeline(times).summary();

        assertThat(timing.rate()).isEmpty();
        assertThat(timing.gaps()).isEmpty();
        assertThat(timing.droppedFrames()).isEmpty();
    }
}
