package dev.rawreel.view;

import dev.rawreel.model.Progress;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.util.stream.Collectors;
import javax.swing.BorderFactory;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.Timer;
import javax.swing.UIManager;
import org.jspecify.annotations.Nullable;

/** The last message, and the progress of long work with a button to cancel it. */
@SuppressWarnings("serial") // Swing components are never serialized.
final class StatusBar extends JPanel {
    private static final int STEPS = 1000;
    private static final int POLL_MILLIS = 100;
    private static final int MOST_LINES = 4;

    private final JTextArea message = Widgets.text("message", "");
    private final JProgressBar bar = new JProgressBar(0, STEPS);
    private final JPanel busy = Widgets.row(null, bar, Widgets.button("Cancel", this::cancel));
    private final Timer poll = new Timer(POLL_MILLIS, event -> refresh());
    private @Nullable Work current;

    /** One piece of long work. Its thread only notes how far it has come, so that it never waits for the window. */
    static final class Work implements Progress {
        private volatile String step = "starting";
        private volatile int share;
        private volatile boolean cancelled;

        @Override
        public boolean update(String name, long done, long total) {
            step = name;
            share = (int) (STEPS * (double) done / Math.max(1, total));
            return !cancelled;
        }

        boolean isCancelled() {
            return cancelled;
        }
    }

    StatusBar() {
        super(new BorderLayout(Widgets.GAP, 0));
        bar.setName("progress");
        bar.setStringPainted(true);
        busy.setVisible(false);
        JScrollPane pane = new JScrollPane(message) {
            @Override
            public Dimension getPreferredSize() {
                return new Dimension(
                        0,
                        Math.min(
                                message.getPreferredSize().height,
                                MOST_LINES
                                        * message.getFontMetrics(message.getFont())
                                                .getHeight()));
            }
        };
        pane.setBorder(BorderFactory.createEmptyBorder());
        add(pane, BorderLayout.CENTER);
        add(Widgets.flow(busy), BorderLayout.EAST);
        setBorder(BorderFactory.createCompoundBorder(
                BorderFactory.createMatteBorder(1, 0, 0, 0, UIManager.getColor("Separator.foreground")),
                BorderFactory.createEmptyBorder(4, 2 * Widgets.GAP, 4, Widgets.GAP)));
    }

    void say(String text) {
        display(text, UIManager.getColor("Label.foreground"));
    }

    void warn(String text) {
        display(text, Widgets.WARNING);
    }

    /** Cancels any earlier work. */
    Work begin() {
        cancel();
        Work work = new Work();
        current = work;
        refresh();
        busy.setVisible(true);
        poll.start();
        return work;
    }

    void end(Work work) {
        if (work.equals(current)) {
            current = null;
            busy.setVisible(false);
            poll.stop();
        }
    }

    void cancel() {
        if (current != null) {
            current.cancelled = true;
        }
    }

    private void display(String text, Color color) {
        message.setText(text.lines().map(Widgets::plain).collect(Collectors.joining("\n")));
        message.setForeground(color);
        revalidate();
    }

    private void refresh() {
        if (current != null) {
            bar.setValue(current.share);
            bar.setString(current.step);
        }
    }
}
