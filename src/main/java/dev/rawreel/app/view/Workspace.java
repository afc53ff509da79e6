package dev.rawreel.app.view;

import dev.rawreel.Rawreel;
import dev.rawreel.Recording;
import dev.rawreel.model.Planned.Pick;
import dev.rawreel.model.Tone;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The open files, the user's choices, and all that follows from them. Only the event thread uses it. */
final class Workspace {
    private final Interpreter interpreter;
    private final StatusBar status;
    private final Runnable changed;
    private final List<OpenedFile> files = new ArrayList<>();
    private final BackgroundValue<Reading> reading;

    /** The same without wiped frames, so that frames count as in the conversion. Finding them may take long. */
    private final BackgroundValue<Reading> checked;

    /** The range and the crop, which are known long before the frames are measured. */
    private final BackgroundValue<List<Pick>> cut;

    private final BackgroundValue<List<Pick>> picks;
    private final BackgroundValue<Conversions.Review> review;
    private Choices choices = Choices.NONE;
    private DisplaySettings look = DisplaySettings.USUAL;
    private @Nullable CommandWords order;

    /** A file as it is read under the user's options. */
    record Reading(OpenedFile file, Recording recording, Tone tone) {
        void close() {
            if (!recording.equals(file.recording())) {
                Tasks.close(recording);
            }
        }
    }

    Workspace(Interpreter interpreter, StatusBar status, Runnable changed) {
        this.interpreter = interpreter;
        this.status = status;
        this.changed = changed;
        reading = new BackgroundValue<>(status, this::check, Reading::close);
        checked = new BackgroundValue<>(status, changed, old -> {});
        cut = new BackgroundValue<>(status, changed, old -> {});
        picks = new BackgroundValue<>(status, changed, old -> {});
        review = new BackgroundValue<>(status, changed, old -> {});
    }

    Interpreter interpreter() {
        return interpreter;
    }

    List<OpenedFile> files() {
        return List.copyOf(files);
    }

    /** That of the file on show. */
    Optional<CommandWords> order() {
        return Optional.ofNullable(order);
    }

    /** Those that Convert runs. */
    List<CommandWords> orders() {
        return choices.together()
                ? files.stream().map(this::orderFor).toList()
                : order().stream().toList();
    }

    Optional<Reading> reading() {
        return reading.value().map(read -> checked.value().orElse(read));
    }

    Optional<Throwable> readingFailure() {
        return reading.failure();
    }

    BackgroundValue<Conversions.Review> review() {
        return review;
    }

    /** One for each frame, or none if all are taken whole or it is not yet known. */
    List<Pick> picks() {
        return picks.value().or(cut::value).orElse(List.of());
    }

    /** The same by the range and the crop alone. */
    List<Pick> cut() {
        return cut.value().orElse(List.of());
    }

    boolean isPicking() {
        return cut.isPending() || picks.isPending();
    }

    boolean isCutPending() {
        return cut.isPending();
    }

    DisplaySettings look() {
        return look;
    }

    Optional<Tone> tone() {
        return reading.value().map(read -> look.tone(read.tone, read.recording.shape()));
    }

    void setLook(DisplaySettings wanted) {
        look = wanted;
        changed.run();
    }

    /** Takes the place of any file with the same path. */
    void add(OpenedFile file) {
        int old = files.stream().map(OpenedFile::path).toList().indexOf(file.path());
        if (old < 0) {
            files.add(file);
        } else {
            Tasks.close(files.set(old, file).recording());
        }
        choices = choices.opened(file.path(), file.usualFormat());
        select(file);
    }

    void closeShown() {
        order().map(CommandWords::file).ifPresent(file -> {
            int index = files.indexOf(file);
            files.remove(index);
            choices = choices.closed(file.path());
            select(files.isEmpty() ? null : files.get(Math.min(index, files.size() - 1)));
            Tasks.close(file.recording());
        });
    }

    void select(@Nullable OpenedFile file) {
        look = look.withLevels(0, 0, look.gamma());
        derive(file);
    }

    void selectNext(int step) {
        order().ifPresent(shown -> select(files.get(Math.floorMod(files.indexOf(shown.file()) + step, files.size()))));
    }

    void set(Option option, String entry) {
        if (order != null && !option.appliesIn(order.scope()) && !entry.isEmpty()) {
            sayUnused(option);
        } else {
            change((old, file) -> old.with(file, option, entry));
        }
    }

    void mark(int frame, boolean last) {
        if (order != null && !Option.FRAMES.appliesIn(order.scope())) {
            sayUnused(Option.FRAMES);
        } else {
            change((old, file) -> old.marked(file, frame, last));
        }
    }

    void setTogether(boolean all) {
        change((old, file) -> old.together(file, all));
    }

    /** Files have been written, so the plan may no longer hold. */
    void planAnew() {
        review.clear();
        change((same, file) -> same);
    }

    private void sayUnused(Option option) {
        status.warn(
                Objects.requireNonNull(order).scope().edits()
                        ? option.doesNotApply()
                        : "Normalizing keeps every sample. To crop or to take some frames, choose another format.");
        changed.run();
    }

    private void change(BiFunction<Choices, Path, Choices> change) {
        order().map(CommandWords::file).ifPresent(file -> {
            choices = change.apply(choices, file.path());
            derive(file);
        });
    }

    private CommandWords orderFor(OpenedFile file) {
        return CommandWords.of(new FileChoices(file, choices));
    }

    private void derive(@Nullable OpenedFile file) {
        CommandWords now = file == null ? null : orderFor(file);
        order = now;
        if (now == null) {
            Stream.of(reading, cut, picks, review).forEach(BackgroundValue::clear);
        } else {
            reading.want(List.of(now.file(), now.reading()), progress -> read(now));
            wantPicks(cut, now, Set.of(Option.FRAMES, Option.CROP), Set.of());
            wantPicks(
                    picks, now, Set.of(Option.CENTER, Option.WINDOW, Option.BEST), Set.of(Option.FRAMES, Option.CROP));
            List<OpenedFile> open = files();
            review.want(
                    List.of(now.file(), now.words(), now.mistakes(), open),
                    progress -> new Conversions(interpreter, progress)
                            .review(List.of(now), now.scope(), open)
                            .get(0));
        }
        check();
    }

    private void check() {
        reading.value()
                .ifPresentOrElse(
                        read -> checked.want(
                                read, progress -> new Reading(read.file, read.recording.checked(), read.tone)),
                        checked::clear);
        changed.run();
    }

    /** They are worked out if one of the deciding options is used, and none of those or the earlier ones has a mistake. */
    private void wantPicks(
            BackgroundValue<List<Pick>> value, CommandWords now, Set<Option> deciding, Set<Option> earlier) {
        if (deciding.stream().anyMatch(now.scope()::uses) && earlier.stream().noneMatch(now.mistakes()::containsKey)) {
            List<String> words = now.framing(option -> deciding.contains(option) || earlier.contains(option));
            value.want(
                    List.of(now.file(), words),
                    progress -> interpreter
                            .conversion(words, now.file().recording())
                            .progress(progress)
                            .picks());
        } else {
            value.clear();
        }
    }

    private Reading read(CommandWords now) throws IOException {
        OpenedFile file = now.file();
        Recording recording = now.reading().isEmpty()
                ? file.recording()
                : Rawreel.open(file.path(), interpreter.reading(now.reading()));
        try {
            return new Reading(file, recording, recording.tone());
        } catch (IOException | RuntimeException e) {
            if (!now.reading().isEmpty()) {
                recording.close();
            }
            throw e;
        }
    }
}
