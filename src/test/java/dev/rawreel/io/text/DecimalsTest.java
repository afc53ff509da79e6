package dev.rawreel.io.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecimalsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            +3.276800000000E+004                   | 32768
            1e-0000000000003 s                     | 0.001
            1.5E300                                | 1.5e300
            2,5D+002ms                             | 250
            0000000000000000000000000000000000120  | 120
            0.00000000000000000000000000000000015  | 1.5e-34
            1.5e-/ADU                              | 1.5
            20dB                                   | 20
            """)
    void readsAllOfANumber(String text, double value) {
        assertThat(Decimals.parse(text)).contains(value);
    }

    @Test
    void readsWhatItWritesAndNothingTooLarge() {
        assertThat(Decimals.parse(Decimals.format(1.25e200))).contains(1.25e200);
        assertThat(Decimals.parse("1e999")).isEmpty();
    }
}
