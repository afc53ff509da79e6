package dev.rawreel.format.registry;

import dev.rawreel.format.CheckLevel;
import dev.rawreel.format.Format;
import dev.rawreel.format.FormatReader;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Rot;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.unpack.Compression;
import dev.rawreel.io.unpack.Decompressed;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Options;
import dev.rawreel.model.RawreelException;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.Warning;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A file with the format that its content showed. */
public record OpenFile(Format format, FormatReader reader) implements Closeable {

    /** Opens a plain or compressed file, or a member of an archive, and checks the framing of every frame. */
    public static OpenFile open(StoredFile file, Options options) throws IOException {
        return open(unpack(file, options), options, CheckLevel.FRAMING);
    }

    /** Opens a file of which only some frames may be read; see {@link CheckLevel#SAMPLE}. */
    public static OpenFile browse(StoredFile file, Options options) throws IOException {
        return open(unpack(file, options), options, CheckLevel.SAMPLE);
    }

    /** Likewise for a source, which it takes over. */
    public static OpenFile browse(ByteSource source, Options options) throws IOException {
        return open(source, options, CheckLevel.SAMPLE);
    }

    /** Takes over a source, and closes it if it cannot be read. */
    public static OpenFile open(ByteSource source, Options options) throws IOException {
        return open(source, options, CheckLevel.FRAMING);
    }

    private static OpenFile open(ByteSource source, Options options, CheckLevel scrutiny) throws IOException {
        try {
            Format format = formatOf(source.name(), source.head(Decompressed.HEAD_BYTES), source.length());
            try {
                return new OpenFile(format, format.open(source, options, scrutiny));
            } catch (InputException e) {
                // A reader that has lost its way from frame to frame still knows what to do with a cut file.
                if (!Rot.isCauseOf(e) || !source.cutAtDamage()) {
                    throw e;
                }
                return new OpenFile(format, format.open(source, options, scrutiny));
            }
        } catch (IOException | RuntimeException | Error e) {
            source.close();
            throw e;
        }
    }

    private static ByteSource unpack(StoredFile file, Options options) throws RawreelException {
        if (Compression.ofName(file.fileName()).isPresent()) {
            // What is no recording is not worth unpacking.
            ByteBuffer head = Decompressed.head(file);
            if (Formats.detect(head).isEmpty()) {
                Decompressed.requireSoundHead(file);
            }
            formatOf(file.name(), head, -1);
        }
        return new Decompressed(file, options.valueOf(ReadOptions.MAX_EXPANSION)).open();
    }

    private static Format formatOf(String name, ByteBuffer head, long length) throws InputException {
        return Formats.detect(head)
                .orElseThrow(() -> new InputException(name, ForeignFiles.explain(name, head, length)));
    }

    /** The same source, opened with the framing of every frame checked. */
    public OpenFile checked(Options options) throws IOException {
        return new OpenFile(format, format.open(reader.source(), options));
    }

    /** The reader's warnings, each with the file's name in front. */
    public List<Warning> warnings() {
        return Stream.concat(reader.findings().warningsAbout(reader.name()).stream(), damage().stream())
                .toList();
    }

    /** Says so if bytes have turned out to be lost, which may have held only times. */
    public Optional<Warning> damage() {
        return reader.source().damage().map(loss -> new Warning(Warning.Kind.FRAMES_LOST, loss).about(reader.name()));
    }

    /** Refuses a file that has only a header to offer. */
    public void requireFrames() throws IOException {
        reader.codec(0);
        if (reader.frameCount() == 0) {
            throw reader.source().error(reader.findings().firstLoss().orElse("holds no frames"));
        }
    }

    @Override
    public void close() {
        reader.close();
    }
}
