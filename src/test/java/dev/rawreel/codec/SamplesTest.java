package dev.rawreel.codec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.model.SampleType;
import dev.rawreel.testing.Bytes;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SamplesTest {

    @ParameterizedTest
    @CsvSource({
        "UINT8,00 FF,255",
        "INT8,00 FF,-1",
        "UINT16,0000 FEFF,65534",
        "INT16,0000 FEFF,-2",
        "UINT32,00000000 FEFFFFFF,4294967294",
        "INT32,00000000 FEFFFFFF,-2",
        "FLOAT32,00000000 0000C03F,1.5",
        "FLOAT64,0000000000000000 000000000000F83F,1.5"
    })
    void readsAndWritesTheSecondSample(SampleType type, String hex, double value) {
        byte[] bytes = Bytes.hex(hex);
        assertThat(Samples.get(Bytes.view(bytes), type, 1)).isEqualTo(value);
        byte[] written = new byte[bytes.length];
        Samples.put(Bytes.view(written), type, 1, value);
        assertThat(written).isEqualTo(bytes);
    }
}
