package dev.rawreel.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.UserDefinedFileAttributeView;
import java.util.Optional;

/** Notes to a later run, kept in an extended attribute of the file that they are about. Losing one only costs time. */
public final class DoneAttribute {
    public static final String NAME = "rawreel.done";

    private DoneAttribute() {}

    public static boolean has(Path file, String value) {
        try {
            ByteBuffer found = ByteBuffer.allocate(value.length());
            view(file).read(NAME, found);
            return found.flip().equals(StandardCharsets.US_ASCII.encode(value));
        } catch (IOException absent) {
            return false;
        }
    }

    public static void set(Path file, String value) {
        try {
            view(file).write(NAME, StandardCharsets.US_ASCII.encode(value));
        } catch (IOException ignored) {
            // The next run compares the bytes instead.
        }
    }

    public static boolean areKeptAt(Path file) throws IOException {
        return Files.getFileStore(file).supportsFileAttributeView(UserDefinedFileAttributeView.class);
    }

    private static UserDefinedFileAttributeView view(Path file) throws IOException {
        return Optional.ofNullable(Files.getFileAttributeView(file, UserDefinedFileAttributeView.class))
                .orElseThrow(() -> new IOException("no extended attributes"));
    }
}
