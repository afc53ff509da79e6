package dev.rawreel.format.seq;

import dev.rawreel.codec.PaddedRowsCodec;
import dev.rawreel.format.Findings;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Guess;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Decides whether the bytes that a picture has to spare follow each row or the whole picture, by what the rows look like. */
final class RowPitch {
    private static final int FRAMES = 3;
    private static final int ROWS = 32;
    private static final double CLEAR_MARGIN = 1.15;
    private static final int WINDOWS_ALIGNMENT = 4;

    private final ByteSource source;
    private final FixedSlots slots;
    private final int height;
    private final int rowBytes;

    private RowPitch(ByteSource source, FixedSlots slots, int height, int rowBytes) {
        this.source = source;
        this.slots = slots;
        this.height = height;
        this.rowBytes = rowBytes;
    }

    /** The storage with the padding that its rows have. */
    static SeqStorage.Known settle(
            ByteSource source, SeqStorage.Known storage, FixedSlots slots, Options options, Findings findings)
            throws IOException {
        FrameShape shape = storage.shape();
        long tight = storage.codec().maxStoredBytes(shape);
        if (slots.imageBytes() == tight) {
            return storage;
        }
        long rowBytes = storage.codec().maxStoredBytes(shape.withSize(shape.width(), 1));
        boolean hasRows = rowBytes * shape.height() == tight && storage.pixels() != SeqPixels.PLANAR;
        int most = hasRows ? (int) (slots.imageBytes() / shape.height() - rowBytes) : 0;
        if (options.get(ReadOptions.ROW_PADDING).orElse(0) > most) {
            throw new RefusedException(
                    Reason.INVALID_OPTION,
                    source.name(),
                    "its pictures have room for at most " + most + " bytes of padding after each row");
        }
        int padding = options.has(ReadOptions.ROW_PADDING)
                ? options.valueOf(ReadOptions.ROW_PADDING)
                : new RowPitch(source, slots, shape.height(), (int) rowBytes).choose(most, tight, findings);
        return padding == 0
                ? storage
                : new SeqStorage.Known(shape, storage.pixels(), new PaddedRowsCodec(storage.codec(), padding));
    }

    private int choose(int most, long tight, Findings findings) throws InputException {
        // Spare bytes that divide evenly among the rows are likelier to be theirs.
        List<Integer> candidates = Stream.of(
                        slots.imageBytes() % height == 0 ? most : 0, 0, most, -rowBytes & (WINDOWS_ALIGNMENT - 1))
                .filter(padding -> padding <= most)
                .distinct()
                .toList();
        int best = candidates.get(0);
        String evidence = "nothing in the rows speaks against that";
        for (int other : candidates.subList(1, candidates.size())) {
            double ours = roughness(best);
            double theirs = roughness(other);
            boolean clear = Math.max(ours, theirs) > CLEAR_MARGIN * Math.min(ours, theirs);
            if (clear ? theirs < ours : hasBlankSpare(other) && !hasBlankSpare(best)) {
                best = other;
            }
            evidence = clear ? "the rows line up best that way" : evidence;
        }
        int chosen = best;
        findings.doubt(
                Guess.Topic.ROW_PADDING,
                best == 0 ? "none, with the surplus after each picture" : best + " unused bytes",
                "ImageSizeBytes is " + slots.imageBytes() + " where " + tight + " would do, and " + evidence,
                candidates.stream()
                        .filter(other -> other != chosen)
                        .map(Object::toString)
                        .findFirst()
                        .orElse("BYTES"));
        return best;
    }

    /** How much rows differ from the next of the same colours. A wrong pitch shears the picture, and so raises it. */
    private double roughness(int padding) throws InputException {
        int apart = Math.min(2, height - 1);
        double sum = 0;
        for (int slot = 0; slot < slots.count(); slot += Math.max(1, slots.count() / FRAMES)) {
            for (int y = 0; y + apart < height; y += Math.max(1, height / ROWS)) {
                ByteBuffer upper = bytes(slot, (long) y * (rowBytes + padding), rowBytes);
                ByteBuffer lower = bytes(slot, (long) (y + apart) * (rowBytes + padding), rowBytes);
                for (int x = 0; x < upper.limit(); x++) {
                    sum += Math.abs(Byte.toUnsignedInt(upper.get(x)) - Byte.toUnsignedInt(lower.get(x)));
                }
            }
        }
        return sum;
    }

    /** Whether the bytes that a padding leaves unused in the first picture are all the same. */
    private boolean hasBlankSpare(int padding) throws InputException {
        Set<Byte> values = new HashSet<>();
        for (int y = 0; slots.count() > 0 && y <= height && values.size() < 2; y++) {
            long start = (long) y * (rowBytes + padding) + (y < height ? rowBytes : 0);
            for (byte value : Buffers.toArray(bytes(0, start, y < height ? padding : slots.imageBytes() - start))) {
                values.add(value);
            }
        }
        return values.size() < 2;
    }

    private ByteBuffer bytes(int slot, long offset, long count) throws InputException {
        return source.peek(slots.pictureOffset(slot) + offset, Math.min(count, Limits.TEXT_BYTES), "a row");
    }
}
