package dev.rawreel.transcode;

import dev.rawreel.edit.Joined;
import dev.rawreel.edit.Relabeled;
import dev.rawreel.edit.Survivors;
import dev.rawreel.format.Findings;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Item;
import dev.rawreel.format.Scrutiny;
import dev.rawreel.format.Timeline;
import dev.rawreel.format.UndecodableFrame;
import dev.rawreel.io.StoredFile;
import dev.rawreel.job.Job;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Pick;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.Warning;
import dev.rawreel.registry.Locator;
import dev.rawreel.registry.OpenFile;
import dev.rawreel.text.Plurals;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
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
    private final ReadOptions options;
    private final Map<FormatReader, List<Item>> inventories = new ConcurrentHashMap<>();

    /** Whether closing these leaves their files open. */
    private boolean borrowed;

    private LastMeasures measures = new LastMeasures();
    private @Nullable Choice choice;
    private final Set<Warning> remarks = new LinkedHashSet<>();

    /** Opens inputs when a job starts. */
    @FunctionalInterface
    public interface Opener {
        Inputs open(ReadOptions options) throws IOException;
    }

    /** Work on inputs that leaves nothing behind if it fails. */
    @FunctionalInterface
    public interface Work<T> {
        T on(Inputs inputs) throws IOException;
    }

    private Inputs(List<OpenFile> files, FrameSource frames, ReadOptions options) {
        this.files = files;
        this.options = options;
        this.frames = frames;
    }

    /** Frames that come from no file. */
    public static Inputs of(FrameSource frames) {
        return new Inputs(List.of(), frames, ReadOptions.DEFAULTS);
    }

    /** The frames of an open file, with the framing of each checked. The caller still closes the file. */
    public static Inputs borrow(OpenFile file, ReadOptions options, LastMeasures measures) throws IOException {
        OpenFile checked = file.checked(options);
        checked.requireFrames();
        Inputs inputs = new Inputs(List.of(checked), Relabeled.withOverrides(checked.reader(), options), options);
        inputs.borrowed = true;
        inputs.measures = measures;
        return inputs;
    }

    /** Takes over open files, and closes them if they cannot be joined. */
    public static Inputs of(List<OpenFile> files, ReadOptions options) throws IOException {
        try {
            List<FrameSource> parts = new ArrayList<>();
            for (OpenFile file : files) {
                file.requireFrames();
                parts.add(Relabeled.withOverrides(file.reader(), options));
            }
            return new Inputs(files, Joined.of(parts), options);
        } catch (IOException | RuntimeException | Error e) {
            files.forEach(OpenFile::close);
            throw e;
        }
    }

    /** Opens files that must each have a frame. A folder stands for the recordings in it, in natural order. */
    public static Inputs open(List<Path> given, ReadOptions options) throws IOException {
        try (Locator locator = new Locator(options)) {
            return open(given, locator, options);
        }
    }

    /** Likewise, sharing open archives with other calls. */
    public static Inputs open(List<Path> given, Locator locator, ReadOptions options) throws IOException {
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
        return Stream.concat(recordings().stream(), sideFiles().stream())
                .map(StoredFile::onDisk)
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
            choice = edits.choose(frames, measures.of(frames, options, edits), job);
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
     * Does some work and, if a frame turns out not to decode, does it again without all such frames. Looking for them
     * first would double the time of every sound file.
     */
    public <T> T salvaging(Work<T> work) throws IOException {
        try {
            return work.on(this);
        } catch (InputException e) {
            if (!(e.getCause() instanceof UndecodableFrame)) {
                throw e;
            }
            Inputs sound = decodable();
            if (sound.frames.frameCount() == frames.frameCount()) {
                throw e;
            }
            return work.on(sound);
        }
    }

    /** These inputs without the frames that do not decode, unless none would be left. It may decode every frame. */
    public Inputs decodable() throws IOException {
        List<OpenFile> checked = new ArrayList<>();
        for (OpenFile file : files) {
            checked.add(new OpenFile(
                    file.format(), file.format().open(file.reader().source(), options, Scrutiny.DECODING)));
        }
        int count =
                checked.stream().mapToInt(file -> file.reader().frameCount()).sum();
        if (count == 0 || count == frames.frameCount()) {
            return this;
        }
        return new Inputs(checked, new Survivors(frames, of(checked, options).frames), options);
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
            warnings.add(Findings.about(who, warning));
        });
        warnings.addAll(aboutJoining());
        warnings.addAll(remarks);
        return warnings;
    }

    /** A warning for each input that has changed since it was opened. */
    public List<Warning> aboutChanges(boolean reversible) {
        return recordings().stream()
                .filter(input -> reversible ? input.wasTouched() : input.hasChanged())
                .map(input -> new Warning(
                        Warning.Kind.FRAMES_LOST,
                        input.name() + ": changed while it was being read; convert it again when it is complete"))
                .toList();
    }

    private List<Warning> aboutJoining() throws IOException {
        List<String> untimed = new ArrayList<>();
        List<String> earlier = new ArrayList<>();
        Instant latest = Instant.MIN;
        for (OpenFile file : files.size() > 1 ? files : List.<OpenFile>of()) {
            Timeline timing = Timeline.of(file.reader());
            if (timing.earliest().isEmpty()) {
                untimed.add(file.reader().name());
            } else if (timing.earliest().get().isBefore(latest)) {
                earlier.add(file.reader().name());
            }
            latest = timing.latest().orElse(latest);
        }
        List<Warning> warnings = new ArrayList<>();
        if (!earlier.isEmpty()) {
            warnings.add(
                    new Warning(
                            Warning.Kind.NOTICE,
                            Plurals.firstOf(earlier)
                                    + ": starts earlier than the input before it ends, so time runs backwards in the joined frames"));
        }
        if (!untimed.isEmpty() && untimed.size() < files.size()) {
            warnings.add(new Warning(
                    Warning.Kind.NOTICE,
                    Plurals.firstOf(untimed) + ": has no frame times, so only some of the joined frames have one"));
        }
        return warnings;
    }

    @Override
    public void close() {
        files.forEach(borrowed ? file -> file.reader().stopDecoding() : OpenFile::close);
    }
}
