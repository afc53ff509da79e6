package dev.rawreel.format.fits;

import dev.rawreel.format.FormatContract;

class FitsContractTest extends FormatContract {
    FitsContractTest() {
        super(new FitsFormat());
    }
}
