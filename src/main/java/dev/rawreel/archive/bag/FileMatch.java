package dev.rawreel.archive.bag;

import dev.rawreel.io.ByteSink;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.FileSource;
import dev.rawreel.io.job.SourceMatch;
import dev.rawreel.model.InputException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Compares rebuilt bytes with a file of the source. One that cannot be read is no fault of the bag, and just does not match. */
final class FileMatch implements ByteSink, AutoCloseable {

    private @Nullable ByteSource source;
    private @Nullable SourceMatch match;

    FileMatch(Optional<Path> file) {
        try {
            source = file.isPresent() ? FileSource.open(file.get()) : null;
            match = source == null ? null : new SourceMatch(source);
        } catch (InputException unreadable) {
            match = null;
        }
    }

    @Override
    public void write(ByteBuffer bytes) {
        try {
            if (match != null) {
                match.write(bytes);
            }
        } catch (InputException unreadable) {
            match = null;
        }
    }

    boolean isWhole() {
        return match != null && match.isWhole();
    }

    @Override
    public void close() {
        if (source != null) {
            source.close();
        }
    }
}
