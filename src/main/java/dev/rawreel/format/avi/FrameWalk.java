package dev.rawreel.format.avi;

import dev.rawreel.format.Findings;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.io.text.Plurals;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Warning;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the frames by going from chunk to chunk. It needs no index and no size of a list, since a crash leaves neither,
 * and after damage it goes on at the next chunk that looks like the first frame's.
 */
final class FrameWalk {
    static final int INDEX_ENTRY_BYTES = 16;

    private static final int SEARCH_BYTES = 4096;
    private static final int SECTOR_BYTES = 512;

    /** Tells whether the size of the first frame is one to go on with, and which later ones then are sound. */
    @FunctionalInterface
    interface Sizes {
        /** Returns null if a chunk of this size is no frame. */
        @Nullable
        LongPredicate after(long first);
    }

    private final ByteSource source;
    private final AviHeader header;
    private final OtherChunks extras;
    private final Sizes sizes;
    private final String digits;
    private final Palettes palettes;
    private long[] offsets = new long[64];
    private int count;
    private long empty;
    private long broken;
    private long skippedBytes;
    private long declaredEnd;
    private long surplusAt;
    private boolean unfinished;
    private boolean cut;
    private @Nullable LongPredicate sound;
    private @Nullable Chunk first;
    private @Nullable Chunk index;

    /** The last chunk that was passed, and whether it is a frame. */
    private Chunk previous;

    private boolean afterFrame;

    FrameWalk(ByteSource source, AviHeader header, OtherChunks extras, Sizes sizes) throws InputException {
        this.source = source;
        this.header = header;
        this.extras = extras;
        this.sizes = sizes;
        digits = header.streamDigits();
        palettes = new Palettes(header.palette());
        surplusAt = source.length();
        previous = header.frames().orElseThrow();
        enter(Chunk.at(source, 0));
        long position = enter(previous);
        while (position < source.length()) {
            position = step(position);
        }
        palettes.endAt(count);
        if (index != null && header.declaredFrames() > count + empty) {
            empty = Math.max(empty, repeatsIn(index));
        }
    }

    /** Where each frame's pixels start. */
    long[] offsets() {
        return Arrays.copyOf(offsets, count);
    }

    /** The size of the first frame's chunk, or -1. */
    long firstSize() {
        return first == null ? -1 : first.size();
    }

    /** How many frames the capture program dropped, and marked as such. */
    long emptyFrames() {
        return empty;
    }

    long brokenFrames() {
        return broken;
    }

    Palettes palettes() {
        return palettes;
    }

    /** Says what is missing. A file whose header counts just the frames that it has lacks none, whatever else it lacks. */
    void report(Findings findings) throws InputException {
        long declared = header.declaredFrames();
        long found = count + empty;
        long lost = Math.max(broken, declared - found);
        String fault = fault();
        if (lost > 0) {
            findings.framesLost(count, count + lost, fault.isEmpty() ? "the file lacks the others" : fault);
        } else if (!fault.isEmpty() && (declared != found || found == 0)) {
            findings.warn(
                    Warning.Kind.FRAMES_LOST,
                    "it gives " + Plurals.count(count, "frame") + ", but more may be missing: " + fault);
        } else if (!fault.isEmpty()) {
            findings.warn(Warning.Kind.IRREGULAR, fault + ", but it has all the frames that it counts");
        } else if (declared != found && !header.isPiped()) {
            findings.framesRecounted(AviHeader.LENGTH.name(), declared, found);
        }
        if (afterFrame && count > 1 && endsBlank(count - 1) && !endsBlank(count - 2)) {
            findings.warn(
                    Warning.Kind.FRAMES_LOST,
                    "its last frame ends in zeros and no index follows, so it may not have been written whole");
        }
        findings.surplus(source, surplusAt, first == null ? Long.MAX_VALUE : first.size() + Chunk.HEADER_BYTES);
    }

    private boolean endsBlank(int frame) throws InputException {
        long end = Math.min(source.length(), offsets[frame] + previous.size());
        return source.isZero(Math.max(offsets[frame] + previous.size() / 2, end - SECTOR_BYTES), end);
    }

    private String fault() {
        if (skippedBytes > 0) {
            return skippedBytes + " bytes of the file are damaged or were never written";
        }
        if (unfinished && !header.isPiped()) {
            return "the file was never finished, as after a crash";
        }
        return cut ? "the file is cut" : broken > 0 ? "the others have a wrong size" : "";
    }

    /** Takes the chunk at a position, and returns that of the next. */
    private long step(long position) throws InputException {
        boolean outside = position >= declaredEnd;
        if (!source.holds(position, Chunk.HEADER_BYTES)) {
            return end(position, outside);
        }
        Chunk chunk = Chunk.at(source, position);
        if (chunk.type().equals("AVI ")) {
            return end(position, true);
        }
        if (chunk.type().equals("AVIX")
                || chunk.type().equals("movi")
                || chunk.type().equals("rec ")) {
            return passed(chunk, false, enter(chunk));
        }
        if (!chunk.hasName()) {
            return resume(position, false);
        }
        if (isFrame(chunk) && chunk.size() > 0) {
            return takeFrame(chunk);
        }
        if (!source.holds(chunk.data(), chunk.size())) {
            return resume(position, true);
        }
        if (isFrame(chunk)) {
            empty++;
        } else if (chunk.id().equals(digits + "pc")) {
            palettes.change(source, chunk, count);
        } else if (chunk.id().equals("idx1")) {
            index = chunk;
        } else {
            extras.add(chunk);
        }
        return passed(chunk, false, after(chunk));
    }

