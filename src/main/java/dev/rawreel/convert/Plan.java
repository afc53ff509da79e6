package dev.rawreel.convert;

import dev.rawreel.convert.edit.DepthChecked;
import dev.rawreel.convert.edit.Selection;
import dev.rawreel.convert.edit.SoundFrames;
import dev.rawreel.convert.prepare.CaptureNotes;
import dev.rawreel.format.Capabilities.Feature;
import dev.rawreel.format.DamagedWriter;
import dev.rawreel.format.Encoding;
import dev.rawreel.format.Findings;
import dev.rawreel.format.Format;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Origin;
import dev.rawreel.format.SideFile;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.format.header.FieldRule;
import dev.rawreel.format.header.FieldValues;
import dev.rawreel.format.registry.Formats;
import dev.rawreel.format.registry.OpenFile;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.atomic.OutputFile;
import dev.rawreel.io.atomic.OutputName;
import dev.rawreel.io.atomic.Outputs;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.BatchResult;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Guess;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Planned;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A conversion that has been checked as far as it can be without encoding a frame. */
public final class Plan {

    /** The name of a stream. */
    public static final OutputName STREAM = new OutputName(Path.of("-"));

    private final Inputs inputs;
    private final Target target;
    private final OutputName name;
    private final Format format;
    private final Encoding encoding;
    private final FieldValues fields;
    private final Choice choice;
    private final FrameSource frames;
    private final Set<FormatReader> sameFormat = new HashSet<>();
    private final List<Path> files;
    private final Map<Path, SideFile> sideFiles = new LinkedHashMap<>();
    private final List<Warning> warnings;
    private final List<String> losses;

    /** Whether the losses go into notes beside the output, and not into a warning. */
    private final boolean noted;

    /** The writer of a single output. A series makes each of its writers again, so as not to hold thousands. */
    private @Nullable FormatWriter writer;

    /** Refuses a conversion that would change a sample or, when strict, drop anything. */
    public Plan(Inputs inputs, Edits edits, Target target, OutputName name, boolean reversible, Job job)
            throws IOException {
        this.inputs = inputs;
        this.target = target;
        this.name = name;
        format = target.formatFor(
                name.path(), inputs.files().stream().findFirst().map(OpenFile::format));
        target.check(format);
        fields = target.fieldsOf(format, FieldRule.Control::converting);
        edits.scaling().check(name.isSeries());
        if (reversible && !Formats.all().contains(format)) {
            throw new RefusedException(
                    Reason.NOT_REVERSIBLE,
                    name.path(),
                    format.label() + " is never read back, so no original can be restored from it");
        }
        inputs.files().stream()
                .filter(file -> file.format().equals(format))
                .forEach(file -> sameFormat.add(file.reader()));
        choice = inputs.choice(edits, job);
        Findings findings = choice.findings().copy();
        FrameSource edited = edits.applyTo(atTrueRate(edits, findings), findings);
        checkFrameCount(edited);
        Optional<FormatReader> original = original(edited);
        Encoding wanted = target.encodingOf(format)
                .or(() -> original.flatMap(reader -> keptEncoding(reader, edited)))
                .orElse(format.encodings().get(0));
        Fitting fitting = new Fitting(format, wanted, findings, job);
        FrameSource colored =
                fitting.fitColor(edited, original.map(reader -> reader.shape().color()));
        frames = DepthChecked.of(fitting.fitTypes(
                edits.options().has(Edits.RESCALE)
                        ? fitting.rescale(
                                colored, edits.options().get(Edits.BIT_DEPTH).orElse(null))
                        : colored));
        FrameSource first = name.isSeries() ? Selection.single(frames, 0) : frames;
        encoding = target.encoding() != null
                        || format.keepsEncoding(
                                new WriteRequest(first, wanted.name(), target.settings(), fields, List.of(), findings))
                ? wanted
                : format.encodings().get(0);
        if (!frames.isUniform() && !name.isSeries() && !format.capabilities().has(Feature.MIXED_SHAPES)) {
            throw new RefusedException(
                    Reason.MIXED_SHAPES,
                    frames.name(),
                    "has frames of several shapes, but one " + format.label()
                            + " file has one; take some, or put %04d in the output's name for a file per frame",
                    "frames A:B");
        }
        files = IntStream.range(0, fileCount()).mapToObj(name::file).toList();
        noted = edits.options().has(Edits.FOR_STACKING) && !name.equals(STREAM);
        warnings = layOut(findings, reversible);
        losses = findings.dropped();
        if (noted) {
            List<FormatReader> readers =
                    inputs.files().stream().map(OpenFile::reader).toList();
            CaptureNotes.of(files.get(0), readers, frames, choice.steps(frames), losses)
                    .forEach(side -> sideFiles.put(files.get(0).resolveSibling(side.name()), side));
        }
    }

