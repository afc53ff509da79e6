package dev.rawreel.convert;

import dev.rawreel.convert.edit.ClockChange;
import dev.rawreel.convert.edit.CrcChecked;
import dev.rawreel.convert.edit.FrameRange;
import dev.rawreel.convert.edit.Picking;
import dev.rawreel.convert.edit.Relabeled;
import dev.rawreel.convert.edit.SoundFrames;
import dev.rawreel.convert.prepare.MosaicEvidence;
import dev.rawreel.format.CheckLevel;
import dev.rawreel.format.Findings;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Item;
import dev.rawreel.format.registry.Locator;
import dev.rawreel.format.registry.OpenFile;
import dev.rawreel.io.Rot;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.text.Plurals;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Options;
import dev.rawreel.model.Planned.Pick;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.Warning;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The open files of one conversion, and their frames joined in order. */
public final class Inputs implements Closeable {

    /** With more files than this, each gives up its handle between reads. */
    public static final int MOST_HANDLES = 32;

    private final List<OpenFile> files;

    private final FrameSource frames;
    private final Options options;
    private final Map<FormatReader, List<Item>> inventories = new ConcurrentHashMap<>();

    /** Whether closing these leaves their files open. */
    private boolean borrowed;

    private LastMeasures measures = new LastMeasures();
    private CrcChecked.@Nullable Check checksums;
    private @Nullable Choice choice;
    private @Nullable InputTimes times;
    private final Set<Warning> remarks = new LinkedHashSet<>();

    /** Opens inputs when a job starts. */
    @FunctionalInterface
    public interface Opener {
        Inputs open(Options options) throws IOException;
    }

    /** Work on inputs that leaves nothing behind if it fails. */
    @FunctionalInterface
    public interface Work<T> {
        T on(Inputs inputs) throws IOException;
    }

    private Inputs(List<OpenFile> files, FrameSource frames, Options options) {
        this.files = files;
        this.options = options;
        this.frames = frames;
    }

    /** Frames that come from no file. */
    public static Inputs of(FrameSource frames) {
        return new Inputs(List.of(), frames, Options.NONE);
    }

    /** The frames of an open file, with the framing of each checked. The caller still closes the file. */
    public static Inputs borrow(OpenFile file, Options options, LastMeasures measures) throws IOException {
        OpenFile checked = file.checked(options);
        checked.requireFrames();
        Inputs inputs = new Inputs(List.of(checked), Relabeled.read(List.of(checked.reader()), options), options);
        inputs.borrowed = true;
        inputs.measures = measures;
        return inputs;
    }

    /** Takes over open files, and closes them if they cannot be joined. */
    public static Inputs of(List<OpenFile> files, Options options) throws IOException {
        try {
            for (OpenFile file : files) {
                file.requireFrames();
            }
            FrameSource frames =
                    Relabeled.read(files.stream().map(OpenFile::reader).toList(), options);
            return new Inputs(
                    files,
                    files.size() == 1 ? SoundFrames.placed(frames, files.get(0).reader()) : frames,
                    options);
        } catch (IOException | RuntimeException | Error e) {
            files.forEach(OpenFile::close);
            throw e;
        }
    }

    /** Opens one file of many, for which a given Bayer pattern counts only if it declares no colours of its own.
     *
     * @param byPixels whether it also counts for grey frames that show a mosaic
     */
    public static Inputs keepingDeclaredColor(StoredFile stored, Options options, boolean byPixels) throws IOException {
        Options plain = options.without(List.of(ReadOptions.BAYER));
        OpenFile file = OpenFile.open(stored, plain);
        ColorLayout own = file.reader().shape().color();
        if (options.get(ReadOptions.BAYER).orElse(own) == own) {
            return of(List.of(file), plain);
        }
        if (!file.reader().declaresColor()
                || (byPixels && MosaicEvidence.unmarkedIn(file.reader()).isPresent())) {
            try {
                return of(List.of(file.checked(options)), options);
            } catch (IOException e) {
                file.close();
                throw e;
            }
        }
        Inputs inputs = of(List.of(file), plain);
        inputs.warn(new Warning(
                        Warning.Kind.NOTICE,
                        "declares " + own + ", which it keeps; the given pattern is for files that declare none")
                .about(stored.name()));
        return inputs;
    }

