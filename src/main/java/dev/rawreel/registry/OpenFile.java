package dev.rawreel.registry;

import dev.rawreel.format.Format;
import dev.rawreel.format.FormatReader;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Unpacker;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.Warning;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A file with the format that its content showed. */
public record OpenFile(Format format, FormatReader reader) implements Closeable {

    /** Opens a plain or compressed file, or a member of an archive. */
    public static OpenFile open(Path path, ReadOptions options) throws IOException {
        return open(Formats.unpacker(options).open(path), options);
    }

    /** Takes over a source, and closes it if it cannot be read. */
    public static OpenFile open(ByteSource source, ReadOptions options) throws IOException {
        try {
            ByteBuffer head = source.head(Unpacker.HEAD_BYTES);
            Optional<Format> format = Formats.detect(head);
            if (format.isEmpty()) {
                throw source.error(ForeignFiles.explain(head));
            }
            return new OpenFile(format.get(), format.get().open(source, options));
        } catch (IOException | RuntimeException | Error e) {
            source.close();
            throw e;
        }
    }

    /** The reader's warnings, each with the file's name in front. */
    public List<Warning> warnings() {
        return reader.findings().warningsAbout(reader.name());
    }

    /** Refuses a file that has only a header to offer. */
    public void requireFrames() throws IOException {
        if (reader.frameCount() == 0) {
            throw reader.source()
                    .error(
                            reader.findings().lostFrames() > 0
                                    ? "is cut before the end of its first frame"
                                    : "holds no frames");
        }
        reader.codec(0);
    }

    @Override
    public void close() {
        reader.close();
    }
}
