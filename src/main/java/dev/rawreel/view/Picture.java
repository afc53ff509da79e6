package dev.rawreel.view;

import dev.rawreel.model.Measurement;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.awt.geom.AffineTransform;
import java.awt.geom.Area;
import java.awt.geom.Line2D;
import java.awt.geom.NoninvertibleTransformException;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.function.Consumer;
import javax.swing.JComponent;
import javax.swing.SwingUtilities;
import javax.swing.UIManager;
import org.jspecify.annotations.Nullable;

/** Shows a frame at any zoom. Dragging marks a crop, dragging with another button pans, and the wheel zooms. */
@SuppressWarnings("serial") // Swing components are never serialized.
final class Picture extends JComponent {
    private static final Color BACKGROUND = new Color(0x1B1C1E);
    private static final Color OUTSIDE_CROP = new Color(0, 0, 0, 150);
    private static final double MOST_ZOOM = 64;
    private static final int CROSS = 10;

    private final Consumer<@Nullable Rectangle> cropped;
    private final Consumer<String> pointed;
    private @Nullable ShownFrame shown;
    private @Nullable Rectangle crop;

    /** While this holds, the crop is the mouse's, and a frame that arrives leaves it alone. */
    private boolean dragging;

    private @Nullable Measurement planet;
    private @Nullable Point pointer;
    private String placeholder = "";

    /** Screen pixels for each of the frame's, or 0 to fit. */
    private double zoom;

    /** The place in the image that is in the middle of the view, when zoomed. */
    private final Point2D.Double middle = new Point2D.Double();

    Picture(Consumer<@Nullable Rectangle> cropped, Consumer<String> pointed) {
        this.cropped = cropped;
        this.pointed = pointed;
        setName("picture");
        setFocusable(true);
        Mouse mouse = new Mouse();
        addMouseListener(mouse);
        addMouseMotionListener(mouse);
        addMouseWheelListener(mouse);
    }

    void display(ShownFrame frame) {
        shown = frame;
        describePointer();
        repaint();
    }

    void displayNothing(String why) {
        shown = null;
        placeholder = why;
        repaint();
    }

    void mark(@Nullable Rectangle rectangle, @Nullable Measurement measured) {
        crop = dragging ? crop : rectangle;
        planet = measured;
        repaint();
    }

    void fit() {
        zoom = 0;
        repaint();
    }

    void zoomBy(double factor) {
        zoomTo(scale() * factor, new Point(getWidth() / 2, getHeight() / 2));
    }

    void actualSize() {
        zoomBy(1 / scale());
    }

    /** From the frame's pixels to the screen's. */
    AffineTransform transform() {
        AffineTransform transform = imageTransform();
        if (shown != null) {
            transform.concatenate(shown.orientation());
        }
        return transform;
    }

    /** From the image's pixels, which the file may have mirrored or turned, to the screen's. */
    private AffineTransform imageTransform() {
        Dimension size = imageSize();
        AffineTransform transform = AffineTransform.getTranslateInstance(getWidth() / 2.0, getHeight() / 2.0);
        transform.scale(scale(), scale());
        transform.translate(zoom == 0 ? -size.width / 2.0 : -middle.x, zoom == 0 ? -size.height / 2.0 : -middle.y);
        return transform;
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        Graphics2D g = (Graphics2D) graphics.create();
        g.setColor(BACKGROUND);
        g.fillRect(0, 0, getWidth(), getHeight());
        if (shown == null) {
            g.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
            g.setFont(UIManager.getFont("Label.font"));
            g.setColor(Color.GRAY);
            g.drawString(placeholder, (getWidth() - g.getFontMetrics().stringWidth(placeholder)) / 2, getHeight() / 2);
        } else {
            boolean smooth = scale() < 1 || shown.frame().shape().oneDimensional();
            g.setRenderingHint(
                    RenderingHints.KEY_INTERPOLATION,
                    smooth
                            ? RenderingHints.VALUE_INTERPOLATION_BILINEAR
                            : RenderingHints.VALUE_INTERPOLATION_NEAREST_NEIGHBOR);
            g.drawImage(shown.image(), imageTransform(), null);
            paintMarks(g);
        }
        g.dispose();
    }

