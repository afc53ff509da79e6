package dev.rawreel.stack;

import java.util.ArrayList;
import java.util.List;

/** A grid with its ever halved copies, which are made when they are asked for. Not thread-safe. */
final class Pyramid {

    private final List<CellGrid> levels = new ArrayList<>();
    private int made = 1;

    Pyramid(CellGrid cells) {
        levels.add(cells);
    }

    CellGrid level(int level) {
        for (; made <= level; made++) {
            if (made == levels.size()) {
                levels.add(levels.get(made - 1).halved());
            } else {
                levels.get(made - 1).halveInto(levels.get(made));
            }
        }
        return levels.get(level);
    }

    /** The finest grid, for filling it anew. */
    CellGrid reuse() {
        made = 1;
        return levels.get(0);
    }

    /** The first level that has no more than so many cells a side, or else the last that is still a picture. */
    int levelWithin(int side) {
        CellGrid cells = levels.get(0);
        int level = 0;
        while (Math.max(cells.width, cells.height) >> level > side
                && Math.min(cells.width, cells.height) >> level >= 16) {
            level++;
        }
        return level;
    }
}
