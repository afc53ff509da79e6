package dev.rawreel.convert;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.RasterCodec;
import dev.rawreel.codec.RowCodec;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteRange;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Moves frames through a writer into a sink. Threads read and encode batches side by side and write them in turn,
 * which is as fast as writing in parallel, since the kernel takes one write to a file at a time.
 */
public final class Pump {

    private static final String STEP = "converting";

    /** A smaller frame is not worth system calls of its own. */
    private static final int COPIED_FROM_BYTES = 128 * 1024;

    private final FrameSource frames;
    private final FormatWriter writer;
    private final String encoding;
    private final boolean lossy;

    public Pump(FrameSource frames, FormatWriter writer, String encoding, boolean lossy) {
        this.frames = frames;
        this.writer = writer;
        this.encoding = encoding;
        this.lossy = lossy;
    }

    /**
     * One frame with its framing.
     *
     * @param pixels the part of {@code bytes} that is the frame's stored pixels
     */
    public record Encoded(ByteBuffer bytes, int pixelsAt, ByteBuffer pixels) {}

    public FrameSource frames() {
        return frames;
    }

    public FormatWriter writer() {
        return writer;
    }

    /** A frame's record, in memory of its own. */
    public Encoded encode(int frame) throws IOException {
        ByteBuffer bytes = Buffers.allocate(fitting(room(frame)));
        try (Scratch scratch = Scratch.acquire()) {
            Encoder encoder = new Encoder(scratch, null);
            writer.putRecord(frame, bytes, encoder);
            return new Encoded(
                    Buffers.slice(bytes, 0, bytes.position()),
                    encoder.lastStart,
                    Buffers.slice(bytes, encoder.lastStart, encoder.lastLength));
        }
    }

    public void run(ByteSink out, Job job) throws IOException {
        run(out, job, null);
    }

    void run(ByteSink out, Job job, @Nullable Tap tap) throws IOException {
        ByteSink framing = tap == null ? out : out.andThen(tap);
        writer.writeHeader(framing);
        int count = frames.frameCount();
        long recordBytes = frames.largestFrameBytes() + (long) writer.framingBytes(count - 1);
        int copied = tap == null && !writer.needsPixels() ? copyRecords(out, recordBytes, job) : 0;
        frames.suit(job).runBatches(STEP, copied, count, recordBytes, (first, end, scratch, turn) -> {
            try (Scratch.Loan batch = scratch.borrow(room(first, end));
                    Scratch.Loan kept = scratch.borrow(tap == null ? 0 : keptBytes(first, end))) {
                Encoder encoder = new Encoder(scratch, tap == null ? null : kept.buffer());
                for (int record = first; record < end; record++) {
                    encoder.putRecord(writer.frameAt(record), batch.buffer());
                }
                ByteBuffer records = batch.buffer().flip();
                if (tap != null) {
                    tap.see(encoder.passed, records, scratch, turn);
                }
                turn.take();
                out.write(records);
            }
        });
        writer.writeTrailer(framing);
    }

    /**
     * Writes records for as long as their frames are large and pass through. Each gets a hole for its pixels, which the
     * sink fetches itself. Returns how many they were.
     */
    private int copyRecords(ByteSink out, long recordBytes, Job job) throws IOException {
        int record = 0;
        try (Scratch scratch = Scratch.acquire()) {
            for (; record < frames.frameCount() && out.copiesDirectly(); record++) {
                int frame = writer.frameAt(record);
                ByteRange pixels =
                        passesThrough(frame) ? frames.storedRange(frame).orElse(null) : null;
                if (pixels == null || pixels.length() < COPIED_FROM_BYTES) {
                    break;
                }
                job.report(STEP, record * recordBytes, frames.frameCount() * recordBytes);
                try (Scratch.Loan loan = scratch.borrow(fitting(room(frame)))) {
                    ByteBuffer bytes = loan.buffer();
                    AtomicInteger hole = new AtomicInteger();
                    writer.putRecord(frame, bytes, (same, into) -> {
                        hole.set(into.position());
                        return Buffers.next(into, pixels.length()).limit();
                    });
                    int after = hole.get() + pixels.length();
                    out.write(bytes.slice(0, hole.get()));
                    out.copy(pixels.source(), pixels.offset(), pixels.length());
                    out.write(bytes.slice(after, bytes.position() - after));
                }
            }
        }
        return record;
    }

    /** The stored bytes of the frames that do not stand in their records as they were read. */
    private int keptBytes(int first, int end) throws IOException {
        long bytes = 0;
        for (int record = first; record < end; record++) {
            int frame = writer.frameAt(record);
            bytes += passesThrough(frame) && !writer.needsPixels() ? 0 : frames.storedBytes(frame);
        }
        return fitting(bytes);
    }

