package dev.rawreel.convert.restore;

import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.io.job.Sha256;
import dev.rawreel.model.Fingerprint;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Takes the bytes of one rebuilt file, and says whether they are the original's. */
interface RebuildCheck {

    /** Called on several threads at once. */
    void see(long position, ByteBuffer bytes, Scratch scratch, Job.Turn turn) throws IOException;

    /** Called once, after the last byte. */
    boolean matches(Fingerprint expected) throws IOException;

    static RebuildCheck byHash() {
        Sha256 hash = new Sha256();
        return new RebuildCheck() {
            @Override
            public void see(long position, ByteBuffer bytes, Scratch scratch, Job.Turn turn) throws IOException {
                turn.inOrder(hash, () -> hash.write(bytes));
            }

            @Override
            public boolean matches(Fingerprint expected) {
                return expected.equals(hash.fingerprint());
            }
        };
    }
}
