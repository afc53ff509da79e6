package dev.rawreel.io;

import dev.rawreel.io.text.Failures;
import dev.rawreel.model.OutputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** A program's stream as a sink. */
public final class StreamSink implements ByteSink {
    private final OutputStream out;
    private final byte[] piece = new byte[64 * 1024];

    private long length;

    public StreamSink(OutputStream out) {
        this.out = out;
    }

    @Override
    public void write(ByteBuffer bytes) throws OutputException {
        try {
            for (int at = 0; at < bytes.limit(); at += piece.length) {
                int count = Math.min(piece.length, bytes.limit() - at);
                bytes.get(at, piece, 0, count);
                out.write(piece, 0, count);
                length += count;
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    public void flush() throws OutputException {
        try {
            out.flush();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    public long length() {
        return length;
    }

    private static OutputException failure(IOException cause) {
        return new OutputException(null, "the stream cannot be written: " + Failures.describe(cause), cause);
    }
}
