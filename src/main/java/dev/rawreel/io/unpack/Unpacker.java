package dev.rawreel.io.unpack;

import dev.rawreel.io.DiskFile;
import dev.rawreel.io.StoredFile;
import dev.rawreel.model.Options;
import dev.rawreel.model.RawreelException;
import dev.rawreel.model.ReadOptions;
import java.io.Closeable;
import java.io.File;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Finds the files that paths name. A path that goes on past an archive, such as {@code night.zip/a.ser}, names a
 * member. The archives that were used last stay open, so that naming many members costs one opening. Not thread-safe.
 */
public final class Unpacker implements Closeable {
    private static final int ARCHIVES_KEPT = 4;

    private final int maxExpansion;
    private final Optional<InputStream> standardInput;
    private final Map<String, Archive> archives = new LinkedHashMap<>(ARCHIVES_KEPT, 1, true);

    private @Nullable PipedFile piped;

    public Unpacker(Options options) {
        maxExpansion = options.valueOf(ReadOptions.MAX_EXPANSION);
        standardInput = options.get(ReadOptions.STANDARD_INPUT);
    }

    /** The file that a path names, which need not exist. A member must be opened before this is used much further. */
    public StoredFile locate(Path path) throws RawreelException {
        if (standardInput.isPresent() && path.toString().equals("-")) {
            if (piped == null) {
                piped = new PipedFile("-", Spool.forFile(Long.MAX_VALUE, 1).fill("-", standardInput.get()));
            }
            return piped;
        }
        Path file = path;
        while (file != null && !Files.exists(file)) {
            file = file.getParent();
        }
        if (file == null || file.equals(path) || !DiskFile.of(file).exists() || !isArchive(DiskFile.of(file))) {
            return DiskFile.of(path);
        }
        return locate(DiskFile.of(file), file.relativize(path).toString().replace(File.separatorChar, '/'));
    }

    /** Opens an archive, which is closed with this object. */
    public Archive archive(StoredFile file) throws RawreelException {
        Archive archive = archives.get(file.name());
        if (archive == null) {
            archive = Archive.open(file, maxExpansion);
            archives.put(file.name(), archive);
        }
        if (archives.size() > ARCHIVES_KEPT) {
            Iterator<Archive> oldest = archives.values().iterator();
            oldest.next().close();
            oldest.remove();
        }
        return archive;
    }

    @Override
    public void close() {
        archives.values().forEach(Archive::close);
        archives.clear();
        if (piped != null) {
            IOUtils.closeQuietly(piped);
            piped = null;
        }
    }

    private StoredFile locate(StoredFile archiveFile, String path) throws RawreelException {
        Archive archive = archive(archiveFile);
        for (int slash = path.indexOf('/'); slash > 0; slash = path.indexOf('/', slash + 1)) {
            StoredFile inner = archive.member(path.substring(0, slash));
            if (inner.exists() && isArchive(inner)) {
                return locate(inner, path.substring(slash + 1));
            }
        }
        return archive.member(path);
    }

    private static boolean isArchive(StoredFile file) throws RawreelException {
        return Archive.isArchive(Decompressed.head(file));
    }
}
