package dev.rawreel.convert.restore;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.format.Findings;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.format.registry.OpenFile;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.Limits;
import dev.rawreel.io.Rot;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.io.job.Sweep;
import dev.rawreel.io.text.Plurals;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Guess;
import dev.rawreel.model.InputException;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.Verdict;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Decodes every frame of a file, encodes it again, and runs the format's real writer against the file's own bytes. */
public final class RewriteCheck implements FrameObserver {

    private final FormatReader reader;
    private final FormatWriter writer;
    private final FramingComparison framing;
    private int equivalentFrames;

    /** How many records have been checked, which they are in order. */
    private int done;

    private final BitSet undecodable = new BitSet();
    private Optional<String> firstDamage = Optional.empty();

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
        writer.writeHeader(framing);
    }

    /** A check that takes the frames that other work reads, and reads the rest in {@link #finish}. */
    public static RewriteCheck alongside(OpenFile file) throws IOException {
        file.requireFrames();
        return new RewriteCheck(file);
    }

    @Override
    public void see(List<Sweep.Part> frames, Scratch scratch, Job.Turn turn) throws IOException {
        int first = frames.isEmpty() ? 0 : recordAt(frames.get(0).offset());
        List<Checked> checked = new ArrayList<>();
        try {
            for (int record = first;
                    checked.size() < frames.size() && isRecord(record, frames.get(checked.size()));
                    record++) {
                checked.add(check(record, frames.get(checked.size()).bytes(), scratch));
            }
        } catch (MismatchException e) {
            // It is met again in finishing, where it belongs.
        }
        turn.inOrder(this, () -> {
            for (int i = 0; i < checked.size() && done == first + i; i++) {
                take(checked.get(i));
            }
        });
    }

    public static Verdict verify(OpenFile file, Job job) throws IOException {
        long lost = file.reader().findings().lostFrames();
        if (file.reader().frameCount() == 0 && lost > 0) {
            return verdictOf(
                    file.reader(),
                    Verdict.Status.DAMAGED,
                    0,
                    lost,
                    0,
                    "damaged: " + lost + " of " + lost + " frames lost");
        }
        if (file.reader().isSequential()) {
            throw file.reader()
                    .source()
                    .error(
                            "is " + file.reader().encoding()
                                    + " video, which rawreel does not write and so cannot verify; hashing it decodes every frame");
        }
        file.requireFrames();
        return new RewriteCheck(file).finish(job);
    }

    public Verdict finish(Job job) throws IOException {
        int count = reader.frameCount();
        try {
            job.runBatches("verifying", done, count, reader.largestFrameBytes(), (start, end, scratch, turn) -> {
                List<Checked> checked = new ArrayList<>();
                for (int record = start; record < end; record++) {
                    try (Scratch.Loan stored = scratch.borrow(reader.storedBytes(writer.frameAt(record)))) {
                        reader.readStored(writer.frameAt(record), stored.buffer(), scratch);
                        checked.add(check(record, stored.buffer(), scratch));
                    } catch (InputException e) {
                        Rot.require(e);
                        checked.add(
                                new Checked(Buffers.allocate(0), Buffers.allocate(0), Optional.of(e.problem()), false));
                    }
                }
                turn.take();
                for (Checked each : checked) {
                    take(each);
                }
            });
        } catch (MismatchException e) {
            return verdictOf(
                    reader,
                    Verdict.Status.MISMATCH,
                    0,
                    reader.findings().lostFrames(),
                    0,
                    "mismatch: " + e.getMessage());
        }
        try {
            writer.writeTrailer(framing);
        } catch (InputException e) {
            // The source now knows of its damage, which the verdict names.
            Rot.require(e);
        }
        return verdict(count);
    }

    private Verdict verdict(int count) {
        long lost = reader.findings().lostFrames() + undecodable.cardinality();
        int whole = count - undecodable.cardinality();
        Optional<String> damage = reader.source().damage();
        BitSet named = lost > 0
                        && !reader.findings().hasUnreadFrames()
                        && reader.place(0).isPresent()
                ? lostPlaces(whole + lost)
                : undecodable;
        if (lost > 0 || damage.isPresent()) {
            return verdictOf(
                    reader,
                    Verdict.Status.DAMAGED,
                    whole,
                    lost,
                    framing.differing(),
                    "damaged: " + loss(whole, lost, named)
                            + firstDamage
                                    .or(() -> damage)
                                    .map(cause -> " (" + cause + ")")
                                    .orElse(""));
        }
        String recounted = reader.findings().guesses().stream()
                .filter(guess -> guess.what() == Guess.Topic.FRAME_COUNT)
                .map(guess -> "; " + guess.evidence())
                .collect(Collectors.joining());
        String detail = " (" + Plurals.count(count, "frame") + recounted
                + (equivalentFrames == 0
                        ? ""
                        : "; " + equivalentFrames + " of them encode again to the same samples in other bytes")
                + ")";
        return framing.differing() == 0
                ? verdictOf(reader, Verdict.Status.EXACT, count, 0, 0, "exact" + detail)
                : verdictOf(
                        reader,
                        Verdict.Status.FRAMES_EXACT,
                        count,
                        0,
                        framing.differing(),
                        "exact but for " + Plurals.count(framing.differing(), "byte") + " outside the frames" + detail);
    }

    private String loss(int whole, long lost, BitSet named) {
        if (lost == 0) {
            return "its " + whole + " frames are whole, but times or other data may be lost";
        }
        String fate = reader.findings().hasUnreadFrames()
                ? " frames are not counted by the header, or are lost"
                : " frames lost";
        String before = named.cardinality() < lost ? ", among them " : ": ";
        return lost + " of " + (whole + lost) + fate + (named.isEmpty() ? "" : before + Plurals.frames(named));
    }

    private static Verdict verdictOf(
            FormatReader reader, Verdict.Status status, int whole, long lost, long bytesOutside, String message) {
        return new Verdict(
                reader.name(),
                status,
                Optional.of(new Verdict.Frames(whole, lost, bytesOutside)),
                message,
                Verdict.Restore.ABSENT);
    }

    private BitSet lostPlaces(long expected) {
        BitSet lost = new BitSet();
        lost.set(0, (int) Math.min(Limits.FRAME_COUNT, expected));
        IntStream.range(0, reader.frameCount())
                .filter(frame -> !undecodable.get(frame))
                .forEach(frame -> reader.place(frame).ifPresent(lost::clear));
        return lost;
    }

    /**
     * A frame that has been through its codec and its writer.
     *
     * @param before what the writer puts before its pixels, and likewise {@code after}
     * @param damage why it cannot be decoded
     * @param equivalent whether it encodes again to other bytes
     */
    private record Checked(ByteBuffer before, ByteBuffer after, Optional<String> damage, boolean equivalent) {}

    private Checked check(int record, ByteBuffer stored, Scratch scratch) throws IOException {
        int frame = writer.frameAt(record);
        PixelCodec codec = reader.codec(frame);
        FrameShape shape = reader.shape(frame);
        Optional<String> damage = Optional.empty();
        boolean equivalent = false;
        try (Scratch.Loan samples = scratch.borrow(shape.byteCount())) {
            try {
                codec.decode(shape, stored, samples.buffer());
            } catch (InputException e) {
                damage = Optional.of("frame " + frame + ": " + e.getMessage());
            }
            // Lossy frames are never encoded again: converting passes them through.
            if (damage.isEmpty() && !codec.isLossy()) {
                equivalent = !encodesAsStored(frame, stored, samples.buffer(), scratch);
            }
        }
        int length = stored.limit();
        try (Scratch.Loan out = scratch.borrow(length + writer.framingBytes(frame))) {
            AtomicInteger start = new AtomicInteger();
            writer.putRecord(frame, out.buffer(), (same, into) -> {
                start.set(into.position());
                into.put(stored.slice(0, length));
                return length;
            });
            int end = start.get() + length;
            return new Checked(
                    copy(out.buffer(), 0, start.get()),
                    copy(out.buffer(), end, out.buffer().position()),
                    damage,
                    equivalent);
        }
    }

    private void take(Checked next) throws IOException {
        int record = done;
        int frame = writer.frameAt(record);
        undecodable.set(frame, next.damage.isPresent());
        firstDamage = firstDamage.or(next::damage);
        equivalentFrames += next.equivalent ? 1 : 0;
        framing.write(next.before);
        if (reader.storedOffset(frame) != FormatReader.NO_OFFSET) {
            framing.skipFrame(reader.storedOffset(frame), reader.storedBytes(frame), offsetOfRecord(record + 1));
        }
        framing.write(next.after);
        done = record + 1;
    }

    /** Refuses a frame that does not even encode to the same samples. */
    private boolean encodesAsStored(int frame, ByteBuffer stored, ByteBuffer samples, Scratch scratch)
            throws IOException {
        PixelCodec codec = reader.codec(frame);
        FrameShape shape = reader.shape(frame);
        try (Scratch.Loan encoded = scratch.borrow((int) codec.maxStoredBytes(shape))) {
            ByteBuffer again = Buffers.slice(
                    encoded.buffer(),
                    0,
                    codec.encode(shape, samples, encoded.buffer()).length());
            if (again.equals(stored)) {
                return true;
            }
            // Merged P10 codes, spare bits and other deflaters all give different bytes for the same samples.
            try (Scratch.Loan decoded = scratch.borrow(shape.byteCount())) {
                codec.decode(shape, again, decoded.buffer());
                if (!decoded.buffer().equals(samples)) {
                    throw new MismatchException(
                            null,
                            "frame " + frame + " does not come out as stored, first at offset "
                                    + (Math.max(0, reader.storedOffset(frame)) + stored.mismatch(again)));
                }
            }
            return false;
        }
    }

    private static ByteBuffer copy(ByteBuffer bytes, int start, int end) {
        return Buffers.wrap(Buffers.toArray(bytes.slice(start, end - start)));
    }

    /** The first record that does not start before an offset, if they are in order. */
    private int recordAt(long offset) {
        int low = 0;
        for (int high = reader.frameCount(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (offsetOfRecord(middle) < offset) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private boolean isRecord(int record, Sweep.Part part) throws IOException {
        return record < reader.frameCount()
                && offsetOfRecord(record) == part.offset()
                && reader.storedBytes(writer.frameAt(record)) == part.bytes().limit();
    }

    private long offsetOfRecord(int record) {
        long offset =
                record < reader.frameCount() ? reader.storedOffset(writer.frameAt(record)) : FormatReader.NO_OFFSET;
        return offset == FormatReader.NO_OFFSET ? reader.source().length() : offset;
    }
}
