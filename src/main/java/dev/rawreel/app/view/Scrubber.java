package dev.rawreel.app.view;

import dev.rawreel.model.Measurement;
import dev.rawreel.model.Planned.Pick;
import java.awt.BorderLayout;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import javax.swing.JToggleButton;

/** The slider with its buttons, the picks under it, and the frame's number and time. */
@SuppressWarnings("serial") // Swing components are never serialized.
final class Scrubber extends JPanel {
    private static final List<Integer> RATES = List.of(1, 2, 5, 10, 15, 25, Player.USUAL_RATE, 60, 120);

    private final Player player;
    private final JSlider slider = new JSlider(0, 0, 0);
    private final JButton play;
    private final JLabel position = Widgets.label("position");
    private final JLabel pixel = Widgets.label("pixel");
    private final PickStrip strip = new PickStrip();
    private final JPanel controls;
    private boolean displaying;

    Scrubber(Player player, Actions actions) {
        super(new BorderLayout());
        this.player = player;
        slider.setName("slider");
        slider.setFocusable(false);
        slider.addChangeListener(event -> {
            if (!displaying) {
                player.moveTo(slider.getValue());
            }
        });
        slider.addMouseListener(new MouseAdapter() {
            @Override
            public void mousePressed(MouseEvent event) {
                player.step(0);
            }
        });
        Map<Integer, String> rates = new LinkedHashMap<>();
        RATES.forEach(each -> rates.put(each, each + " fps"));
        DropDown<Integer> rate = new DropDown<>("speed", player::setRate);
        rate.display(rates, Player.USUAL_RATE);
        rate.setToolTipText("Playback speed");
        play = Widgets.tool(new JButton(), actions.play);
        controls = Widgets.row(
                Widgets.flow(
                        Widgets.tool(new JButton(), actions.previous), play, Widgets.tool(new JButton(), actions.next)),
                Widgets.stack(slider, strip, null),
                Widgets.flow(
                        Widgets.tool(new JButton(), actions.markFirst),
                        Widgets.tool(new JButton(), actions.markLast),
                        Widgets.tool(new JToggleButton(), actions.loop),
                        rate));
        add(controls, BorderLayout.CENTER);
        add(Widgets.padded(Widgets.row(null, position, pixel)), BorderLayout.SOUTH);
    }

    void display(List<Pick> picks) {
        displaying = true;
        slider.setMaximum(Math.max(0, player.frameCount() - 1));
        slider.setValue(player.frame());
        displaying = false;
        controls.setVisible(player.frameCount() > 1);
        play.setIcon(player.isPlaying() ? Icons.PAUSE : Icons.PLAY);
        strip.display(picks);
        position.setText(player.shown()
                .map(frame -> describe(frame, picks))
                .orElse(player.frameCount() > 0 ? "Frame " + player.frame() : " "));
    }

    void describePixel(String text) {
        pixel.setText(text);
    }

    private static String describe(ShownFrame frame, List<Pick> picks) {
        Optional<Measurement> rating =
                frame.index() < picks.size() ? picks.get(frame.index()).rating() : Optional.empty();
        return "Frame " + frame.index() + " (0 to " + (frame.count() - 1) + ")"
                + frame.frame()
                        .info()
                        .time()
                        .map(time -> "    " + time.toString().replace('T', ' ').replace("Z", " UTC"))
                        .orElse("")
                + rating.map(known -> String.format(Locale.ROOT, "    sharpness %.2f", known.sharpness()))
                        .orElse("");
    }
}
