package dev.rawreel.app.view;

import dev.rawreel.Rawreel;
import dev.rawreel.Recording;
import dev.rawreel.app.cli.WindowInterpreter;
import dev.rawreel.model.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The window's choices and conversions without the window. */
final class Backstage implements AutoCloseable {
    static final Interpreter INTERPRETER = new WindowInterpreter();

    final List<OpenedFile> files = new ArrayList<>();
    Choices choices = Choices.NONE;
    int shown;

    Backstage(Path... paths) throws IOException {
        for (Path path : paths) {
            files.add(OpenedFile.open(path));
            choices = choices.opened(path, files.get(files.size() - 1).usualFormat());
        }
    }

    Path path() {
        return files.get(shown).path();
    }

    Backstage set(Option option, String entry) {
        choices = choices.with(path(), option, entry);
        return this;
    }

    Backstage together(boolean all) {
        choices = choices.together(path(), all);
        return this;
    }

    CommandWords order() {
        return CommandWords.of(new FileChoices(files.get(shown), choices));
    }

    List<CommandWords> orders() {
        return choices.together()
                ? files.stream()
                        .map(file -> CommandWords.of(new FileChoices(file, choices)))
                        .toList()
                : List.of(order());
    }

    List<Conversions.Review> review() throws IOException {
        return new Conversions(INTERPRETER, Progress.NONE).review(orders(), order().scope(), files);
    }

    List<Conversions.Result> convert(boolean replace) throws IOException {
        return new Conversions(INTERPRETER, Progress.NONE).write(review(), replace);
    }

    /** What the picture shows of a frame. */
    EditedPicture scene(int index, DisplaySettings look) throws IOException {
        CommandWords order = order();
        try (Recording read = Rawreel.open(path(), INTERPRETER.reading(order.reading()))) {
            return EditedPicture.of(
                    ShownFrame.read(read, index, look.tone(read.tone(), read.shape()), true),
                    order.scope(),
                    INTERPRETER
                            .conversion(
                                    order.framing(option -> true), order.file().recording())
                            .picks(),
                    look.outputOnly());
        }
    }

    @Override
    public void close() {
        files.forEach(file -> file.recording().close());
    }
}
