package dev.rawreel.restore;

import dev.rawreel.format.BadPixelMarks;
import dev.rawreel.format.FormatReader;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.SinkStream;
import dev.rawreel.io.StoredFile;
import dev.rawreel.job.Interruptible;
import dev.rawreel.job.Job;
import dev.rawreel.job.Scratch;
import dev.rawreel.job.Sha256;
import dev.rawreel.model.Fingerprint;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a restore file. It tries each frame's recipe against the original's real bytes and records what differs, so
 * the result is right whatever the conversion did; a good recipe only makes it small.
 */
public final class RestoreWriter {

    /** Literals are mostly padding, or JPEG that no level shrinks. */
    private static final int DEFLATE_LEVEL = 3;

    private static final int BUFFER_BYTES = 64 * 1024;

    /**
     * What was recorded.
     *
     * @param flaggedPixels how many pixels of the originals the camera marked as bad
     */
    public record Summary(List<Fingerprint> originals, List<Fingerprint> converted, long flaggedPixels) {}

    /** A frame of an original as a frame of a converted file. */
    @SuppressWarnings("ArrayRecordComponent") // Pieces are never compared or shared.
    private record Piece(Recipe recipe, int file, long offset, int length, byte[] patches) {}

    private final List<FormatReader> converted;
    private final OutputStream body;
    private final Job job;
    private final LongAdder flagged = new LongAdder();

    /** How much of the current original has been recorded. */
    private long recorded;

    private @Nullable Recipe recipe;

    private RestoreWriter(List<FormatReader> converted, OutputStream body, Job job) {
        this.converted = converted;
        this.body = body;
        this.job = job;
    }

    /** The converted files hold the originals' frames in order: all in one file, or one in each.
     *
     * @param hashed gives the hashes of the originals, which are needed only after those of the converted files
     */
    public static Summary write(
            List<FormatReader> originals,
            Interruptible.Call<List<Witness>> hashed,
            List<StoredFile> sideFiles,
            List<FormatReader> converted,
            ByteSink file,
            Job job)
            throws IOException {
        Sha256 seal = new Sha256();
        ByteSink sealed = bytes -> {
            seal.write(bytes);
            file.write(bytes);
        };
        sealed.write(RestoreFormat.header());
        Deflater deflater = new Deflater(DEFLATE_LEVEL);
        Summary summary;
        try (OutputStream body = new BufferedOutputStream(
                new DeflaterOutputStream(new SinkStream(sealed), deflater, BUFFER_BYTES), BUFFER_BYTES)) {
            summary = new RestoreWriter(converted, body, job).writeBody(originals, hashed, sideFiles);
        } finally {
            deflater.end();
        }
        file.write(HexFormat.of().parseHex(seal.finish()));
        return summary;
    }

    private Summary writeBody(
            List<FormatReader> originals, Interruptible.Call<List<Witness>> hashed, List<StoredFile> sideFiles)
            throws IOException {
        List<Fingerprint> convertedPrints = new ArrayList<>();
        RestoreFormat.writeNumber(body, converted.size());
        for (FormatReader file : converted) {
            convertedPrints.add(writeConverted(file));
        }
        List<Fingerprint> originalPrints = new ArrayList<>();
        RestoreFormat.writeNumber(body, originals.size());
        int firstFrame = 0;
        for (FormatReader original : originals) {
            writeFrames(original, firstFrame);
            Fingerprint print = hashed.run().get(originalPrints.size()).fingerprint();
            finishOriginal(original.source(), print);
            originalPrints.add(print);
            firstFrame += original.frameCount();
        }
        RestoreFormat.writeNumber(body, sideFiles.size());
        for (StoredFile file : sideFiles) {
            try (ByteSource source = file.open()) {
                startOriginal(source);
                finishOriginal(source, Sha256.fingerprint(source, Job.INLINE));
            }
        }
        return new Summary(originalPrints, convertedPrints, flagged.sum());
    }

