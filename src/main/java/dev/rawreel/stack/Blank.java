package dev.rawreel.stack;

/**
 * The rows and columns of a frame that are filled with one dark value, as a failed transfer or another program's padding
 * leaves them. A sky that is clipped to black has such lines too, but they do not end abruptly.
 *
 * @param share of the frame
 * @param abrupt whether the picture has light all along one of them
 * @param reachesObject whether they take a part of the planet
 */
record Blank(float share, boolean abrupt, boolean reachesObject) {

    /** Of a line that is lit all along, at least this share is above the blank. */
    private static final double LIT = 0.85;

    Blank withObjectReached(boolean reached) {
        return new Blank(share, abrupt, reached);
    }

    /** The blank lines of a grid. */
    static final class Lines {
        private final CellGrid grid;
        private final boolean[] rows;
        private final boolean[] columns;

        Lines(CellGrid grid) {
            this.grid = grid;
            rows = new boolean[grid.height];
            columns = new boolean[grid.width];
            for (int y = 0; y < rows.length; y++) {
                rows[y] = isConstant(y * grid.width, 1, grid.width);
            }
            for (int x = 0; x < columns.length; x++) {
                columns[x] = isConstant(x, grid.width, grid.height);
            }
        }

        Blank blank() {
            float live = (float) count(rows) * count(columns) / rows.length / columns.length;
            boolean abrupt = false;
            for (int y = 0; y < rows.length; y++) {
                abrupt |= endsAbruptly(true, y, 1) || endsAbruptly(true, y, -1);
            }
            for (int x = 0; x < columns.length; x++) {
                abrupt |= endsAbruptly(false, x, 1) || endsAbruptly(false, x, -1);
            }
            return new Blank(1 - live, abrupt, false);
        }

        /** What is left of a frame without blank margins, if the grid holds every n-th of its cells. */
        Region live(Region frame, int step) {
            int left = margin(false, 0, 1) * step;
            int top = margin(true, 0, 1) * step;
            int right = margin(false, columns.length - 1, -1);
            int bottom = margin(true, rows.length - 1, -1);
            int width = (right == 0 ? frame.width() : (columns.length - 1 - right) * step + 1) - left;
            int height = (bottom == 0 ? frame.height() : (rows.length - 1 - bottom) * step + 1) - top;
            return Math.min(width, height) < Survey.SMALLEST_SIDE / 2 ? frame : new Region(left, top, width, height);
        }

        /** The line beside a margin may be half blank, and counts with it. */
        private int margin(boolean ofRows, int first, int inward) {
            boolean[] blank = ofRows ? rows : columns;
            int count = 0;
            while (count < blank.length && blank[first + count * inward]) {
                count++;
            }
            return count > 0 && endsAbruptly(ofRows, first + (count - 1) * inward, inward) ? count + 1 : 0;
        }

        private boolean endsAbruptly(boolean ofRows, int line, int direction) {
            boolean[] blank = ofRows ? rows : columns;
            int next = line + direction;
            if (!blank[line] || next < 0 || next >= blank.length || blank[next]) {
                return false;
            }
            boolean[] crossing = ofRows ? columns : rows;
            float fill = ofRows ? grid.at(0, line) : grid.at(line, 0);
            int lit = 0;
            for (int i = 0; i < crossing.length; i++) {
                lit += !crossing[i] && (ofRows ? grid.at(i, next) : grid.at(next, i)) > fill ? 1 : 0;
            }
            return lit > 0 && lit >= LIT * (hasOnlyMargins(crossing) ? crossing.length : count(crossing));
        }

        /** Blank lines on both sides of few others are a black sky around an object. */
        private static boolean hasOnlyMargins(boolean[] blank) {
            return blank[0] && blank[blank.length - 1] && 2 * count(blank) < blank.length;
        }

        private boolean isConstant(int first, int step, int count) {
            for (int i = 1; i < count; i++) {
                if (grid.values[first + i * step] != grid.values[first]) {
                    return false;
                }
            }
            return true;
        }

        /** How many lines are not blank. */
        private static int count(boolean[] blank) {
            int live = 0;
            for (boolean line : blank) {
                live += line ? 0 : 1;
            }
            return live;
        }
    }
}
