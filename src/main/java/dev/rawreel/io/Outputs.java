package dev.rawreel.io;

import dev.rawreel.model.CancelledException;
import dev.rawreel.model.OutputException;
import dev.rawreel.model.RawreelException;
import dev.rawreel.model.RefusedException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The files that one job writes. Each is written under a temporary name, and they take their own names together in
 * {@link #commit}. Closing without that, or the JVM shutting down, removes them all.
 */
public final class Outputs implements AutoCloseable {

    private static final Set<Outputs> UNFINISHED = ConcurrentHashMap.newKeySet();

    private static volatile boolean shuttingDown;

    static {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(Outputs::abandonAll));
        } catch (IllegalStateException tooLate) {
            shuttingDown = true;
        }
    }

    private final Set<Object> inputs = new HashSet<>();
    private final boolean overwrite;
    private final List<OutputFile> files = new ArrayList<>();
    private boolean closed;

    /**
     * @param inputs files that must never be replaced, under whatever name
     * @param overwrite whether other existing files may be
     */
    public Outputs(Collection<Path> inputs, boolean overwrite) {
        for (Path input : inputs) {
            identity(input).ifPresent(this.inputs::add);
        }
        this.overwrite = overwrite;
    }

    /** Makes a folder, and those above it, for outputs to go into. */
    public static void createFolder(Path folder) throws OutputException {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException e) {
            throw new OutputException(folder + ": cannot be created: " + Failures.describe(e), e);
        }
    }

    /** Refuses a name that {@link #create} would refuse, so that a job can fail before its long part. */
    public void check(Path target) throws RawreelException {
        if (target.getFileName() == null || Files.isDirectory(target)) {
            throw new OutputException(target + ": is a folder; give the name of a file", null);
        }
        if (isInput(target) || isInput(OutputFile.temporaryName(target))) {
            throw new RefusedException(target + ": is an input, and inputs are never replaced; choose another name");
        }
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            throw new OutputException(target + ": is a pipe or device; give the name of a file", null);
        }
        if (!overwrite && Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
            throw new RefusedException(target + ": already exists; add --force to replace it");
        }
    }

    /** Starts a file, which is compressed if its name says so. */
    public synchronized OutputFile create(Path target) throws RawreelException {
        UNFINISHED.add(this);
        if (closed || shuttingDown) {
            throw new CancelledException();
        }
        check(target);
        // One lock is enough to keep out a second process on the same job, and thousands would exhaust the handles.
        OutputFile file = OutputFile.create(target, files.isEmpty());
        files.add(file);
        return file;
    }

    /** Gives every file its name, the first one last: where that exists, the whole job is done. */
    public synchronized void commit() throws RawreelException {
        if (closed) {
            throw new CancelledException();
        }
        for (OutputFile file : files) {
            check(file.target());
        }
        Set<Path> folders = new HashSet<>();
        for (int i = files.size() - 1; i >= 0; i--) {
            files.get(i).publish();
            folders.add(files.get(i).target().toAbsolutePath().getParent());
        }
        folders.forEach(Outputs::syncFolder);
    }

    @Override
    public synchronized void close() {
        closed = true;
        files.forEach(OutputFile::discard);
        files.clear();
        UNFINISHED.remove(this);
    }

    private static void abandonAll() {
        shuttingDown = true;
        UNFINISHED.forEach(Outputs::close);
    }

    private boolean isInput(Path file) {
        return identity(file).filter(inputs::contains).isPresent();
    }

    /** What a file is, whichever link or spelling leads to it. Empty if it does not exist. */
    private static Optional<Object> identity(Path file) {
        try {
            Object key = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
            return Optional.of(key == null ? file.toRealPath() : key);
        } catch (IOException absent) {
            return Optional.empty();
        }
    }

    private static void syncFolder(Path folder) {
        try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
            channel.force(true);
        } catch (IOException unsupported) {
            // Windows cannot open a folder; there the rename is journalled by itself.
        }
    }
}
