package dev.rawreel.app.view;

import java.awt.BorderLayout;
import java.awt.Font;
import java.awt.datatransfer.StringSelection;
import java.io.File;
import java.util.List;
import java.util.stream.Collectors;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.JTextArea;

/** A command as it would be typed, with a button that copies it. */
@SuppressWarnings("serial") // Swing components are never serialized.
final class CommandRow extends JPanel {
    private final JTextArea text;
    private final JButton copy = Widgets.tool(Icons.COPY, "Copy the command", this::copy);

    CommandRow(String name) {
        super(new BorderLayout(Widgets.gap(), 0));
        text = Widgets.text(name, "");
        text.setFont(new Font(Font.MONOSPACED, Font.PLAIN, text.getFont().getSize() * 9 / 10));
        text.getAccessibleContext().setAccessibleName("The same on the command line");
        add(Widgets.limited(text, 2), BorderLayout.CENTER);
        add(copy, BorderLayout.WEST);
    }

    /** For cmd on Windows, and for a POSIX shell elsewhere. */
    static String line(List<String> words) {
        return words.stream().map(CommandRow::quoted).collect(Collectors.joining(" ", "rawreel ", ""));
    }

    /** @param words none if there is no command to give */
    void display(List<String> words) {
        Widgets.setText(text, words.isEmpty() ? "" : line(words));
        copy.setEnabled(!words.isEmpty());
    }

    void copy() {
        if (copy.isEnabled()) {
            getToolkit().getSystemClipboard().setContents(new StringSelection(text.getText()), null);
        }
    }

    private static String quoted(String word) {
        if (File.separatorChar == '\\') {
            return word.matches("[\\w\\\\:.%/+-]+") ? word : '"' + word + '"';
        }
        return word.matches("[\\w/:.,%+=-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
