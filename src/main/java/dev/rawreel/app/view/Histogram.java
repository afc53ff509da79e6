package dev.rawreel.app.view;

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
    private static final int HEIGHT_LINES = 7;

    private @Nullable ShownFrame shown;

    Histogram() {
        setFont(UIManager.getFont("Label.font"));
        setPreferredSize(
                new Dimension(0, HEIGHT_LINES * getFontMetrics(getFont()).getHeight()));
        setMinimumSize(getPreferredSize());
        setToolTipText("The frame's histogram on a logarithmic scale, with black and white");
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
        List<Integer> counts = shown.spread().counts();
        double most = Math.log1p(Collections.max(counts));
        g.setColor(Color.GRAY);
        g.fillRect(0, height, getWidth(), 1);
        for (int bin = 0; bin < counts.size(); bin++) {
            int bar = (int) Math.round(height * Math.log1p(counts.get(bin)) / most);
            int left = bin * getWidth() / counts.size();
            g.fillRect(left, height - bar, (bin + 1) * getWidth() / counts.size() - left, bar);
        }
        double low = shown.spread().low();
        double high = shown.spread().high();
        g.setColor(Widgets.ACCENT);
        for (double level : shown.isPlot()
                ? new double[0]
                : new double[] {shown.tone().black(), shown.tone().white()}) {
            g.fillRect((int) ((level - low) / (high - low) * (getWidth() - 1)), 0, Widgets.scaled(1), height);
        }
        g.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        g.setColor(UIManager.getColor("Label.foreground"));
        int base = getHeight() - g.getFontMetrics().getDescent();
        g.drawString(label(low), 0, base);
        g.drawString(label(high), getWidth() - g.getFontMetrics().stringWidth(label(high)), base);
        g.dispose();
    }

    static String label(double value) {
        if (Math.abs(value) >= 100 && Math.abs(value) < 1e10) {
            return Long.toString(Math.round(value));
        }
        return Double.isFinite(value)
                ? new BigDecimal(value).round(new MathContext(3)).toString()
                : "";
    }
}
