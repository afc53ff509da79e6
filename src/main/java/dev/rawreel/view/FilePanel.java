package dev.rawreel.view;

import dev.rawreel.Recording;
import dev.rawreel.model.Guess;
import dev.rawreel.model.Warning;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import org.jspecify.annotations.Nullable;

/** What a file is, what is odd about it, what was guessed, and its fields. */
final class FilePanel {
    private static final String AS_FOUND = "as found";

    private final Column column = new Column();
    private final BiConsumer<Overrule, String> overruled;

    /** @param overruled takes an option's new value, or empty text to leave it to the reader */
    FilePanel(BiConsumer<Overrule, String> overruled) {
        this.overruled = overruled;
    }

    JComponent component() {
        return column.scrolling();
    }

    void display(@Nullable OpenRecording file) {
        column.removeAll();
        if (file != null) {
            Recording recording = file.recording();
            column.append(Widgets.text(
                    "summary",
                    Widgets.plain(recording.format().toUpperCase(Locale.ROOT) + ", " + recording.encoding()) + "\n"
                            + Widgets.frames(recording.frameCount()) + " of "
                            + recording.shape()));
            addWarnings(recording);
            addGuesses(file);
            column.append(Widgets.heading("Metadata and header"), Widgets.text("fields", file.opened.description()));
        }
        column.revalidate();
        column.repaint();
    }

    static String withoutName(Warning warning, Recording recording) {
        String prefix = recording.name() + ": ";
        return Widgets.plain(
                warning.message().startsWith(prefix)
                        ? warning.message().substring(prefix.length())
                        : warning.message());
    }

    private void addWarnings(Recording recording) {
        if (!recording.warnings().isEmpty()) {
            column.append(Widgets.heading("Warnings"));
        }
        for (Warning warning : recording.warnings()) {
            JTextArea text = Widgets.text("warning", withoutName(warning, recording));
            text.setForeground(Widgets.WARNING);
            column.append(text);
        }
    }

    /** An option that is set stays on show, although it has put an end to its guess. */
    private void addGuesses(OpenRecording file) {
        Map<Overrule, String> open = new EnumMap<>(Overrule.class);
        for (Guess guess : file.recording().guesses()) {
            Overrule.named(guess.option())
                    .ifPresent(option -> open.merge(
                            option,
                            Widgets.plain(guess.what() + ": " + guess.choice() + " (" + guess.evidence() + ")"),
                            (one, other) -> one + "\n" + other));
        }
        file.recording()
                .warnings()
                .forEach(warning ->
                        warning.option().flatMap(Overrule::named).ifPresent(option -> open.putIfAbsent(option, "")));
        file.choices.overruled.keySet().forEach(option -> open.putIfAbsent(option, ""));
        if (!open.isEmpty()) {
            column.append(Widgets.heading("Guesses"));
        }
        open.forEach((option, guess) -> {
            if (!guess.isEmpty()) {
                column.append(Widgets.text("guess", guess));
            }
            column.append(Widgets.evenly(
                    new JLabel("--" + option.option()),
                    editor(option, file.choices.overruled.getOrDefault(option, ""))));
        });
    }

    private JComponent editor(Overrule option, String value) {
        if (option.choices().isEmpty()) {
            JTextField field = Widgets.field(option.option(), AS_FOUND, typed -> overruled.accept(option, typed));
            field.setText(value);
            return field;
        }
        JComboBox<String> list = new JComboBox<>(
                Stream.concat(Stream.of(AS_FOUND), option.choices().stream()).toArray(String[]::new));
        list.setName(option.option());
        list.setSelectedIndex(option.choices().indexOf(value) + 1);
        list.addActionListener(event -> overruled.accept(
                option, list.getSelectedIndex() == 0 ? "" : option.choices().get(list.getSelectedIndex() - 1)));
        return list;
    }
}
