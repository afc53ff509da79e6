package dev.rawreel.convert.restore;

import dev.rawreel.io.ByteSink;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.io.job.Sha256;
import dev.rawreel.io.job.SourceMatch;
import dev.rawreel.model.Fingerprint;
import dev.rawreel.model.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/**
 * A file whose bytes were hashed as they passed. Later it is enough to compare bytes, which is far cheaper.
 *
 * @param checksum the CRC-32C of the bytes that were hashed, which shows that the file has those
 */
public record HashedFile(ByteSource source, Fingerprint fingerprint, long checksum) {

    /** Takes the bytes of a file, or those that go into one. */
    static final class Hashing implements ByteSink {
        private final Sha256 hash = new Sha256();
        private final Checksum checksum = new Checksum();

        @Override
        public void write(ByteBuffer bytes) {
            hash.write(bytes);
            checksum.write(bytes);
        }

        long length() {
            return hash.length();
        }

        HashedFile of(ByteSource source) {
            return new HashedFile(source, hash.fingerprint(), checksum.crc.getValue());
        }
    }

    /** Takes the bytes of a file again. */
    public static final class Checksum implements ByteSink {
        private final CRC32C crc = new CRC32C();
        private long length;

        @Override
        public void write(ByteBuffer bytes) {
            crc.update(bytes.slice(0, bytes.limit()));
            length += bytes.limit();
        }

        public boolean isThatOf(HashedFile witness) {
            return length == witness.fingerprint.length() && crc.getValue() == witness.checksum;
        }
    }

    /** Compares rebuilt bytes with the file's own. */
    RebuildCheck check() {
        return new RebuildCheck() {
            private final Checksum rebuilt = new Checksum();
            private final SourceMatch match = new SourceMatch(source);

            @Override
            public void see(long position, ByteBuffer bytes, Scratch scratch, Job.Turn turn) throws IOException {
                match.compare(position, bytes, scratch);
                turn.inOrder(rebuilt, () -> rebuilt.write(bytes));
            }

            @Override
            public boolean matches(Fingerprint expected) throws InputException {
                if (match.isWhole() != rebuilt.isThatOf(HashedFile.this)) {
                    throw source.error("changed while it was being read; convert it again when it is complete");
                }
                return match.isWhole() && expected.equals(fingerprint);
            }
        };
    }
}
