package dev.rawreel.stack;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The picture that all frames of a recording are aligned to and measured against. */
final class Reference {

    /** The significance of a match that noise does not reach. */
    private static final double BEYOND_CHANCE = 6;

    /** Null for a surface. */
    final @Nullable Subject subject;

    /** The part that is measured. */
    final Region box;

    private final CellGrid picture;
    private final Matcher matcher;
    private final Figures own;

    @SuppressWarnings("ArrayRecordComponent")
    private record Figures(double light, double noise, float[] detail) {}

    /** @param frame any frame of the recording */
    Reference(CellGrid picture, @Nullable Subject subject, Region box, Pyramid frame) {
        this.picture = picture;
        this.subject = subject;
        this.box = box;
        matcher = new Matcher(picture, subject == null ? picture.all() : box, subject == null, frame);
        own = figures(picture, box, 0, 0);
    }

    static Reference ofPlanet(CellGrid picture, Subject subject, Pyramid frame) {
        return new Reference(picture, subject, subject.box(), frame);
    }

    /** The mean value of a cell of the subject. */
    double level() {
        return subject == null ? own.light : subject.level();
    }

    Sighting sight(Pyramid frame) {
        CellGrid cells = frame.level(0);
        Matcher.Match match = matcher.match(frame);
        boolean found = match.significance() > BEYOND_CHANCE;
        // What is not found is measured where the reference has it, so that any recording can be ranked.
        int dx = found ? (int) Math.round(match.x()) : (cells.width - box.left() - box.right()) / 2;
        int dy = found ? (int) Math.round(match.y()) : (cells.height - box.top() - box.bottom()) / 2;
        Region part = box.within(cells.all().moved(-dx, -dy));
        if (Math.min(part.width(), part.height()) < 2) {
            return new Sighting(match.x(), match.y(), false, 0, 0, 0, 0, new float[Detail.SCALES], 0, false);
        }
        Figures theirs = figures(cells, part, dx, dy);
        Figures same = part.equals(box) ? own : figures(picture, part, 0, 0);
        for (int scale = 0; scale < Detail.SCALES; scale++) {
            theirs.detail[scale] *=
                    own.detail[scale] > 0 && same.detail[scale] > 0 ? own.detail[scale] / same.detail[scale] : 1;
        }
        double signalShare =
                Math.max(match.likeness() * match.likeness() / 2 + 1e-9, 1 - match.noiseShare() * theirs.noise);
        double likeness = match.likeness() / Math.sqrt(signalShare);
        Region whole = subject == null ? box : subject.body();
        return new Sighting(
                match.x(),
                match.y(),
                found,
                likeness,
                Math.sqrt((1 - signalShare) / Math.max(1, match.samples())) / signalShare,
                same.light > 0 ? Math.max(0, theirs.light / same.light) : 1,
                theirs.noise,
                theirs.detail,
                whole.within(part).area() / whole.area(),
                likeness < Matcher.FLAWLESS && cells.copy(part.moved(dx, dy)).hasBlankLine());
    }

    /** Of a part of the reference, which lies shifted in a grid. */
    private Figures figures(CellGrid grid, Region part, int dx, int dy) {
        CellGrid cells = grid.copy(part.moved(dx, dy));
        double light = subject == null
                ? Stream.of(cells.rows).mapToDouble(CellGrid::sum).sum() / part.area()
                : light(cells, subject.aperture().copy(part.moved(-box.left(), -box.top())));
        double noise = cells.noise();
        return new Figures(light, noise, Detail.of(cells, noise));
    }

    /** How far a subject exceeds the sky around it, which may slope. Spoils the aperture. */
    private static double light(CellGrid cells, CellGrid aperture) {
        float[][] columns = new float[2][cells.width];
        float[][] rows = new float[2][cells.height];
        double inside = 0;
        for (int y = 0; y < cells.height; y++) {
            rows[0][y] = (float) CellGrid.sum(cells.rows[y]);
            rows[1][y] = (float) CellGrid.sum(aperture.rows[y]);
            addAndMultiply(cells.rows[y], aperture.rows[y], columns[0], columns[1]);
            inside += CellGrid.sum(aperture.rows[y]);
        }
        return inside
                - CellGrid.sum(rows[0]) * CellGrid.sum(rows[1]) / cells.all().area()
                - tilt(columns[0]) * tilt(columns[1]) / cells.height
                - tilt(rows[0]) * tilt(rows[1]) / cells.width;
    }

    /** The part of some values that lies along a straight ramp of length 1. */
    private static double tilt(float[] values) {
        double count = values.length;
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += values[i] * (i - (count - 1) / 2);
        }
        return sum / Math.sqrt(count * (count * count - 1) / 12);
    }

    private static void addAndMultiply(float[] cells, float[] aperture, float[] cellSums, float[] apertureSums) {
        for (int x = 0; x < cells.length; x++) {
            cellSums[x] += cells[x];
            apertureSums[x] += aperture[x];
            aperture[x] *= cells[x];
        }
    }
}
