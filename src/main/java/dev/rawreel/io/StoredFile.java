package dev.rawreel.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;

/** The name of a file on disk or in an archive. Like a path, it need not exist. */
public interface StoredFile {
    /** What messages call it. */
    String name();

    /** Its name without any folder. */
    String fileName();

    /** The file itself, or the archive that holds it. */
    Path onDisk();

    boolean exists();

    /** When it was last changed, as of the moment when this object was made. */
    Optional<Instant> modified();

    /** Whether the file on disk has another length or time than when this object was made. */
    boolean hasChanged();

    /** Likewise, but for an open file also if it was replaced, or changed and given its old time, or only given a new owner. */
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
    InputStream stream() throws IOException;
}
