package dev.rawreel.format.header;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.text.HeaderText;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The bytes of a header, read and changed field by field. Whatever no field claims stays as it is, which is how a
 * writer keeps what it does not understand. A reader never changes its block; a writer changes a {@link #copy}.
 */
public final class FieldBlock {

    private final ByteBuffer bytes;
    private final Optional<Charset> codePage;

    /** A block of zeros. */
    public FieldBlock(int size) {
        this(Buffers.allocate(size));
    }

    /** Takes over a little-endian heap buffer. */
    public FieldBlock(ByteBuffer bytes) {
        this(bytes, Optional.empty());
    }

    /** Likewise, with a code page for text that is not UTF-8. */
    public FieldBlock(ByteBuffer bytes, Optional<Charset> codePage) {
        this.bytes = bytes;
        this.codePage = codePage;
    }

    /** A copy reads its text as the reader of a written file will, who is told no code page. */
    public FieldBlock copy() {
        return new FieldBlock(Buffers.wrap(toBytes()));
    }

    public Optional<Charset> codePage() {
        return codePage;
    }

    public int size() {
        return bytes.limit();
    }

    public byte[] toBytes() {
        return Buffers.toArray(bytes);
    }

    /** Whether the block reaches to the end of the field. Older files have shorter headers. */
    public boolean has(Field field) {
        return field.end() <= size();
    }

    public long integer(Field field) {
        return number(field, 0).longValue();
    }

    public double real(Field field) {
        return number(field, 0).doubleValue();
    }

    public String text(Field field) {
        return field.type() == Field.Type.WIDE_TEXT
                ? HeaderText.decodeWide(raw(field))
                : HeaderText.decode(raw(field), codePage);
    }

    public byte[] raw(Field field) {
        byte[] raw = new byte[field.size()];
        bytes.get(field.offset(), raw);
        return raw;
    }

    /** A number, a text, or a list of numbers. */
    public Object value(Field field) {
        if (field.type() == Field.Type.TEXT || field.type() == Field.Type.WIDE_TEXT) {
            return text(field);
        }
        List<Number> values = new ArrayList<>();
        for (int index = 0; index < field.count(); index++) {
            values.add(number(field, index));
        }
        return values.size() == 1 ? values.get(0) : values;
    }

    /** Sets a field, unless the block ends before it. Like the other setters, returns this block. */
    public FieldBlock set(Field field, long value) {
        return set(field, 0, value);
    }

    public FieldBlock set(Field field, int index, long value) {
        if (has(field)) {
            int at = field.offsetOf(index);
            switch (field.type()) {
                case U8 -> bytes.put(at, (byte) value);
                case I16, U16 -> bytes.putShort(at, (short) value);
                case I32, U32 -> bytes.putInt(at, (int) value);
                case I64 -> bytes.putLong(at, value);
                default -> throw new IllegalArgumentException(field.name() + " is not an integer");
            }
        }
        return this;
    }

    public FieldBlock setReal(Field field, double value) {
        return setReal(field, 0, value);
    }

    public FieldBlock setReal(Field field, int index, double value) {
        if (has(field)) {
            switch (field.type()) {
                case F32 -> bytes.putFloat(field.offsetOf(index), (float) value);
                case F64 -> bytes.putDouble(field.offsetOf(index), value);
                default -> throw new IllegalArgumentException(field.name() + " is not a floating-point number");
            }
        }
        return this;
    }

    /** Sets as much of a text as fits before a terminator, and clears the rest of the field. A magic number needs {@link #setRaw}. */
    public FieldBlock setText(Field field, String text) {
        if (has(field)) {
            byte[] encoded = field.type() == Field.Type.WIDE_TEXT
                    ? HeaderText.encode(text, StandardCharsets.UTF_16LE, field.size() - Character.BYTES)
                    : HeaderText.encode(text, StandardCharsets.UTF_8, field.size() - 1);
            setRaw(field, encoded);
        }
        return this;
    }

    /** Sets the first bytes of a field that the block has, and clears the rest. */
    public FieldBlock setRaw(Field field, byte[] value) {
        bytes.put(field.offset(), Arrays.copyOf(value, field.size()));
        return this;
    }

    public Number number(Field field, int index) {
        int at = field.offsetOf(index);
        return switch (field.type()) {
            case U8 -> Byte.toUnsignedLong(bytes.get(at));
            case I16 -> (long) bytes.getShort(at);
            case U16 -> (long) bytes.getChar(at);
            case I32 -> (long) bytes.getInt(at);
            case U32 -> Integer.toUnsignedLong(bytes.getInt(at));
            case I64 -> bytes.getLong(at);
            case F32 -> bytes.getFloat(at);
            case F64 -> bytes.getDouble(at);
            case TEXT, WIDE_TEXT -> throw new IllegalArgumentException(field.name() + " is not a number");
        };
    }
}
