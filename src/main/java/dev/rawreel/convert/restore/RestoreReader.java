package dev.rawreel.convert.restore;

import dev.rawreel.format.Format;
import dev.rawreel.format.registry.Formats;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Leb128;
import dev.rawreel.io.Limits;
import dev.rawreel.io.MemorySource;
import dev.rawreel.io.SourceStream;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Sha256;
import dev.rawreel.io.text.Failures;
import dev.rawreel.io.unpack.Decompressed;
import dev.rawreel.model.Fingerprint;
import dev.rawreel.model.InputException;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.RawreelException;
import dev.rawreel.model.RestoreContents;
import dev.rawreel.model.RestoreContents.Original;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.zip.InflaterInputStream;

/** An open restore file of any version. */
public final class RestoreReader implements Closeable {

    private final ByteSource source;
    private final int version;
    private final RestoreContents contents;

    /** Gives the place for each rebuilt file. */
    @FunctionalInterface
    public interface Destinations {
        /** Files are numbered from 0, the originals and then the side files, and each is finished before the next. */
        ByteSink open(int index) throws IOException;
    }

    /** Takes over a source, checks the file's own hash, and reads what it is about. */
    public RestoreReader(ByteSource source) throws IOException {
        this.source = source;
        try {
            version = checkSeal(source);
            try (InputStream body = openBody()) {
                contents = readContents(body);
            }
        } catch (IOException e) {
            source.close();
            throw reworded(source, e);
        }
    }

    /** Opens a restore file, which may have been compressed since. */
    public static RestoreReader open(StoredFile file) throws IOException {
        return new RestoreReader(Decompressed.withoutLimit(file).open());
    }

    public static boolean isRestoreFile(StoredFile file) throws RawreelException {
        return Buffers.startsWith(Decompressed.head(file), RestoreFormat.MAGIC);
    }

    public RestoreContents contents() {
        return contents;
    }

    /** Checks the frames of the first converted file. Version 1 has no checksums, and so finds nothing. */
    public FrameChecksums.Result checkFrames(StoredFile converted) throws IOException {
        if (version == 1) {
            return new FrameChecksums.Result(0, new BitSet(), new BitSet());
        }
        try (InputStream body = openBody();
                ByteSource file = openOrNothing(converted)) {
            Leb128.read(body, Long.MAX_VALUE);
            Leb128.read(body, Long.MAX_VALUE);
            return FrameChecksums.compare(body, file);
        }
    }

    /** A test of the frames of the one converted file, if it is this one. */
    public Optional<FrameChecksums.FrameTest> frameTest(ByteSource file) throws IOException {
        if (version == 1 || contents.converted().size() != 1) {
            return Optional.empty();
        }
        try (InputStream body = openBody()) {
            Leb128.read(body, Long.MAX_VALUE);
            Leb128.read(body, Long.MAX_VALUE);
            FrameChecksums.FrameTest test = FrameChecksums.test(body);
            // A file that was cut or padded is known by its first frame.
            boolean same = file.length() == contents.converted().get(0).length() || test.isIntact(file, 0);
            return Optional.of(test).filter(any -> same);
        }
    }

    /** Rebuilds every original and side file, and refuses a result that does not have its SHA-256. */
    public void rebuild(List<ByteSource> files, FrameObserver onlooker, Destinations destinations, Job job)
            throws IOException {
        rebuild(files, onlooker, List.of(), destinations, job);
    }

    /** Rebuilds everything in memory, and refuses a result that differs from the originals, which are still at hand. */
    public void prove(List<ByteSource> files, FrameObserver onlooker, List<HashedFile> originals, Job job)
            throws IOException {
        rebuild(files, onlooker, originals, index -> bytes -> {}, job);
    }

    private void rebuild(
            List<ByteSource> files,
            FrameObserver onlooker,
            List<HashedFile> witnesses,
            Destinations destinations,
            Job job)
            throws IOException {
        if (!files.stream()
                .map(ByteSource::length)
                .toList()
                .equals(contents.converted().stream().map(Fingerprint::length).toList())) {
            throw altered(source, "it lists other converted files");
        }
        try (InputStream body = openBody()) {
            Pieces pieces = new Pieces(body, readConverted(body));
            int index = 0;
            for (List<Original> list : version == 1
                    ? List.of(contents.originals())
                    : List.of(contents.originals(), contents.sideFiles())) {
                readCount(body);
                for (Original original : list) {
                    readStart(body);
                    RebuildCheck check =
                            index < witnesses.size() ? witnesses.get(index).check() : RebuildCheck.byHash();
                    new Rebuild(files, onlooker, original.fingerprint(), check, job)
                            .run(pieces, destinations.open(index++));
                    RestoreFormat.readHash(body);
                }
            }
        } catch (IOException e) {
            throw reworded(source, e);
        }
    }

