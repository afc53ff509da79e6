package dev.rawreel.app.view;

import dev.rawreel.model.OptionKey;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JTextArea;

/** The widgets of one option. They hold nothing: each change goes to the workspace, and comes back from there. */
final class Control {
    private final Option option;
    private final JLabel label;
    private final JComponent widget;
    private final JComponent row;
    private final JTextArea mistake;

    Control(Option option, Workspace workspace, Column column) {
        this.option = option;
        label = new JLabel(option.label);
        mistake = Widgets.note(option.label + " mistake", Widgets.MISTAKE);
        Consumer<String> set = entry -> workspace.set(option, entry);
        widget = option.input.isTick()
                ? Widgets.tick(option.label, on -> set.accept(on ? Input.ON : ""))
                : option.input.items() == null ? new TextControl(option.label, set) : new DropDown<>(option.label, set);
        widget.setToolTipText(option.key().map(OptionKey::help).orElse(null));
        label.setLabelFor(widget);
        if (option.input.isTick()) {
            // Only the box and its text take a click, not the rest of the line.
            row = Widgets.row(widget, null, null);
            column.append(row);
        } else {
            row = option == Option.FOLDER
                    ? Widgets.row(null, widget, folderButton(workspace))
                    : option.namesFile() ? Widgets.row(null, widget, fileButton(workspace)) : widget;
            column.appendLabelled(label, row);
        }
        column.append(mistake);
    }

    private JButton folderButton(Workspace workspace) {
        return Widgets.tool(
                Icons.OPEN,
                "Choose the folder",
                () -> workspace
                        .order()
                        .flatMap(order -> FileDialogs.folder(
                                widget,
                                "Output folder",
                                order.output().toAbsolutePath().getParent()))
                        .ifPresent(folder -> workspace.set(option, folder.toString())));
    }

    private JButton fileButton(Workspace workspace) {
        String title = "Choose the " + option.label.toLowerCase(Locale.ROOT);
        return Widgets.tool(
                Icons.OPEN,
                title,
                () -> workspace
                        .order()
                        .flatMap(order -> FileDialogs.recording(
                                widget, title, order.file().path().getParent()))
                        .ifPresent(file -> workspace.set(option, file.toString())));
    }

    /** Appends the controls of a group to a column. */
    static List<Control> of(Option.Group group, Workspace workspace, Column column) {
        return Stream.of(Option.values())
                .filter(option -> option.group == group && option != Option.BAYER)
                .map(option -> new Control(option, workspace, column))
                .toList();
    }

    @SuppressWarnings("unchecked") // The list was made for entries.
    void display(CommandWords order) {
        FileChoices scope = order.scope();
        label.setVisible(option.appliesIn(scope));
        row.setVisible(option.appliesIn(scope));
        Widgets.setNote(mistake, order.mistakes().getOrDefault(option, ""));
        if (widget instanceof JCheckBox box) {
            box.setSelected(!scope.entry(option).isEmpty());
        } else if (widget instanceof TextControl field) {
            field.display(
                    scope.entry(option),
                    option == Option.NAME ? String.valueOf(order.output().getFileName()) : option.input.hint(),
                    mistake.isVisible());
        } else {
            ((DropDown<String>) widget)
                    .display(Objects.requireNonNull(option.input.items()).apply(scope), scope.entry(option));
        }
    }
}
