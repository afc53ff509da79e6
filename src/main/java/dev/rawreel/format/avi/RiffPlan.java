package dev.rawreel.format.avi;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSink;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Shares frames of one size among the RIFF chunks of a file, and lays out their indexes. Every offset is known before
 * the first byte is written. A file that fits into one RIFF chunk has nothing of OpenDML.
 */
final class RiffPlan {
    /** What programs from before OpenDML can read. */
    static final long RIFF_BYTES = 1 << 30;

    static final String FRAME_ID = "00db";

    /** The indexes between two RIFF chunks are held in memory. */
    private static final int MOST_FRAMES_IN_PART = 1 << 18;

    private static final int PART_INDEX_BYTES = 32;
    private static final int PART_ENTRY_BYTES = 8;
    private static final int KEY_FRAME = 0x10;
    private static final int EXTENDED_HEADER_BYTES = 248;
    private static final int EXTENDED_LIST_BYTES = Chunk.LIST_HEADER_BYTES + Chunk.HEADER_BYTES + EXTENDED_HEADER_BYTES;

    private final int frames;
    private final int frameBytes;
    private final int plainHeaderBytes;
    private final int perPart;

    /** @param plainHeaderBytes the size of the chunks before the list of frames, without those of OpenDML */
    RiffPlan(int frames, int frameBytes, int plainHeaderBytes, long riffBytes) {
        this.frames = frames;
        this.frameBytes = frameBytes;
        this.plainHeaderBytes = plainHeaderBytes;
        long room = riffBytes - plainHeaderBytes - 2 * Chunk.LIST_HEADER_BYTES - Chunk.HEADER_BYTES;
        long each = recordBytes() + FrameWalk.INDEX_ENTRY_BYTES;
        long shared = room - EXTENDED_LIST_BYTES - 2 * PART_INDEX_BYTES;
        // The index of indexes takes room from the frames, and so lengthens itself, but not to twice its size.
        long mostParts = 2L * (frames / fitting(shared, each) + 1);
        perPart = frames * each <= room ? frames : fitting(shared - mostParts * AviHeader.SUPER_ENTRY_BYTES, each);
    }

    private static int fitting(long room, long each) {
        return (int) Math.max(1, Math.min(MOST_FRAMES_IN_PART, room / (each + PART_ENTRY_BYTES)));
    }

    /** The frames that a program sees which knows only the first RIFF chunk. */
    int framesInFirst() {
        return perPart;
    }

    int superIndexBytes() {
        return isExtended()
                ? Chunk.HEADER_BYTES + AviHeader.SUPER_INDEX_BYTES + parts() * AviHeader.SUPER_ENTRY_BYTES
                : 0;
    }

    int extendedListBytes() {
        return isExtended() ? EXTENDED_LIST_BYTES : 0;
    }

    /** All that stands before the first frame's chunk. */
    int headerBytes() {
        return 2 * Chunk.LIST_HEADER_BYTES + plainHeaderBytes + superIndexBytes() + extendedListBytes();
    }

    void putRiff(ByteBuffer out, int part) {
        Chunk.putList(out, "RIFF", part == 0 ? "AVI " : "AVIX", partBytes(part) - Chunk.LIST_HEADER_BYTES);
    }

    void putFrameList(ByteBuffer out, int part) {
        Chunk.putList(out, "LIST", "movi", framesIn(part) * recordBytes() + partIndexBytes(part));
    }

    /** Puts the index of indexes and then OpenDML's header, which must follow the stream's format. */
    void putExtensions(ByteBuffer out) {
        if (!isExtended()) {
            return;
        }
        Chunk.put(out, "indx", superIndexBytes() - Chunk.HEADER_BYTES)
                .putShort((short) (AviHeader.SUPER_ENTRY_BYTES / Integer.BYTES))
                .putShort((short) 0)
                .putInt(parts());
        Buffers.putZeros(Chunk.putCode(out, FRAME_ID), 3 * Integer.BYTES);
        for (int part = 0; part < parts(); part++) {
            out.putLong(firstRecord(part) + framesIn(part) * recordBytes())
                    .putInt(partIndexBytes(part))
                    .putInt(framesIn(part));
        }
        Chunk.putList(out, "LIST", "odml", EXTENDED_LIST_BYTES - Chunk.LIST_HEADER_BYTES);
        Buffers.putZeros(
                Chunk.put(out, "dmlh", EXTENDED_HEADER_BYTES).putInt(frames), EXTENDED_HEADER_BYTES - Integer.BYTES);
    }

