package dev.rawreel.app.view;

import dev.rawreel.model.Progress;
import java.awt.BorderLayout;
import java.awt.Color;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.Box;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.JTextArea;
import javax.swing.Timer;
import javax.swing.UIManager;

/** The last message, and the progress of long work with a button to cancel it. */
@SuppressWarnings("serial") // Swing components are never serialized.
final class StatusBar extends JPanel {
    private static final int STEPS = 1000;
    private static final int POLL_MILLIS = 100;
    private static final int MOST_LINES = 3;

    private final JTextArea message = Widgets.text("message", "");
    private final JProgressBar bar = new JProgressBar(0, STEPS);
    private final JPanel busy = Widgets.row(null, bar, Widgets.button("Cancel", this::cancel));
    private final Timer poll = new Timer(POLL_MILLIS, event -> refresh());
    private final List<Work> running = new ArrayList<>();

    @FunctionalInterface
    interface Job<T> {
        T run(Progress progress) throws IOException;
    }

    /** One piece of long work. Its thread only notes how far it has come, so that it never waits for the window. */
    static final class Work implements Progress {
        private volatile String step = "";
        private volatile int share;
        private volatile boolean cancelled;

        @Override
        public boolean update(String name, long done, long total) {
            step = name;
            share = (int) (STEPS * (double) done / Math.max(1, total));
            return !cancelled;
        }

        void cancel() {
            cancelled = true;
        }
    }

    StatusBar() {
        super(new BorderLayout(Widgets.gap(), 0));
        bar.setName("progress");
        bar.setStringPainted(true);
        add(Widgets.limited(message, MOST_LINES), BorderLayout.CENTER);
        add(Widgets.flow(busy), BorderLayout.EAST);
        // The picture must not jump when work starts.
        add(Box.createVerticalStrut(busy.getPreferredSize().height), BorderLayout.WEST);
        busy.setVisible(false);
        Widgets.padded(this);
    }

    void say(String text) {
        display(text, UIManager.getColor("Label.foreground"));
    }

    void warn(String text) {
        display(text, Widgets.WARNING);
    }

    /** Runs a job in the background. The bar appears once it reports any progress. */
    <T> void follow(Work work, Job<T> job, Consumer<T> done, Consumer<Throwable> failed) {
        running.add(work);
        poll.start();
        Tasks.run(
                () -> job.run(work),
                result -> {
                    end(work);
                    done.accept(result);
                },
                failure -> {
                    end(work);
                    failed.accept(failure);
                });
    }

    void cancel() {
        running.forEach(Work::cancel);
    }

    private void end(Work work) {
        running.remove(work);
        refresh();
    }

    private void display(String text, Color color) {
        Widgets.setText(message, Widgets.plainLines(text));
        message.setForeground(color);
        revalidate();
    }

    private void refresh() {
        Optional<Work> shown =
                running.stream().filter(work -> !work.step.isEmpty()).findFirst();
        shown.ifPresent(work -> {
            bar.setValue(work.share);
            bar.setString(work.cancelled ? "cancelling" : work.step);
        });
        busy.setVisible(shown.isPresent());
        if (running.isEmpty()) {
            poll.stop();
        }
    }
}
