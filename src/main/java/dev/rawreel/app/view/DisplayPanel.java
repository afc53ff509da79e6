package dev.rawreel.app.view;

import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Tone;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import javax.swing.JTextArea;
import javax.swing.SwingConstants;
import javax.swing.UIManager;

/** The histogram, and the levels under which every frame is shown. */
final class DisplayPanel {
    final Histogram histogram = new Histogram();
    private final Column column = new Column();
    private final Workspace workspace;
    private final JCheckBox stretch;
    private final JCheckBox balance;
    private final Level black = new Level("Black", -50, 100);
    private final Level white = new Level("White", -6 * DisplaySettings.STEPS, 4 * DisplaySettings.STEPS);
    private final Level gamma = new Level("Gamma", -2 * DisplaySettings.STEPS, 2 * DisplaySettings.STEPS);
    private final JButton reset;
    private boolean displaying;

    DisplayPanel(Workspace workspace) {
        this.workspace = workspace;
        stretch = Widgets.tick(
                "Stretch the recording's values",
                on -> workspace.setLook(workspace.look().withStretch(on)));
        stretch.setToolTipText("One stretch for all frames. Without it, white is the highest value of the bit depth");
        balance = Widgets.tick(
                "Balance the colours", on -> workspace.setLook(workspace.look().withBalance(on)));
        balance.setToolTipText("As the file asks, or else so that the brightest part is white");
        reset = Widgets.button(
                "Reset the levels", () -> workspace.setLook(workspace.look().withLevels(0, 0, 0)));
        JTextArea note = Widgets.note("note", UIManager.getColor("Label.disabledForeground"));
        note.setText("These apply to the picture, and to saved pictures and videos. They change no converted sample.");
        column.append(histogram, stretch, balance);
        Stream.of(black, white, gamma).forEach(level -> column.appendLabelled(level.label, level.row));
        column.append(Widgets.row(null, null, reset), note);
    }

    JComponent component() {
        return column.scrolling();
    }

    void display(FileChoices scope) {
        displaying = true;
        DisplaySettings look = workspace.look();
        FrameShape shape = scope.file().recording().shape();
        stretch.setSelected(look.stretched());
        stretch.setVisible(!shape.oneDimensional() && shape.sampleType().isInteger());
        balance.setSelected(look.balanced());
        balance.setVisible(scope.hasPattern());
        reset.setVisible(!shape.oneDimensional());
        black.display(look.black(), Tone::black);
        white.display(look.white(), Tone::white);
        gamma.display(look.gamma(), Tone::gamma);
        displaying = false;
    }

    private final class Level {
        private final JLabel label;
        private final JSlider slider;
        private final JLabel value = new JLabel("0000000", SwingConstants.RIGHT);
        private final JPanel row;

        Level(String name, int least, int most) {
            label = new JLabel(name);
            slider = Widgets.byMouse(new JSlider(least, most, 0));
            slider.setName(name);
            label.setLabelFor(slider);
            value.setPreferredSize(value.getPreferredSize());
            row = Widgets.row(null, slider, value);
            slider.addChangeListener(event -> {
                if (!displaying) {
                    workspace.setLook(workspace
                            .look()
                            .withLevels(black.slider.getValue(), white.slider.getValue(), gamma.slider.getValue()));
                }
            });
        }

        void display(int position, Function<Tone, Double> part) {
            slider.setValue(position);
            value.setText(workspace.tone().map(part).map(Histogram::label).orElse(""));
            label.setVisible(reset.isVisible());
            row.setVisible(reset.isVisible());
        }
    }
}
