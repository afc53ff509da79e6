package dev.rawreel.format.avi;

import dev.rawreel.format.FormatContract;
import dev.rawreel.format.registry.Formats;

class AviContractTest extends FormatContract {
    AviContractTest() {
        super(Formats.find("avi").orElseThrow());
    }
}
