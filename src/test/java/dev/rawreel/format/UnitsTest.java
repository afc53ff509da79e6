package dev.rawreel.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.model.Axis;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitsTest {
    @ParameterizedTest
    @CsvSource({
        "1 / nm, 2e9, 1/m",
        "/nm, 2e9, 1/m",
        "nm-1, 2e9, 1/m",
        "nm^-1, 2e9, 1/m",
        "nm**(-1), 2e9, 1/m",
        "$nm^{-1}$, 2e9, 1/m",
        "\u212B\u207B\u00B9, 2e10, 1/m",
        "Angstrom-1, 2e10, 1/m",
        "1 / \u00B5m, 2e6, 1/m",
        "m-1, 2, 1/m",
        "Microns, 2e-6, m",
        "nanometres, 2e-9, m",
        "inches, 0.0508, m",
        "keV, 2000, eV",
        "meV, 0.002, eV",
        "Mm, 2, Mm",
        "ms, 2, ms",
        "1/s, 2, 1/s",
        "arcsec, 2, arcsec"
    })
    void aSpellingBecomesItsBaseUnitOrStays(String spelled, double step, String unit) {
        assertThat(Units.toBase(new Axis(-2, 2, 3, spelled))).isEqualTo(new Axis(-step, step, 3, unit));
    }
}
