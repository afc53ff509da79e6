package dev.rawreel.stack;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Finds how far a picture has moved since one frame: over all shifts in a much reduced copy, then in ever finer ones. */
final class Matcher {

    /** The smallest copy has at least this many cells along its shorter side. */
    private static final int COARSEST = 14;

    /** The search reaches this share of each side. */
    private static final double REACH = 0.4;

    /** So many of the best shifts are followed into the next copy, where the wrong ones fall behind. */
    private static final int CANDIDATES = 4;

    /** Tears are looked for in a copy of at most this many cells a side, since seeing bends a larger picture by more. */
    private static final int TEAR_CELLS = 256;

    /** A match that is this good without a search needs none. */
    private static final double SURE = 0.7;

    private final List<Landmarks> levels = new ArrayList<>();
    private final Region reference;

    private record Place(int x, int y, double likeness) {}

    Matcher(Shot shot) {
        reference = shot.part();
        CellGrid grid = shot.grid();
        levels.add(new Landmarks(grid));
        while (Math.min(grid.width, grid.height) >= 2 * COARSEST) {
            grid = grid.halved();
            levels.add(new Landmarks(grid));
        }
    }

    Match match(Shot frame) {
        if (frame.grid().width == 0) {
            return Match.NONE;
        }
        List<CellGrid> grids = new ArrayList<>(List.of(frame.grid()));
        while (grids.size() < levels.size()) {
            grids.add(grids.get(grids.size() - 1).halved());
        }
        int top = levels.size() - 1;
        Place near = climb(levels.get(top), grids.get(top), 0, 0);
        Place best = refine(List.of(near), grids);
        if (Math.min(near.likeness, best.likeness) < SURE) {
            Place searched = refine(search(levels.get(top), grids.get(top)), grids);
            best = searched.likeness > best.likeness ? searched : best;
        }

        int level = 0;
        while (Math.min(reference.width(), reference.height()) >> level > TEAR_CELLS) {
            level++;
        }
        Landmarks marks = levels.get(level);
        CellGrid grid = grids.get(level);
        Place there = level == 0 ? best : climb(marks, grid, best.x >> level, best.y >> level);
        double right = summit(marks, grid, there, 1, 0);
        double below = summit(marks, grid, there, 0, 1);
        double x = best.x + (level == 0 ? right : summit(levels.get(0), frame.grid(), best, 1, 0));
        double y = best.y + (level == 0 ? below : summit(levels.get(0), frame.grid(), best, 0, 1));
        // Half a cell off, the two horns of a crescent match as differently as the sides of a tear.
        CellGrid aligned = grid.shifted((float) right, (float) below);
        return new Match(
                2 * (x + frame.part().left() - reference.left()),
                2 * (y + frame.part().top() - reference.top()),
                best.likeness,
                marks.imbalances(aligned, there.x, there.y),
                marks.slip(aligned, there.x, there.y),
                seamsOf(frame, x, y));
    }

    private static Seams seamsOf(Shot frame, double x, double y) {
        Sighting.Outline outline = frame.sighting().outline();
        boolean centred = frame.sighting().kind() == Sighting.Kind.WHOLE;
        return Seams.of(
                frame.grid(),
                frame.sighting().light(),
                centred ? outline.x() / 2 - frame.part().left() : x,
                centred ? outline.y() / 2 - frame.part().top() : y);
    }

    private Place refine(List<Place> coarsest, List<CellGrid> grids) {
        List<Place> places = coarsest;
        for (int level = levels.size() - 2; level >= 0; level--) {
            Landmarks marks = levels.get(level);
            CellGrid grid = grids.get(level);
            places = places.stream()
                    .map(place -> climb(marks, grid, 2 * place.x, 2 * place.y))
                    .max(Comparator.comparingDouble(Place::likeness))
                    .stream()
                    .toList();
        }
        return places.get(0);
    }

    /** The best shifts that are no neighbours of each other. Of equal ones the smallest comes first. */
    private static List<Place> search(Landmarks marks, CellGrid grid) {
        int reachX = (int) (REACH * Math.min(grid.width, 3 * grid.height));
        int reachY = (int) (REACH * Math.min(grid.height, 3 * grid.width));
        List<Place> all = new ArrayList<>();
        for (int y = -reachY; y <= reachY; y++) {
            for (int x = -reachX; x <= reachX; x++) {
                all.add(new Place(x, y, marks.likeness(grid, x, y)));
            }
        }
        all.sort(Comparator.comparingDouble((Place place) -> -place.likeness)
                .thenComparingInt(place -> Math.abs(place.x) + Math.abs(place.y)));
        List<Place> best = new ArrayList<>();
        for (Place place : all) {
            if (best.size() < CANDIDATES
                    && (best.isEmpty() || 2 * place.likeness > best.get(0).likeness)
                    && best.stream()
                            .allMatch(
                                    other -> Math.max(Math.abs(other.x - place.x), Math.abs(other.y - place.y)) > 1)) {
                best.add(place);
            }
        }
        return best;
    }

    private static Place climb(Landmarks marks, CellGrid grid, int startX, int startY) {
        Place best = new Place(startX, startY, marks.likeness(grid, startX, startY));
        for (Place from = null; !best.equals(from); ) {
            from = best;
            for (int side = 0; side < 4; side++) {
                int x = from.x + (side < 2 ? 2 * side - 1 : 0);
                int y = from.y + (side < 2 ? 0 : 2 * side - 5);
                double likeness = marks.likeness(grid, x, y);
                best = likeness > best.likeness ? new Place(x, y, likeness) : best;
            }
        }
        return best;
    }

    /** How far from a place the likeness has its top in a direction, by a parabola. */
    private static double summit(Landmarks marks, CellGrid grid, Place place, int dx, int dy) {
        double before = marks.likeness(grid, place.x - dx, place.y - dy);
        double after = marks.likeness(grid, place.x + dx, place.y + dy);
        double curve = 2 * place.likeness - before - after;
        return curve > 0 ? Math.max(-0.5, Math.min(0.5, (after - before) / curve / 2)) : 0;
    }
}
