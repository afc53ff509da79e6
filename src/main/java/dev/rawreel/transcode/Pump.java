package dev.rawreel.transcode;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.RasterCodec;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.Job;
import dev.rawreel.io.Scratch;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.RefusedException;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Moves frames through a writer into a sink. Threads read and encode batches side by side and write them in turn,
 * which is as fast as writing in parallel, since the kernel takes one write to a file at a time.
 */
final class Pump {

    private final FrameSource frames;
    private final FormatWriter writer;
    private final String encoding;
    private final boolean lossy;
    private final boolean cutLastFrame;

    Pump(FrameSource frames, FormatWriter writer, String encoding, boolean lossy, boolean cutLastFrame) {
        this.frames = frames;
        this.writer = writer;
        this.encoding = encoding;
        this.lossy = lossy;
        this.cutLastFrame = cutLastFrame;
    }

    void run(ByteSink out, Job job) throws IOException {
        writer.writeHeader(out);
        int count = frames.frameCount();
        job.runBatches(
                "converting",
                count,
                frames.largestFrameBytes() + (long) writer.framingBytes(count - 1),
                (first, end, scratch, turn) -> {
                    try (Scratch.Loan batch = scratch.borrow(room(first, end))) {
                        Encoder encoder = new Encoder(scratch);
                        for (int record = first; record < end; record++) {
                            writer.putRecord(writer.frameAt(record), batch.buffer(), encoder);
                        }
                        turn.take();
                        out.write(
                                cutLastFrame && end == count
                                        ? batch.buffer().limit(encoder.middleOfLast)
                                        : batch.buffer().flip());
                    }
                });
        if (!cutLastFrame) {
            writer.writeTrailer(out);
        }
    }

    private int room(int first, int end) throws IOException {
        long room = 0;
        for (int record = first; record < end; record++) {
            int frame = writer.frameAt(record);
            room += writer.framingBytes(frame)
                    + (passesThrough(frame)
                            ? frames.storedBytes(frame)
                            : writer.codec(frame).maxStoredBytes(frames.shape(frame)));
        }
        if (room > Integer.MAX_VALUE - Long.BYTES) {
            throw new RefusedException(frames.name() + ": its frames are too large for " + encoding
                    + "; choose another --encoding, or --crop them");
        }
        return (int) room;
    }

    /** This is the fast path, and what keeps P10 and JPEG frames exact. */
    private boolean passesThrough(int frame) throws IOException {
        return frames.codec(frame).equals(writer.codec(frame));
    }

    private final class Encoder implements FormatWriter.Pixels {
        private final Scratch scratch;
        private int middleOfLast;

        Encoder(Scratch scratch) {
            this.scratch = scratch;
        }

        @Override
        public int put(int frame, ByteBuffer out) throws IOException {
            int start = out.position();
            if (passesThrough(frame)) {
                frames.readStored(frame, Buffers.next(out, frames.storedBytes(frame)), scratch);
            } else if (RasterCodec.isPlain(writer.codec(frame))) {
                frames.readSamples(frame, Buffers.next(out, frames.shape(frame).byteCount()), scratch);
            } else {
                out.position(start + encode(frame, Buffers.slice(out, start, out.remaining())));
            }
            middleOfLast = start + (out.position() - start) / 2;
            return out.position() - start;
        }

        private int encode(int frame, ByteBuffer stored) throws IOException {
            FrameShape shape = frames.shape(frame);
            try (Scratch.Loan samples = scratch.borrow(shape.byteCount())) {
                frames.readSamples(frame, samples.buffer(), scratch);
                PixelCodec.Encoded encoded = writer.codec(frame).encode(shape, samples.buffer(), stored);
                if (!encoded.exact() && !lossy) {
                    throw new RefusedException(
                            frames.name() + ": frame " + frame + " has values that " + encoding
                                    + " cannot hold exactly; --lossy takes the nearest ones, and --encoding uncompressed keeps them");
                }
                return encoded.length();
            }
        }
    }
}
