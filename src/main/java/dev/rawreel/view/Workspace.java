package dev.rawreel.view;

import dev.rawreel.Rawreel;
import dev.rawreel.Recording;
import dev.rawreel.model.ReadOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The open files and the one on show. It reads in the background, and tells the window when there is something new. */
final class Workspace {
    /** What the window does about news. All calls come on the event thread. */
    interface Screen {
        /** Another file is on show, or the same one as read anew. */
        void fileChanged();

        void choicesChanged();

        void frameRead(ShownFrame frame);

        void frameFailed();
    }

    private final List<OpenRecording> files = new ArrayList<>();
    private final StatusBar status;
    private final Screen screen;
    private @Nullable OpenRecording current;
    private OpenRecording.@Nullable Opened measuring;
    private boolean reading;
    private boolean readAgain;

    Workspace(StatusBar status, Screen screen) {
        this.status = status;
        this.screen = screen;
    }

    List<OpenRecording> files() {
        return files;
    }

    @Nullable
    OpenRecording current() {
        return current;
    }

    boolean isReading() {
        return reading;
    }

    /** Opens them one after the other, and then names those that failed. */
    void open(List<Path> paths) {
        open(paths.iterator(), new ArrayList<>());
    }

    private void open(Iterator<Path> rest, List<String> failures) {
        if (!rest.hasNext()) {
            Optional<String> warning = Optional.ofNullable(current)
                    .flatMap(file -> file.recording().warnings().stream()
                            .findFirst()
                            .map(first -> file + ": " + FilePanel.withoutName(first, file.recording())));
            status.warn(failures.isEmpty() ? warning.orElse("") : String.join("\n", failures));
            return;
        }
        Path path = rest.next().toAbsolutePath();
        status.say("Opening " + path);
        Tasks.run(
                () -> OpenRecording.Opened.read(path, Map.of()),
                opened -> {
                    files.stream()
                            .filter(file -> file.choices.input.equals(path))
                            .toList()
                            .forEach(this::close);
                    files.add(new OpenRecording(path, opened));
                    select(files.get(files.size() - 1));
                    open(rest, failures);
                },
                failure -> {
                    failures.add(failure);
                    open(rest, failures);
                });
    }

    void close(OpenRecording file) {
        files.remove(file);
        Tasks.close(file.recording());
        select(files.isEmpty() ? null : files.get(files.size() - 1));
    }

    void select(@Nullable OpenRecording file) {
        current = file;
        screen.fileChanged();
        readFrame();
    }

    void moveTo(int frame) {
        if (current != null && current.frame != frame) {
            current.frame = frame;
            readFrame();
        }
    }

    /** Reads a file anew with an option set, or with empty text unset. If that fails, it stays as it was. */
    void overrule(OpenRecording file, Overrule option, String value) {
        Map<Overrule, String> wanted = new HashMap<>(file.choices.overruled);
        wanted.compute(option, (same, old) -> value.isEmpty() ? null : value);
        if (wanted.equals(file.choices.overruled)) {
            return;
        }
        Tasks.run(
                () -> OpenRecording.Opened.read(file.choices.input, wanted),
                opened -> {
                    Tasks.close(files.contains(file) ? file.recording() : opened.recording());
                    file.opened = opened;
                    file.choices.overruled.clear();
                    file.choices.overruled.putAll(wanted);
                    file.frame = Math.max(0, Math.min(file.frame, file.frameCount() - 1));
                    file.measurements = option == Overrule.BAYER ? file.measurements : List.of();
                    status.say("");
                    select(current);
                },
                failure -> {
                    status.warn(failure);
                    select(current);
                });
    }

    /** Measures the file on show, if its choices call for that and it has not been tried. */
    void measureIfNeeded() {
        OpenRecording file = current;
        if (file == null || !file.choices.picksFrames()) {
            measuring = null;
            return;
        }
        OpenRecording.Opened opened = file.opened;
        if (!file.measurements.isEmpty() || opened.equals(measuring)) {
            return;
        }
        measuring = opened;
        ReadOptions options = Overrule.apply(file.choices.overruled);
        StatusBar.Work work = status.begin();
        Tasks.run(
                () -> {
                    // A video has one place to read at, which scrubbing would keep taking away.
                    try (Recording own = Rawreel.open(file.choices.input, options)) {
                        return own.measure(work);
                    }
                },
                measured -> {
                    status.end(work);
                    file.measurements = opened.equals(file.opened) ? measured : file.measurements;
                    screen.choicesChanged();
                    readFrame();
                },
                failure -> {
                    status.end(work);
                    if (!work.isCancelled()) {
                        status.warn(failure);
                    }
                });
    }

    /** Reads one frame at a time. Those that are asked for meanwhile give way to the latest. */
    private void readFrame() {
        OpenRecording file = current;
        readAgain = reading;
        if (reading || file == null) {
            return;
        }
        Recording recording = file.recording();
        int index = file.frame;
        reading = true;
        Consumer<Runnable> finish = news -> {
            reading = false;
            if (current != null && recording.equals(current.recording())) {
                news.run();
            }
            if (readAgain) {
                readFrame();
            }
        };
        Tasks.run(
                () -> {
                    if (recording.frameCount() == 0) {
                        throw new IOException(recording.name() + ": holds no whole frame");
                    }
                    return ShownFrame.read(recording, index);
                },
                frame -> finish.accept(() -> screen.frameRead(frame)),
                failure -> finish.accept(() -> {
                    screen.frameFailed();
                    status.warn(failure);
                }));
    }
}
