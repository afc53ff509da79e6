package dev.rawreel.model;

/**
 * The size of a picture in pixels.
 *
 * @param width at least 1
 * @param height at least 1
 */
public record FrameSize(int width, int height) {
    /**
     * Refuses a side of no pixels.
     *
     * @param width at least 1
     * @param height at least 1
     */
    public FrameSize {
        if (width < 1 || height < 1) {
            throw new IllegalArgumentException("a frame cannot be " + width + "x" + height + " pixels");
        }
    }
}
