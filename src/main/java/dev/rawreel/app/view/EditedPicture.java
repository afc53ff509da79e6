package dev.rawreel.app.view;

import dev.rawreel.model.Measurement;
import dev.rawreel.model.Planned.Pick;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.util.List;
import java.util.Optional;

/**
 * A frame as the choices have it.
 *
 * @param turn mirrors and turns it about the origin
 * @param bounds the part of the image that is on show
 * @param taken the part that is written, or would be if the frame were kept
 * @param verdict why the frame is not written; empty if it is
 */
record EditedPicture(ShownFrame frame, AffineTransform turn, Rectangle bounds, Rectangle taken, String verdict) {

    static EditedPicture of(ShownFrame frame, FileChoices scope, List<Pick> picks, boolean outputOnly) {
        AffineTransform asked = scope.keepsOrientation() ? frame.orientation() : new AffineTransform();
        AffineTransform turn =
                new AffineTransform(asked.getScaleX(), asked.getShearY(), asked.getShearX(), asked.getScaleY(), 0, 0);
        turn.scale(scope.uses(Option.FLIP_H) ? -1 : 1, scope.uses(Option.FLIP_V) ? -1 : 1);
        Rectangle whole = new Rectangle(frame.image().getWidth(), frame.image().getHeight());
        Optional<Pick> pick = frame.index() < picks.size() ? Optional.of(picks.get(frame.index())) : Optional.empty();
        Rectangle taken = pick.filter(any -> !frame.isPlot())
                .map(part -> new Rectangle(part.x(), part.y(), part.width(), part.height()))
                .orElse(whole);
        return new EditedPicture(
                frame,
                turn,
                outputOnly ? taken : whole,
                taken,
                pick.filter(one -> !one.kept())
                        .map(one -> "Left out: " + cause(one, scope))
                        .orElse(""));
    }

    /** The width and height on the screen at 100%. */
    Dimension size() {
        return turn.createTransformedShape(bounds).getBounds().getSize();
    }

    private static String cause(Pick pick, FileChoices scope) {
        return pick.rating()
                .map(rating -> {
                    if (scope.centresPlanet() && rating.planet() != Measurement.Planet.WHOLE) {
                        return rating.planet() == Measurement.Planet.CUT ? "the edge cuts the planet" : "no planet";
                    }
                    return !scope.uses(Option.BEST)
                            ? "it cannot be steadied"
                            : rating.flaw()
                                    .map(Measurement.Flaw::toString)
                                    .orElse(
                                            scope.uses(Option.CENTER) && !scope.centresPlanet()
                                                    ? "not among the sharpest steady frames"
                                                    : "not among the sharpest");
                })
                .orElse("not in the range of frames");
    }
}
