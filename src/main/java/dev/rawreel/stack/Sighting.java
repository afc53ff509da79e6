package dev.rawreel.stack;

/**
 * What one frame shows of a {@link Reference}, before it is compared with the other frames. No two are equal.
 *
 * @param x how far to the right of the reference it lies, in cells
 * @param found whether the match is beyond chance
 * @param likeness about 1 at best, as it would be without noise
 * @param doubt the deviation that the noise gives that
 * @param steepness of its gradient where the reference has one, for its light; a tear cannot raise it
 * @param light as a share of the reference's
 * @param noise the variance of a cell
 * @param detail at each of the {@link Detail} scales, as if the whole subject were in the frame
 * @param inView the share of it that is
 * @param blank whether a line across it is black
 */
@SuppressWarnings("ArrayRecordComponent")
record Sighting(
        double x,
        double y,
        boolean found,
        double likeness,
        double doubt,
        double steepness,
        double light,
        double lightDoubt,
        double noise,
        float[] detail,
        double inView,
        boolean blank) {}