    public FrameSource frames() {
        return frames;
    }

    public Inputs inputs() {
        return inputs;
    }

    public Format format() {
        return format;
    }

    public List<Warning> warnings() {
        return warnings;
    }

    public List<Path> files() {
        return files;
    }

    /** What goes beside the {@link #files}. */
    public Map<Path, SideFile> sideFiles() {
        return Collections.unmodifiableMap(sideFiles);
    }

    /**
     * The account of the frames.
     *
     * @param whole whether the frames outside the range count, as they do not for one part of a capture
     */
    public BatchResult.Tally tally(boolean whole) throws IOException {
        FrameSource from = whole ? inputs.frames() : choice.selected();
        Map<String, Integer> leftOut = new LinkedHashMap<>();
        leftOut.put("damaged", whole ? SoundFrames.listedCount(from) - from.frameCount() : 0);
        leftOut.put("outside the range", from.frameCount() - choice.selected().frameCount());
        choice.picked().leftOut().forEach((cause, count) -> leftOut.put(cause.words, count));
        leftOut.values().removeIf(count -> count == 0);
        return new BatchResult.Tally(
                whole ? SoundFrames.listedCount(from) : from.frameCount(),
                Collections.unmodifiableMap(leftOut),
                inputs.times()
                        .timelineOf(
                                whole
                                        ? from
                                        : Selection.of(
                                                inputs.frames(),
                                                choice.edits()
                                                        .options()
                                                        .valueOf(Edits.FRAMES)
                                                        .throughNext()))
                        .summary()
                        .droppedFrames());
    }

    /** The warnings that a {@link #tally} repeats. */
    public List<Warning> tallied() throws IOException {
        return Stream.concat(
                        inputs.times().aboutDrops().stream(),
                        choice.picked().losses().stream().map(warning -> warning.about(frames.name())))
                .toList();
    }

    public Planned describe() {
        List<Guess> guesses = inputs.files().stream()
                .flatMap(file -> file.reader().findings().guesses().stream())
                .distinct()
                .toList();
        return new Planned(
                format.name(),
                encoding.name(),
                frames.shape(),
                frames.frameCount(),
                files(),
                losses,
                guesses,
                warnings);
    }

    /** Writes and flushes every file, leaving the commit to the caller. */
    public List<OutputFile> write(Outputs outputs, Tap.@Nullable PerFile taps, Job job) throws IOException {
        OutputFile first = outputs.create(files.get(0), name.isSeries() ? Job.INLINE : job);
        if (!name.isSeries()) {
            write(0, first, taps, job);
            return List.of(first);
        }
        OutputFile[] written = new OutputFile[files.size()];
        frames.suit(job)
                .runBatches("converting", written.length, frames.largestFrameBytes(), (start, end, scratch, turn) -> {
                    for (int frame = start; frame < end; frame++) {
                        written[frame] = frame == 0 ? first : outputs.create(files.get(frame));
                        write(frame, written[frame], taps, Job.INLINE);
                    }
                });
        return List.of(written);
    }

    private void write(int file, OutputFile out, Tap.@Nullable PerFile taps, Job job) throws IOException {
        Pump pump = pump(file);
        pump.run(out, job, taps == null ? null : taps.of(file, pump));
        out.finish();
    }

    /** Writes the one file of a plan that is no series. */
    public void write(ByteSink out, Job job) throws IOException {
        pump(0).run(out, job);
    }

    public int fileCount() {
        return name.isSeries() ? frames.frameCount() : 1;
    }

    /** What writes the n-th file. */
    public Pump pump(int file) throws IOException {
        FrameSource part = fileCount() > 1 ? Selection.single(frames, file) : frames;
        FormatWriter layout =
                fileCount() > 1 ? writerFor(requestFor(part, new Findings())) : Objects.requireNonNull(writer);
        return new Pump(part, layout, encoding.name(), target.lossy());
    }

    private FrameSource atTrueRate(Edits edits, Findings findings) throws IOException {
        boolean joined = inputs.files().size() > 1 && !name.isSeries();
        // A rate that is copied within its format stays as the camera declared it.
        boolean restated = sameFormat.isEmpty()
                || joined
                || !choice.frames()
                        .metadata()
                        .get(MetadataKey.FRAME_RATE)
                        .equals(inputs.frames().metadata().get(MetadataKey.FRAME_RATE));
        return restated
                        && edits.metadata()
                                .apply(Metadata.EMPTY)
                                .get(MetadataKey.FRAME_RATE)
                                .isEmpty()
                        && format.capabilities().metadata().contains(MetadataKey.FRAME_RATE)
                ? inputs.times().atTrueRate(choice.frames(), joined, findings)
                : choice.frames();
    }

