package dev.rawreel.io;

import dev.rawreel.model.InputException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A range of another source under its own name. Closing it closes that source. */
final class SourceView implements ByteSource {

    private final ByteSource whole;
    private final String name;
    private final @Nullable Path path;
    private final long start;
    private final long length;

    SourceView(ByteSource whole, String name, @Nullable Path path, long start, long length) {
        this.whole = whole;
        this.name = name;
        this.path = path;
        this.start = start;
        this.length = length;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public long length() {
        return length;
    }

    @Override
    public Optional<Path> path() {
        return Optional.ofNullable(path);
    }

    @Override
    public void read(long position, ByteBuffer into) throws InputException {
        if (!holds(position, into.limit())) {
            throw error("cannot read " + into.limit() + " bytes at offset " + position + " of " + length);
        }
        whole.read(start + position, into);
    }

    @Override
    public boolean isUnpacked() {
        return true;
    }

    @Override
    public void park() {
        whole.park();
    }

    @Override
    public void close() {
        whole.close();
    }
}
