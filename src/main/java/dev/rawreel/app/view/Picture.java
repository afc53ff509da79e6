package dev.rawreel.app.view;

import java.awt.Color;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.awt.geom.AffineTransform;
import java.awt.geom.Area;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Objects;
import java.util.function.Consumer;
import javax.swing.JComponent;
import javax.swing.SwingUtilities;
import javax.swing.UIManager;
import org.jspecify.annotations.Nullable;

/** Shows a scene at any zoom. Dragging marks a crop, dragging with another button pans, and the wheel zooms. */
@SuppressWarnings("serial") // Swing components are never serialized.
final class Picture extends JComponent {
    private static final Color BACKGROUND = new Color(0x1B1C1E);
    private static final Color VEIL = new Color(0, 0, 0, 150);

    /** A hand that slips during a click means no crop. */
    private static final int LEAST_DRAG = 4;

    private final Consumer<Rectangle> cropped;
    private final Runnable viewChanged;
    private final Viewport viewport = new Viewport(this);
    private @Nullable EditedPicture scene;
    private boolean smooth;
    private String placeholder = "";
    private @Nullable Point pointer;
    private @Nullable BufferedImage scaled;

    /** The mouse's crop, on show until the conversion's takes its place. */
    private @Nullable Rectangle dragged;

    private boolean dragging;

    /** @param viewChanged is told of a new zoom, or another pixel under the pointer */
    Picture(Consumer<Rectangle> cropped, Runnable viewChanged) {
        this.cropped = cropped;
        this.viewChanged = viewChanged;
        setName("picture");
        setFocusable(true);
        setOpaque(true);
        Mouse mouse = new Mouse();
        addMouseListener(mouse);
        addMouseMotionListener(mouse);
        addMouseWheelListener(mouse);
        addComponentListener(new ComponentAdapter() {
            @Override
            public void componentResized(ComponentEvent event) {
                refresh();
            }
        });
    }

    /** @param still whether there is time to scale it smoothly */
    void display(EditedPicture wanted, boolean still, boolean cropIsKnown) {
        scene = wanted;
        smooth = still;
        dragged = dragging || !cropIsKnown ? dragged : null;
        refresh();
    }

    void displayNothing(String why) {
        scene = null;
        placeholder = why;
        refresh();
    }

    void fit() {
        viewport.fit();
        refresh();
    }

    void zoomBy(double factor) {
        viewport.zoomTo(viewport.scale() * factor, viewport.middle());
        refresh();
    }

    void actualSize() {
        zoomBy(1 / zoom());
    }

    /** By tenths of the view. */
    void pan(int right, int down) {
        Point2D middle = viewport.middle();
        viewport.moveTo(
                viewport.placeAt(
                        new Point2D.Double(middle.getX() * (1 + right / 5.0), middle.getY() * (1 + down / 5.0))),
                middle);
        refresh();
    }

    /** The screen's own pixels for each of the frame's. */
    double zoom() {
        return viewport.scale() * density();
    }

    /** From the frame's pixels to the component's. */
    AffineTransform transform() {
        return viewport.transform(Objects.requireNonNull(scene));
    }

    /** The place and the stored values of the pixel under the pointer, if there is one. */
    String describePointer() {
        if (scene == null || pointer == null || scene.frame().isPlot()) {
            return "";
        }
        Point2D place = viewport.inFrame(scene, new Point2D.Double(pointer.x + 0.5, pointer.y + 0.5));
        int x = (int) place.getX();
        int y = (int) place.getY();
        return scene.bounds().contains(place)
                ? "x " + x + ", y " + y + ": " + scene.frame().valuesAt(x, y)
                : "";
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        Graphics2D g = (Graphics2D) graphics.create();
        g.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        g.setFont(UIManager.getFont("Label.font"));
        if (scene == null) {
            g.setColor(BACKGROUND);
            g.fillRect(0, 0, getWidth(), getHeight());
            g.setColor(Color.GRAY);
            g.drawString(placeholder, (getWidth() - g.getFontMetrics().stringWidth(placeholder)) / 2, getHeight() / 2);
        } else {
            g.drawImage(scaled(scene), 0, 0, getWidth(), getHeight(), null);
            paintVerdict(g, scene.verdict());
        }
        g.dispose();
    }

