package dev.rawreel.restore;

import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Leb128;
import dev.rawreel.io.Limits;
import dev.rawreel.job.Scratch;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.zip.CRC32C;
import org.apache.commons.io.IOUtils;

/** The table of where each frame lies in a converted file and of its CRC-32C, which tells which frames have rotted. */
public final class FrameChecksums {
    private static final long LARGEST_CHECKSUM = 0xFFFF_FFFFL;
    private static final int PIECE_BYTES = 64 * 1024;

    /**
     * How a file compares with its table.
     *
     * @param altered the frames whose bytes have changed
     * @param unreadable the frames that lie past the file's end, or past damage to its compression
     */
    public record Result(int frames, List<Integer> altered, List<Integer> unreadable) {
        public boolean isSound() {
            return altered.isEmpty() && unreadable.isEmpty();
        }
    }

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
            if (row == null) {
                return true;
            }
            try (Scratch scratch = Scratch.acquire();
                    Scratch.Loan bytes = scratch.borrow((int) row[1])) {
                file.read(row[0], bytes.buffer());
                return of(bytes.buffer()) == row[2];
            }
        };
    }

    /** Checks the frames, reading the file once from its start. */
    static Result compare(InputStream table, InputStream file) throws IOException {
        int count = (int) Leb128.read(table, Limits.FRAME_COUNT);
        SortedSet<Integer> altered = new TreeSet<>();
        SortedSet<Integer> unreadable = new TreeSet<>();
        byte[] piece = new byte[PIECE_BYTES];
        for (int i = 0; i < count; i++) {
            Row row = Row.read(table);
            OptionalLong found = unreadable.isEmpty() ? checksumOf(file, row, piece) : OptionalLong.empty();
            if (found.isEmpty()) {
                unreadable.add(row.frame);
            } else if (found.getAsLong() != row.checksum) {
                altered.add(row.frame);
            }
        }
        return new Result(count, List.copyOf(altered), List.copyOf(unreadable));
    }

    private static OptionalLong checksumOf(InputStream file, Row row, byte[] piece) {
        CRC32C found = new CRC32C();
        try {
            IOUtils.skipFully(file, row.gap);
            for (int left = row.length; left > 0; left -= piece.length) {
                IOUtils.readFully(file, piece, 0, Math.min(left, piece.length));
                found.update(piece, 0, Math.min(left, piece.length));
            }
            return OptionalLong.of(found.getValue());
        } catch (IOException | RuntimeException cutOrUndecodable) {
            return OptionalLong.empty();
        }
    }
}
