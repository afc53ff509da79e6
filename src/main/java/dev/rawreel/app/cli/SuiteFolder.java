package dev.rawreel.app.cli;

import dev.rawreel.Rawreel;
import dev.rawreel.SuiteFile;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.OutputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A temporary folder in which a reader gets each file of the suite afresh, so that nothing it does to one reaches the
 * next. Closing it, or Ctrl-C, ends the reader and removes the folder.
 */
final class SuiteFolder implements Closeable {

    static final String PLACEHOLDER = "{}";

    private final Thread hook = new Thread(this::clear);
    private final Map<Path, byte[]> contents = new HashMap<>();
    private Set<Path> recordings = Set.of();
    private @Nullable Path folder;
    private @Nullable ReaderProcess running;
    private boolean cleared;

    SuiteFolder() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Makes the suite, and keeps it in memory. */
    synchronized List<SuiteFile> suite() throws IOException {
        Path made = freshFolder();
        List<SuiteFile> suite = Rawreel.suite(made);
        recordings = suite.stream().map(SuiteFile::path).collect(Collectors.toSet());
        try (Stream<Path> all = Files.walk(made)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                contents.put(file, Files.readAllBytes(file));
            }
        }
        return suite;
    }

    /** Starts the reader on a copy of a file, which has only its sidecars beside it. */
    synchronized ReaderProcess start(List<String> command, Path file) throws IOException {
        Path place = freshFolder();
        for (Map.Entry<Path, byte[]> entry : contents.entrySet()) {
            if (entry.getKey().equals(file) || isSidecar(entry.getKey(), file)) {
                Files.write(place.resolve(entry.getKey().getFileName()), entry.getValue());
            }
        }
        String copy = place.resolve(file.getFileName()).toString();
        try {
            running = new ReaderProcess(
                    command.stream()
                            .map(word -> word.replace(PLACEHOLDER, copy))
                            .toList(),
                    place);
            return running;
        } catch (IOException e) {
            String why = String.valueOf((e.getCause() == null ? e : e.getCause()).getMessage());
            throw Values.usage("'" + command.get(0) + "' cannot be started: " + why.replaceFirst("^error=\\d+, ", "")
                    + "; give the program and each argument as words of their own, since no shell reads them");
        }
    }

    /** Ctrl-C reaches the reader too, and its death is then no verdict. */
    synchronized void requireOpen() throws CancelledException {
        if (cleared) {
            throw new CancelledException();
        }
    }

    @Override
    public void close() {
        clear();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook has run, or has nothing left to do.
        }
    }

    private boolean isSidecar(Path other, Path file) {
        String stem = other.toString().replaceFirst("\\.[^.]*$", "");
        String name = file.toString();
        return !recordings.contains(other)
                && name.startsWith(stem)
                && name.substring(stem.length()).matches("(_\\d+)?(\\.\\w+)?");
    }

    private Path freshFolder() throws IOException {
        requireOpen();
        removeFolder();
        // Java itself ignores TMPDIR.
        String chosen = System.getenv("TMPDIR");
        Path parent = Path.of(chosen == null || chosen.isEmpty() ? System.getProperty("java.io.tmpdir") : chosen);
        try {
            folder = Files.createTempDirectory(parent, "rawreel-check-").toAbsolutePath();
            return folder;
        } catch (IOException e) {
            throw new OutputException(
                    null, "no temporary folder can be made in " + parent + "; set TMPDIR to another", e);
        }
    }

    private synchronized void clear() {
        cleared = true;
        if (running != null) {
            running.kill();
        }
        removeFolder();
    }

    private void removeFolder() {
        if (folder != null) {
            remove(folder);
            folder = null;
        }
    }

    /** Links are not followed, and what the reader has made read-only goes too. */
    private static void remove(Path path) {
        try {
            if (!Files.isSymbolicLink(path) && !Files.isWritable(path)) {
                path.toFile().setWritable(true);
            }
            if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
                path.toFile().setReadable(true);
                path.toFile().setExecutable(true);
                try (Stream<Path> inside = Files.list(path)) {
                    inside.toList().forEach(SuiteFolder::remove);
                }
            }
            Files.deleteIfExists(path);
        } catch (IOException held) {
            // A leftover in the system's temporary folder changes no verdict.
        }
    }
}
