package dev.rawreel.format.avi;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.model.InputException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * The header of a RIFF chunk.
 *
 * @param type what a list holds, and otherwise empty
 * @param size as declared, which the file need not hold
 */
record Chunk(String id, String type, long position, long size) {
    static final int HEADER_BYTES = 8;
    static final int LIST_HEADER_BYTES = 12;
    static final int CODE_BYTES = 4;

    /** The size that stands in a list until its writer knows better. Others leave 0. */
    private static final long OPEN_SIZE = 0xFFFF_FFFFL;

    /** The source must hold the first eight bytes. */
    static Chunk at(ByteSource source, long position) throws InputException {
        ByteBuffer bytes = source.read(position, Math.min(LIST_HEADER_BYTES, source.length() - position), "a chunk");
        String id = code(bytes, 0);
        boolean list = (id.equals("LIST") || id.equals("RIFF")) && bytes.limit() == LIST_HEADER_BYTES;
        return new Chunk(
                id, list ? code(bytes, HEADER_BYTES) : "", position, Integer.toUnsignedLong(bytes.getInt(CODE_BYTES)));
    }

    static String code(ByteBuffer bytes, int index) {
        return new String(Buffers.toArray(bytes.slice(index, CODE_BYTES)), StandardCharsets.ISO_8859_1);
    }

    /** Puts a chunk's header at the position. */
    static ByteBuffer put(ByteBuffer out, String id, long size) {
        return putCode(out, id).putInt((int) size);
    }

    /** Puts a list's header, for so many bytes of chunks. */
    static ByteBuffer putList(ByteBuffer out, String id, String type, long content) {
        return putCode(put(out, id, CODE_BYTES + content), type);
    }

    static ByteBuffer putCode(ByteBuffer out, String code) {
        return out.put(code.getBytes(StandardCharsets.ISO_8859_1));
    }

    long data() {
        return position + HEADER_BYTES;
    }

    long end() {
        return data() + size;
    }

    /** Chunks start at even offsets. */
    long next() {
        return end() + (size & 1);
    }

    /** Where the first chunk of a list is. */
    long inside() {
        return position + LIST_HEADER_BYTES;
    }

    boolean isOpen() {
        return size == OPEN_SIZE || size <= CODE_BYTES;
    }

    boolean hasName() {
        return id.chars().allMatch(letter -> letter >= ' ' && letter <= '~');
    }

    /** The first bytes of its data, with zeros for those that it lacks. */
    ByteBuffer read(ByteSource source, int bytes) throws InputException {
        return Buffers.allocate(bytes).put(0, source.readBytes(data(), Math.min(size, bytes), "the " + id + " chunk"));
    }
}