    /** The size of what {@link #putBefore} puts. */
    int bytesBefore(int frame) {
        int ended = frame / perPart - 1;
        return startsPart(frame) ? partIndexBytes(ended) + (int) oldIndexBytes(ended) + 2 * Chunk.LIST_HEADER_BYTES : 0;
    }

    /** Ends one RIFF chunk and starts the next, if that is where a frame belongs. */
    void putBefore(int frame, ByteBuffer out) throws IOException {
        if (startsPart(frame)) {
            writeIndexes(frame / perPart - 1, bytes -> out.put(bytes.slice(0, bytes.limit())));
            putRiff(out, frame / perPart);
            putFrameList(out, frame / perPart);
        }
    }

    void writeEnd(ByteSink out) throws IOException {
        writeIndexes(parts() - 1, out);
    }

    private void writeIndexes(int part, ByteSink out) throws IOException {
        if (isExtended()) {
            ByteBuffer head = Chunk.put(
                            Buffers.allocate(PART_INDEX_BYTES), "ix00", partIndexBytes(part) - Chunk.HEADER_BYTES)
                    .putShort((short) (PART_ENTRY_BYTES / Integer.BYTES))
                    .put((byte) 0)
                    .put((byte) 1)
                    .putInt(framesIn(part));
            out.write(Chunk.putCode(head, FRAME_ID).putLong(firstRecord(part)).clear());
            out.writeTable(
                    framesIn(part),
                    PART_ENTRY_BYTES,
                    (frame, row) -> row.putInt((int) (frame * recordBytes() + Chunk.HEADER_BYTES))
                            .putInt(frameBytes));
        }
        if (part == 0) {
            out.write(Chunk.put(Buffers.allocate(Chunk.HEADER_BYTES), "idx1", oldIndexBytes(0) - Chunk.HEADER_BYTES)
                    .clear());
            out.writeTable(
                    perPart,
                    FrameWalk.INDEX_ENTRY_BYTES,
                    (frame, row) -> Chunk.put(row, FRAME_ID, KEY_FRAME)
                            .putInt((int) (Chunk.CODE_BYTES + frame * recordBytes()))
                            .putInt(frameBytes));
        }
    }

    private boolean isExtended() {
        return perPart < frames;
    }

    private boolean startsPart(int frame) {
        return frame > 0 && frame % perPart == 0;
    }

    private int parts() {
        return (frames - 1) / perPart + 1;
    }

    private int framesIn(int part) {
        return Math.min(perPart, frames - part * perPart);
    }

    private long recordBytes() {
        return (long) Chunk.HEADER_BYTES + frameBytes + (frameBytes & 1);
    }

    private int partIndexBytes(int part) {
        return isExtended() ? PART_INDEX_BYTES + framesIn(part) * PART_ENTRY_BYTES : 0;
    }

    private long oldIndexBytes(int part) {
        return part == 0 ? Chunk.HEADER_BYTES + (long) perPart * FrameWalk.INDEX_ENTRY_BYTES : 0;
    }

    private long partBytes(int part) {
        return (part == 0 ? headerBytes() : 2 * Chunk.LIST_HEADER_BYTES)
                + framesIn(part) * recordBytes()
                + partIndexBytes(part)
                + oldIndexBytes(part);
    }

    /** The offset of a part's first frame chunk. All parts between the first and the last have one size. */
    private long firstRecord(int part) {
        return part == 0 ? headerBytes() : partBytes(0) + (part - 1) * partBytes(1) + 2 * Chunk.LIST_HEADER_BYTES;
    }
}