    private void checkFrameCount(FrameSource edited) throws RefusedException {
        if (edited.frameCount() > 1
                && !name.isSeries()
                && !format.capabilities().has(Feature.MANY_FRAMES)) {
            throw new RefusedException(
                    Reason.ONE_FRAME_ONLY,
                    edited.name(),
                    "has " + edited.frameCount() + " frames, but one " + format.label()
                            + " file holds one; put %04d in the output's name for a file per frame, or take one",
                    "frames 0:1");
        }
    }

    private Optional<FormatReader> original(FrameSource part) {
        return part.origin(0).map(Origin::reader).filter(sameFormat::contains);
    }

    /** Within one format the encoding stays, unless an edit has made the frames unfit for it. */
    private Optional<Encoding> keptEncoding(FormatReader reader, FrameSource edited) {
        FrameShape shape = edited.shape();
        return format.encoding(reader.encoding())
                .filter(kept -> shape.equals(reader.shape())
                        || (kept.accepts().test(shape) && shape.bitDepth() <= kept.maxBits()));
    }

    private WriteRequest requestFor(FrameSource part, Findings findings) throws IOException {
        Optional<Origin> origin = part.origin(0);
        return new WriteRequest(
                part,
                encoding.name(),
                target.settings(),
                fields,
                origin.isPresent() ? inputs.itemsOf(origin.get().reader()) : List.of(),
                findings);
    }

    private FormatWriter writerFor(WriteRequest request) throws IOException {
        return target.damages().isEmpty()
                ? format.writer(request)
                : DamagedWriter.of(format, request, target.damages());
    }

    /** Makes every writer, so that all refusals and warnings come before a byte is written. */
    private List<Warning> layOut(Findings findings, boolean reversible) throws IOException {
        LossReport report = new LossReport(format, inputs, frames, findings);
        boolean series = fileCount() > 1;
        for (int file = 0; file < fileCount(); file++) {
            FrameSource part = series ? Selection.single(frames, file) : frames;
            WriteRequest request = requestFor(part, findings);
            writer = writerFor(request);
            Path path = files.get(file);
            // Of the files of a series that would share a side file, the first has it.
            Optional<SideFile> side = writer.sideFile(
                            name.equals(STREAM) ? Optional.empty() : Optional.of(DiskFile.of(path)))
                    .filter(own -> sideFiles.putIfAbsent(path.resolveSibling(own.name()), own) == null);
            report.addFrames(part, original(part).orElse(null), side);
            report.addCarried(request, writer, side);
        }
        report.addInputs(series, reversible);
        Optional<LossLine> line = report.line();
        if (line.isPresent() && target.strict()) {
            Warning loss = about(line.get());
            throw new RefusedException(
                    Reason.METADATA_LOST,
                    name.path(),
                    loss.text(),
                    loss.option().stream().toArray(String[]::new));
        }
        List<Warning> all = new ArrayList<>(inputs.warnings());
        // Whoever turns the frames over has settled their row order.
        all.removeIf(warning ->
                frames.derivation(0).y().reversed() && warning.option().equals(Optional.of("flip v")));
        all.addAll(findings.warningsAbout(frames.name()));
        all.addAll(aboutUnits());
        line.filter(any -> !noted).map(this::about).ifPresent(all::add);
        return List.copyOf(all);
    }

    private Warning about(LossLine line) {
        return target.listsLosses() || line.isShort()
                ? new Warning(Warning.Kind.DROPPED, line.whole()).about(name.path())
                : new Warning(Warning.Kind.DROPPED, line.shortened(), Optional.of("list-losses")).about(name.path());
    }

    /** A guessed unit matters once another format or a new side file states it as a fact. */
    private List<Warning> aboutUnits() {
        return inputs.files().stream()
                .filter(file -> format.capabilities().has(Feature.CALIBRATIONS)
                        && (!file.format().equals(format)
                                || sideFiles.values().stream().anyMatch(side -> !side.copy())))
                .flatMap(file -> file.reader().findings().guesses().stream()
                        .filter(guess -> guess.what() == Guess.Topic.UNIT)
                        .map(guess -> new Warning(
                                        Warning.Kind.GUESS,
                                        "the unit is a guess, " + guess.choice() + ": " + guess.evidence(),
                                        Optional.of(guess.option() + " UNIT"))
                                .about(file.reader().name())))
                .limit(1)
                .toList();
    }
}
