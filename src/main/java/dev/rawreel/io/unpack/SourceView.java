package dev.rawreel.io.unpack;

import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Rot;
import dev.rawreel.io.StoredFile;
import dev.rawreel.model.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** Another source, as the content of a file of its own. */
final class SourceView implements ByteSource {
    private final ByteSource whole;
    private final StoredFile file;
    private final Closeable[] held;
    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile @Nullable String damage;
    private volatile long damagedAt;
    private volatile long cutAt = Long.MAX_VALUE;

    /** @param held whatever the view keeps open */
    SourceView(ByteSource whole, StoredFile file, Closeable... held) {
        this.whole = whole;
        this.file = file;
        this.held = held;
    }

    @Override
    public String name() {
        return file.name();
    }

    @Override
    public long length() {
        return Math.min(whole.length(), cutAt);
    }

    @Override
    public Optional<StoredFile> file() {
        return Optional.of(file);
    }

    @Override
    public void read(long position, ByteBuffer into) throws InputException {
        if (!holds(position, into.limit())) {
            throw error("cannot read " + into.limit() + " bytes at offset " + position + " of " + length());
        }
        try {
            whole.read(position, into);
        } catch (InputException e) {
            Rot.require(e);
            damage = damage == null ? e.problem() : damage;
            damagedAt = position;
            throw e;
        }
    }

    @Override
    public boolean cutAtDamage() {
        cutAt = damagedAt > 0 ? damagedAt : cutAt;
        return damagedAt > 0;
    }

    @Override
    public boolean isCostly() {
        return whole.isCostly();
    }

    @Override
    public Optional<String> damage() {
        return Optional.ofNullable(damage).or(whole::damage);
    }

    @Override
    public long transfer(long position, long size, FileChannel to) throws IOException {
        return whole.transfer(position, size, to);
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
        if (!closed.getAndSet(true)) {
            IOUtils.closeQuietly(held);
        }
    }
}
