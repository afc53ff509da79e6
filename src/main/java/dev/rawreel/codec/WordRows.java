package dev.rawreel.codec;

import dev.rawreel.io.Buffers;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Copies runs of 8 or 16-bit samples to and from arrays, in which a loop runs several times faster than over a buffer.
 * An element has a sample's bits, without its sign. Not thread-safe.
 */
public final class WordRows {
    private final ByteBuffer bytes;
    private final @Nullable CharBuffer words;
    private byte[] narrow = new byte[0];

    public WordRows(ByteBuffer samples, SampleType type) {
        bytes = samples;
        words = type.bytes() == 1
                ? null
                : Buffers.slice(samples, 0, samples.limit()).asCharBuffer();
    }

    /** Whether the elements are also the values of a type. */
    public static boolean holdValuesOf(SampleType type) {
        return type == SampleType.UINT8 || type == SampleType.UINT16;
    }

    /** Reads {@code count} samples, from the one with the index {@code first}. */
    public void read(int first, char[] into, int at, int count) {
        if (words != null) {
            words.get(first, into, at, count);
            return;
        }
        byte[] row = narrow(count);
        bytes.get(first, row, 0, count);
        for (int i = 0; i < count; i++) {
            into[at + i] = (char) (row[i] & 0xFF);
        }
    }

    public void read(int first, char[] into) {
        read(first, into, 0, into.length);
    }

    public void write(int first, char[] values) {
        if (words != null) {
            words.put(first, values);
            return;
        }
        byte[] row = narrow(values.length);
        for (int i = 0; i < values.length; i++) {
            row[i] = (byte) values[i];
        }
        bytes.put(first, row, 0, values.length);
    }

    /** Takes each row of a frame through a change in place, and into samples of a type. */
    public static void map(FrameShape shape, ByteBuffer in, SampleType type, ByteBuffer out, Consumer<char[]> change) {
        WordRows from = new WordRows(in, shape.sampleType());
        WordRows to = new WordRows(out, type);
        char[] row = new char[shape.width() * shape.channels()];
        for (int first = 0; first < shape.sampleCount(); first += row.length) {
            from.read(first, row);
            change.accept(row);
            to.write(first, row);
        }
    }

    private byte[] narrow(int count) {
        narrow = narrow.length < count ? new byte[count] : narrow;
        return narrow;
    }
}
