package dev.rawreel.transcode;

import dev.rawreel.format.Capabilities;
import dev.rawreel.format.Capabilities.Feature;
import dev.rawreel.format.Findings;
import dev.rawreel.format.Format;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.FrameSource;
import dev.rawreel.model.Axis;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.SeriesAxis;
import dev.rawreel.registry.OpenFile;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Works out what a format's declared capabilities leave out of a recording. */
final class LossReport {

    /** Of a longer recording only this many frames are looked at, spread evenly, unless the user asked for strictness. */
    private static final int FRAMES_INSPECTED = 1000;

    private final Format format;
    private final Capabilities holds;
    private final Findings findings;
    private final boolean strict;

    LossReport(Format format, Findings findings, boolean strict) {
        this.format = format;
        this.holds = format.capabilities();
        this.findings = findings;
        this.strict = strict;
    }

    /** Notes what the inputs have beyond the frames and metadata that reach the writer. */
    void addInputs(Inputs inputs, FrameSource written, boolean series) {
        Metadata first = inputs.frames().metadata();
        for (int i = 0; i < inputs.files().size(); i++) {
            OpenFile file = inputs.files().get(i);
            FormatReader reader = file.reader();
            boolean givesHeader = i == 0 || series;
            if (file.format().equals(format) && givesHeader) {
                // A writer takes its own format's metadata as being in the header already.
                reader.sideFiles().forEach(side -> findings.drop("what " + side.fileName() + " adds"));
            } else {
                reader.nativeOnly().forEach(findings::drop);
            }
            if (hasScan(reader.metadata()) && (series || !hasScan(written.metadata()))) {
                findings.drop(MetadataKey.SERIES_AXES.toString());
            }
            if (!givesHeader) {
                addJoined(first, reader.metadata());
            }
        }
    }

    /** Notes what one output file leaves out. */
    void addFrames(FrameSource frames, @Nullable FormatReader sameFormat) throws IOException {
        Metadata metadata = frames.metadata();
        for (MetadataKey<?> key : metadata.keys()) {
            boolean inHeaderAlready =
                    sameFormat != null && sameFormat.metadata().get(key).equals(metadata.get(key));
            if (!holds.metadata().contains(key) && !inHeaderAlready && !isImplied(key, frames)) {
                findings.drop(key.toString());
            }
        }
        for (FrameShape shape : frames.shapes()) {
            lacks(Feature.BIT_DEPTH, shape.bitDepth() != shape.sampleType().bits(), "bit depth");
            lacks(Feature.SPECTRA, shape.oneDimensional(), "the mark as spectra");
        }
        int last = frames.frameCount() - 1;
        int step = strict ? 1 : last / FRAMES_INSPECTED + 1;
        for (int frame = 0; frame < last + step; frame += step) {
            addFrame(Math.min(frame, last), frames.info(Math.min(frame, last)), metadata);
        }
    }

    /** The one line for all that was dropped. */
    Optional<String> line() {
        return findings.dropped().isEmpty()
                ? Optional.empty()
                : Optional.of(format.label() + " cannot hold: " + String.join(", ", findings.dropped()));
    }

    /** A joined file has the metadata of its first input. */
    private void addJoined(Metadata first, Metadata later) {
        for (MetadataKey<?> key : later.keys()) {
            boolean toldByFrames = key == MetadataKey.START_TIME || key == MetadataKey.SERIES_AXES;
            if (!toldByFrames
                    && holds.metadata().contains(key)
                    && !later.get(key).equals(first.get(key))) {
                findings.drop("the later inputs' " + key);
            }
        }
    }

    private void addFrame(int index, FrameInfo info, Metadata metadata) {
        Optional<Instant> stored = info.time().flatMap(holds::storable);
        if (!stored.equals(info.time())) {
            findings.drop(
                    stored.isEmpty()
                            ? "times before " + holds.earliestTime() + " or after " + holds.latestTime()
                            : "times finer than " + holds.resolutionInWords());
        }
        lacks(
                Feature.FRAME_EXPOSURES,
                info.exposure().isPresent() && !info.exposure().equals(metadata.get(MetadataKey.EXPOSURE)),
                "frame exposures");
        lacks(
                Feature.FRAME_NUMBERS,
                info.frameNumber().filter(number -> number != index).isPresent(),
                "frame numbers");
        lacks(Feature.TIME_CODES, info.timeCode().isPresent(), "time codes");
        lacks(Feature.POSITIONS, info.position().isPresent(), "positions");
        lacks(Feature.CALIBRATIONS, info.calibration().isPresent(), "calibration");
    }

    private void lacks(Feature feature, boolean needed, String what) {
        if (needed && !holds.has(feature)) {
            findings.drop(what);
        }
    }

    /** Whether an item says nothing that the frames do not. */
    private boolean isImplied(MetadataKey<?> key, FrameSource frames) throws IOException {
        if (key == MetadataKey.START_TIME) {
            Optional<Instant> first = frames.info(0).time().flatMap(holds::storable);
            return first.isPresent()
                    && first.equals(
                            frames.metadata().get(MetadataKey.START_TIME).flatMap(holds::storable));
        }
        return key == MetadataKey.SERIES_AXES && !hasScan(frames.metadata());
    }

    /** Whether the series axes do more than count frames. */
    private static boolean hasScan(Metadata metadata) {
        List<SeriesAxis> axes = metadata.get(MetadataKey.SERIES_AXES).orElse(List.of());
        return axes.size() > 1 || (axes.size() == 1 && !axes.get(0).axis().equals(Axis.INDEX));
    }
}
