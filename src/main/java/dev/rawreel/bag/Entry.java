package dev.rawreel.bag;

import dev.rawreel.model.Fingerprint;
import java.time.Instant;
import java.util.List;
import java.util.Locale;

/**
 * A file, folder or link of the source.
 *
 * @param path within the source, in its {@link Spelling}
 * @param content the size, and the SHA-256 once the file has been read
 * @param mode the POSIX permissions, or {@link #NO_MODE}
 * @param target where a link points, and otherwise empty
 * @param stored what holds it in the bag: a copy, or a normalized CINE and then its restore file
 */
record Entry(
        Kind kind, String path, Fingerprint content, Instant modified, int mode, String target, List<Stored> stored) {
    static final int NO_MODE = -1;

    /** What something is. */
    enum Kind {
        FILE,
        FOLDER,
        LINK,
        /** A pipe, socket or device, which cannot be archived. */
        SPECIAL,
        /** It has been seen, but not archived yet. */
        PENDING;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A file of the payload, by its path from the bag's folder. */
    record Stored(String path, Fingerprint content) {}

    Entry as(Kind other) {
        return new Entry(other, path, content, modified, mode, target, stored);
    }

    Entry storedAs(Fingerprint read, List<Stored> files) {
        return new Entry(Kind.FILE, path, read, modified, mode, target, files);
    }

    List<String> storedPaths() {
        return stored.stream().map(Stored::path).toList();
    }

    boolean hasSizeAndTimeOf(Entry other) {
        return content.length() == other.content.length() && modified.equals(other.modified);
    }
}
