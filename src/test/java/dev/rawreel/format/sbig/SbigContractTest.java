package dev.rawreel.format.sbig;

import dev.rawreel.format.FormatContract;

class SbigContractTest extends FormatContract {
    SbigContractTest() {
        super(new SbigFormat());
    }
}
