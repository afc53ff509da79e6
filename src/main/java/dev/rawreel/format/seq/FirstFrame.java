package dev.rawreel.format.seq;

import dev.rawreel.format.Findings;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Warning;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds where a SEQ file's uncompressed frames start. No field says so, the version only suggests it, and a wrong
 * choice gives shifted pictures without any error. So each likely place is weighed against the file.
 */
final class FirstFrame {

    private static final int STAMPS_CHECKED = 4;
    private static final long YEAR_1995 = 788_918_400;
    private static final long DAY_SECONDS = 24 * 60 * 60;

    private final ByteSource source;
    private final SeqHeader header;
    private final long headerEnd;
    private final long stride;

    private FirstFrame(ByteSource source, SeqHeader header) {
        this.source = source;
        this.header = header;
        this.headerEnd = SeqHeader.SIZE + header.embeddedBytes(SeqHeader.H264_DECODE_FORMAT);
        this.stride = header.get(SeqHeader.STRIDE);
    }

    static long find(ByteSource source, SeqHeader header, Findings findings) throws InputException {
        FirstFrame search = new FirstFrame(source, header);
        List<Long> candidates = search.candidates();
        long usual = candidates.get(0);
        if (search.fitsCount(usual) && !search.isInPadding(usual)) {
            return usual;
        }
        long best = usual;
        int bestScore = -1;
        for (long candidate : candidates) {
            int score = search.score(candidate);
            if (score > bestScore) {
                best = candidate;
                bestScore = score;
            }
        }
        if (best != usual && !search.fitsCount(best)) {
            findings.warn(
                    Warning.Kind.GUESS,
                    "the frames seem to start at byte " + best + ", not at the usual " + usual
                            + "; --seq-offset overrides that");
        }
        return best;
    }

    /** The likeliest first. */
    private List<Long> candidates() {
        List<Long> candidates = new ArrayList<>();
        if (header.version() >= 5) {
            candidates.addAll(List.of(header.get(SeqHeader.ALIGNMENT), header.get(SeqHeader.HEADER_SIZE)));
            candidates.removeIf(start -> start <= SeqHeader.SIZE);
            candidates.addAll(List.of((long) SeqHeader.VERSION_5_START, headerEnd));
        } else {
            candidates.addAll(
                    List.of(Math.max(headerEnd, header.get(SeqHeader.HEADER_SIZE)), headerEnd, (long) SeqHeader.SIZE));
            if (header.version() == 4) {
                candidates.add((long) SeqHeader.VERSION_5_START);
            }
        }
        return candidates;
    }

    private boolean fitsCount(long start) {
        long body = source.length() - start;
        return body >= 0 && body % stride == 0 && body / stride == header.get(SeqHeader.FRAME_COUNT);
    }

    /** Whether there are only zeros from here to where version 5 usually starts. */
    private boolean isInPadding(long start) throws InputException {
        return header.version() >= 5
                && start < SeqHeader.VERSION_5_START
                && source.isZero(start, SeqHeader.VERSION_5_START);
    }

    /** Each piece of evidence outweighs all the ones after it. */
    private int score(long start) throws InputException {
        if (isInPadding(start)) {
            return -1;
        }
        boolean onlyPaddingBefore = start == header.get(SeqHeader.HEADER_SIZE)
                || source.isZero(headerEnd, Math.min(start, Limits.BLOCK_BYTES));
        return (hasSaneStamps(start) ? 8 : 0)
                + (onlyPaddingBefore ? 4 : 0)
                + (fitsCount(start) ? 2 : 0)
                + ((source.length() - start) % stride == 0 ? 1 : 0);
    }

    /** One stamp proves little: 12-bit pixels pass for a fraction of a second, though not for a recent date. */
    private boolean hasSaneStamps(long start) throws InputException {
        long imageBytes = header.get(SeqHeader.IMAGE_BYTES);
        long count = header.get(SeqHeader.FRAME_COUNT);
        long first = 0;
        for (int slot = 0; slot < STAMPS_CHECKED && (count == 0 || slot < count); slot++) {
            ByteBuffer stamp = Stamps.read(source, start + slot * stride + imageBytes, stride - imageBytes);
            if (slot > 0 && stamp.getLong(0) == 0) {
                break;
            }
            long seconds = Stamps.toInstant(stamp).getEpochSecond();
            first = slot == 0 ? seconds : first;
            if (!Stamps.hasSaneFraction(stamp) || seconds < YEAR_1995 || Math.abs(seconds - first) > DAY_SECONDS) {
                return false;
            }
        }
        return true;
    }
}
