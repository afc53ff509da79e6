package dev.rawreel.format.esd;

import dev.rawreel.format.FormatContract;

class EsdContractTest extends FormatContract {
    EsdContractTest() {
        super(new EsdFormat());
    }
}
