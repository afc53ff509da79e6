package dev.rawreel.convert;

import dev.rawreel.format.Capabilities;
import dev.rawreel.format.Capabilities.Feature;
import dev.rawreel.format.Findings;
import dev.rawreel.format.Format;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Item;
import dev.rawreel.format.Origin;
import dev.rawreel.format.Scans;
import dev.rawreel.format.SideFile;
import dev.rawreel.format.Timeline;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.format.registry.OpenFile;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.text.Decimals;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Names all that the inputs hold and the output does not: whatever is neither within the format's capabilities nor carried by its writer. */
final class LossReport {

    private static final Pattern FIELD_NAME = Pattern.compile("[a-z][A-Z]|\\d$");

    private final Format format;
    private final Inputs inputs;
    private final FrameSource written;
    private final Set<Item> carried = new HashSet<>();

    /** The inputs whose description reaches a side file, and whether their own is copied whole. */
    private final Map<FormatReader, Boolean> described = new HashMap<>();

    private final Set<String> fields = new HashSet<>();
    private @Nullable Timeline timing;
    private final Capabilities holds;
    private final Findings findings;

    LossReport(Format format, Inputs inputs, FrameSource written, Findings findings) {
        this.inputs = inputs;
        this.written = written;
        this.format = format;
        this.holds = format.capabilities();
        this.findings = findings;
    }

    /** Notes the items of its source that a writer keeps, in the file or beside it. */
    void addCarried(WriteRequest request, FormatWriter writer, Optional<SideFile> side) {
        Set<String> beside = side.map(SideFile::items).orElse(Set.of());
        request.items().stream()
                .filter(item -> writer.carries(item) || beside.contains(item.name()))
                .forEach(carried::add);
        side.ifPresent(
                file -> request.frames().origin(0).ifPresent(origin -> described.put(origin.reader(), file.copy())));
    }

    /**
     * Notes what the inputs have beyond the frames and metadata that reach the writer.
     *
     * @param keepsSideFiles whether a restore file holds the side files whole
     */
    void addInputs(boolean series, boolean keepsSideFiles) throws IOException {
        Metadata first = inputs.frames().metadata();
        Set<String> carriedNames = carried.stream().map(Item::name).collect(Collectors.toSet());
        FormatReader head = written.origin(0).map(Origin::reader).orElse(null);
        for (OpenFile file : inputs.files()) {
            FormatReader reader = file.reader();
            boolean givesHeader = series || reader.equals(head);
            for (Item item : inputs.itemsOf(reader)) {
                if (!carried.contains(item) || (!givesHeader && item.text().isEmpty())) {
                    drop(item, !givesHeader && carriedNames.contains(item.name()) ? "the later inputs' " : "");
                }
            }
            addSideFiles(file, keepsSideFiles);
            if (hasScan(reader.metadata()) && (series || !hasScan(written.metadata()))) {
                findings.drop(MetadataKey.SERIES_AXES.toString());
            }
            if (!givesHeader) {
                addJoined(first, reader.metadata());
            }
        }
    }

    private void addSideFiles(OpenFile file, boolean keepsSideFiles) {
        FormatReader reader = file.reader();
        // A writer takes its own format's metadata as being in the header already.
        boolean same = file.format().equals(format) && !described.containsKey(reader);
        boolean whole = keepsSideFiles || described.getOrDefault(reader, false);
        for (StoredFile side : same || !whole ? reader.sideFiles() : List.<StoredFile>of()) {
            (same ? Optional.of("what " + side.fileName() + " adds") : reader.beyondInventory(side))
                    .ifPresent(findings::drop);
        }
    }

    /** Notes what one output file leaves out. */
    void addFrames(FrameSource frames, @Nullable FormatReader sameFormat, Optional<SideFile> side) throws IOException {
        Metadata metadata = frames.metadata();
        for (MetadataKey<?> key : metadata.keys()) {
            boolean inHeaderAlready =
                    sameFormat != null && sameFormat.metadata().get(key).equals(metadata.get(key));
            boolean beside = side.flatMap(file -> file.metadata().get(key)).equals(metadata.get(key));
            if (!holds.metadata().contains(key) && !inHeaderAlready && !beside && !isImplied(key, frames)) {
                findings.drop(key.toString());
            }
        }
        for (FrameShape shape : frames.shapes()) {
            lacks(Feature.BIT_DEPTH, shape.bitDepth() != shape.sampleType().bits(), "bit depth");
            lacks(Feature.SPECTRA, shape.oneDimensional(), "that the frames are spectra");
        }
        for (int index = 0; index < frames.frameCount(); index++) {
            addFrame(frames, index, metadata);
        }
    }

