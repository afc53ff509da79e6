package dev.rawreel.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** Writes to a {@link ByteSink} as a stream, for libraries that want one. */
public final class SinkStream extends OutputStream {

    private final ByteSink sink;

    public SinkStream(ByteSink sink) {
        this.sink = sink;
    }

    @Override
    public void write(int value) throws IOException {
        sink.write(new byte[] {(byte) value});
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        sink.write(ByteBuffer.wrap(bytes).slice(offset, length));
    }
}
