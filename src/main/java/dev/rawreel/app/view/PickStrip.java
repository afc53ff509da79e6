package dev.rawreel.app.view;

import dev.rawreel.model.Measurement;
import dev.rawreel.model.Planned.Pick;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import javax.swing.JComponent;

/** Under the slider: a line along the frames that are taken, or each frame's sharpness, lit if it is kept. */
@SuppressWarnings("serial") // Swing components are never serialized.
final class PickStrip extends JComponent {

    /** Half of the slider's knob, by which its track is shorter on each side. */
    private static final int TRACK_INSET = 9;

    private static final int LINE_HEIGHT = 3;
    private static final int PLOT_HEIGHT = 36;

    private List<Pick> picks = List.of();
    private DoubleSummaryStatistics range = new DoubleSummaryStatistics();

    /** The height of the grey and the lit bar in each column. Playing repaints them too often to work them out anew. */
    private int[][] heights = new int[2][0];

    PickStrip() {
        setName("picks");
        setToolTipText("The frames that are written are blue. If they were measured, a higher bar is a sharper frame");
    }

    @SuppressWarnings("ReferenceEquality") // Comparing the lists would visit every frame.
    void display(List<Pick> shown) {
        if (shown != picks) {
            picks = shown;
            range = picks.stream()
                    .flatMap(pick -> pick.rating().stream())
                    .filter(rating -> rating.flaw().isEmpty())
                    .mapToDouble(rating -> rating.sharpness())
                    .summaryStatistics();
            heights = new int[2][0];
            revalidate();
            repaint();
        }
    }

    @Override
    public Dimension getPreferredSize() {
        return new Dimension(0, Widgets.scaled(range.getCount() > 0 ? PLOT_HEIGHT : LINE_HEIGHT));
    }

    @Override
    protected void paintComponent(Graphics g) {
        if (heights[0].length != getWidth()) {
            layOut();
        }
        for (int lit = 0; lit < 2; lit++) {
            g.setColor(lit == 1 ? Widgets.ACCENT : Color.GRAY);
            for (int x = 0; x < getWidth(); x++) {
                g.fillRect(x, getHeight() - heights[lit][x], 1, heights[lit][x]);
            }
        }
    }

    private void layOut() {
        heights = new int[2][getWidth()];
        int inset = Widgets.scaled(TRACK_INSET);
        double pitch = (getWidth() - 2.0 * inset) / Math.max(1, picks.size() - 1);
        double half = range.getCount() > 0 ? Math.min(inset, 0.4 * pitch) : pitch / 2;
        for (int frame = 0; frame < picks.size(); frame++) {
            Pick pick = picks.get(frame);
            int[] columns = heights[pick.kept() ? 1 : 0];
            int height = pick.rating().map(this::heightOf).orElse(pick.kept() ? Widgets.scaled(LINE_HEIGHT) : 0);
            int left = (int) Math.max(0, inset + frame * pitch - half);
            for (int x = left;
                    x < Math.min(columns.length, Math.max(left + 1, (int) (inset + frame * pitch + half)));
                    x++) {
                columns[x] = Math.max(columns[x], height);
            }
        }
    }

    private int heightOf(Measurement rating) {
        double share = (rating.sharpness() - range.getMin()) / (range.getMax() - range.getMin());
        return Widgets.scaled(LINE_HEIGHT + (int) (Math.max(0, share) * (PLOT_HEIGHT - LINE_HEIGHT)));
    }
}
