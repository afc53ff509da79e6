package dev.rawreel.io.unpack;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.model.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * Where the streams of a file start.
 *
 * @param numbers those of the streams that were found, rising from 0
 */
@SuppressWarnings("ArrayRecordComponent") // Tables are never compared.
record StreamTable(long[] numbers, long[] starts) {
    /** More than any label takes. */
    static final int LONGEST_LABEL = 512;

    static final StreamTable ONE = new StreamTable(new long[1], new long[1]);

    /** Goes by the file's index, or else looks for the labels. It ends where those stop rising, as in joined files. */
    static StreamTable of(ByteSource file, Streams streams) throws IOException {
        long[] listed = streams.listed(file);
        // An index need not show that a whole stream has gone, but the last label does.
        if (listed.length > 1 && hasLabel(file, streams, listed[listed.length - 1], listed.length - 1L)) {
            return new StreamTable(LongStream.range(0, listed.length).toArray(), listed);
        }
        LongStream.Builder numbers = LongStream.builder().add(0);
        LongStream.Builder starts = LongStream.builder().add(0);
        long latest = 0;
        ByteBuffer piece = ByteBuffer.allocate(Buffers.BAND_BYTES + LONGEST_LABEL);
        for (long position = 0; position < file.length(); position += Buffers.BAND_BYTES) {
            file.read(position, piece.limit((int) Math.min(piece.capacity(), file.length() - position)));
            // Java searches a string many bytes at a time.
            String text = new String(piece.array(), 0, piece.limit(), StandardCharsets.ISO_8859_1);
            for (int at = text.indexOf(streams.labelStart);
                    at >= 0 && at < Buffers.BAND_BYTES;
                    at = text.indexOf(streams.labelStart, at + 1)) {
                long value = streams.labelValue(Buffers.slice(piece, at, piece.limit() - at));
                if (value > 0 && value % Streams.CHECK_FACTOR == 0) {
                    if (value <= latest) {
                        return new StreamTable(
                                numbers.build().toArray(), starts.build().toArray());
                    }
                    latest = value;
                    numbers.add(value / Streams.CHECK_FACTOR);
                    starts.add(position + at + streams.labelBytes);
                }
            }
        }
        return new StreamTable(numbers.build().toArray(), starts.build().toArray());
    }

    long last() {
        return numbers[numbers.length - 1];
    }

    /** Negative for a stream whose label is lost. */
    long startOf(long number) {
        int index = Arrays.binarySearch(numbers, number);
        return index < 0 ? index : starts[index];
    }

    static boolean hasLabel(ByteSource file, Streams streams, long start, long number) throws InputException {
        long label = start - streams.labelBytes;
        return number == 0
                || (label > 0
                        && streams.labelValue(
                                        file.read(label, Math.min(LONGEST_LABEL, file.length() - label), "a label"))
                                == number * Streams.CHECK_FACTOR);
    }
}
