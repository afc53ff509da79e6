package dev.rawreel.format.ser;

import dev.rawreel.format.FormatContract;

class SerContractTest extends FormatContract {
    SerContractTest() {
        super(new SerFormat());
    }
}
