package dev.rawreel.app.view;

import java.awt.Component;
import java.awt.Dimension;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Rectangle;
import javax.swing.BorderFactory;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.ScrollPaneConstants;
import javax.swing.Scrollable;

/** Components one under the other, which scroll down but never sideways. */
@SuppressWarnings("serial") // Swing components are never serialized.
final class Column extends JPanel implements Scrollable {
    private static final int SCROLL_STEP = 16;

    Column() {
        super(new GridBagLayout());
        setBorder(BorderFactory.createEmptyBorder(Widgets.gap(), Widgets.gap() + 2, Widgets.gap(), Widgets.gap() + 2));
    }

    void append(Component... parts) {
        for (Component part : parts) {
            GridBagConstraints place = place(0, part instanceof JLabel && getComponentCount() > 0 ? Widgets.gap() : 0);
            place.gridwidth = GridBagConstraints.REMAINDER;
            add(part, place);
        }
    }

    void appendLabelled(JLabel label, Component control) {
        GridBagConstraints left = place(0, 0);
        left.weightx = 0;
        left.insets.right = Widgets.gap();
        add(label, left);
        GridBagConstraints right = place(1, 0);
        right.gridwidth = GridBagConstraints.REMAINDER;
        add(control, right);
    }

    private static GridBagConstraints place(int column, int above) {
        GridBagConstraints place = new GridBagConstraints();
        place.gridx = column;
        place.weightx = 1;
        place.fill = GridBagConstraints.HORIZONTAL;
        place.insets = new Insets(above, 0, Widgets.gap() / 2, 0);
        return place;
    }

    /** The layout would centre what is shorter than the view, so the spare height stays outside it. */
    JScrollPane scrolling() {
        JScrollPane pane = new JScrollPane(
                this, ScrollPaneConstants.VERTICAL_SCROLLBAR_AS_NEEDED, ScrollPaneConstants.HORIZONTAL_SCROLLBAR_NEVER);
        pane.setBorder(BorderFactory.createEmptyBorder());
        return pane;
    }

    @Override
    public Dimension getPreferredScrollableViewportSize() {
        return getPreferredSize();
    }

    @Override
    public int getScrollableUnitIncrement(Rectangle visible, int orientation, int direction) {
        return Widgets.scaled(SCROLL_STEP);
    }

    @Override
    public int getScrollableBlockIncrement(Rectangle visible, int orientation, int direction) {
        return visible.height;
    }

    @Override
    public boolean getScrollableTracksViewportWidth() {
        return true;
    }

    @Override
    public boolean getScrollableTracksViewportHeight() {
        return false;
    }
}
