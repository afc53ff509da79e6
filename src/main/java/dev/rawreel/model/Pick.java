package dev.rawreel.model;

import java.util.Optional;

/**
 * What a conversion takes of one frame of its input. The rectangle is in the input's pixels, before any flip: the window
 * around the planet if the frame is kept and centred, and otherwise the crop or the whole frame.
 *
 * @param kept whether the frame is written
 * @param x pixels from the left
 * @param y pixels from the top
 * @param width pixels
 * @param height pixels
 * @param rating what the frame was judged by, if it was measured; its position counts from the corner of the crop
 */
public record Pick(boolean kept, int x, int y, int width, int height, Optional<Rating> rating) {}