    private int room(int first, int end) throws IOException {
        long room = 0;
        for (int record = first; record < end; record++) {
            room += room(writer.frameAt(record));
        }
        return fitting(room);
    }

    private long room(int frame) throws IOException {
        return writer.framingBytes(frame)
                + (passesThrough(frame)
                        ? frames.storedBytes(frame)
                        : writer.codec(frame).maxStoredBytes(frames.shape(frame)));
    }

    private int fitting(long room) throws RefusedException {
        if (room > Integer.MAX_VALUE - Long.BYTES) {
            throw new RefusedException(
                    Reason.TOO_LARGE,
                    frames.name(),
                    "its frames are too large for " + encoding,
                    "encoding NAME",
                    "crop X,Y,W,H");
        }
        return (int) room;
    }

    /** This is the fast path, and what keeps P10 and JPEG frames exact. */
    private boolean passesThrough(int frame) throws IOException {
        // The writer's is mostly a RasterCodec, whose equals needs no linking.
        return writer.codec(frame).equals(frames.codec(frame));
    }

    private final class Encoder implements FormatWriter.Pixels {
        private final Scratch scratch;

        /** Room for {@link #keptBytes}, if there is a tap. */
        private final @Nullable ByteBuffer kept;

        private final List<Tap.Passing> passed = new ArrayList<>();
        private @Nullable ByteBuffer lastStored;
        private int lastStart;
        private int lastLength;

        Encoder(Scratch scratch, @Nullable ByteBuffer kept) {
            this.scratch = scratch;
            this.kept = kept;
        }

        void putRecord(int frame, ByteBuffer out) throws IOException {
            int start = out.position();
            writer.putRecord(frame, out, this);
            if (writer.needsPixels()) {
                lastStart = start;
                lastLength = out.position() - start;
            }
            if (kept != null && lastStored != null) {
                passed.add(new Tap.Passing(frame, lastStored, lastStart, Buffers.slice(out, lastStart, lastLength)));
            }
        }

        @Override
        public int put(int frame, ByteBuffer out) throws IOException {
            int start = out.position();
            if (passesThrough(frame)) {
                ByteBuffer stored = Buffers.next(out, frames.storedBytes(frame));
                frames.readStored(frame, stored, scratch);
                lastStored = kept != null && writer.needsPixels()
                        ? Buffers.next(kept, stored.limit()).put(0, stored, 0, stored.limit())
                        : stored;
            } else {
                lastStored = kept == null ? null : Buffers.next(kept, frames.storedBytes(frame));
                if (RasterCodec.isPlain(writer.codec(frame))) {
                    readSamples(
                            frame,
                            lastStored,
                            Buffers.next(out, frames.shape(frame).byteCount()));
                } else {
                    out.position(start + encode(frame, lastStored, Buffers.slice(out, start, out.remaining())));
                }
            }
            lastStart = start;
            lastLength = out.position() - start;
            return lastLength;
        }

        private void readSamples(int frame, @Nullable ByteBuffer stored, ByteBuffer samples) throws IOException {
            if (stored == null) {
                frames.readSamples(frame, samples, scratch);
            } else {
                frames.readStored(frame, stored, scratch);
                frames.decode(frame, stored, samples);
            }
        }

        private int encode(int frame, @Nullable ByteBuffer stored, ByteBuffer out) throws IOException {
            FrameShape shape = frames.shape(frame);
            PixelCodec from = frames.codec(frame);
            PixelCodec to = writer.codec(frame);
            PixelCodec.Encoded encoded;
            if (RowCodec.canTranscode(from, to, shape)) {
                try (Scratch.Loan own = scratch.borrow(stored == null ? frames.storedBytes(frame) : 0)) {
                    ByteBuffer in = stored == null ? own.buffer() : stored;
                    frames.readStored(frame, in, scratch);
                    encoded = RowCodec.transcode((RowCodec) from, in, (RowCodec) to, out, shape, scratch);
                }
            } else {
                try (Scratch.Loan samples = scratch.borrow(shape.byteCount())) {
                    readSamples(frame, stored, samples.buffer());
                    encoded = to.encode(shape, samples.buffer(), out);
                }
            }
            if (!encoded.exact() && !lossy) {
                throw new RefusedException(
                        Reason.WOULD_BE_LOSSY,
                        frames.name(),
                        "frame " + frame + " has values that " + encoding + " cannot hold exactly",
                        "encoding uncompressed",
                        "lossy");
            }
            return encoded.length();
        }
    }
}
