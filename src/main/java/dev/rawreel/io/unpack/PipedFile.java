package dev.rawreel.io.unpack;

import dev.rawreel.io.ByteSource;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.StoredFile;
import dev.rawreel.model.InputException;
import java.io.Closeable;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A stream's content as a file that has no neighbours. It is copied to a temporary file, as readers need random access. */
final class PipedFile implements InnerFile, Closeable {
    private final String name;
    private final @Nullable ByteSource content;
    private final AtomicInteger users = new AtomicInteger(1);

    /** @param content null for a file beside the stream */
    PipedFile(String name, @Nullable ByteSource content) {
        this.name = name;
        this.content = content;
    }

    @Override
    public StoredFile outer() {
        return DiskFile.of(NOWHERE);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String fileName() {
        return content == null ? name : "stdin";
    }

    @Override
    public boolean exists() {
        return content != null;
    }

    @Override
    public StoredFile sibling(String fileName) {
        return new PipedFile(fileName, null);
    }

    @Override
    public ByteSource open() throws InputException {
        if (content == null) {
            throw new InputException(name, "a stream has no files beside it");
        }
        users.incrementAndGet();
        return new SourceView(content, this, this);
    }

    /** The content stays until all that was opened is closed too. */
    @Override
    public void close() {
        if (users.decrementAndGet() == 0 && content != null) {
            content.close();
        }
    }
}
