package dev.rawreel.check;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;

/** A reader as a stranger would write it from a format's description, with none of rawreel's decoding. */
abstract class PlainReader {

    protected final ByteBuffer file;
    protected final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final Set<Mistake> mistakes;

    PlainReader(byte[] file, Set<Mistake> mistakes) {
        this.file = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
        this.mistakes = mistakes;
    }

    /** The samples, or empty if the reader refuses the file or runs off its end. */
    static Optional<byte[]> read(String format, byte[] file, Set<Mistake> mistakes) {
        PlainReader reader = switch (format) {
            case "ser" -> new PlainSer(file, mistakes);
            case "seq" -> new PlainSeq(file, mistakes);
            case "cine" -> new PlainCine(file, mistakes);
            case "sbig" -> new PlainSbig(file, mistakes);
            default -> new PlainEsd(file, mistakes);
        };
        try {
            reader.read();
            return Optional.of(reader.out.toByteArray());
        } catch (IOException | IndexOutOfBoundsException | BufferUnderflowException e) {
            return Optional.empty();
        }
    }

    abstract void read() throws IOException;

    protected boolean makes(Mistake mistake) {
        return mistakes.contains(mistake);
    }

    protected static void require(boolean condition) throws IOException {
        if (!condition) {
            throw new IOException("refused");
        }
    }

    /** Bytes of the file. Like a reader that does not check its reads, it gives zeros past the end. */
    protected byte[] bytes(int at, int count) {
        return Arrays.copyOfRange(file.array(), Math.min(at, file.limit()), Math.min(at, file.limit()) + count);
    }

    /** Unsigned little-endian numbers of one size. */
    protected static int[] numbers(byte[] bytes, int size) {
        int[] values = new int[bytes.length / size];
        for (int i = 0; i < values.length * size; i++) {
            values[i / size] |= (bytes[i] & 0xFF) << (i % size * 8);
        }
        return values;
    }

    protected static int[] gather(int[] values, IntUnaryOperator source) {
        int[] moved = new int[values.length];
        Arrays.setAll(moved, i -> values[source.applyAsInt(i)]);
        return moved;
    }

    protected static int[] map(int[] values, IntUnaryOperator change) {
        return Arrays.stream(values).map(change).toArray();
    }

    protected static int[] turnedOver(int[] values, int rows) {
        int row = values.length / rows;
        return gather(values, i -> (rows - 1 - i / row) * row + i % row);
    }

    protected static int[] mirrored(int[] values, int width, int channels) {
        return gather(values, i -> i + (width - 1 - 2 * (i / channels % width)) * channels);
    }

    protected static int[] fromBgr(int[] values) {
        return gather(values, i -> i / 3 * 3 + 2 - i % 3);
    }

    protected static int swapped(int word) {
        return (word & 0xFF) << 8 | word >> 8;
    }

    protected void write(int[] values, int size) {
        for (int value : values) {
            for (int i = 0; i < size; i++) {
                out.write(value >> (8 * i));
            }
        }
    }
}
