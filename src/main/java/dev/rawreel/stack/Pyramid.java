package dev.rawreel.stack;

import java.util.ArrayList;
import java.util.List;

/** A grid with its ever halved copies, which are made when they are asked for. Not thread-safe. */
final class Pyramid {

    private final List<CellGrid> levels = new ArrayList<>();

    Pyramid(CellGrid cells) {
        levels.add(cells);
    }

    CellGrid level(int level) {
        while (levels.size() <= level) {
            levels.add(levels.get(levels.size() - 1).halved());
        }
        return levels.get(level);
    }

    /** The first level that has no more than so many cells a side, or else the last that is still a picture. */
    int levelWithin(int side) {
        int longer = Math.max(level(0).width, level(0).height);
        int shorter = Math.min(level(0).width, level(0).height);
        int level = 0;
        while (longer >> level > side && shorter >> level >= 16) {
            level++;
        }
        return level;
    }
}
