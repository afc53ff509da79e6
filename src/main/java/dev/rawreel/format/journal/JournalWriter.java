package dev.rawreel.format.journal;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.RasterCodec;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.ByteSink;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** Lays out a journal of frames of one shape. */
record JournalWriter(FrameSource frames) implements FormatWriter {
    @Override
    public PixelCodec codec(int frame) {
        return RasterCodec.PLAIN;
    }

    @Override
    public void writeHeader(ByteSink out) throws IOException {
        out.write(JournalFormat.MAGIC.getBytes(StandardCharsets.US_ASCII));
        out.write(JournalFields.of(frames.shape(), frames.metadata()).toBytes());
    }

    @Override
    public int framingBytes(int frame) throws IOException {
        return noteOf(frame).length;
    }

    @Override
    public void putRecord(int frame, ByteBuffer out, Pixels pixels) throws IOException {
        pixels.put(frame, out.put(noteOf(frame)));
    }

    private byte[] noteOf(int frame) throws IOException {
        return JournalFields.of(frames.info(frame)).toBytes();
    }
}
