package dev.rawreel.app.view;

import java.awt.Component;
import java.awt.Dimension;
import java.util.List;
import java.util.Optional;
import javax.swing.BorderFactory;
import javax.swing.JOptionPane;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;

/** Dialogs with a text that may be long, and may come from a file. */
final class Dialogs {
    static final String BACK = "Back";

    private Dialogs() {}

    static void tell(Component parent, String title, String text) {
        show(parent, title, text, List.of("Close"));
    }

    /** Gives the answer, or none for going back. The Enter key takes the first, which therefore must destroy nothing. */
    static Optional<String> ask(Component parent, String title, String text, List<String> answers) {
        return show(parent, title, text, answers).filter(answer -> !answer.equals(BACK));
    }

    private static Optional<String> show(Component parent, String title, String text, List<String> answers) {
        JTextArea area = Widgets.padded(Widgets.text("report", Widgets.plainLines(text)));
        Dimension screen = parent.getGraphicsConfiguration().getBounds().getSize();
        int width = Math.min(screen.width * 3 / 4, Widgets.scaled(620));
        area.setSize(width, Short.MAX_VALUE);
        JScrollPane pane = new JScrollPane(area);
        pane.setBorder(BorderFactory.createEmptyBorder());
        pane.setPreferredSize(new Dimension(
                width + 3 * Widgets.gap(),
                Math.min(screen.height * 3 / 5, area.getPreferredSize().height + Widgets.gap())));
        int index = JOptionPane.showOptionDialog(
                parent,
                pane,
                title,
                JOptionPane.DEFAULT_OPTION,
                JOptionPane.PLAIN_MESSAGE,
                null,
                answers.toArray(),
                answers.get(0));
        return index < 0 ? Optional.empty() : Optional.of(answers.get(index));
    }
}
