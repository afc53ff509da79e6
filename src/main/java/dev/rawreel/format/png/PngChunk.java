package dev.rawreel.format.png;

import dev.rawreel.format.FrameNotes;
import dev.rawreel.format.Redating;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.InputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;

/** One chunk of a PNG file: a big-endian length, a type, the content and a checksum. */
record PngChunk(String type, long offset, long contentBytes) {

    static final String SIGNATURE = "\u0089PNG\r\n\u001A\n";
    static final String END = "IEND";

    static final String DATA = "IDAT";
    private static final String TEXT = "tEXt";
    private static final String NOTES_KEYWORD = "Comment\0";
    private static final int FRAMING_BYTES = 12;
    private static final int CONTENT_AT = 8;

    /** The chunks up to the end chunk, or as many as are whole. Only the first chunk of picture data is listed. */
    static List<PngChunk> walk(ByteSource source) throws InputException {
        List<PngChunk> chunks = new ArrayList<>();
        String previous = "";
        long offset = SIGNATURE.length();
        while (!previous.equals(END) && source.holds(offset, FRAMING_BYTES)) {
            ByteBuffer start = source.read(offset, CONTENT_AT, "a chunk").order(ByteOrder.BIG_ENDIAN);
            byte[] type = new byte[4];
            start.get(Integer.BYTES, type);
            PngChunk chunk = new PngChunk(
                    new String(type, StandardCharsets.ISO_8859_1), offset, Integer.toUnsignedLong(start.getInt(0)));
            if (chunk.end() > source.length()) {
                break;
            }
            if (!chunk.type.equals(DATA) || !previous.equals(DATA)) {
                chunks.add(chunk);
                Limits.check(source, "the number of chunks", chunks.size(), Character.MAX_VALUE);
            }
            previous = chunk.type;
            offset = chunk.end();
        }
        return chunks;
    }

    static byte[] ofNotes(FrameNotes notes) {
        return ofText(NOTES_KEYWORD + notes.format());
    }

    private static byte[] ofText(String content) {
        byte[] typed = (TEXT + content).getBytes(StandardCharsets.ISO_8859_1);
        CRC32 checksum = new CRC32();
        checksum.update(typed);
        return ByteBuffer.allocate(typed.length + 2 * Integer.BYTES)
                .putInt(typed.length - TEXT.length())
                .put(typed)
                .putInt((int) checksum.getValue())
                .array();
    }

    long end() {
        return offset + FRAMING_BYTES + contentBytes;
    }

    byte[] content(ByteSource source) throws InputException {
        return source.readBytes(offset + CONTENT_AT, contentBytes, "the " + type + " chunk");
    }

    /** The keyword and the text of an uncompressed Latin-1 text chunk; only the keyword of the other text chunks. */
    List<String> text(ByteSource source) throws InputException {
        if (!List.of(TEXT, "zTXt", "iTXt").contains(type) || contentBytes > Limits.BLOCK_BYTES) {
            return List.of();
        }
        List<String> parts = List.of(new String(content(source), StandardCharsets.ISO_8859_1).split("\0", 2));
        return type.equals(TEXT) ? parts : parts.subList(0, 1);
    }

    /** The bytes that take this chunk's place once the time has changed, or none to drop it; empty if it stays. */
    Optional<byte[]> redated(ByteSource source, Redating redating) throws InputException {
        List<String> text = text(source);
        if (text.size() == 2) {
            Optional<String> moved = redating.apply(text.get(0), text.get(1));
            return moved.equals(Optional.of(text.get(1)))
                    ? Optional.empty()
                    : Optional.of(moved.map(value -> ofText(text.get(0) + "\0" + value))
                            .orElse(new byte[0]));
        }
        boolean outdated =
                text.isEmpty() ? type.equals("eXIf") && redating.changesTimes() : redating.outdates(text.get(0));
        return outdated ? Optional.of(new byte[0]) : Optional.empty();
    }

    /** Whether the chunk stays true when the pixels change. The standard marks that by its last letter. */
    boolean survivesEdits() {
        return Character.isLowerCase(type.charAt(0)) && Character.isLowerCase(type.charAt(3));
    }

    Optional<FrameNotes> notes(ByteSource source) throws InputException {
        if (!type.equals(TEXT) || contentBytes > Limits.BLOCK_BYTES) {
            return Optional.empty();
        }
        String text = new String(content(source), StandardCharsets.ISO_8859_1);
        return text.startsWith(NOTES_KEYWORD)
                ? FrameNotes.parse(text.substring(NOTES_KEYWORD.length()))
                : Optional.empty();
    }
}
