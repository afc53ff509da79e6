package dev.rawreel.format.ser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.testing.Reel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ByteOrderEvidenceTest {

    /** Smooth, and both bytes change from each pixel to its neighbour. */
    private static final IntUnaryOperator SLOPE = position -> 1000 + 199 * position;

    private static ByteBuffer bigEndianRow(int width, IntUnaryOperator samples) {
        ByteBuffer row = ByteBuffer.allocate(2 * width);
        IntStream.range(0, width).forEach(x -> row.putChar(2 * x, (char) samples.applyAsInt(x)));
        return row.order(ByteOrder.LITTLE_ENDIAN);
    }

    private static ByteOrder weighRow(int width, IntUnaryOperator samples) throws IOException {
        return ByteOrderEvidence.weigh(Reel.words(width, 1), 1, (frame, y) -> bigEndianRow(width, samples))
                .order();
    }

    @Test
    void twentyFourPairsAreTheLeastEvidence() throws IOException {
        assertThat(weighRow(25, SLOPE)).isEqualTo(ByteOrder.LITTLE_ENDIAN);
        assertThat(weighRow(26, SLOPE)).isEqualTo(ByteOrder.BIG_ENDIAN);
    }

    @Test
    void aConstantByteLaneIsNoEvidence() throws IOException {
        assertThat(weighRow(200, x -> 0x0300 + x)).isEqualTo(ByteOrder.LITTLE_ENDIAN);
    }

    @Test
    void looksPastBlackFirstFramesAndRows() throws IOException {
        ByteOrder order = ByteOrderEvidence.weigh(
                        Reel.words(50, 1000),
                        100,
                        (frame, y) -> bigEndianRow(50, frame < 60 || y < 600 ? x -> 0 : SLOPE))
                .order();
        assertThat(order).isEqualTo(ByteOrder.BIG_ENDIAN);
    }
}
