package dev.rawreel.workflow;

import dev.rawreel.format.Format;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.DiskFile;
import dev.rawreel.job.Job;
import dev.rawreel.model.InputException;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.registry.OpenFile;
import dev.rawreel.transcode.Pump;
import dev.rawreel.unpack.Compression;
import dev.rawreel.unpack.Decompressed;
import dev.rawreel.unpack.StreamEnds;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Tells, by reading a small part of it, that an existing file is the one that would be written. It answers no whenever
 * it is not sure, so a no only means that the file must be compared in full.
 */
final class SpotCheck implements ByteSink {
    private static final int MOST_FRAMES = 16;
    private static final int ONE_IN = 32;

    /** How much of a compressed file is unpacked beyond its first frame. */
    private static final int UNPACKED_BYTES = 256 * 1024;

    private final ByteSource existing;
    private long position;
    private boolean same = true;

    private SpotCheck(ByteSource existing) {
        this.existing = existing;
    }

    /** The first and last of so many items, and a few of those between, spread evenly. */
    static SortedSet<Integer> sample(int count) {
        int gaps = Math.max(1, Math.min(MOST_FRAMES - 1, count / ONE_IN));
        return IntStream.rangeClosed(0, gaps)
                .mapToObj(i -> (int) ((long) i * (count - 1) / gaps))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** @param withPixels false to check only that a file of a series is whole and has the right time */
    static boolean passes(Pump planned, Format format, DiskFile file, boolean withPixels) throws IOException {
        Optional<Compression> compression = Compression.ofName(file.fileName());
        try {
            if (compression.isPresent()) {
                return startsRightAndIsWhole(planned, file, compression.get(), withPixels);
            }
            try (OpenFile open = OpenFile.browse(file, ReadOptions.DEFAULTS)) {
                FormatReader reader = open.reader();
                FrameSource frames = planned.frames();
                return reader.frameCount() == frames.frameCount()
                        && reader.findings().lostFrames() == 0
                        && (withPixels
                                ? new SpotCheck(reader.source()).agrees(planned, reader)
                                : reader.shape().byteCount() == frames.shape().byteCount()
                                        && reader.info(0)
                                                .time()
                                                .equals(frames.info(0)
                                                        .time()
                                                        .flatMap(format.capabilities()::storable)));
            }
        } catch (InputException unreadable) {
            return false;
        }
    }

    @Override
    public void write(ByteBuffer bytes) throws InputException {
        same &= existing.holds(position, bytes.limit());
        if (same) {
            ByteBuffer stored = ByteBuffer.allocate(bytes.limit());
            existing.read(position, stored);
            same = stored.equals(bytes.slice(0, bytes.limit()));
        }
        position += bytes.limit();
    }

    /** Compares the header, a sample of the frames with their framing, the trailer and the length. */
    private boolean agrees(Pump planned, FormatReader reader) throws IOException {
        planned.writer().writeHeader(this);
        for (int record : sample(reader.frameCount())) {
            int frame = planned.writer().frameAt(record);
            Pump.Encoded encoded = planned.encode(frame);
            position = reader.storedOffset(frame) - encoded.pixelsAt();
            write(encoded.bytes());
        }
        planned.writer().writeTrailer(this);
        return same && position == existing.length();
    }

    private static boolean startsRightAndIsWhole(
            Pump planned, DiskFile file, Compression compression, boolean withPixels) throws IOException {
        try (ByteSource packed = file.open()) {
            return StreamEnds.isWhole(packed, compression, planned.mostBytes())
                    && (!withPixels
                            || StreamMatch.compare(
                                            Decompressed.withoutLimit(file),
                                            out -> planned.run(out, Job.INLINE),
                                            (long) planned.frames().largestFrameBytes() + UNPACKED_BYTES)
                                    == StreamMatch.Result.EQUAL);
        }
    }
}
