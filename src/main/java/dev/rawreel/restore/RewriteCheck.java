package dev.rawreel.restore;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.format.Findings;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.io.Buffers;
import dev.rawreel.job.Job;
import dev.rawreel.job.Scratch;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.Verdict;
import dev.rawreel.registry.OpenFile;
import dev.rawreel.text.Plurals;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;

/** Decodes every frame of a file, encodes it again, and runs the format's real writer against the file's own bytes. */
public final class RewriteCheck {

    private final FormatReader reader;
    private final FormatWriter writer;
    private final FramingComparison framing;
    private final LongAdder equivalentFrames = new LongAdder();
    private int undecodable;
    private String firstDamage = "";

    private RewriteCheck(OpenFile file) throws IOException {
        reader = file.reader();
        String encoding = file.format()
                .encoding(reader.encoding())
                .orElse(file.format().encodings().get(0))
                .name();
        writer = file.format()
                .writer(new WriteRequest(
                        reader, encoding, Map.of(), reader.inventory().items(), new Findings()));
        framing = new FramingComparison(reader.source(), offsetOfRecord(0));
    }

    public static Verdict verify(OpenFile file, Job job) throws IOException {
        long lost = file.reader().findings().lostFrames();
        if (file.reader().frameCount() == 0 && lost > 0) {
            return new Verdict(Verdict.Status.DAMAGED, 0, lost, 0, "damaged: " + lost + " of " + lost + " frames lost");
        }
        if (file.reader().isSequential()) {
            throw file.reader()
                    .source()
                    .error(
                            "is " + file.reader().encoding()
                                    + " video, which rawreel does not write and so cannot verify; hashing it decodes every frame");
        }
        file.requireFrames();
        try {
            return new RewriteCheck(file).run(job);
        } catch (MismatchException e) {
            return new Verdict(Verdict.Status.MISMATCH, 0, lost, 0, "mismatch: " + e.getMessage());
        }
    }

    private Verdict run(Job job) throws IOException {
        int count = reader.frameCount();
        long frameBytes = reader.largestFrameBytes();
        writer.writeHeader(framing);
        job.run(count, 2 * frameBytes, (record, scratch, turn) -> {
            checkRecord(record, scratch, turn);
            job.report("verifying", (record + 1) * frameBytes, count * frameBytes);
        });
        writer.writeTrailer(framing);
        long lost = reader.findings().lostFrames() + undecodable;
        int whole = count - undecodable;
        if (lost > 0) {
            return new Verdict(
                    Verdict.Status.DAMAGED,
                    whole,
                    lost,
                    framing.differing(),
                    "damaged: " + lost + " of " + (whole + lost)
                            + (reader.findings().hasUnreadFrames()
                                    ? " frames are not counted by the header, or are lost"
                                    : " frames lost")
                            + firstDamage);
        }
        String detail = " (" + Plurals.count(count, "frame")
                + (equivalentFrames.sum() == 0
                        ? ""
                        : "; " + equivalentFrames.sum() + " of them encode again to the same samples in other bytes")
                + ")";
        return framing.differing() == 0
                ? new Verdict(Verdict.Status.EXACT, count, 0, 0, "exact" + detail)
                : new Verdict(
                        Verdict.Status.FRAMES_EXACT,
                        count,
                        0,
                        framing.differing(),
                        "exact but for " + framing.differing() + " bytes outside the frames" + detail);
    }

    private void checkRecord(int record, Scratch scratch, Job.Turn turn) throws IOException {
        int frame = writer.frameAt(record);
        int length = reader.storedBytes(frame);
        try (Scratch.Loan stored = scratch.borrow(length);
                Scratch.Loan out = scratch.borrow(length + writer.framingBytes(frame))) {
            Optional<String> damage = checkCodec(frame, stored.buffer(), scratch);
            AtomicInteger start = new AtomicInteger();
            writer.putRecord(frame, out.buffer(), (same, into) -> {
                start.set(into.position());
                into.put(stored.buffer().slice(0, length));
                return length;
            });

            turn.take();
            if (damage.isPresent() && undecodable++ == 0) {
                firstDamage = " (" + damage.get() + ")";
            }
            framing.write(out.buffer().slice(0, start.get()));
            if (reader.storedOffset(frame) != FormatReader.NO_OFFSET) {
                framing.skipFrame(reader.storedOffset(frame), length, offsetOfRecord(record + 1));
            }
            framing.write(out.buffer().slice(start.get() + length, out.buffer().position() - start.get() - length));
        }
    }

    /** Reads a frame into {@code stored} and takes it through its codec. Says why, if it cannot be decoded. */
    private Optional<String> checkCodec(int frame, ByteBuffer stored, Scratch scratch) throws IOException {
        PixelCodec codec = reader.codec(frame);
        FrameShape shape = reader.shape(frame);
        reader.readStored(frame, stored, scratch);
        try (Scratch.Loan samples = scratch.borrow(shape.byteCount())) {
            try {
                codec.decode(shape, stored, samples.buffer());
            } catch (InputException e) {
                return Optional.of("frame " + frame + ": " + e.getMessage());
            }
            // Lossy frames are never encoded again: converting passes them through.
            if (!codec.isLossy()) {
                checkEncoding(frame, stored, samples.buffer(), scratch);
            }
        }
        return Optional.empty();
    }

    private void checkEncoding(int frame, ByteBuffer stored, ByteBuffer samples, Scratch scratch) throws IOException {
        PixelCodec codec = reader.codec(frame);
        FrameShape shape = reader.shape(frame);
        try (Scratch.Loan encoded = scratch.borrow((int) codec.maxStoredBytes(shape))) {
            ByteBuffer again = Buffers.slice(
                    encoded.buffer(),
                    0,
                    codec.encode(shape, samples, encoded.buffer()).length());
            if (again.equals(stored)) {
                return;
            }
            // Merged P10 codes, spare bits and other deflaters all give different bytes for the same samples.
            try (Scratch.Loan decoded = scratch.borrow(shape.byteCount())) {
                codec.decode(shape, again, decoded.buffer());
                if (!decoded.buffer().equals(samples)) {
                    throw new MismatchException("frame " + frame + " does not come out as stored, first at offset "
                            + (Math.max(0, reader.storedOffset(frame)) + stored.mismatch(again)));
                }
            }
            equivalentFrames.increment();
        }
    }

    private long offsetOfRecord(int record) {
        long offset =
                record < reader.frameCount() ? reader.storedOffset(writer.frameAt(record)) : FormatReader.NO_OFFSET;
        return offset == FormatReader.NO_OFFSET ? reader.source().length() : offset;
    }
}
