package dev.rawreel.format.tiff;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.model.InputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The byte order and offset width that a TIFF file's first bytes set for all its directories. */
record TiffHeader(ByteOrder order, boolean big) {

    static TiffHeader read(ByteSource source) throws InputException {
        ByteBuffer start = source.read(0, Integer.BYTES, "the TIFF header");
        ByteOrder order = start.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        return new TiffHeader(order, start.order(order).getChar(2) == '+');
    }

    int offsetBytes() {
        return big ? Long.BYTES : Integer.BYTES;
    }

    /** The header ends with the offset of the first directory. */
    int size() {
        return 2 * offsetBytes();
    }

    /** The size of the entry count at the start of a directory. */
    int countBytes() {
        return big ? Long.BYTES : Short.BYTES;
    }

    int entryBytes() {
        return 2 * Short.BYTES + 2 * offsetBytes();
    }

    long number(ByteSource source, long position, int size) throws InputException {
        ByteBuffer bytes = source.read(position, size, "a TIFF directory").order(order);
        return switch (size) {
            case Short.BYTES -> bytes.getChar(0);
            case Integer.BYTES -> Integer.toUnsignedLong(bytes.getInt(0));
            default -> bytes.getLong(0);
        };
    }

    /** An offset or count in a buffer of this byte order. */
    long offset(ByteBuffer bytes, int index) {
        return big ? bytes.getLong(index) : Integer.toUnsignedLong(bytes.getInt(index));
    }

    /** The header of a file whose first directory is at an offset. */
    byte[] toBytes(long firstDirectory) {
        ByteBuffer bytes = ByteBuffer.allocate(size());
        bytes.order(order)
                .putChar((char) (order == ByteOrder.LITTLE_ENDIAN ? 0x4949 : 0x4D4D))
                .putChar(big ? '+' : '*');
        if (big) {
            bytes.putChar((char) Long.BYTES).putChar('\0');
        }
        Buffers.putOffset(bytes, firstDirectory, offsetBytes());
        return bytes.array();
    }
}
