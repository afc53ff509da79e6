package dev.rawreel.format.png;

import dev.rawreel.format.FormatContract;

class PngContractTest extends FormatContract {
    PngContractTest() {
        super(new PngFormat());
    }
}
