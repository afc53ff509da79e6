package dev.rawreel.format.cine;

import dev.rawreel.format.FormatContract;
import java.util.Set;

class CineContractTest extends FormatContract {
    CineContractTest() {
        super(new CineFormat());
    }

    @Override
    protected Set<String> quantizingEncodings() {
        return Set.of("p10");
    }
}
