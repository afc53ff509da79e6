package dev.rawreel.format.seq;

import dev.rawreel.format.FormatContract;
import java.util.Set;

class SeqContractTest extends FormatContract {
    SeqContractTest() {
        super(new SeqFormat());
    }

    @Override
    protected Set<String> quantizingEncodings() {
        return Set.of("bgr555", "bgr565");
    }
}
