package dev.rawreel.app.view;

import java.awt.BasicStroke;
import java.awt.Component;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import javax.swing.Icon;
import javax.swing.UIManager;

/** Icons of lines and filled shapes on a grid of 16, which stay sharp at any size. */
enum Icons implements Icon {
    OPEN("1,13 1,3 6,3 8,5 13,5 13,7;1,13 4,7 15,7 12,13 1,13", ""),
    CLOSE("4,4 12,12;12,4 4,12", ""),
    COPY("5,5 13,5 13,14 5,14 5,5;2,11 2,2 10,2", ""),
    ZOOM_IN("3,8 13,8;8,3 8,13", ""),
    ZOOM_OUT("3,8 13,8", ""),
    FIT("2,6 2,2 6,2;10,2 14,2 14,6;14,10 14,14 10,14;6,14 2,14 2,10", ""),
    ACTUAL_SIZE("2,5 4,3 4,13;11,5 13,3 13,13;8,6 8,6.5;8,10 8,10.5", ""),
    PLAY("", "4,2 14,8 4,14"),
    PAUSE("", "3,2 7,2 7,14 3,14;9,2 13,2 13,14 9,14"),
    PREVIOUS("3,3 3,13", "13,3 5,8 13,13"),
    NEXT("13,3 13,13", "3,3 11,8 3,13"),
    MARK_FIRST("8,2 4,2 4,14 8,14", "8,5 13,8 8,11"),
    MARK_LAST("8,2 12,2 12,14 8,14", "8,5 3,8 8,11"),
    LOOP("2,8 2,4 11,4;14,8 14,12 5,12", "10,1 15,4 10,7;6,9 1,12 6,15");

    private static final int GRID = 16;

    private final String lines;
    private final String areas;

    Icons(String lines, String areas) {
        this.lines = lines;
        this.areas = areas;
    }

    @Override
    public void paintIcon(Component component, Graphics graphics, int x, int y) {
        Graphics2D g = (Graphics2D) graphics.create();
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        g.translate(x, y);
        g.scale((double) getIconWidth() / GRID, (double) getIconHeight() / GRID);
        g.setColor(UIManager.getColor(component.isEnabled() ? "Label.foreground" : "Label.disabledForeground"));
        g.setStroke(new BasicStroke(1.5f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        g.draw(path(lines));
        g.fill(path(areas));
        g.dispose();
    }

    @Override
    public int getIconWidth() {
        return Widgets.scaled(GRID);
    }

    @Override
    public int getIconHeight() {
        return getIconWidth();
    }

    private static Path2D path(String shapes) {
        Path2D path = new Path2D.Double();
        for (String shape : shapes.split(";", -1)) {
            String[] numbers = shape.split("[ ,]", -1);
            for (int i = 0; i + 1 < numbers.length; i += 2) {
                double x = Double.parseDouble(numbers[i]);
                double y = Double.parseDouble(numbers[i + 1]);
                if (i == 0) {
                    path.moveTo(x, y);
                } else {
                    path.lineTo(x, y);
                }
            }
        }
        return path;
    }
}
