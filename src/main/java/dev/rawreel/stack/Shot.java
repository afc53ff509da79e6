package dev.rawreel.stack;

import java.io.IOException;

/**
 * A sighting with the cells that it was made from, which last only until the thread's next frame.
 *
 * @param part where the grid lies in the frame
 */
record Shot(Sighting sighting, CellGrid grid, Region part) {

    /** Examines one frame. */
    @FunctionalInterface
    interface Taker {
        Shot take(CellReader cells) throws IOException;
    }

    static Shot without(Sighting.Kind kind, Blank blank) {
        return new Shot(Sighting.without(kind, blank), new CellGrid(0, 0, new float[0]), new Region(0, 0, 0, 0));
    }
}
