package dev.rawreel.io;

import dev.rawreel.model.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;

/** A channel that a program supplies. It has one position, so threads read in turn. */
public final class ChannelSource implements ByteSource {
    private final SeekableByteChannel channel;
    private final long length;

    public ChannelSource(SeekableByteChannel channel) throws IOException {
        this.channel = channel;
        length = channel.size();
    }

    @Override
    public String name() {
        return "the channel";
    }

    @Override
    public long length() {
        return length;
    }

    @Override
    public synchronized void read(long position, ByteBuffer into) throws InputException {
        ByteBuffer rest = into.slice(0, into.limit());
        try {
            channel.position(position);
            while (rest.hasRemaining()) {
                if (channel.read(rest) < 0) {
                    throw new EOFException();
                }
            }
        } catch (IOException | IllegalArgumentException e) {
            throw unreadable(position, e);
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException ignored) {
            // Nothing was written, so nothing can be lost.
        }
    }
}
