package dev.rawreel.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;

/** The name of a file on disk or in an archive. Like a path, it need not exist. */
public interface StoredFile {
    /** Stands for the place of a stream's bytes. No file can have this name. */
    Path NOWHERE = Path.of("/dev/null/stream");

    /** What messages call it. */
    String name();

    /** Its name without any folder. */
    String fileName();

    /** The file itself, or the archive that holds it. */
    Path onDisk();

    boolean exists();

    /** When it was last changed, as of the moment when this object was made. */
    Optional<Instant> modified();

    /** Whether the file on disk has been written to since this object was made. */
    boolean hasChanged();

    /** Likewise, but for an open file also if it was replaced, or only moved or linked to. */
    default boolean wasTouched() {
        return hasChanged();
    }

    /** The file of another name in the same folder. */
    StoredFile sibling(String fileName);

    /** The file that a symbolic link leads to, or else this one. */
    default StoredFile linkTarget() {
        return this;
    }

    ByteSource open() throws IOException;

    /** Reads it from the start, which for a member of an archive is cheaper than opening it. */
    default InputStream stream() throws IOException {
        return SourceStream.owning(open());
    }
}
