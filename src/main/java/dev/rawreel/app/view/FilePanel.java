package dev.rawreel.app.view;

import java.util.List;
import javax.swing.JComponent;
import javax.swing.JTextArea;

/** What is odd about a file, how to overrule the reader, and all that {@code info} says of it. */
final class FilePanel {
    private final Column column = new Column();
    private final JComponent component = column.scrolling();
    private final Workspace workspace;
    private final JTextArea warnings = Widgets.text("warnings", "");
    private final JTextArea fields = Widgets.text("fields", "");
    private final List<Control> controls;
    private final BackgroundValue<String> description;

    FilePanel(Workspace workspace, StatusBar status) {
        this.workspace = workspace;
        description = new BackgroundValue<>(status, this::describe, old -> {});
        warnings.setForeground(Widgets.WARNING);
        column.append(warnings, Widgets.heading("How to read it"));
        controls = Control.of(Option.Group.READING, workspace, column);
        column.append(Widgets.heading("Guesses, metadata and header"), fields);
    }

    JComponent component() {
        return component;
    }

    /** The warnings of the file on show. */
    List<String> warnings() {
        return workspace.reading().stream()
                .flatMap(read -> read.recording().warnings().stream()
                        .map(warning -> Widgets.sentence(
                                workspace.interpreter(), warning, read.file().path())))
                .toList();
    }

    /** @param inView the description reads every frame's time, so it is made only for those who look */
    void display(CommandWords order, boolean inView) {
        controls.forEach(control -> control.display(order));
        Widgets.setNote(warnings, String.join("\n", warnings()));
        workspace
                .reading()
                .filter(any -> inView)
                .ifPresentOrElse(
                        read -> description.want(
                                read, progress -> workspace.interpreter().describe(read.recording())),
                        description::clear);
        describe();
    }

    private void describe() {
        Widgets.setText(
                fields,
                Widgets.plainLines(description
                        .value()
                        .map(text -> text.replaceFirst(".*\n", "")
                                .replaceAll("(?m)^  (\\s*\\S+(?: \\S+)*) {2,}", "  $1: ")
                                .replaceAll("(?m)^  ", ""))
                        .or(() -> description
                                .failure()
                                .map(failure -> Widgets.sentence(workspace.interpreter(), failure)))
                        .orElse("")));
    }
}