    private boolean isFrame(Chunk chunk) {
        String id = chunk.id();
        return id.startsWith(digits) && !id.endsWith("pc") && !id.endsWith("ix") && !id.endsWith("wb");
    }

    private long takeFrame(Chunk chunk) throws InputException {
        if (first == null) {
            sound = sizes.after(chunk.size());
            first = sound == null ? null : chunk;
        }
        boolean whole = source.holds(chunk.data(), chunk.size());
        if (!whole || sound == null || !sound.test(chunk.size())) {
            broken++;
            return whole ? passed(chunk, false, chunk.next()) : resume(chunk.position(), true);
        }
        if (count == offsets.length) {
            offsets = Arrays.copyOf(offsets, Math.min(2 * count, Limits.FRAME_COUNT + 1));
        }
        offsets[count] = chunk.data();
        count = Limits.frameCount(source, count + 1L);
        return passed(chunk, true, after(chunk));
    }

    private long enter(Chunk list) {
        boolean open = list.isOpen() && !list.type().equals("rec ");
        unfinished |= open;
        cut |= !open && list.end() > source.length();
        declaredEnd = Math.max(declaredEnd, open ? Long.MAX_VALUE : list.end());
        return list.inside();
    }

    private long passed(Chunk chunk, boolean frame, long next) {
        previous = chunk;
        afterFrame = frame;
        return next;
    }

    /** Some writers leave out the byte that follows a chunk of odd size. */
    private long after(Chunk chunk) throws InputException {
        boolean unpadded = chunk.next() != chunk.end()
                && source.holds(chunk.end(), Chunk.HEADER_BYTES)
                && Chunk.at(source, chunk.end()).id().matches("\\d\\d(d[bc]|wb|pc)|ix\\d\\d|idx1|LIST|RIFF|JUNK");
        return unpadded ? chunk.end() : chunk.next();
    }

    private long end(long position, boolean surplus) {
        cut |= !surplus;
        surplusAt = surplus ? position : surplusAt;
        return source.length();
    }

    /**
     * Goes on behind something that is no whole chunk.
     *
     * @param tooLong whether it is one that runs past the end
     */
    private long resume(long position, boolean tooLong) throws InputException {
        // Only a frame's size has been checked; any other may be what led here.
        long from = afterFrame ? position + 1 : previous.data();
        long found = search(from);
        if (found == source.length() && (tooLong || position >= declaredEnd)) {
            return end(position, position >= declaredEnd && broken == 0);
        }
        if (afterFrame && endsInZeros(previous)) {
            count--;
            broken++;
        }
        skippedBytes += found - from + 1;
        return passed(new Chunk("", "", found, 0), false, found);
    }

    /** Whether the zeros that stand where the next chunk should be begin inside this one. */
    private boolean endsInZeros(Chunk frame) throws InputException {
        long sector = (frame.end() - 1) / SECTOR_BYTES * SECTOR_BYTES;
        return source.isZero(Math.max(frame.data(), sector), frame.end() + Chunk.HEADER_BYTES);
    }

    /** The next place where a header like the first frame's stands, or the end. */
    private long search(long from) throws InputException {
        if (first == null) {
            return source.length();
        }
        long wanted = Chunk.put(Buffers.allocate(Long.BYTES), first.id(), first.size())
                .getLong(0);
        for (long start = from; source.holds(start, Long.BYTES); start += SEARCH_BYTES - Long.BYTES + 1) {
            ByteBuffer piece = source.read(start, Math.min(SEARCH_BYTES, source.length() - start), "the frames");
            for (int at = 0; at + Long.BYTES <= piece.limit(); at++) {
                if (piece.getLong(at) == wanted) {
                    return start + at;
                }
            }
        }
        return source.length();
    }

    /** A dropped frame may be marked in the index alone, by an entry that is empty or repeats the one before. */
    private long repeatsIn(Chunk table) throws InputException {
        long repeats = 0;
        int before = -1;
        for (long at = table.data(); at + INDEX_ENTRY_BYTES <= table.end(); at += INDEX_ENTRY_BYTES) {
            ByteBuffer entry = source.read(at, INDEX_ENTRY_BYTES, "the index");
            if (Buffers.startsWith(entry, digits + "d")) {
                repeats += entry.getInt(12) == 0 || entry.getInt(8) == before ? 1 : 0;
                before = entry.getInt(12) == 0 ? before : entry.getInt(8);
            }
        }
        return Math.min(repeats, header.declaredFrames() - count);
    }
}
