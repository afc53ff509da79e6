package dev.rawreel.format.journal;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.InputException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.zip.CRC32;

/** Named texts, stored as a length, a CRC-32 and lines of {@code name=text}, with the text encoded as in a URL. */
record Note(Map<String, String> texts) {
    private static final int FRAMING_BYTES = 2 * Integer.BYTES;

    /** A note and the offset after it. */
    record Stored(Note note, long end) {}

    Note() {
        this(new LinkedHashMap<>());
    }

    /** Empty if no whole and sound note starts there. */
    static Optional<Stored> read(ByteSource source, long position) throws InputException {
        if (!source.holds(position, FRAMING_BYTES)) {
            return Optional.empty();
        }
        ByteBuffer framing = source.read(position, FRAMING_BYTES, "a note");
        int length = framing.getInt();
        if (length > Limits.BLOCK_BYTES || !source.holds(position + FRAMING_BYTES, length)) {
            return Optional.empty();
        }
        byte[] lines = source.readBytes(position + FRAMING_BYTES, length, "a note");
        if (framing.getInt() != checksum(lines)) {
            return Optional.empty();
        }
        Note note = new Note();
        new String(lines, StandardCharsets.US_ASCII)
                .lines()
                .map(line -> line.split("=", 2))
                .forEach(parts ->
                        note.put(parts[0], URLDecoder.decode(parts[parts.length - 1], StandardCharsets.UTF_8)));
        return Optional.of(new Stored(note, position + FRAMING_BYTES + length));
    }

    byte[] toBytes() {
        byte[] lines = texts.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + URLEncoder.encode(entry.getValue(), StandardCharsets.UTF_8) + "\n")
                .collect(Collectors.joining())
                .getBytes(StandardCharsets.US_ASCII);
        return Buffers.toArray(Buffers.allocate(FRAMING_BYTES + lines.length)
                .putInt(lines.length)
                .putInt(checksum(lines))
                .put(lines));
    }

    void put(String name, Object value) {
        texts.put(name, value.toString());
    }

    Optional<String> find(String name) {
        return Optional.ofNullable(texts.get(name));
    }

    /** Throws an {@link IllegalArgumentException} if there is none. */
    String get(String name) {
        return find(name).orElseThrow(() -> new IllegalArgumentException(name + " is missing"));
    }

    /** It is inverted, so that the zeros which a power cut leaves are no empty note. */
    private static int checksum(byte[] lines) {
        CRC32 crc = new CRC32();
        crc.update(lines);
        return ~(int) crc.getValue();
    }
}
