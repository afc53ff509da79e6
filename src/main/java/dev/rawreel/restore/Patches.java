package dev.rawreel.restore;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.Leb128;
import dev.rawreel.io.Limits;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;

/** The bytes in which a frame differs from what its recipe gives, as runs of a gap, a length and that many bytes. */
final class Patches {

    /** Differences this close cost less as one run. */
    private static final int JOINED_GAP = 3;

    private Patches() {}

    /** Empty if the two differ so much that the frame is better kept whole. */
    static Optional<byte[]> between(ByteBuffer predicted, ByteBuffer actual) throws IOException {
        int length = actual.limit();
        if (predicted.limit() != length) {
            return Optional.empty();
        }
        ByteArrayOutputStream runs = new ByteArrayOutputStream();
        int done = 0;
        while (runs.size() <= Math.min(length / 2, Limits.BLOCK_BYTES / 2)) {
            int gap = predicted.slice(done, length - done).mismatch(actual.slice(done, length - done));
            if (gap < 0) {
                return Optional.of(runs.toByteArray());
            }
            int start = done + gap;
            int end = start + 1;
            for (int at = end; at < Math.min(length, Math.min(end + JOINED_GAP, start + Limits.TEXT_BYTES)); at++) {
                end = predicted.get(at) == actual.get(at) ? end : at + 1;
            }
            Leb128.write(runs, gap);
            RestoreFormat.writeBytes(runs, Buffers.toArray(actual.slice(start, end - start)));
            done = end;
        }
        return Optional.empty();
    }

    static void apply(byte[] patches, ByteBuffer frame) throws IOException {
        ByteArrayInputStream runs = new ByteArrayInputStream(patches);
        int at = 0;
        while (runs.available() > 0) {
            at += (int) Leb128.read(runs, frame.limit() - at);
            byte[] bytes = RestoreFormat.readBytes(runs, frame.limit() - at);
            frame.put(at, bytes);
            at += bytes.length;
        }
    }
}