    public void requireUnchanged() throws MismatchException {
        source.requireUnchanged();
    }

    @Override
    public void close() {
        source.close();
    }

    private static int checkSeal(ByteSource source) throws IOException {
        long sealAt = source.length() - Sha256.BYTES;
        if (sealAt < RestoreFormat.HEADER_BYTES
                || !Buffers.startsWith(source.head(RestoreFormat.HEADER_BYTES), RestoreFormat.MAGIC)
                || !Sha256.of(source, sealAt, Job.INLINE)
                        .equals(HexFormat.of().formatHex(source.readBytes(sealAt, Sha256.BYTES, "its hash")))) {
            throw altered(source, "its own SHA-256 does not match");
        }
        int version = source.head(RestoreFormat.HEADER_BYTES).getChar(RestoreFormat.MAGIC.length());
        if (version < 1 || version > RestoreFormat.VERSION) {
            throw source.error("is a restore file of version " + version + ", expected 1 to " + RestoreFormat.VERSION
                    + "; use a newer rawreel");
        }
        return version;
    }

    private InputStream openBody() {
        return new BufferedInputStream(
                new InflaterInputStream(new BufferedInputStream(new SourceStream(source, RestoreFormat.HEADER_BYTES))));
    }

    private RestoreContents readContents(InputStream body) throws IOException {
        List<Fingerprint> converted = readConverted(body);
        Pieces pieces = new Pieces(body, converted);
        List<Original> originals = readOriginals(body, pieces);
        if (converted.isEmpty() || originals.isEmpty()) {
            throw new IOException("it lists no files");
        }
        return new RestoreContents(
                version, converted, originals, version == 1 ? List.of() : readOriginals(body, pieces));
    }

    private List<Fingerprint> readConverted(InputStream body) throws IOException {
        List<Fingerprint> converted = new ArrayList<>();
        for (long left = readCount(body); left > 0; left--) {
            long length = Leb128.read(body, Long.MAX_VALUE);
            if (version > 1) {
                FrameChecksums.skip(body);
            }
            converted.add(new Fingerprint(length, RestoreFormat.readHash(body)));
        }
        return converted;
    }

    private List<Original> readOriginals(InputStream body, Pieces pieces) throws IOException {
        List<Original> originals = new ArrayList<>();
        for (long left = readCount(body); left > 0; left--) {
            Start start = readStart(body);
            Piece piece = pieces.next();
            Optional<String> format = piece == null || piece.recipe() != null
                    ? Optional.empty()
                    : Formats.detect(Buffers.wrap(piece.patches().runs()))
                            .filter(Formats.all()::contains)
                            .map(Format::name);
            while (piece != null) {
                piece = pieces.next();
            }
            originals.add(new Original(
                    start.name, start.modified, new Fingerprint(start.length, RestoreFormat.readHash(body)), format));
        }
        return originals;
    }

    private record Start(Optional<String> name, Optional<Instant> modified, long length) {}

    private Start readStart(InputStream body) throws IOException {
        return new Start(
                version == 1
                        ? Optional.empty()
                        : Optional.of(RestoreFormat.readText(body)).filter(name -> !name.isEmpty()),
                version == 1 ? Optional.empty() : RestoreFormat.readTime(body),
                Leb128.read(body, Long.MAX_VALUE));
    }

    /** Each file's entry takes at least a bit even when all are equal, so the restore file's length bounds their number. */
    private long readCount(InputStream body) throws IOException {
        return Leb128.read(body, Math.min(source.length() * Byte.SIZE, Limits.FRAME_COUNT));
    }

    private static ByteSource openOrNothing(StoredFile file) throws RawreelException {
        try {
            return Decompressed.withoutLimit(file).open();
        } catch (InputException undecodable) {
            return new MemorySource(file.name(), new byte[0]);
        }
    }

    private static RawreelException reworded(ByteSource source, IOException failure) {
        return failure instanceof RawreelException ours ? ours : altered(source, Failures.describe(failure));
    }

    private static MismatchException altered(ByteSource source, String sign) {
        return new MismatchException(
                source.name(), "is altered or no restore file (" + sign + "); use another copy of it");
    }
}
