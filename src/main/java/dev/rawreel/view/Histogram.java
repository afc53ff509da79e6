package dev.rawreel.view;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import javax.swing.JComponent;
import javax.swing.UIManager;
import org.jspecify.annotations.Nullable;

/** The sample values of the frame on show. The scale is logarithmic, or a planet would vanish beside its sky. */
@SuppressWarnings("serial") // Swing components are never serialized.
final class Histogram extends JComponent {
    private static final int HEIGHT_LINES = 4;

    private @Nullable ShownFrame shown;

    Histogram() {
        setFont(UIManager.getFont("Label.font"));
        setPreferredSize(
                new Dimension(0, HEIGHT_LINES * getFontMetrics(getFont()).getHeight()));
        setToolTipText("Histogram, on a logarithmic scale");
    }

    void display(@Nullable ShownFrame frame) {
        shown = frame;
        repaint();
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        if (shown == null) {
            return;
        }
        Graphics2D g = (Graphics2D) graphics.create();
        int height = getHeight() - g.getFontMetrics().getHeight();
        List<Integer> counts = shown.counts();
        double most = Math.log1p(Collections.max(counts));
        g.setColor(Color.GRAY);
        g.fillRect(0, height, getWidth(), 1);
        for (int bin = 0; bin < counts.size(); bin++) {
            int bar = (int) Math.round(height * Math.log1p(counts.get(bin)) / most);
            int left = bin * getWidth() / counts.size();
            g.fillRect(left, height - bar, (bin + 1) * getWidth() / counts.size() - left, bar);
        }
        g.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        g.setColor(UIManager.getColor("Label.foreground"));
        int base = getHeight() - g.getFontMetrics().getDescent();
        g.drawString(label(shown.low()), 0, base);
        g.drawString(label(shown.high()), getWidth() - g.getFontMetrics().stringWidth(label(shown.high())), base);
        g.dispose();
    }

    private static String label(double value) {
        return new BigDecimal(value).round(new MathContext(6)).toString();
    }
}