    /** Opens files that must each have a frame. A folder stands for the recordings in it, in natural order. */
    public static Inputs open(List<Path> given, Options options) throws IOException {
        try (Locator locator = new Locator(options)) {
            return open(given, locator, options);
        }
    }

    /** Likewise, sharing open archives with other calls. */
    public static Inputs open(List<Path> given, Locator locator, Options options) throws IOException {
        List<OpenFile> files = new ArrayList<>();
        try {
            for (Path path : given) {
                locator.forEachRecording(path, recording -> {
                    files.add(OpenFile.open(recording, options));
                    if (files.size() > MOST_HANDLES) {
                        files.get(files.size() - 1).reader().source().park();
                    }
                });
            }
        } catch (IOException | RuntimeException | Error e) {
            files.forEach(OpenFile::close);
            throw e;
        }
        return of(files, options);
    }

    /** The same inputs, whose frames are held against checksums as they are read. The caller still closes these. */
    public Inputs checkedBy(CrcChecked.Check test) {
        return around(new CrcChecked(frames, test), test);
    }

    /** The same inputs for another conversion, whose warnings are its own. The caller still closes these. */
    public Inputs anew() {
        return around(frames, checksums);
    }

    private Inputs around(FrameSource sameFrames, CrcChecked.@Nullable Check test) {
        Inputs same = new Inputs(files, sameFrames, options);
        same.checksums = test;
        same.measures = measures;
        same.remarks.addAll(remarks);
        return same;
    }

    /** From now on, what is measured of the frames is taken from there and kept there. */
    public void measureInto(LastMeasures kept) {
        measures = kept;
    }

    /** Adds to the warnings of any conversion that is planned from now on. */
    public void warn(Warning warning) {
        remarks.add(warning);
    }

    public List<OpenFile> files() {
        return files;
    }

    /** The recordings as they were when they were opened. */
    public List<StoredFile> recordings() {
        return files.stream()
                .flatMap(file -> file.reader().source().file().stream())
                .toList();
    }

    /** The side files that were read, each once. */
    public List<StoredFile> sideFiles() {
        Set<String> seen = new HashSet<>();
        return files.stream()
                .flatMap(file -> file.reader().sideFiles().stream())
                .filter(side -> seen.add(side.name()))
                .toList();
    }

    /** Every file on disk that is being read. */
    public List<Path> paths() {
        return Stream.concat(
                        files.stream().map(file -> file.reader().source().file()),
                        sideFiles().stream().map(Optional::of))
                .map(file -> file.map(StoredFile::onDisk).orElse(StoredFile.NOWHERE))
                .distinct()
                .toList();
    }

    public FrameSource frames() {
        return frames;
    }

    /** The frames that some edits keep. Finding them may read every frame, so it is done once. */
    public FrameSource chosen(Edits edits, Job job) throws IOException {
        return choice(edits, job).frames();
    }

    /** What some edits make of the frames in their range. */
    public Picking.Picked picked(Edits edits, Job job) throws IOException {
        return choice(edits, job).picked();
    }

    /** What some edits take of each frame. */
    public List<Pick> picks(Edits edits, Job job) throws IOException {
        return salvaging(sound -> sound.choice(edits, job).picks());
    }

    /** The frames after all the edits that do not depend on a target. */
    public FrameSource edited(Edits edits, Job job) throws IOException {
        return edits.applyTo(chosen(edits, job), new Findings());
    }

    Choice choice(Edits edits, Job job) throws IOException {
        if (choice == null || !choice.edits().equals(edits)) {
            choice = measures.withKnownMasters(edits).choose(frames, measures.of(frames, options, edits), job);
        }
        return choice;
    }

    /** A reader's inventory, taken once however many files its frames go to. */
    List<Item> itemsOf(FormatReader reader) throws IOException {
        List<Item> items = inventories.get(reader);
        if (items == null) {
            items = reader.inventory().items();
            inventories.put(reader, items);
        }
        return items;
    }

