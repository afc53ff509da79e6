package dev.rawreel.convert.capture;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.convert.Inputs;
import dev.rawreel.convert.Plan;
import dev.rawreel.convert.Pump;
import dev.rawreel.convert.edit.Relabeled;
import dev.rawreel.convert.workflow.FileSet;
import dev.rawreel.convert.workflow.Outcome;
import dev.rawreel.convert.workflow.Request;
import dev.rawreel.format.Capabilities;
import dev.rawreel.format.Format;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.header.Field;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.atomic.OutputName;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.text.Failures;
import dev.rawreel.io.unpack.Compression;
import dev.rawreel.model.Frame;
import dev.rawreel.model.OutputException;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.SampleType;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Takes frames one by one. A format that allows it grows under its own name, with a count of 0 until it is finished, so
 * that a killed program leaves every frame readable. For any other, the frames wait in a {@link CaptureJournal}.
 */
public final class Appender {
    private final OutputName name;
    private final Request request;
    private final Format format;

    /** Holds the output's lock until the end. */
    private final FileSet files;

    private @Nullable Running running;

    /**
     * What the first frame settles.
     *
     * @param journal null if the output grows in place
     */
    private record Running(
            LatestFrame latest,
            Pump pump,
            FrameLog log,
            @Nullable Pump journal) {}

    /** Refuses at once what would keep the output from being written. */
    public Appender(Path output, Request request) throws IOException {
        this.request = request;
        name = new OutputName(output);
        format = request.target().formatFor(output, Optional.empty());
        request.target().check(format);
        files = new FileSet(name, format, List.of(), request.overwrite());
        try {
            files.claim();
        } catch (IOException e) {
            files.close();
            throw e;
        }
    }

    public void append(Frame frame) throws IOException {
        Running now = running == null ? start(frame) : running;
        running = now;
        if (!frame.shape().equals(now.latest.shape())) {
            throw new IllegalArgumentException(
                    "the frame is " + frame.shape() + ", but the first was " + now.latest.shape());
        }
        if (now.log.frameCount() > 0
                && !name.isSeries()
                && !format.capabilities().has(Capabilities.Feature.MANY_FRAMES)) {
            throw new RefusedException(
                    RefusedException.Reason.ONE_FRAME_ONLY,
                    name.path(),
                    "one " + format.label() + " file holds one frame; put %04d in its name for a file per frame");
        }
        now.latest.set(frame);
        // Also a frame that waits is encoded now, so that its values cannot be refused when it is too late.
        Pump.Encoded record = now.pump.encode(0);
        try {
            now.log.add(frame.info(), now.journal == null ? record : now.journal.encode(0));
        } catch (IOException e) {
            throw failure(e, "its earlier frames are kept");
        }
    }

    /** Completes the output, also on an interrupted thread. Without a frame, there is none. */
    public Optional<Outcome> finish() throws IOException {
        boolean interrupted = Thread.interrupted();
        try (files) {
            Running now = running;
            if (now == null) {
                return Optional.empty();
            }
            try (FrameLog log = now.log) {
                return Optional.of(now.journal == null ? complete(log) : convert(log));
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private Running start(Frame first) throws IOException {
        LatestFrame latest = new LatestFrame(first);
        Plan plan = request.plan(Inputs.of(latest), name, Job.INLINE);
        if (!first.shape().sampleType().isUnsigned()
                || plan.frames().shape().sampleType().bytes()
                        < first.shape().sampleType().bytes()) {
            requireSameType(first.shape().sampleType(), plan);
        }
        Pump pump = plan.pump(0);
        pump.encode(0);
        Optional<Field> count = pump.writer()
                .openCount()
                .filter(any -> !name.isSeries()
                        && Compression.ofName(name.path().toString()).isEmpty());
        if (count.isEmpty()) {
            Pump journal = CaptureJournal.pumpFor(
                    Relabeled.withMetadata(latest, request.edits().metadata()));
            try {
                return new Running(
                        latest, pixelsOnly(plan, pump), CaptureJournal.create(name.file(0), journal), journal);
            } catch (IOException e) {
                throw failure(e, "nothing was changed");
            }
        }
        files.write(plan, false, Job.INLINE);
        ByteBuffer header = header(pump);
        FrameLog log = new FrameLog(
                name.file(0),
                header.limit(),
                plan.frames().shape(),
                pump.writer().codec(0));
        log.sync();
        log.put(count.get().offset(), Buffers.allocate(count.get().size()));
        return new Running(latest, pump, log, null);
    }

    /** A writer that was made for the first frame may have no room for what a later one says besides its pixels. */
    private Pump pixelsOnly(Plan plan, Pump whole) {
        FormatWriter bare = new FormatWriter() {
            @Override
            public PixelCodec codec(int frame) {
                return whole.writer().codec(frame);
            }

            @Override
            public void writeHeader(ByteSink out) {}
        };
        return new Pump(
                whole.frames(),
                bare,
                plan.describe().encoding(),
                request.target().lossy());
    }

    /** A narrower type would suit the first frame and perhaps no later one. */
    private void requireSameType(SampleType type, Plan plan) throws RefusedException {
        if (plan.frames().shape().sampleType() != type) {
            throw new RefusedException(
                    RefusedException.Reason.VALUES_DO_NOT_FIT,
                    name.path(),
                    format.label() + " cannot hold every " + type + " value");
        }
    }

    /** The count goes in last, so the file is readable at every moment. */
    private Outcome complete(FrameLog log) throws IOException {
        Plan plan = request.plan(Inputs.of(log), name, Job.INLINE);
        try {
            plan.pump(0).writer().writeTrailer(log::write);
            log.sync();
            log.put(0, header(plan.pump(0)));
            log.sync();
        } catch (IOException e) {
            throw failure(e, "its frames can still be read");
        }
        return new Outcome(
                plan.files(),
                log.frameCount(),
                log.shape(),
                log.length(),
                plan.warnings(),
                Optional.empty(),
                List.of());
    }

    private Outcome convert(FrameLog log) throws IOException {
        Outcome outcome;
        try {
            outcome = files.write(request.plan(Inputs.of(log), name, Job.withDefaults()), false, Job.withDefaults());
        } catch (IOException e) {
            throw failure(e, "its frames are kept in " + log.path() + ", which can be converted");
        }
        log.close();
        Files.delete(log.path());
        return outcome;
    }

    private static ByteBuffer header(Pump pump) throws IOException {
        ByteArrayOutputStream header = new ByteArrayOutputStream();
        pump.writer().writeHeader(bytes -> header.write(Buffers.toArray(bytes)));
        return Buffers.wrap(header.toByteArray());
    }

    private OutputException failure(IOException cause, String state) {
        return new OutputException(name.path(), "cannot be written: " + Failures.describe(cause) + "; " + state, cause);
    }
}
