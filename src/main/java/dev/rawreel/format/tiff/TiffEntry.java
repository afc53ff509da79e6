package dev.rawreel.format.tiff;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.InputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * One tag of a directory.
 *
 * @param value its values in little-endian order
 */
record TiffEntry(int id, int type, int count, ByteBuffer value) {
    /** The size of one value by its type's code; 0 for the types that hold offsets. */
    private static final int[] TYPE_BYTES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 0, 0, 0, 8, 8};

    static TiffEntry ofText(int id, String text) {
        byte[] bytes = (text + "\0").getBytes(StandardCharsets.UTF_8);
        return new TiffEntry(id, TIFF.TYPE_ASCII, bytes.length, Buffers.wrap(bytes));
    }

    static TiffEntry ofDouble(int id, double value) {
        return new TiffEntry(
                id, TIFF.TYPE_DOUBLE, 1, Buffers.allocate(Double.BYTES).putDouble(value));
    }

    /** Where each entry of a directory starts, by its tag. */
    static Map<Integer, Long> places(ByteSource source, TiffHeader header, long directory, long link)
            throws InputException {
        long first = directory + header.countBytes();
        ByteBuffer table = source.read(first, link - first, "a TIFF directory").order(header.order());
        Map<Integer, Long> places = new TreeMap<>();
        for (int at = 0; at < table.limit(); at += header.entryBytes()) {
            places.putIfAbsent((int) table.getChar(at), first + at);
        }
        return places;
    }

    /** Empty for an entry that cannot be moved to another file. */
    static Optional<TiffEntry> read(ByteSource source, TiffHeader header, long place) throws InputException {
        int type = (int) header.number(source, place + Short.BYTES, Short.BYTES);
        long count = header.number(source, place + Integer.BYTES, header.offsetBytes());
        long size = type < TYPE_BYTES.length && count >= 0 && count <= Limits.TEXT_BYTES ? count * TYPE_BYTES[type] : 0;
        long field = place + Integer.BYTES + header.offsetBytes();
        long start = size > header.offsetBytes() ? header.number(source, field, header.offsetBytes()) : field;
        if (size == 0 || !source.holds(start, size)) {
            return Optional.empty();
        }
        byte[] bytes = source.readBytes(start, size, "a TIFF tag");
        int word = type == TIFF.TYPE_RATIONAL || type == TIFF.TYPE_SRATIONAL ? Integer.BYTES : TYPE_BYTES[type];
        ByteBuffer value = Buffers.allocate(bytes.length);
        for (int at = 0; at < bytes.length; at++) {
            value.put(bytes[header.order() == ByteOrder.BIG_ENDIAN ? at ^ (word - 1) : at]);
        }
        return Optional.of(new TiffEntry((int) header.number(source, place, Short.BYTES), type, (int) count, value));
    }
}
