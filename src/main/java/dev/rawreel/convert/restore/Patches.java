package dev.rawreel.convert.restore;

import dev.rawreel.codec.P10Pairs;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.Leb128;
import dev.rawreel.io.Limits;
import dev.rawreel.io.job.Scratch;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * How a frame differs from what its recipe gives.
 *
 * @param pairs the bits of {@link P10Pairs}, which apply first
 * @param runs each a gap, a length and that many bytes
 */
@SuppressWarnings("ArrayRecordComponent") // These are never compared or shared.
record Patches(byte[] pairs, byte[] runs) {

    /** Differences this close cost less as one run. */
    private static final int JOINED_GAP = 3;

    /** Up to this share of a P10 frame, runs cost less time than a pass over all its codes. */
    private static final int FEW_RUNS = 256;

    /** Empty if the two differ so much that the frame is better kept whole. */
    static Optional<Patches> between(ByteBuffer predicted, ByteBuffer actual) throws IOException {
        return predicted.limit() == actual.limit()
                ? runs(predicted, actual, Math.min(actual.limit(), Limits.BLOCK_BYTES) / 2)
                        .map(Patches::ofRuns)
                : Optional.empty();
    }

    /** Likewise for whole groups of P10 codes, which show by themselves what packing their values would change. */
    static Optional<Patches> ofP10(ByteBuffer actual, Scratch scratch) throws IOException {
        int length = actual.limit();
        int few = length / FEW_RUNS;
        try (Scratch.Loan predicted = scratch.borrow(length)) {
            Optional<byte[]> runs = P10Pairs.lower(actual, predicted.buffer(), few)
                    ? runs(predicted.buffer(), actual, few)
                    : Optional.empty();
            if (runs.isPresent() || P10Pairs.room(length) > Limits.BLOCK_BYTES) {
                return runs.map(Patches::ofRuns);
            }
            byte[] pairs = P10Pairs.find(actual, predicted.buffer(), scratch.array(P10Pairs.room(length)));
            return between(predicted.buffer(), actual).map(rest -> new Patches(pairs, rest.runs));
        }
    }

    static Patches ofRuns(byte[] runs) {
        return new Patches(new byte[0], runs);
    }

    int size() {
        return pairs.length + runs.length;
    }

    void apply(ByteBuffer frame, Scratch scratch) throws IOException {
        if (pairs.length > 0) {
            P10Pairs.apply(pairs, frame, scratch.array(P10Pairs.room(frame.limit())));
        }
        ByteArrayInputStream in = new ByteArrayInputStream(runs);
        int at = 0;
        while (in.available() > 0) {
            at += (int) Leb128.read(in, frame.limit() - at);
            byte[] bytes = RestoreFormat.readBytes(in, frame.limit() - at);
            frame.put(at, bytes);
            at += bytes.length;
        }
    }

    private static Optional<byte[]> runs(ByteBuffer predicted, ByteBuffer actual, int mostBytes) throws IOException {
        int length = actual.limit();
        ByteArrayOutputStream runs = new ByteArrayOutputStream();
        int done = 0;
        while (runs.size() <= mostBytes) {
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
}
