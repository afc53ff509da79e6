package dev.rawreel.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The bytes that a reader gave, and where in them a frame is. */
final class Output {

    /** Stands for a frame's worth of bytes that are no frame. */
    static final int UNKNOWN = -1;

    /** The mean error that lossy 8-bit samples may have. Decoders differ in rounding and in how they spread colour. */
    private static final int TOLERANCE = 6;

    private static final int LINE_TOLERANCE = 12;

    private final byte[] bytes;
    private final boolean lossy;

    Output(byte[] bytes, boolean lossy) {
        this.bytes = bytes;
        this.lossy = lossy;
    }

    /**
     * The output cut into frames.
     *
     * @param indices which frame each piece is, or {@link #UNKNOWN}
     * @param rest the bytes left over
     */
    record Pieces(List<Integer> indices, int rest) {

        boolean are(List<Integer> frames) {
            return rest == 0 && indices.equals(frames);
        }

        List<Integer> known() {
            return indices.stream().filter(index -> index != UNKNOWN).toList();
        }
    }

    static List<Integer> inOrder(int count) {
        return IntStream.range(0, count).boxed().toList();
    }

    int size() {
        return bytes.length;
    }

    /** Whether these bytes of a frame are at this place. */
    boolean has(int at, Raster frame, int from, int length) {
        if (at < 0 || length > bytes.length - at) {
            return false;
        }
        return lossy
                ? error(at, frame, from, length) <= (long) TOLERANCE * length
                        && (length < frame.size() || linesAgree(at, frame))
                : Arrays.equals(bytes, at, at + length, frame.bytes(), from, from + length);
    }

    Pieces cutInto(List<Raster> frames) {
        List<Integer> indices = new ArrayList<>();
        int at = 0;
        int next = 0;
        while (true) {
            int found = frameAt(at, frames, next);
            int size = frames.get(found == UNKNOWN ? next : found).size();
            if (size > bytes.length - at) {
                return new Pieces(indices, bytes.length - at);
            }
            indices.add(found);
            at += size;
            next = ((found == UNKNOWN ? next : found) + 1) % frames.size();
        }
    }

    /** Where frames are alike, the one that is due wins. A lossy frame gives way to one that fits much better. */
    private int frameAt(int at, List<Raster> frames, int due) {
        int best = UNKNOWN;
        long bestError = Long.MAX_VALUE;
        for (int step = 0; step < frames.size() && bestError > 0; step++) {
            int index = (due + step) % frames.size();
            Raster frame = frames.get(index);
            if (has(at, frame, 0, frame.size())) {
                long error = lossy ? error(at, frame, 0, frame.size()) : 0;
                if (error < bestError) {
                    best = index;
                    bestError = step == 0 ? error / 2 - frame.size() / 2 : error;
                }
            }
        }
        return best;
    }

    /** One spoilt row or column would vanish in the mean of a whole frame. */
    private boolean linesAgree(int at, Raster frame) {
        long[] rows = new long[frame.height()];
        long[] columns = new long[frame.width()];
        for (int i = 0; i < frame.size(); i++) {
            int excess = Byte.toUnsignedInt(bytes[at + i]) - Byte.toUnsignedInt(frame.bytes()[i]);
            rows[i / frame.rowBytes()] += excess;
            columns[i % frame.rowBytes() / frame.pixelBytes()] += excess;
        }
        return LongStream.of(rows).allMatch(sum -> Math.abs(sum) <= (long) LINE_TOLERANCE * frame.rowBytes())
                && LongStream.of(columns)
                        .allMatch(sum -> Math.abs(sum) <= (long) LINE_TOLERANCE * frame.height() * frame.pixelBytes());
    }

    private long error(int at, Raster frame, int from, int length) {
        long sum = 0;
        for (int i = 0; i < length; i++) {
            sum += Math.abs(Byte.toUnsignedInt(bytes[at + i]) - Byte.toUnsignedInt(frame.bytes()[from + i]));
        }
        return sum;
    }
}
