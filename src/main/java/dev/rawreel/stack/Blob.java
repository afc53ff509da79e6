package dev.rawreel.stack;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Connected cells that stand above the sky. */
final class Blob {
    /** A blob with this share of the largest one's area is a part of the same object, such as a panel of the ISS. */
    private static final double PART = 0.1;

    private static final int MOST_PARTS = 24;

    int left = Integer.MAX_VALUE;
    int top = Integer.MAX_VALUE;
    int right = -1;
    int bottom = -1;
    int cells;

    /** The cells, each counted by how surely it belongs. */
    double area;

    private double sumX;
    private double sumY;
    private double light;
    private double lightSquared;
    private @Nullable Blob mergedInto;

    /** A stretch of one row, up to but not including {@code end}. */
    private record Run(int start, int end, Blob blob) {}

    /**
     * Which cells belong to a blob, by their value above the sky.
     *
     * @param low from here on a cell belongs
     * @param full from here on it counts in full, so that belts and limb darkening do not pull the centre
     * @param peak for its {@link #level}, no cell is taken to be brighter; 0 if that is not wanted
     */
    record Levels(float low, float full, float peak) {}

    /**
     * The blob with the largest area, and with it the other parts of the same object. A moon or a hot pixel may be
     * brighter than the planet, but is smaller.
     */
    static Optional<Blob> largest(CellGrid grid, Sky sky, Levels levels) {
        List<Blob> blobs = all(grid, sky, levels);
        blobs.sort(Comparator.comparingDouble(blob -> -blob.area));
        if (blobs.isEmpty()) {
            return Optional.empty();
        }
        Blob object = blobs.get(0);
        double least = PART * object.area;
        List<Blob> parts = new ArrayList<>(blobs.stream()
                .skip(1)
                .limit(MOST_PARTS)
                .filter(blob -> blob.area >= least && blob.cells > 2)
                .toList());
        for (boolean grown = true; grown; ) {
            List<Blob> near = parts.stream().filter(object::isNear).toList();
            near.forEach(object::absorb);
            grown = parts.removeAll(near);
        }
        return Optional.of(object);
    }

    private boolean isNear(Blob part) {
        int gap = Math.max(
                Math.max(part.left - right, left - part.right), Math.max(part.top - bottom, top - part.bottom));
        return gap <= Math.max(right - left, bottom - top) + 1;
    }

    private static List<Blob> all(CellGrid grid, Sky sky, Levels levels) {
        List<Run> above = new ArrayList<>();
        List<Run> runs = new ArrayList<>();
        List<Blob> blobs = new ArrayList<>();
        for (int y = 0; y < grid.height; y++) {
            runs.clear();
            findRuns(grid, y, sky, levels, runs);
            int first = 0;
            for (Run run : runs) {
                while (first < above.size() && above.get(first).end < run.start) {
                    first++;
                }
                for (int i = first; i < above.size() && above.get(i).start <= run.end; i++) {
                    above.get(i).blob.whole().absorb(run.blob.whole());
                }
                if (run.blob.mergedInto == null) {
                    blobs.add(run.blob);
                }
            }
            List<Run> spare = above;
            above = runs;
            runs = spare;
        }
        blobs.removeIf(blob -> blob.mergedInto != null);
        return blobs;
    }

    double x() {
        return sumX / area;
    }

    double y() {
        return sumY / area;
    }

    /** The value above the sky that most of its light comes from. */
    float level() {
        return (float) (lightSquared / light);
    }

    private static void findRuns(CellGrid grid, int y, Sky sky, Levels levels, List<Run> runs) {
        float[] values = grid.values;
        int row = y * grid.width;
        float base = sky.at(0, y);
        float slope = sky.slopeX();
        int x = 0;
        while (x < grid.width) {
            if (values[row + x] - base - slope * x > levels.low) {
                Blob blob = ofRun(grid, x, y, sky, levels);
                runs.add(new Run(x, blob.right + 1, blob));
                x = blob.right + 1;
            }
            x++;
        }
    }

    private static Blob ofRun(CellGrid grid, int start, int y, Sky sky, Levels levels) {
        float[] values = grid.values;
        int row = y * grid.width;
        float base = sky.at(0, y);
        float perLevel = 1 / (levels.full - levels.low);
        Blob blob = new Blob();
        float slope = sky.slopeX();
        double lacking = 0;
        double lackingX = 0;
        int x = start;
        for (; x < grid.width; x++) {
            float value = values[row + x] - base - slope * x;
            if (!(value >= levels.full)) {
                if (!(value > levels.low)) {
                    break;
                }
                double lack = (levels.full - value) * perLevel;
                lacking += lack;
                lackingX += lack * x;
            }
        }
        for (int each = start; levels.peak > 0 && each < x; each++) {
            double capped = Math.min(levels.peak, values[row + each] - base - slope * each);
            blob.light += capped;
            blob.lightSquared += capped * capped;
        }
        blob.left = start;
        blob.right = x - 1;
        blob.top = y;
        blob.bottom = y;
        blob.cells = x - start;
        blob.area = blob.cells - lacking;
        blob.sumX = blob.cells * (start + x - 1) / 2.0 - lackingX;
        blob.sumY = blob.area * y;
        return blob;
    }

    private Blob whole() {
        Blob whole = this;
        while (whole.mergedInto != null) {
            whole = whole.mergedInto;
        }
        mergedInto = mergedInto == null ? null : whole;
        return whole;
    }

    private void absorb(Blob other) {
        if (other.equals(this)) {
            return;
        }
        other.mergedInto = this;
        left = Math.min(left, other.left);
        top = Math.min(top, other.top);
        right = Math.max(right, other.right);
        bottom = Math.max(bottom, other.bottom);
        cells += other.cells;
        area += other.area;
        sumX += other.sumX;
        sumY += other.sumY;
        light += other.light;
        lightSquared += other.lightSquared;
    }
}