    private Fingerprint writeConverted(FormatReader file) throws IOException {
        long length = file.source().length();
        RestoreFormat.writeNumber(body, length);
        Sha256 hash = new Sha256();
        FrameChecksums checksums = new FrameChecksums(file, body);
        (converted.size() == 1 ? job.withThreads(1) : Job.INLINE).copy("hashing", file.source(), length, bytes -> {
            hash.write(bytes);
            checksums.write(bytes);
        });
        Fingerprint print = new Fingerprint(length, hash.finish());
        RestoreFormat.writeHash(body, print.sha256());
        return print;
    }

    private void startOriginal(ByteSource source) throws IOException {
        RestoreFormat.writeText(body, source.file().map(StoredFile::fileName).orElse(""));
        RestoreFormat.writeText(
                body,
                source.file()
                        .flatMap(StoredFile::modified)
                        .map(Instant::toString)
                        .orElse(""));
        RestoreFormat.writeNumber(body, source.length());
        recorded = 0;
    }

    private void finishOriginal(ByteSource source, Fingerprint print) throws IOException {
        writeLiterals(source, source.length());
        body.write(RestoreFormat.END);
        RestoreFormat.writeHash(body, print.sha256());
    }

    private void writeFrames(FormatReader original, int firstFrame) throws IOException {
        long length = original.source().length();
        startOriginal(original.source());
        int[] order = framesByOffset(original);
        job.run(order.length, original.largestFrameBytes(), (index, scratch, turn) -> {
            int frame = order[index];
            try (Scratch.Loan stored = scratch.borrow(original.storedBytes(frame))) {
                original.readStored(frame, stored.buffer(), scratch);
                flagged.add(original instanceof BadPixelMarks marks ? marks.countFlagged(frame, stored.buffer()) : 0);
                Optional<Piece> piece = describe(original, frame, firstFrame + frame, stored.buffer(), scratch);
                turn.take();
                // A frame that has no piece, or overlaps the one before, stays among the literal bytes.
                if (piece.isPresent() && original.storedOffset(frame) >= recorded) {
                    writeLiterals(original.source(), original.storedOffset(frame));
                    writePiece(piece.get());
                    recorded += stored.buffer().limit();
                }
                job.report("recording", recorded, length);
            }
        });
    }

    static int[] framesByOffset(FormatReader original) {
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

    private Optional<Piece> describe(
            FormatReader original, int frame, int overallFrame, ByteBuffer stored, Scratch scratch) throws IOException {
        int file = converted.size() == 1 ? 0 : overallFrame;
        int index = overallFrame - file;
        FormatReader holder = converted.get(file);
        Recipe way = new Recipe(holder.codec(index), holder.shape(index), original.codec(frame), original.shape(frame));
        if (!way.isReproducible()) {
            return Optional.empty();
        }
        long offset = holder.storedOffset(index);
        int length = holder.storedBytes(index);
        try (Scratch.Loan predicted = scratch.borrow(way.maxBytes(length))) {
            way.follow(holder.source(), offset, length, predicted.buffer(), scratch);
            return Patches.between(predicted.buffer(), stored)
                    .map(patches -> new Piece(way, file, offset, length, patches));
        }
    }

    private void writeLiterals(ByteSource original, long end) throws IOException {
        ByteSink literals = bytes -> {
            body.write(RestoreFormat.LITERAL);
            RestoreFormat.writeBytes(body, Buffers.toArray(bytes));
        };
        literals.copy(original, recorded, end - recorded);
        recorded = end;
    }

    private void writePiece(Piece piece) throws IOException {
        if (!piece.recipe.equals(recipe)) {
            recipe = piece.recipe;
            body.write(RestoreFormat.RECIPE);
            RestoreFormat.writeRecipe(body, piece.recipe);
        }
        body.write(RestoreFormat.FRAME);
        RestoreFormat.writeNumber(body, piece.file);
        RestoreFormat.writeNumber(body, piece.offset);
        RestoreFormat.writeNumber(body, piece.length);
        RestoreFormat.writeBytes(body, piece.patches);
    }
}
