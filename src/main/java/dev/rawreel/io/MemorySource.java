package dev.rawreel.io;

import dev.rawreel.model.InputException;
import java.nio.ByteBuffer;

/** Bytes that are already in memory. */
public final class MemorySource implements ByteSource {

    private final String name;
    private final byte[] bytes;

    /** The array is not copied and must not change. */
    public MemorySource(String name, byte[] bytes) {
        this.name = name;
        this.bytes = bytes;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public long length() {
        return bytes.length;
    }

    @Override
    public void read(long position, ByteBuffer into) throws InputException {
        if (!holds(position, into.limit())) {
            throw error("cannot read " + into.limit() + " bytes at offset " + position + " of " + bytes.length);
        }
        into.put(0, bytes, (int) position, into.limit());
    }

    @Override
    public void close() {}
}
