package dev.rawreel.planet;

/**
 * The largest object in one frame.
 *
 * @param x its centre in pixels
 * @param reachX how far it reaches from there to either side, in pixels
 * @param area in cells
 * @param light the sum of its cells above the sky
 * @param energy that of its {@link Detail}
 */
record Sighting(Kind kind, double x, double y, double reachX, double reachY, double area, double light, double energy) {
    enum Kind {
        WHOLE,
        CUT,
        /** The frame has structure out to its border, and so no sky. */
        SURFACE,
        EMPTY
    }

    static Sighting without(Kind kind) {
        return new Sighting(kind, Double.NaN, Double.NaN, 0, 0, 0, 0, 0);
    }
}
