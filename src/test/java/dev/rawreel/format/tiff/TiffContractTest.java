package dev.rawreel.format.tiff;

import dev.rawreel.format.FormatContract;

class TiffContractTest extends FormatContract {
    TiffContractTest() {
        super(new TiffFormat());
    }
}
