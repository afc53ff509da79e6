package dev.rawreel.testing;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.file.PathUtils;

/** A temporary folder for one try of a property. */
public record Folder(Path path) implements Closeable {

    public static Folder create() throws IOException {
        return new Folder(Files.createTempDirectory("property"));
    }

    public Path resolve(String name) {
        return path.resolve(name);
    }

    @Override
    public void close() throws IOException {
        PathUtils.deleteDirectory(path);
    }
}
