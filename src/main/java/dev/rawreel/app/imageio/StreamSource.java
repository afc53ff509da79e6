package dev.rawreel.app.imageio;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.model.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import javax.imageio.stream.ImageInputStream;

/** The rest of an ImageIO stream. Closing this leaves the stream open. */
final class StreamSource implements ByteSource {
    private final ImageInputStream stream;
    private final long start;
    private final long length;

    /** A stream that does not know its length is read to its end, which puts it into its cache. */
    StreamSource(ImageInputStream stream) throws IOException {
        this.stream = stream;
        start = stream.getStreamPosition();
        long end = stream.length();
        byte[] piece = new byte[end < 0 ? Buffers.PIECE_BYTES : 0];
        while (end < 0) {
            end = stream.read(piece) < 0 ? stream.getStreamPosition() : end;
        }
        length = end - start;
    }

    @Override
    public String name() {
        return "the stream";
    }

    @Override
    public long length() {
        return length;
    }

    @Override
    public synchronized void read(long position, ByteBuffer into) throws InputException {
        byte[] bytes = new byte[into.limit()];
        try {
            stream.seek(start + position);
            stream.readFully(bytes);
        } catch (IOException | IndexOutOfBoundsException e) {
            throw unreadable(position, e);
        }
        into.put(0, bytes);
    }

    @Override
    public void close() {}
}
