package dev.rawreel.workflow;

import dev.rawreel.format.Format;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Origin;
import dev.rawreel.format.Scale;
import dev.rawreel.format.Scans;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.DiskFile;
import dev.rawreel.job.Job;
import dev.rawreel.job.Scratch;
import dev.rawreel.model.Frame;
import dev.rawreel.model.InputException;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.Warning;
import dev.rawreel.registry.Formats;
import dev.rawreel.registry.OpenFile;
import dev.rawreel.text.Plurals;
import dev.rawreel.transcode.Pump;
import dev.rawreel.unpack.Decompressed;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Compares an existing file with the one that would be written, and says whether it holds anything that that would not. */
final class FullCheck {
    private static final Standing UNREADABLE = Standing.different("it cannot be read, and may be another recording");

    private final Pump planned;
    private final Format format;

    FullCheck(Pump planned, Format format) {
        this.planned = planned;
        this.format = format;
    }

    Standing compare(DiskFile file, Job job) throws IOException {
        StreamMatch.Result bytes =
                StreamMatch.compare(Decompressed.withoutLimit(file), out -> planned.run(out, job), Long.MAX_VALUE);
        if (bytes != StreamMatch.Result.DIFFERENT) {
            return bytes == StreamMatch.Result.EQUAL
                    ? Standing.COMPLETE
                    : Standing.partial(file.length() == 0 ? "it is empty" : "it is cut");
        }
        OpenFile existing;
        try {
            ByteSource source = Decompressed.withoutLimit(file).open();
            if (Formats.detect(source.head(Decompressed.HEAD_BYTES)).isEmpty() && holdsNoFrame(source)) {
                source.close();
                return Standing.partial("it is no recording");
            }
            existing = OpenFile.open(source, ReadOptions.DEFAULTS);
        } catch (InputException unreadable) {
            return UNREADABLE;
        }
        try (existing) {
            return existing.format().equals(format)
                    ? compareFrames(existing.reader(), job)
                    : Standing.different("it is of another format");
        }
    }

    private boolean holdsNoFrame(ByteSource source) throws InputException {
        return source.length() < planned.frames().largestFrameBytes() || source.isZero(0, source.length());
    }

    private Standing compareFrames(FormatReader existing, Job job) throws IOException {
        int wanted = planned.frames().frameCount();
        int count = existing.frameCount();
        String counts = "it has " + Plurals.count(count, "frame") + ", and the input gives " + wanted;
        if (count > wanted
                || existing.findings().hasUnreadFrames()
                || (count == 0 && !holdsNoFrame(existing.source()))) {
            return Standing.different(count > wanted ? counts : "it holds frames that its header does not count");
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
                    return Standing.different("its frame " + index + " is not the input's");
                }
                next++;
            }
            blanks |= blank && !hasPixelsOf(existing, index, frame, next);
        }
        if (count < wanted || blanks) {
            return Standing.partial(count < wanted ? counts : "some of its frames are blank");
        }
        return format.hasOlderLayouts() && saysTheSame(existing)
                ? Standing.COMPLETE
                : Standing.stale("it has the input's frames, but other times, metadata or layout");
    }

    private boolean saysTheSame(FormatReader existing) throws IOException {
        FrameSource frames = planned.frames();
        Optional<Duration> exposure = frames.exposureOfOnlyFrame();
        return existing.findings().warnings().stream().allMatch(warning -> warning.kind() == Warning.Kind.GUESS)
                && existing.shapes().equals(frames.shapes())
                && hasGivenSteps(existing)
                && existing.info(0).time().isPresent() == frames.info(0).time().isPresent()
                && format.capabilities().metadata().stream()
                        .filter(key -> key != MetadataKey.SERIES_AXES)
                        .allMatch(key -> existing.metadata()
                                        .get(key)
                                        .equals(frames.metadata().get(key))
                                || (key == MetadataKey.EXPOSURE
                                        && existing.metadata().get(key).equals(exposure)));
    }

    /** An earlier release may have left the input's scale and scan out, but never one that the user stated. */
    private boolean hasGivenSteps(FormatReader existing) throws IOException {
        List<Object> stored = steps(existing, 0);
        List<Object> wanted = steps(planned.frames(), 0);
        Optional<Origin> input = planned.frames().origin(0);
        return stored.equals(wanted)
                || (wanted.containsAll(stored)
                        && input.isPresent()
                        && steps(input.get().reader(), input.get().frame()).containsAll(wanted));
    }

    private static List<Object> steps(FrameSource frames, int frame) throws IOException {
        List<Object> steps = new ArrayList<>(Scans.filledAxes(frames));
        Scale.steps(frames.info(frame)).ifPresent(steps::add);
        return steps;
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
