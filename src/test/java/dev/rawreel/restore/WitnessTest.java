package dev.rawreel.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.MemorySource;
import dev.rawreel.job.Job;
import dev.rawreel.model.InputException;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The comparison that stands in for a second hash of the original. */
class WitnessTest {
    private final byte[] original = new byte[Buffers.PIECE_BYTES + 100];

    @ParameterizedTest
    @ValueSource(ints = {0, Buffers.PIECE_BYTES - 1, Buffers.PIECE_BYTES + 99})
    void oneWrongByteFailsIt(int at) throws IOException {
        Witness witness = Witness.of(new MemorySource("in", original), Job.INLINE);
        byte[] rebuilt = original.clone();
        assertThat(passes(witness, rebuilt)).isTrue();

        rebuilt[at] = 1;

        assertThat(passes(witness, rebuilt)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 1})
    void anotherLengthFailsIt(int more) throws IOException {
        assertThat(passes(Witness.of(new MemorySource("in", original), Job.INLINE), new byte[original.length + more]))
                .isFalse();
    }

    @Test
    void anOriginalThatChangedAfterItWasHashedFailsIt() throws IOException {
        Witness witness = Witness.of(new MemorySource("in", original), Job.INLINE);
        original[7] = 1;

        assertThatThrownBy(() -> passes(witness, original))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("changed");
    }

    private static boolean passes(Witness witness, byte[] rebuilt) throws IOException {
        RebuildCheck check = witness.check();
        check.write(rebuilt);
        return check.matches(witness.fingerprint());
    }
}