    /** The one line for all that was dropped. */
    Optional<LossLine> line() {
        return findings.dropped().isEmpty()
                ? Optional.empty()
                : Optional.of(new LossLine(format, findings.dropped(), fields));
    }

    private void drop(Item item, String whose) {
        findings.drop(whose + item.name());
        if (item.text().isPresent() || FIELD_NAME.matcher(item.name()).find()) {
            fields.add(whose + item.name());
        }
    }

    /** A joined file has the metadata of its first input. */
    private void addJoined(Metadata first, Metadata later) {
        for (MetadataKey<?> key : later.keys()) {
            boolean toldByFrames = key == MetadataKey.START_TIME || key == MetadataKey.SERIES_AXES;
            if (!toldByFrames
                    && (holds.metadata().contains(key) || !described.isEmpty())
                    && !later.get(key).equals(first.get(key))) {
                findings.drop("the later inputs' " + key);
            }
        }
    }

    /** A lambda that captures would be allocated for each frame. */
    private void addFrame(FrameSource frames, int index, Metadata metadata) throws IOException {
        FrameInfo info = frames.info(index);
        Instant time = info.time().orElse(null);
        if (time != null && !holds.hasTimes()) {
            findings.drop("frame times");
        } else if (time != null && !holds.inRange(time)) {
            findings.drop("times before " + holds.earliestTime() + " or after " + holds.latestTime());
        } else if (time != null
                && time.getLong(ChronoField.NANO_OF_SECOND)
                                % holds.timeResolution().toNanos()
                        != 0) {
            findings.drop("times finer than " + holds.resolutionInWords());
        }
        lacks(
                Feature.FRAME_EXPOSURES,
                info.exposure().isPresent() && !info.exposure().equals(metadata.get(MetadataKey.EXPOSURE)),
                "frame exposures");
        lacks(
                Feature.FRAME_NUMBERS,
                info.frameNumber().isPresent() && info.frameNumber().get() != index,
                "frame numbers");
        lacks(Feature.TIME_CODES, info.timeCode().isPresent(), "time codes");
        lacks(Feature.POSITIONS, info.position().isPresent(), "positions");
        lacks(Feature.CALIBRATIONS, info.calibration().isPresent(), "calibration");
        // Those of a file are in its inventory.
        if (!info.fields().isEmpty()
                && frames.origin(index)
                        .filter(origin -> origin.reader().listsFrameFields())
                        .isEmpty()) {
            info.fields().keySet().stream()
                    .filter(name -> !format.frameFields().contains(name))
                    .forEach(findings::drop);
        }
    }

    private void lacks(Feature feature, boolean needed, String what) {
        if (needed && !holds.has(feature)) {
            findings.drop(what);
        }
    }

    /** Whether an item says nothing that the frames do not. */
    private boolean isImplied(MetadataKey<?> key, FrameSource frames) throws IOException {
        if (key == MetadataKey.START_TIME) {
            if (format.datesBySetStart(frames)) {
                return true;
            }
            Optional<Instant> first = frames.info(0).time().flatMap(holds::storable);
            return first.isPresent()
                    && first.equals(
                            frames.metadata().get(MetadataKey.START_TIME).flatMap(holds::storable));
        }
        if (key == MetadataKey.FRAME_RATE) {
            return timesBearOut(frames.metadata().get(MetadataKey.FRAME_RATE).orElseThrow());
        }
        return key == MetadataKey.SERIES_AXES && !hasScan(frames.metadata());
    }

    /** Whether the times show a rate, also after they have been cut down to the format's resolution. */
    private boolean timesBearOut(double declared) throws IOException {
        // Frames that were picked from a recording leave gaps, but their times are no less true for that.
        FrameSource input = inputs.frames();
        boolean picked = input.metadata().get(MetadataKey.FRAME_RATE).equals(Optional.of(declared))
                && written.frameCount() > 1
                && inputs.files().stream().noneMatch(file -> file.reader().hasCostlyTimes());
        timing = timing == null ? inputs.times().timelineOf(picked ? input : written) : timing;
        double span = (written.frameCount() - 1) / declared;
        return timing.earliest().flatMap(holds::storable).isPresent()
                && span * InputTimes.RATE_TOLERANCE >= Decimals.seconds(holds.timeResolution())
                && timing.steadyRate()
                        .filter(rate -> Math.abs(rate - declared) <= declared * InputTimes.RATE_TOLERANCE)
                        .isPresent();
    }

    private static boolean hasScan(Metadata metadata) {
        return !Scans.axes(metadata).isEmpty();
    }
}
