package dev.rawreel.io.unpack;

import dev.rawreel.io.StoredFile;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;

/** A file that is got out of another, and so lies where that does and changes when that does. */
public interface InnerFile extends StoredFile {
    StoredFile outer();

    @Override
    default Path onDisk() {
        return outer().onDisk();
    }

    @Override
    default Optional<Instant> modified() {
        return outer().modified();
    }

    @Override
    default boolean hasChanged() {
        return outer().hasChanged();
    }

    @Override
    default boolean wasTouched() {
        return outer().wasTouched();
    }
}
