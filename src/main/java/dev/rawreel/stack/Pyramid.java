package dev.rawreel.stack;

import java.util.ArrayList;
import java.util.List;

/** A grid with its ever halved copies, which are made when they are asked for. It serves one frame after another. */
final class Pyramid {

    private final List<CellGrid> levels = new ArrayList<>();
    private int current = 1;
    private CellGrid spare = new CellGrid(0, 0);

    Pyramid(CellGrid cells) {
        levels.add(cells);
    }

    /** The finest grid, for the next frame to be read into. */
    CellGrid renew() {
        current = 1;
        return levels.get(0);
    }

    CellGrid level(int level) {
        for (; current <= level; current++) {
            if (current == levels.size()) {
                levels.add(levels.get(current - 1).halved());
            } else {
                levels.get(current - 1).halveInto(levels.get(current));
            }
        }
        return levels.get(level);
    }

    /** A copy of a part of the finest grid, which lasts until the next. */
    CellGrid lend(Region part) {
        boolean fits = spare.width == part.width() && spare.height == part.height();
        spare = fits ? level(0).copyInto(part, spare) : level(0).copy(part);
        return spare;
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
