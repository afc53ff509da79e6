package dev.rawreel.convert.restore;

import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Leb128;
import dev.rawreel.io.Limits;
import dev.rawreel.io.Rot;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.model.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32C;

/** The table of where each frame lies in a converted file and of its CRC-32C, which tells which frames have rotted. */
public final class FrameChecksums {
    private static final long LARGEST_CHECKSUM = 0xFFFF_FFFFL;

    /**
     * How a file compares with its table.
     *
     * @param altered the frames whose bytes have changed
     * @param unreadable the frames that lie past the file's end, or in a damaged part of its compression
     */
    public record Result(int frames, BitSet altered, BitSet unreadable) {}

    /** Tells whether a frame of a converted file is as it was written. */
    @FunctionalInterface
    public interface FrameTest {
        boolean isIntact(ByteSource file, int frame) throws IOException;
    }

    /** @param gap the bytes between the frame before it in the file and this one */
    private record Row(int frame, long gap, int length, long checksum) {
        static Row read(InputStream in) throws IOException {
            return new Row(
                    (int) Leb128.read(in, Limits.FRAME_COUNT),
                    Leb128.read(in, Long.MAX_VALUE),
                    (int) Leb128.read(in, Limits.STORED_FRAME_BYTES),
                    Leb128.read(in, LARGEST_CHECKSUM));
        }

        void write(OutputStream out) throws IOException {
            for (long number : new long[] {frame, gap, length, checksum}) {
                Leb128.write(out, number);
            }
        }
    }

    private final ByteArrayOutputStream rows = new ByteArrayOutputStream();
    private int count;
    private long previousEnd;

    FrameChecksums() {}

    static long of(ByteBuffer frame) {
        CRC32C checksum = new CRC32C();
        checksum.update(frame.slice(0, frame.limit()));
        return checksum.getValue();
    }

    /** Adds the frame that comes next in the file. */
    void add(int frame, long offset, int length, long checksum) throws IOException {
        new Row(frame, offset - previousEnd, length, checksum).write(rows);
        previousEnd = offset + length;
        count++;
    }

    void write(OutputStream table) throws IOException {
        Leb128.write(table, count);
        rows.writeTo(table);
    }

    static void skip(InputStream table) throws IOException {
        for (long left = Leb128.read(table, Limits.FRAME_COUNT); left > 0; left--) {
            Row.read(table);
        }
    }

    /** A test of single frames, which reads each from its place. */
    static FrameTest test(InputStream table) throws IOException {
        int count = (int) Leb128.read(table, Limits.FRAME_COUNT);
        Map<Integer, long[]> rows = new HashMap<>();
        for (long end = 0, left = count; left > 0; left--) {
            Row row = Row.read(table);
            rows.put(row.frame, new long[] {end + row.gap, row.length, row.checksum});
            end += row.gap + row.length;
        }
        return (file, frame) -> {
            long[] row = rows.get(frame);
            return row == null || at(file, row[0], (int) row[1]) == row[2];
        };
    }

    static Result compare(InputStream table, ByteSource file) throws IOException {
        int count = (int) Leb128.read(table, Limits.FRAME_COUNT);
        Result result = new Result(count, new BitSet(), new BitSet());
        for (long end = 0, left = count; left > 0; left--) {
            Row row = Row.read(table);
            try {
                boolean there = file.holds(end + row.gap, row.length);
                result.unreadable.set(row.frame, !there);
                result.altered.set(row.frame, there && at(file, end + row.gap, row.length) != row.checksum);
            } catch (InputException e) {
                Rot.require(e);
                result.unreadable.set(row.frame);
            }
            end += row.gap + row.length;
        }
        return result;
    }

    private static long at(ByteSource file, long offset, int length) throws InputException {
        try (Scratch scratch = Scratch.acquire();
                Scratch.Loan bytes = scratch.borrow(length)) {
            file.read(offset, bytes.buffer());
            return of(bytes.buffer());
        }
    }
}
