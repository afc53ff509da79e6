package dev.rawreel.convert.restore;

import dev.rawreel.format.FormatReader;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Leb128;
import dev.rawreel.io.SinkStream;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Sha256;
import dev.rawreel.model.Fingerprint;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.jspecify.annotations.Nullable;

/** Writes a restore file from what a {@link Recorder} has learnt. Of the originals it reads only what no frame gives. */
public final class RestoreWriter {

    /** Literals are mostly padding, or JPEG that no level shrinks. */
    private static final int DEFLATE_LEVEL = 3;

    private static final int BUFFER_BYTES = 64 * 1024;

    private final Recorder recorder;
    private final OutputStream body;
    private final Job job;

    /** How much of the current original has been recorded. */
    private long recorded;

    private @Nullable Recipe recipe;

    private RestoreWriter(Recorder recorder, OutputStream body, Job job) {
        this.recorder = recorder;
        this.body = body;
        this.job = job;
    }

    public static void write(
            Recorder recorder,
            List<Fingerprint> converted,
            List<Fingerprint> originals,
            List<StoredFile> sideFiles,
            ByteSink file,
            Job job)
            throws IOException {
        Sha256 seal = new Sha256();
        ByteSink sealed = seal.andThen(file);
        // A file that earlier releases can read says so.
        sealed.write(RestoreFormat.header(recorder.pieces().hasPairs() ? RestoreFormat.VERSION : 2));
        Deflater deflater = new Deflater(DEFLATE_LEVEL);
        // Looking for repeats in the bits of pairs is slow, and finds none.
        deflater.setStrategy(recorder.pieces().hasPairs() ? Deflater.HUFFMAN_ONLY : Deflater.DEFAULT_STRATEGY);
        try (OutputStream body = new BufferedOutputStream(
                new DeflaterOutputStream(new SinkStream(sealed), deflater, BUFFER_BYTES), BUFFER_BYTES)) {
            new RestoreWriter(recorder, body, job).writeBody(converted, originals, sideFiles);
        } finally {
            deflater.end();
        }
        file.write(HexFormat.of().parseHex(seal.finish()));
    }

    private void writeBody(List<Fingerprint> converted, List<Fingerprint> originals, List<StoredFile> sideFiles)
            throws IOException {
        Leb128.write(body, converted.size());
        for (int file = 0; file < converted.size(); file++) {
            Leb128.write(body, converted.get(file).length());
            recorder.checksums(file).write(body);
            RestoreFormat.writeHash(body, converted.get(file).sha256());
        }
        Leb128.write(body, originals.size());
        try (ByteSource spilled = recorder.pieces().open()) {
            for (int index = 0; index < originals.size(); index++) {
                ByteSource original = recorder.original(index).source();
                startOriginal(original);
                writeFrames(index, spilled);
                finishOriginal(original, originals.get(index));
            }
        }
        Leb128.write(body, sideFiles.size());
        for (StoredFile file : sideFiles) {
            try (ByteSource source = file.open()) {
                startOriginal(source);
                finishOriginal(source, Sha256.fingerprint(source, Job.INLINE));
            }
        }
    }

    private void startOriginal(ByteSource source) throws IOException {
        RestoreFormat.writeText(body, source.file().map(StoredFile::fileName).orElse(""));
        RestoreFormat.writeText(
                body,
                source.file()
                        .flatMap(StoredFile::modified)
                        .map(Instant::toString)
                        .orElse(""));
        Leb128.write(body, source.length());
        recorded = 0;
    }

    private void finishOriginal(ByteSource source, Fingerprint print) throws IOException {
        writeLiterals(source, source.length());
        body.write(RestoreFormat.END);
        RestoreFormat.writeHash(body, print.sha256());
    }

    private void writeFrames(int index, ByteSource spilled) throws IOException {
        FormatReader original = recorder.original(index);
        for (int frame : framesByOffset(original)) {
            Recipe way = recorder.pieces().recipe(index, frame);
            // A frame that has no piece, or overlaps the one before, stays among the literal bytes.
            if (way == null || original.storedOffset(frame) < recorded) {
                continue;
            }
            writeLiterals(original.source(), original.storedOffset(frame));
            if (!way.equals(recipe)) {
                recipe = way;
                body.write(RestoreFormat.RECIPE);
                RestoreFormat.writeRecipe(body, way);
            }
            body.write(recorder.pieces().read(spilled, index, frame));
            recorded += original.storedBytes(frame);
            job.report("recording", recorded, original.source().length());
        }
    }

    private static int[] framesByOffset(FormatReader original) {
        int[] frames = IntStream.range(0, original.frameCount())
                .filter(frame -> original.storedOffset(frame) != FormatReader.NO_OFFSET)
                .toArray();
        boolean rising = IntStream.range(1, frames.length)
                .allMatch(i -> original.storedOffset(frames[i]) > original.storedOffset(frames[i - 1]));
        return rising
                ? frames
                : Arrays.stream(frames)
                        .boxed()
                        .sorted(Comparator.comparingLong(original::storedOffset))
                        .mapToInt(Integer::intValue)
                        .toArray();
    }

    private void writeLiterals(ByteSource original, long end) throws IOException {
        ByteSink literals = bytes -> {
            body.write(RestoreFormat.LITERAL);
            RestoreFormat.writeBytes(body, Buffers.toArray(bytes));
            recorded += bytes.limit();
            job.report("recording", recorded, original.length());
        };
        literals.copy(original, recorded, end - recorded);
    }
}
