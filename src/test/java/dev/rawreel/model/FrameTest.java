package dev.rawreel.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.testing.Reel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrameTest {

    @ParameterizedTest
    @CsvSource({"UINT8,0,255", "INT8,-128,127", "UINT16,0,65535", "INT16,-32768,32767", "INT32,-2147483648,2147483647"})
    void integersKeepTheirValues(SampleType type, int low, int high) {
        Frame frame = Frame.of(FrameShape.of(2, 1, type), new int[] {low, high});
        assertThat(frame.toIntArray()).containsExactly(low, high);
        assertThat(frame.toDoubleArray()).containsExactly(low, high);
    }

    @Test
    void theOtherArraysKeepTheirBits() {
        assertThat(Frame.of(FrameShape.of(1, 1, SampleType.UINT32), new int[] {-1})
                        .toDoubleArray())
                .containsExactly(4_294_967_295.0);
        assertThat(Frame.of(Reel.words(1, 1), new short[] {-2}).toIntArray()).containsExactly(65_534);
        assertThat(Frame.of(FrameShape.of(1, 1, SampleType.COMPLEX64), new float[] {1, -2})
                        .toFloatArray())
                .containsExactly(1, -2);
        assertThat(Frame.of(FrameShape.of(1, 1, SampleType.FLOAT64), new double[] {0.0}))
                .isNotEqualTo(Frame.of(FrameShape.of(1, 1, SampleType.FLOAT64), new double[] {-0.0}));
    }

    @Test
    void ownsItsSamples() {
        byte[] given = {1};
        Frame frame = Frame.of(FrameShape.of(1, 1, SampleType.UINT8), given);
        given[0] = 2;
        frame.toByteArray()[0] = 3;
        assertThat(frame.samples().isReadOnly()).isTrue();
        assertThat(frame.toIntArray()).containsExactly(1);
    }

    @Test
    void refusesWhatDoesNotFit() {
        assertThatThrownBy(() -> Frame.of(Reel.words(1, 1), new int[] {65_536}))
                .isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> Frame.of(Reel.words(2, 1), new short[1])).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> Frame.of(Reel.words(2, 1), new float[1])).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(Frame.of(Reel.words(1, 1), new short[1])::toByteArray)
                .isInstanceOf(IllegalStateException.class);
        assertThatThrownBy(() -> Reel.words(1, 1).withBitDepth(17)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> Reel.words(65_536, 65_536)).hasMessageContaining("1 GiB");
    }
}
