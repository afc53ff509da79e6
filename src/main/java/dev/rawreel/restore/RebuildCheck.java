package dev.rawreel.restore;

import dev.rawreel.io.ByteSink;
import dev.rawreel.job.Sha256;
import dev.rawreel.model.Fingerprint;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Takes the bytes of one rebuilt file, and says whether they are the original's. */
interface RebuildCheck extends ByteSink {
    /** Called once, after the last byte. */
    boolean matches(Fingerprint expected) throws IOException;

    static RebuildCheck byHash() {
        Sha256 hash = new Sha256();
        return new RebuildCheck() {
            @Override
            public void write(ByteBuffer bytes) {
                hash.write(bytes);
            }

            @Override
            public boolean matches(Fingerprint expected) {
                return expected.equals(new Fingerprint(hash.length(), hash.finish()));
            }
        };
    }
}