    private double density() {
        return getGraphicsConfiguration() == null
                ? 1
                : getGraphicsConfiguration().getDefaultTransform().getScaleX();
    }

    /** Scaling here spares sending the whole frame to the display. */
    private BufferedImage scaled(EditedPicture shown) {
        int width = Math.max(1, (int) Math.round(getWidth() * density()));
        int height = Math.max(1, (int) Math.round(getHeight() * density()));
        if (scaled == null || scaled.getWidth() != width || scaled.getHeight() != height) {
            scaled = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        }
        Graphics2D g = scaled.createGraphics();
        g.setColor(BACKGROUND);
        g.fillRect(0, 0, width, height);
        g.scale(density(), density());
        if (shown.frame().isPlot() || (smooth && zoom() < 1)) {
            g.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        }
        Shape all = transform().createTransformedShape(shown.bounds()).getBounds2D();
        g.clip(all);
        g.drawImage(shown.frame().image(), transform(), null);
        Rectangle taken = dragged == null ? shown.taken() : dragged;
        if (!taken.equals(shown.bounds())) {
            Shape inside = transform().createTransformedShape(taken).getBounds2D();
            Area outside = new Area(all);
            outside.subtract(new Area(inside));
            g.setColor(VEIL);
            g.fill(outside);
            g.setColor(shown.verdict().isEmpty() ? Widgets.ACCENT : Color.GRAY);
            g.draw(inside);
        }
        g.dispose();
        return scaled;
    }

    private static void paintVerdict(Graphics2D g, String verdict) {
        if (!verdict.isEmpty()) {
            int gap = Widgets.gap();
            g.setColor(Widgets.WARNING);
            g.fillRoundRect(
                    gap,
                    gap,
                    g.getFontMetrics().stringWidth(verdict) + 2 * gap,
                    g.getFontMetrics().getHeight() + gap,
                    gap,
                    gap);
            g.setColor(Color.BLACK);
            g.drawString(verdict, 2 * gap, gap + gap / 2 + g.getFontMetrics().getAscent());
        }
    }

    private void refresh() {
        if (scene != null) {
            viewport.setSceneSize(scene.size());
        }
        viewChanged.run();
        repaint();
    }

    private final class Mouse extends MouseAdapter {
        private Point pressed = new Point();
        private Point2D held = new Point();

        @Override
        public void mousePressed(MouseEvent event) {
            pressed = event.getPoint();
            held = viewport.placeAt(pressed);
        }

        @Override
        public void mouseDragged(MouseEvent event) {
            if (!SwingUtilities.isLeftMouseButton(event)) {
                viewport.moveTo(held, event.getPoint());
            } else if (scene != null
                    && !scene.frame().isPlot()
                    && (dragging || pressed.distance(event.getPoint()) >= LEAST_DRAG)) {
                Rectangle2D marked = new Rectangle2D.Double();
                marked.setFrameFromDiagonal(
                        viewport.inFrame(scene, pressed), viewport.inFrame(scene, event.getPoint()));
                Rectangle inside = marked.getBounds().intersection(scene.bounds());
                dragged = inside.isEmpty() ? null : inside;
                dragging = true;
            }
            pointer = event.getPoint();
            refresh();
        }

        @Override
        public void mouseReleased(MouseEvent event) {
            Rectangle crop = dragging ? dragged : null;
            dragging = false;
            if (crop != null) {
                cropped.accept(crop);
            }
        }

        @Override
        public void mouseMoved(MouseEvent event) {
            pointer = event.getPoint();
            viewChanged.run();
        }

        @Override
        public void mouseExited(MouseEvent event) {
            pointer = null;
            viewChanged.run();
        }

        @Override
        public void mouseWheelMoved(MouseWheelEvent event) {
            viewport.zoomTo(viewport.scale() * Math.pow(1.25, -event.getPreciseWheelRotation()), event.getPoint());
            refresh();
        }
    }
}
