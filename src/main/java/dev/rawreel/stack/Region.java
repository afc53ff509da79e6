package dev.rawreel.stack;

/** A rectangle of cells, up to but not including {@code right} and {@code bottom}. */
record Region(int left, int top, int right, int bottom) {

    int width() {
        return Math.max(0, right - left);
    }

    int height() {
        return Math.max(0, bottom - top);
    }

    double area() {
        return (double) width() * height();
    }

    boolean contains(int x, int y) {
        return x >= left && x < right && y >= top && y < bottom;
    }

    /** Of which every few cells each way are fewer than so many. */
    int stepFor(int cells) {
        return 1 + (int) Math.sqrt(area() / cells);
    }

    Region moved(int dx, int dy) {
        return new Region(left + dx, top + dy, right + dx, bottom + dy);
    }

    Region widened(int across, int down) {
        return new Region(left - across, top - down, right + across, bottom + down);
    }

    Region within(Region other) {
        int first = Math.max(left, other.left);
        int upper = Math.max(top, other.top);
        return new Region(first, upper, Math.min(right, other.right), Math.min(bottom, other.bottom));
    }

    Region with(Region other) {
        int first = Math.min(left, other.left);
        int upper = Math.min(top, other.top);
        return new Region(first, upper, Math.max(right, other.right), Math.max(bottom, other.bottom));
    }

    Region shrunkToSteps(int step) {
        int first = left + Math.floorMod(-left, step);
        int upper = top + Math.floorMod(-top, step);
        return new Region(first, upper, right - Math.floorMod(right, step), bottom - Math.floorMod(bottom, step));
    }

    /** The same place in a grid that has been halved so many times. */
    Region halved(int times) {
        return new Region(left >> times, top >> times, -(-right >> times), -(-bottom >> times));
    }
}