    /**
     * Does some work, and does it again if that shows a frame not to decode, or a file's depth to be too low: without
     * all such frames, or with the depth of the sample type. Looking first would double the time of every sound file.
     */
    public <T> T salvaging(Work<T> work) throws IOException {
        try {
            return work.on(this);
        } catch (RefusedException e) {
            if (e.reason() != RefusedException.Reason.SAMPLES_ABOVE_DEPTH
                    || files.isEmpty()
                    || options.has(ReadOptions.DEPTH)) {
                throw e;
            }
            int bits = frames.shape().sampleType().bits();
            Options deeper = options.with(ReadOptions.DEPTH, bits);
            Inputs relabeled = new Inputs(files, Relabeled.withDepth(frames, bits), deeper);
            relabeled.remarks.addAll(remarks);
            relabeled.measures = measures;
            relabeled.warn(new Warning(
                            Warning.Kind.IRREGULAR,
                            e.problem() + ", so it is read as " + bits + " bits, with its values as stored")
                    .about(e.file().orElse(frames.name())));
            return relabeled.salvaging(work);
        } catch (InputException e) {
            Rot.require(e);
            Inputs sound = decodable();
            if (sound.frames.frameCount() == frames.frameCount()) {
                throw e;
            }
            return sound.salvaging(work);
        }
    }

    /** These inputs without the frames that do not decode, unless none would be left. It may decode every frame. */
    public Inputs decodable() throws IOException {
        List<OpenFile> checked = new ArrayList<>();
        for (OpenFile file : files) {
            checked.add(new OpenFile(
                    file.format(), file.format().open(file.reader().source(), options, CheckLevel.SALVAGE)));
        }
        if (checked.stream().anyMatch(file -> file.reader().frameCount() == 0)) {
            return this;
        }
        FrameSource framed = of(checked, options).frames;
        Optional<SoundFrames> sound = SoundFrames.of(
                frames,
                checksums == null ? framed : new CrcChecked(framed, checksums),
                files.stream().anyMatch(file -> file.reader().source().isCostly()),
                Job.withDefaults());
        if (sound.isEmpty()) {
            return this;
        }
        Inputs left = new Inputs(checked, sound.get(), options);
        left.remarks.addAll(remarks);
        left.measures = measures;
        sound.get().loss().ifPresent(left::warn);
        return left;
    }

    /** The readers' warnings. One that many files share is given once. */
    public List<Warning> warnings() throws IOException {
        Map<Warning, List<String>> names = new LinkedHashMap<>();
        for (OpenFile file : files) {
            for (Warning warning : file.reader().findings().warnings()) {
                names.computeIfAbsent(warning, first -> new ArrayList<>())
                        .add(file.reader().name());
            }
        }
        List<Warning> warnings = new ArrayList<>();
        names.forEach((warning, sharing) -> {
            // Each damaged file is named, since each needs looking at.
            String who =
                    warning.kind() == Warning.Kind.FRAMES_LOST ? String.join(", ", sharing) : Plurals.firstOf(sharing);
            warnings.add(warning.about(who));
        });
        // Stamps that rot has taken would look like frames that the camera dropped.
        warnings.addAll(files.stream().anyMatch(file -> file.damage().isPresent()) ? List.of() : times().warnings());
        warnings.addAll(GivenOptions.doubts(files, options));
        warnings.addAll(remarks);
        if (warnings.stream().noneMatch(warning -> warning.kind() == Warning.Kind.FRAMES_LOST)) {
            files.forEach(file -> file.damage().ifPresent(warnings::add));
        }
        return warnings;
    }

    /** A warning for each input that has changed since it was opened. */
    public List<Warning> aboutChanges(boolean reversible) {
        return recordings().stream()
                .filter(input -> reversible ? input.wasTouched() : input.hasChanged())
                .map(input -> new Warning(
                                Warning.Kind.FRAMES_LOST,
                                "changed while it was being read; convert it again when it is complete")
                        .about(input.name()))
                .toList();
    }

    /** Those of all the frames, unless they are costly and only a range is taken. */
    InputTimes times() throws IOException {
        if (times == null) {
            boolean part = choice != null
                    && choice.edits().frames() instanceof FrameRange
                    && files.size() == 1
                    && files.get(0).reader().hasCostlyTimes();
            times = new InputTimes(
                    choice != null && part
                            ? List.of(choice.selected())
                            : ClockChange.of(
                                    files.stream().map(OpenFile::reader).toList(), options));
        }
        return times;
    }

    @Override
    public void close() {
        files.forEach(borrowed ? file -> file.reader().stopDecoding() : OpenFile::close);
    }
}
