package dev.rawreel.app.view;

import dev.rawreel.model.ColorLayout;
import java.awt.Component;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.GridLayout;
import java.awt.Insets;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import javax.swing.Icon;
import javax.swing.JPanel;
import javax.swing.JToggleButton;
import javax.swing.SwingConstants;
import org.jspecify.annotations.Nullable;

/** The frame under each Bayer pattern, to choose the one whose colours are right. */
@SuppressWarnings("serial") // Swing components are never serialized.
final class PatternButtons extends JPanel {
    private final Map<ColorLayout, JToggleButton> buttons = new LinkedHashMap<>();
    private @Nullable EditedPicture scene;

    PatternButtons(Workspace workspace) {
        super(new GridLayout(1, 0, Widgets.gap(), 0));
        for (ColorLayout pattern : ShownFrame.PATTERNS) {
            String cell = pattern.cell().orElseThrow();
            JToggleButton button = Widgets.byMouse(new JToggleButton(cell, new Thumbnail(pattern)));
            button.setName(cell);
            button.setToolTipText("Choose the one whose colours are right");
            button.setVerticalTextPosition(SwingConstants.BOTTOM);
            button.setHorizontalTextPosition(SwingConstants.CENTER);
            button.setIconTextGap(1);
            button.setMargin(new Insets(3, 0, 1, 0));
            button.addActionListener(event -> workspace.set(Option.BAYER, cell.toLowerCase(Locale.ROOT)));
            buttons.put(pattern, button);
            add(button);
        }
    }

    void display(FileChoices scope) {
        setVisible(Option.BAYER.appliesIn(scope));
        String entry = scope.entry(Option.BAYER);
        buttons.forEach((pattern, button) -> button.setSelected(
                entry.isEmpty()
                        ? scope.file().recording().shape().color() == pattern
                        : entry.equalsIgnoreCase(button.getText())));
    }

    /** Frames that are being played bring no pictures, and leave the last ones. */
    void display(@Nullable EditedPicture shown) {
        if (shown == null || !shown.frame().patterns().isEmpty()) {
            scene = shown;
            repaint();
        }
    }

    /** Scales as it paints, and so stays sharp on a fine screen. */
    private final class Thumbnail implements Icon {
        private final ColorLayout pattern;

        Thumbnail(ColorLayout pattern) {
            this.pattern = pattern;
        }

        @Override
        public void paintIcon(Component component, Graphics graphics, int x, int y) {
            BufferedImage image =
                    scene == null ? null : scene.frame().patterns().get(pattern);
            if (scene == null || image == null) {
                return;
            }
            Rectangle size = scene.turn()
                    .createTransformedShape(new Rectangle(image.getWidth(), image.getHeight()))
                    .getBounds();
            double scale = Math.min(getIconWidth() / size.getWidth(), getIconHeight() / size.getHeight());
            Graphics2D g = (Graphics2D) graphics.create();
            g.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
            g.translate(x + getIconWidth() / 2.0, y + getIconHeight() / 2.0);
            g.scale(scale, scale);
            g.transform(scene.turn());
            g.drawImage(image, -image.getWidth() / 2, -image.getHeight() / 2, null);
            g.dispose();
        }

        @Override
        public int getIconWidth() {
            return Widgets.scaled(60);
        }

        @Override
        public int getIconHeight() {
            return Widgets.scaled(38);
        }
    }
}
