package dev.rawreel.restore;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.job.Job;
import dev.rawreel.job.Scratch;
import dev.rawreel.job.Sha256;
import dev.rawreel.model.Fingerprint;
import dev.rawreel.model.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/**
 * An original that has been hashed. Rebuilt bytes are compared with its own, which is far cheaper than hashing them too.
 *
 * @param checksum the CRC-32C of the bytes that were hashed, which shows that the file still has those
 */
public record Witness(ByteSource source, Fingerprint fingerprint, long checksum) {
    public static Witness of(ByteSource source, Job job) throws IOException {
        Sha256 hash = new Sha256();
        CRC32C checksum = new CRC32C();
        job.copy("hashing", source, source.length(), bytes -> {
            hash.write(bytes);
            checksum.update(bytes.slice(0, bytes.limit()));
        });
        return new Witness(source, new Fingerprint(source.length(), hash.finish()), checksum.getValue());
    }

    RebuildCheck check() {
        return new RebuildCheck() {
            private final CRC32C rebuilt = new CRC32C();
            private long position;
            private boolean same = true;

            @Override
            public void write(ByteBuffer bytes) throws IOException {
                same &= source.holds(position, bytes.limit());
                try (Scratch scratch = Scratch.acquire()) {
                    for (int at = 0; same && at < bytes.limit(); at += Buffers.PIECE_BYTES) {
                        ByteBuffer piece = bytes.slice(at, Math.min(Buffers.PIECE_BYTES, bytes.limit() - at));
                        try (Scratch.Loan original = scratch.borrow(piece.limit())) {
                            source.read(position + at, original.buffer());
                            same = original.buffer().equals(piece);
                            rebuilt.update(piece);
                        }
                    }
                }
                position += bytes.limit();
            }

            @Override
            public boolean matches(Fingerprint expected) throws InputException {
                if (same && position == source.length() && rebuilt.getValue() != checksum) {
                    throw source.error("changed while it was being read; convert it again when it is complete");
                }
                return same && position == source.length() && expected.equals(fingerprint);
            }
        };
    }
}
