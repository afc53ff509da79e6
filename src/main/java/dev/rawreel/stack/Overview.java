package dev.rawreel.stack;

import java.io.IOException;

/**
 * A first look at a frame.
 *
 * @param cells reads the frame without its blank margins
 * @param sample every {@code step}-th of those cells
 */
record Overview(CellReader cells, CellGrid sample, int step, Blank blank) {

    /** The sample has about this many cells along the shorter side. */
    private static final int COARSE_CELLS = 48;

    static Overview of(CellReader all) throws IOException {
        int step = stepFor(all.frame());
        CellGrid sample = all.sample(step);
        Blank.Lines lines = new Blank.Lines(sample);
        Region live = lines.live(all.frame(), step);
        if (live.equals(all.frame())) {
            return new Overview(all, sample, step, lines.blank());
        }
        CellReader cells = all.within(live);
        return new Overview(cells, cells.sample(stepFor(live)), stepFor(live), lines.blank());
    }

    private static int stepFor(Region frame) {
        return Math.max(1, Math.min(frame.width(), frame.height()) / COARSE_CELLS);
    }
}
