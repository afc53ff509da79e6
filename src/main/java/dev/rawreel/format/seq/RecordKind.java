package dev.rawreel.format.seq;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.InputException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** The records of frames that differ in size. Each starts with a length that counts itself. */
enum RecordKind {
    /** A JPEG or PNG file. */
    PICTURE(Integer.BYTES),
    /** A key-frame mark and a counter, and then one picture of an Annex B stream. */
    H264(2 * Integer.BYTES);

    private static final int SIGNATURE_BYTES = 4;
    private static final int SEARCH_BYTES = 4096;

    /** Some cameras pad a picture after its end marker. */
    private static final int END_BYTES = 16;

    private final int prefixBytes;

    RecordKind(int prefixBytes) {
        this.prefixBytes = prefixBytes;
    }

    int prefixBytes() {
        return prefixBytes;
    }

    /** The length of the record at a position, or 0 if none starts there. It may run past the end of the file. */
    long lengthAt(ByteSource source, long position) throws InputException {
        return source.holds(position, prefixBytes + SIGNATURE_BYTES)
                ? lengthIn(source.peek(position, prefixBytes + SIGNATURE_BYTES, "a frame"), 0)
                : 0;
    }

    /** Whether a record that lies within the file ends as a picture does. */
    boolean endsWell(ByteSource source, long position, long length) throws InputException {
        int count = (int) Math.min(END_BYTES, length - prefixBytes);
        String end = new String(
                source.peek(position + length - count, count, "a frame").array(), StandardCharsets.ISO_8859_1);
        return this == PICTURE && (end.contains("\u00FF\u00D9") || end.contains("IEND"));
    }

    /**
     * The first sound record from a position on, or the file's length. Markers also occur in stamps and thumbnails, so
     * a record counts only if the length before its start marker leads to its end marker.
     */
    long search(ByteSource source, long from) throws InputException {
        int window = prefixBytes + SIGNATURE_BYTES;
        for (long start = from; this == PICTURE && source.holds(start, window); start += SEARCH_BYTES) {
            ByteBuffer bytes =
                    source.peek(start, Math.min(SEARCH_BYTES + window - 1, source.length() - start), "a frame");
            for (int at = 0; at <= bytes.limit() - window; at++) {
                long length = lengthIn(bytes, at);
                if (length > 0 && source.holds(start + at, length) && endsWell(source, start + at, length)) {
                    return start + at;
                }
            }
        }
        return source.length();
    }

    private long lengthIn(ByteBuffer bytes, int at) {
        int content = at + prefixBytes;
        boolean signed = this == PICTURE
                ? Buffers.matches(bytes, content, "\u00FF\u00D8") || Buffers.matches(bytes, content, "\u0089PNG")
                : Buffers.matches(bytes, content, "\0\0\1") || Buffers.matches(bytes, content, "\0\0\0\1");
        long length = Integer.toUnsignedLong(bytes.getInt(at));
        return signed && length >= prefixBytes + SIGNATURE_BYTES && length <= Limits.STORED_FRAME_BYTES ? length : 0;
    }
}
