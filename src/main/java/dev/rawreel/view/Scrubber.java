package dev.rawreel.view;

import dev.rawreel.model.Measurement;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;

/** The slider with its buttons, the marked range and the sharpness under it, and the frame's number and time. */
@SuppressWarnings("serial") // Swing components are never serialized.
final class Scrubber extends JPanel {
    private static final int PLAY_MILLIS = 40;

    /** Half of the slider's knob, by which its track is shorter on each side. */
    private static final int TRACK_INSET = 10;

    private static final int RANGE_HEIGHT = 3;
    private static final int PLOT_HEIGHT = 44;

    private final JSlider slider = new JSlider(0, 0, 0);
    private final JButton play = Widgets.tool("Play", "Play or pause (Space)", this::togglePlaying);
    private final JLabel position = Widgets.label("position");
    private final JLabel pixel = Widgets.label("pixel");
    private final Strip strip = new Strip();
    private final Timer player;
    private @Nullable OpenRecording file;
    private BitSet kept = new BitSet();
    private boolean adjusting;

    /** @param ready whether the last frame asked for is on show, so that playing skips none */
    Scrubber(IntConsumer moved, BooleanSupplier ready) {
        super(new BorderLayout());
        player = new Timer(PLAY_MILLIS, event -> {
            if (ready.getAsBoolean()) {
                moveTo((slider.getValue() + 1) % (slider.getMaximum() + 1));
            }
        });
        slider.setName("slider");
        slider.setFocusable(false);

        slider.addChangeListener(event -> {
            if (!adjusting) {
                moved.accept(slider.getValue());
            }
        });
        play.setPreferredSize(Widgets.tool("Pause", "", () -> {}).getPreferredSize());
        JPanel track = new JPanel(new BorderLayout());
        track.add(slider, BorderLayout.NORTH);
        track.add(strip, BorderLayout.CENTER);
        add(
                Widgets.row(
                        Widgets.flow(
                                Widgets.tool("<", "Previous frame (Left)", () -> step(-1)),
                                play,
                                Widgets.tool(">", "Next frame (Right)", () -> step(1))),
                        track,
                        null),
                BorderLayout.CENTER);
        add(Widgets.padded(Widgets.row(null, position, pixel)), BorderLayout.SOUTH);
    }

    void display(@Nullable OpenRecording shown) {
        if (!Objects.equals(shown, file)) {
            stop();
        }
        file = shown;
        adjusting = true;
        slider.setMaximum(shown == null ? 0 : Math.max(0, shown.frameCount() - 1));
        slider.setValue(shown == null ? 0 : shown.frame);
        slider.setEnabled(slider.getMaximum() > 0);
        adjusting = false;
        kept = shown == null ? new BitSet() : shown.keptFrames();
        position.setText(shown == null ? " " : position.getText());
        strip.setPreferredSize(new Dimension(0, RANGE_HEIGHT + (measurements().isEmpty() ? 0 : PLOT_HEIGHT)));
        strip.revalidate();
        repaint();
    }

    void describe(ShownFrame frame) {
        List<Measurement> measured = measurements();
        position.setText("Frame " + frame.index() + " (0 to " + slider.getMaximum() + ")"
                + frame.frame()
                        .info()
                        .time()
                        .map(time -> "    " + time.toString().replace('T', ' ').replace("Z", " UTC"))
                        .orElse("")
                + (frame.index() < measured.size()
                        ? String.format(
                                Locale.ROOT,
                                "    sharpness %.2f",
                                measured.get(frame.index()).sharpness())
                        : ""));
    }

    void describePixel(String text) {
        pixel.setText(text);
    }

    void moveTo(int frame) {
        slider.setValue(frame);
    }

    void step(int frames) {
        stop();
        moveTo(slider.getValue() + frames);
    }

    void togglePlaying() {
        if (player.isRunning()) {
            stop();
        } else if (slider.isEnabled()) {
            player.start();
            play.setText("Pause");
        }
    }

    void stop() {
        player.stop();
        play.setText("Play");
    }

    private List<Measurement> measurements() {
        return file == null || !file.choices.picksFrames() ? List.of() : file.measurements;
    }

    /** A line under the marked range, and a bar for each frame's sharpness that is lit if the frame is kept. */
    private final class Strip extends JComponent {
        @Override
        protected void paintComponent(Graphics g) {
            if (file == null) {
                return;
            }
            int last = slider.getMaximum();
            if (file.choices.first > 0 || file.choices.end <= last) {
                g.setColor(Widgets.WARNING);
                int left = xOf(file.choices.first);
                g.fillRect(left, 0, xOf(Math.min(last, file.choices.end - 1)) - left + 1, RANGE_HEIGHT);
            }
            List<Measurement> measured = measurements();
            DoubleSummaryStatistics range = measured.stream()
                    .mapToDouble(Measurement::sharpness)
                    .filter(value -> value > 0)
                    .summaryStatistics();
            int width = Math.max(1, Math.min(2 * Widgets.GAP, xOf(1) - xOf(0) - 1));
            int[][] heights = new int[2][getWidth()];
            for (int frame = 0; frame < measured.size(); frame++) {
                double share = (measured.get(frame).sharpness() - range.getMin()) / (range.getMax() - range.getMin());
                int[] columns = heights[kept.get(frame) ? 1 : 0];
                int x = Math.max(0, Math.min(columns.length - 1, xOf(frame)));
                columns[x] = Math.max(columns[x], 2 + (int) (Math.max(0, share) * (PLOT_HEIGHT - 4)));
            }
            for (int lit = 0; lit < 2; lit++) {
                g.setColor(lit == 1 ? Widgets.ACCENT : Color.GRAY);
                for (int x = 0; x < getWidth(); x++) {
                    g.fillRect(x - width / 2, getHeight() - heights[lit][x], width, heights[lit][x]);
                }
            }
        }

        private int xOf(int frame) {
            return TRACK_INSET
                    + (int) ((long) frame * (getWidth() - 2 * TRACK_INSET) / Math.max(1, slider.getMaximum()));
        }
    }
}
