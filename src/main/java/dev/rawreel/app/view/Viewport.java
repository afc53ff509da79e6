package dev.rawreel.app.view;

import java.awt.Component;
import java.awt.Dimension;
import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.awt.geom.Point2D;

/** The zoom and the place in a scene that a component shows. */
final class Viewport {
    private static final double MOST_ZOOM = 64;

    private final Component view;

    /** From the scene's middle to the view's, in the image's pixels as they are turned. */
    private final Point2D.Double offset = new Point2D.Double();

    private Dimension size = new Dimension(1, 1);

    /** The component's pixels for each of the image's, or 0 to fit. */
    private double zoom;

    Viewport(Component view) {
        this.view = view;
    }

    void setSceneSize(Dimension scene) {
        size = scene;
        moveTo(offset, middle());
    }

    double scale() {
        return zoom > 0 ? zoom : fittingScale();
    }

    void fit() {
        zoom = 0;
        offset.setLocation(0, 0);
    }

    /** From the frame's pixels to the component's. */
    AffineTransform transform(EditedPicture scene) {
        AffineTransform transform = AffineTransform.getTranslateInstance(middle().getX(), middle().getY());
        transform.scale(scale(), scale());
        transform.translate(-offset.x, -offset.y);
        transform.concatenate(scene.turn());
        transform.translate(-scene.bounds().getCenterX(), -scene.bounds().getCenterY());
        return transform;
    }

    Point2D inFrame(EditedPicture scene, Point2D onScreen) {
        try {
            return transform(scene).inverseTransform(onScreen, new Point2D.Double());
        } catch (NoninvertibleTransformException e) {
            throw new IllegalStateException("no zoom is 0", e);
        }
    }

    Point2D middle() {
        return new Point2D.Double(view.getWidth() / 2.0, view.getHeight() / 2.0);
    }

    /** What {@link #moveTo} takes for the place under a point. */
    Point2D placeAt(Point2D onScreen) {
        return new Point2D.Double(
                offset.x + (onScreen.getX() - middle().getX()) / scale(),
                offset.y + (onScreen.getY() - middle().getY()) / scale());
    }

    void zoomTo(double wanted, Point2D fixed) {
        Point2D place = placeAt(fixed);
        zoom = Math.max(Math.min(1, fittingScale()), Math.min(Math.max(MOST_ZOOM, fittingScale()), wanted));
        moveTo(place, fixed);
    }

    /** It stops where the scene's edge would come into the view. */
    void moveTo(Point2D place, Point2D onScreen) {
        offset.setLocation(
                within(
                        place.getX() - (onScreen.getX() - middle().getX()) / scale(),
                        size.width - view.getWidth() / scale()),
                within(
                        place.getY() - (onScreen.getY() - middle().getY()) / scale(),
                        size.height - view.getHeight() / scale()));
    }

    private static double within(double value, double room) {
        return room <= 0 ? 0 : Math.max(-room / 2, Math.min(room / 2, value));
    }

    private double fittingScale() {
        return Math.min(Math.max(1.0, view.getWidth()) / size.width, Math.max(1.0, view.getHeight()) / size.height);
    }
}
