package dev.rawreel.stack;

/**
 * What one frame shows, before it is compared with the others.
 */
record Sighting(Kind kind, Outline outline, Light light, Blank blank) {

    enum Kind {
        WHOLE,
        CUT,
        /** The frame has structure out to its border, and so no sky. */
        SURFACE,
        EMPTY
    }

    /**
     * The largest object.
     *
     * @param x its centre in pixels
     * @param reachX how far it reaches from there to either side, in pixels
     * @param area in cells
     */
    record Outline(double x, double y, double reachX, double reachY, double area) {
        static Outline none(double area) {
            return new Outline(Double.NaN, Double.NaN, 0, 0, area);
        }
    }

    /**
     * In the units of a cell.
     *
     * @param total the sum of the object's cells above the sky, or of all cells of a surface
     * @param level the value that most of that comes from
     * @param contrast how far the cells of a surface spread; for an object, its level again
     * @param noise the deviation of one cell
     * @param energy that of its {@link Detail}
     */
    record Light(double total, double level, double contrast, double noise, double energy) {
        static final Light NONE = new Light(0, 0, 0, 0, 0);
    }

    static Sighting without(Kind kind, Blank blank) {
        return new Sighting(kind, Outline.none(0), Light.NONE, blank);
    }
}
