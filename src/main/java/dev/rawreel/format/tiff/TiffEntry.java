package dev.rawreel.format.tiff;

import dev.rawreel.format.Redating;
import dev.rawreel.io.Buffers;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * One tag of a directory.
 *
 * @param value its values in little-endian order; no bytes if they could not be read
 */
record TiffEntry(int id, int type, int count, ByteBuffer value) {
    static final int BYTE = 1;
    static final int ASCII = 2;
    static final int SHORT = 3;
    static final int LONG = 4;
    static final int RATIONAL = 5;
    static final int LONG8 = 16;

    private static final int SBYTE = 6;
    private static final int UNDEFINED = 7;
    private static final int SSHORT = 8;
    private static final int SLONG = 9;
    private static final int SRATIONAL = 10;
    private static final int FLOAT = 11;
    private static final int DOUBLE = 12;
    private static final int IFD = 13;
    private static final int IFD8 = 18;

    /** The size of one value by its type's code. */
    private static final int[] TYPE_BYTES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

    /** SubIFD, EXIF, GPS and Interoperability. */
    private static final Set<Integer> DIRECTORIES = Set.of(330, 34665, 34853, 40965);

    private static final int LONGEST_LIST_SHOWN = 16;

    static TiffEntry ofText(int id, String text) {
        byte[] bytes = (text + "\0").getBytes(StandardCharsets.UTF_8);
        return new TiffEntry(id, ASCII, bytes.length, Buffers.wrap(bytes));
    }

    static TiffEntry ofDouble(int id, double value) {
        return new TiffEntry(id, DOUBLE, 1, Buffers.allocate(Double.BYTES).putDouble(value));
    }

    /** Takes over values as a file stores them. */
    static TiffEntry of(int id, int type, int count, byte[] stored, ByteOrder order) {
        if (order == ByteOrder.BIG_ENDIAN) {
            RowSamples.swap(stored, type == RATIONAL || type == SRATIONAL ? Integer.BYTES : bytesOf(type));
        }
        return new TiffEntry(id, type, count, Buffers.wrap(stored));
    }

    /** 0 for an unknown type. */
    static int bytesOf(int type) {
        return type < TYPE_BYTES.length ? TYPE_BYTES[type] : 0;
    }

    String name() {
        return TagNames.of(id);
    }

    /** Whether all its values were read. */
    boolean isWhole() {
        return bytesOf(type) > 0 && value.limit() == (long) count * bytesOf(type);
    }

    boolean isDirectory() {
        return type == IFD || type == IFD8 || DIRECTORIES.contains(id);
    }

    /** How many numbers it has. */
    int numbers() {
        return isWhole() && type != ASCII ? count : 0;
    }

    double number(int index) {
        int at = index * bytesOf(type);
        return switch (type) {
            case BYTE, UNDEFINED -> Byte.toUnsignedInt(value.get(at));
            case SBYTE -> value.get(at);
            case SHORT -> value.getChar(at);
            case SSHORT -> value.getShort(at);
            case LONG, IFD -> (double) Integer.toUnsignedLong(value.getInt(at));
            case SLONG -> value.getInt(at);
            case RATIONAL ->
                (double) Integer.toUnsignedLong(value.getInt(at))
                        / Integer.toUnsignedLong(value.getInt(at + Integer.BYTES));
            case SRATIONAL -> (double) value.getInt(at) / value.getInt(at + Integer.BYTES);
            case FLOAT -> value.getFloat(at);
            case DOUBLE -> value.getDouble(at);
            default -> (double) value.getLong(at);
        };
    }

    byte[] bytes() {
        return Buffers.toArray(value.slice(0, value.limit()));
    }

    /** Several texts in one tag become lines. */
    Optional<String> text() {
        return type == ASCII && isWhole()
                ? Optional.of(String.join("\n", new String(bytes(), StandardCharsets.UTF_8).split("\0", 0)))
                : Optional.empty();
    }

    /** This tag as it must be once the time has changed; empty if it cannot be put right. */
    Optional<TiffEntry> redated(Redating redating) {
        String old = text().orElse("");
        return redating.apply(name(), old).map(text -> text.equals(old) ? this : ofText(id, text));
    }

    /** Empty for a long list or a directory. */
    Optional<Object> shown() {
        if (type == ASCII || !isWhole() || isDirectory()) {
            return text().map(Object.class::cast);
        }
        if (count == 1 && type != UNDEFINED) {
            return Optional.of(number(0));
        }
        boolean whole = !Set.of(RATIONAL, SRATIONAL, FLOAT, DOUBLE).contains(type);
        return whole && count <= LONGEST_LIST_SHOWN
                ? Optional.of(IntStream.range(0, count)
                        .mapToObj(i -> (long) number(i))
                        .toList())
                : Optional.empty();
    }
}
