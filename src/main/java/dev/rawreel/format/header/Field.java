package dev.rawreel.format.header;

import dev.rawreel.io.ByteSource;
import dev.rawreel.model.InputException;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * One little-endian field of a header, declared once for the reader, the writer and {@code info}.
 *
 * @param name the vendor's name for it
 * @param count how many values it holds; for text, how many bytes
 */
public record Field(String name, int offset, Type type, int count) {

    /** How a value is stored. */
    public enum Type {
        U8(1),
        I16(2),
        U16(2),
        I32(4),
        U32(4),
        I64(8),
        F32(4),
        F64(8),
        /** Ends at the first NUL, or fills the field. */
        TEXT(1),
        /** Like {@link #TEXT}, in UTF-16. */
        WIDE_TEXT(1);

        private final int bytes;

        Type(int bytes) {
            this.bytes = bytes;
        }

        int bytes() {
            return bytes;
        }

        boolean isReal() {
            return this == F32 || this == F64;
        }

        /** The lowest value of an integer type. */
        long min() {
            return this == I16 || this == I32 || this == I64 ? -1L << (Byte.SIZE * bytes - 1) : 0;
        }

        long max() {
            return min() < 0 ? ~min() : (1L << (Byte.SIZE * bytes)) - 1;
        }
    }

    public int size() {
        return type.bytes * count;
    }

    public int end() {
        return offset + size();
    }

    /** The error for a value that this field must not have. */
    public InputException unexpected(ByteSource source, Object found, String expected) {
        return source.error(name + " at offset " + offset + " is " + found + ", expected " + expected
                + "; the header is damaged or of an unknown variant");
    }

    /** The elements of an array of numbers, named as in {@code WBGain[2]}. */
    List<Field> elements() {
        return count == 1 || type == Type.TEXT || type == Type.WIDE_TEXT
                ? List.of()
                : IntStream.range(0, count)
                        .mapToObj(index -> new Field(name + "[" + index + "]", offsetOf(index), type, 1))
                        .toList();
    }

    int offsetOf(int index) {
        return offset + Objects.checkIndex(index, count) * type.bytes;
    }
}
