package dev.rawreel.convert.workflow;

import dev.rawreel.convert.Pump;
import dev.rawreel.format.Format;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.registry.Formats;
import dev.rawreel.format.registry.OpenFile;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.io.text.Plurals;
import dev.rawreel.io.unpack.Decompressed;
import dev.rawreel.model.Frame;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Options;
import dev.rawreel.model.RefusedException;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Compares an existing file with the one that would be written, and says whether it holds anything that that would not. */
final class FullCheck {
    private static final OutputState UNREADABLE =
            OutputState.different("it cannot be read, and may be another recording");

    private final Pump planned;
    private final Format format;

    FullCheck(Pump planned, Format format) {
        this.planned = planned;
        this.format = format;
    }

    OutputState compare(DiskFile file, Job job) throws IOException {
        StreamMatch.Result bytes = StreamMatch.compare(Decompressed.withoutLimit(file), out -> planned.run(out, job));
        if (bytes != StreamMatch.Result.DIFFERENT) {
            return bytes == StreamMatch.Result.EQUAL
                    ? OutputState.COMPLETE
                    : OutputState.partial(file.length() == 0 ? "it is empty" : "it is cut");
        }
        // The input may have faults that only reading it shows, and that change the plan.
        planned.run(piece -> {}, job);
        OpenFile existing;
        try {
            ByteSource source = Decompressed.withoutLimit(file).open();
            if (Formats.detect(source.head(Decompressed.HEAD_BYTES)).isEmpty() && holdsNoFrame(source)) {
                source.close();
                return OutputState.partial("it is no recording");
            }
            existing = OpenFile.open(source, Options.NONE);
        } catch (InputException unreadable) {
            return UNREADABLE;
        }
        try (existing) {
            return existing.format().equals(format)
                    ? compareFrames(existing.reader(), job)
                    : OutputState.different("it is of another format");
        }
    }

    private boolean holdsNoFrame(ByteSource source) throws InputException {
        return source.length() < planned.frames().largestFrameBytes() || source.isZero(0, source.length());
    }

    private OutputState compareFrames(FormatReader existing, Job job) throws IOException {
        int wanted = planned.frames().frameCount();
        int count = existing.frameCount();
        String counts = "it has " + Plurals.count(count, "frame") + ", and the input gives " + wanted;
        if (count > wanted
                || existing.findings().hasUnreadFrames()
                || (count == 0 && !holdsNoFrame(existing.source()))) {
            return OutputState.different(count > wanted ? counts : "it holds frames that its header does not count");
        }
        long skippable = Math.min(existing.findings().lostFrames(), wanted - count);
        boolean blanks = false;
        int next = 0;
        for (int index = 0; index < count; index++, next++) {
            job.report(
                    "comparing",
                    (long) index * existing.shape().byteCount(),
                    (long) count * existing.shape().byteCount());
            Frame frame;
            try {
                frame = existing.frame(index);
            } catch (InputException | RefusedException unreadable) {
                return UNREADABLE;
            }
            boolean blank =
                    frame.samples().equals(ByteBuffer.allocate(frame.shape().byteCount()));
            // A copy that was made while its file still had holes has black frames in their place.
            while (!hasTimeOf(frame, next) || !(blank || hasPixelsOf(existing, index, frame, next))) {
                if (skippable-- == 0) {
                    return OutputState.different("its frame " + index + " is not the input's");
                }
                next++;
            }
            blanks |= blank && !hasPixelsOf(existing, index, frame, next);
        }
        if (count < wanted || blanks) {
            return OutputState.partial(count < wanted ? counts : "some of its frames are blank");
        }
        return OutputState.stale("it has the input's frames, but other times, metadata or layout");
    }

    /** An input that is cut may have lost its times, so a frame without one agrees with any. */
    private boolean hasTimeOf(Frame frame, int index) throws IOException {
        return frame.info().time().isEmpty()
                || frame.info()
                        .time()
                        .equals(planned.frames().info(index).time().flatMap(format.capabilities()::storable));
    }

    private boolean hasPixelsOf(FormatReader existing, int stored, Frame frame, int index) throws IOException {
        if (frame.samples().equals(planned.frames().frame(index).samples())) {
            return true;
        }
        // After a lossy encoding, only the stored bytes can be equal.
        ByteBuffer bytes = Buffers.allocate(existing.storedBytes(stored));
        try (Scratch scratch = Scratch.acquire()) {
            existing.readStored(stored, bytes, scratch);
        }
        return bytes.equals(planned.encode(index).pixels());
    }
}