    private void paintMarks(Graphics2D g) {
        if (crop != null && showsPixels()) {
            Shape inside = transform().createTransformedShape(crop);
            Area outside = new Area(transform().createTransformedShape(frameBounds()));
            outside.subtract(new Area(inside));
            g.setColor(OUTSIDE_CROP);
            g.fill(outside);
            g.setColor(Widgets.ACCENT);
            g.draw(inside);
        }
        if (planet != null && planet.planet() != Measurement.Planet.NONE) {
            Point2D at = transform().transform(new Point2D.Double(planet.x() + 0.5, planet.y() + 0.5), null);
            g.setColor(planet.planet() == Measurement.Planet.WHOLE ? Widgets.ACCENT : Widgets.WARNING);
            g.draw(new Line2D.Double(at.getX() - CROSS, at.getY(), at.getX() + CROSS, at.getY()));
            g.draw(new Line2D.Double(at.getX(), at.getY() - CROSS, at.getX(), at.getY() + CROSS));
        }
    }

    /** A spectrum is shown as a plot. */
    private boolean showsPixels() {
        return shown != null && !shown.frame().shape().oneDimensional();
    }

    private Dimension imageSize() {
        return shown == null
                ? new Dimension(1, 1)
                : new Dimension(shown.image().getWidth(), shown.image().getHeight());
    }

    private Rectangle frameBounds() {
        return shown == null
                ? new Rectangle()
                : new Rectangle(
                        shown.frame().shape().width(), shown.frame().shape().height());
    }

    private double fittingScale() {
        return Math.min(Math.max(1.0, getWidth()) / imageSize().width, Math.max(1.0, getHeight()) / imageSize().height);
    }

    private double scale() {
        return zoom > 0 ? zoom : fittingScale();
    }

    private Point2D inImage(Point onScreen) {
        return undo(imageTransform(), onScreen);
    }

    private Point2D inFrame(Point2D inImage) {
        return shown == null ? inImage : undo(shown.orientation(), inImage);
    }

    private static Point2D undo(AffineTransform transform, Point2D point) {
        try {
            return transform.inverseTransform(point, new Point2D.Double());
        } catch (NoninvertibleTransformException e) {
            throw new IllegalStateException("no zoom is 0", e);
        }
    }

    private void zoomTo(double wanted, Point fixed) {
        Point2D place = inImage(fixed);
        zoom = Math.max(Math.min(1, fittingScale()), Math.min(Math.max(MOST_ZOOM, fittingScale()), wanted));
        moveTo(place, fixed);
    }

    private void moveTo(Point2D place, Point onScreen) {
        middle.setLocation(
                Math.max(0, Math.min(imageSize().width, place.getX() - (onScreen.x - getWidth() / 2.0) / zoom)),
                Math.max(0, Math.min(imageSize().height, place.getY() - (onScreen.y - getHeight() / 2.0) / zoom)));
        repaint();
    }

    private void describePointer() {
        Point2D place = pointer == null ? new Point(-1, -1) : inFrame(inImage(pointer));
        if (shown != null && showsPixels() && frameBounds().contains(place)) {
            int x = (int) place.getX();
            int y = (int) place.getY();
            pointed.accept("x " + x + ", y " + y + ": " + shown.valuesAt(x, y));
        } else {
            pointed.accept(" ");
        }
    }

    private final class Mouse extends MouseAdapter {
        private Point2D pressed = new Point();

        @Override
        public void mousePressed(MouseEvent event) {
            requestFocusInWindow();
            pressed = inImage(event.getPoint());
        }

        @Override
        public void mouseDragged(MouseEvent event) {
            if (!SwingUtilities.isLeftMouseButton(event)) {
                zoom = scale();
                moveTo(pressed, event.getPoint());
            } else if (showsPixels()) {
                Rectangle2D marked = new Rectangle2D.Double();
                marked.setFrameFromDiagonal(inFrame(pressed), inFrame(inImage(event.getPoint())));
                Rectangle inside = marked.getBounds().intersection(frameBounds());
                crop = inside.isEmpty() ? null : inside;
                dragging = true;
                repaint();
            }
            mouseMoved(event);
        }

        @Override
        public void mouseReleased(MouseEvent event) {
            if (dragging) {
                dragging = false;
                cropped.accept(crop);
            }
        }

        @Override
        public void mouseMoved(MouseEvent event) {
            pointer = event.getPoint();
            describePointer();
        }

        @Override
        public void mouseExited(MouseEvent event) {
            pointer = null;
            describePointer();
        }

        @Override
        public void mouseWheelMoved(MouseWheelEvent event) {
            zoomTo(scale() * Math.pow(1.25, -event.getPreciseWheelRotation()), event.getPoint());
        }
    }
}
