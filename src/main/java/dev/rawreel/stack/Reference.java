package dev.rawreel.stack;

import dev.rawreel.stack.Slopes.Fit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The picture that all frames of a recording are aligned to and measured against. */
final class Reference {

    /** The significance of a match that noise does not reach. */
    private static final double BEYOND_CHANCE = 6;

    /** A frame with this likeness needs no closer look. Below the second, its cells are mostly noise, and the halved ones tell its place better. */
    private static final double FLAWLESS = 0.97;

    private static final double NOISY = 0.6;

    /** The share of a cell's noise variance that a gradient of {@link Detail#blurred} has, and how many cells make one sample of it. */
    private static final double SLOPE_NOISE = 0.18;

    private static final double ALIKE = 3;

    /** Null for a surface. */
    final @Nullable Subject subject;

    /** The part that is measured. */
    final Region box;

    /** The mean value of a cell of the subject. */
    final double level;

    private final CellGrid picture;
    private final Matcher matcher;
    private final Part whole;
    private final Slopes slopes;

    /** An overexposed disc shrinks in good seeing, which must not pass for a flaw. */
    private final Slopes shrunk;

    /** The last few parts of the box that frames have had. */
    private final Map<Region, Part> parts = new ConcurrentHashMap<>();

    /** The reference's own figures in a part of the box. */
    private record Part(CellGrid aperture, double squares, double light, Detail detail) {}

    /** @param frame any frame of the recording */
    Reference(CellGrid picture, @Nullable Subject subject, Region box, Pyramid frame) {
        this.picture = picture;
        this.subject = subject;
        this.box = box;
        matcher = new Matcher(picture, subject == null ? picture.all() : box, subject == null, frame);
        whole = part(box);
        CellGrid blurred = whole.detail.blurred;
        float peak = blurred.highest();
        Region inner = blurred.all().widened(-2, -2);
        slopes = new Slopes(blurred, inner, subject == null);
        shrunk = subject == null ? slopes : new Slopes(blurred.mapped(v -> v * Math.abs(v) / peak), inner, false);
        level = subject == null ? whole.light : subject.level();
    }

    Sighting sight(Pyramid levels) {
        Fit rough = matcher.match(levels);
        int dx = (int) Math.round(rough.x());
        int dy = (int) Math.round(rough.y());
        Region inView = levels.level(0).all().moved(-dx, -dy);
        Region part = box.within(inView.shrunkToSteps(1 + Math.min(box.width(), box.height()) / 40));
        if (Math.min(part.width(), part.height()) < 2) {
            return new Sighting(dx, dy, false, 0, 0, 0, 0, 0, 0, new float[Detail.SCALES], 0, false);
        }
        if (parts.size() > 4) {
            parts.clear();
        }
        Part own = part.equals(box) ? whole : parts.computeIfAbsent(part, this::part);
        CellGrid cells = levels.lend(part.moved(dx, dy));
        double light = own.light > 0 ? Math.max(0, own.aperture.dot(cells) / own.light) : 1;
        Detail detail = new Detail(cells, cells.noise());
        Fit fit = slopes.fit(detail.blurred, box.left() - part.left(), box.top() - part.top());
        boolean noisy = fit.likeness() < NOISY && rough.likeness() > fit.likeness();
        // The share of its gradient that is not noise.
        double signal =
                Math.max(Math.pow(fit.likeness(), 2) / 2 + 1e-9, 1 - fit.noiseShare() * SLOPE_NOISE * detail.noise);
        boolean flawless = fit.likeness() > FLAWLESS * Math.sqrt(signal);
        Fit other = flawless ? fit : shrunk.fit(detail.blurred, fit.x(), fit.y());
        Region body = subject == null ? box : subject.body();
        return new Sighting(
                noisy ? rough.x() : dx + fit.x() + part.left() - box.left(),
                noisy ? rough.y() : dy + fit.y() + part.top() - box.top(),
                Math.max(fit.significance(2 * ALIKE), rough.significance(ALIKE / 2)) > BEYOND_CHANCE,
                Math.max(fit.likeness(), other.likeness()) / Math.sqrt(signal),
                Math.sqrt((1 - signal) * ALIKE / Math.max(1, fit.cells())) / signal,
                fit.gain() / light,
                light,
                own.light > 0 ? Math.sqrt(detail.noise * own.squares) / own.light : 0,
                detail.noise,
                detail.completed(own.detail, whole.detail),
                body.within(inView).area() / body.area(),
                !flawless && levels.lend(part.moved(dx, dy)).hasBlankLine());
    }

    private Part part(Region part) {
        CellGrid cells = picture.copy(part);
        CellGrid aperture = aperture(part);
        return new Part(aperture, aperture.dot(aperture), aperture.dot(cells), new Detail(cells, cells.noise()));
    }

    /** The weights that give the mean of a surface, or the light of a subject above a sky that may slope. */
    private CellGrid aperture(Region part) {
        if (subject == null) {
            return CellGrid.of(part.width(), part.height(), (x, y) -> 1 / part.area());
        }
        CellGrid weights = subject.aperture().copy(part.moved(-box.left(), -box.top()));
        for (CellGrid.Values plane : List.<CellGrid.Values>of(
                (x, y) -> 1, (x, y) -> 2 * x + 1 - part.width(), (x, y) -> 2 * y + 1 - part.height())) {
            CellGrid sky = CellGrid.of(part.width(), part.height(), plane);
            double along = weights.dot(sky) / sky.dot(sky);
            weights = weights.with(sky, (weight, value) -> weight - along * value);
        }
        return weights;
    }
}
