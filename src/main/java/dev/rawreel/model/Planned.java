package dev.rawreel.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What a conversion would do. Values that an encoding cannot hold show only as it runs.
 *
 * @param format the name of the output's format
 * @param encoding the name of its pixel encoding
 * @param shape the shape of its first frame
 * @param frameCount how many frames it would have
 * @param files the recording, or each file of a series
 * @param losses the name of each item that it would not hold
 * @param guesses the choices made in reading the inputs
 * @param warnings the warnings that it would give
 */
public record Planned(
        String format,
        String encoding,
        FrameShape shape,
        int frameCount,
        List<Path> files,
        List<String> losses,
        List<Guess> guesses,
        List<Warning> warnings) {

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
    public record Pick(boolean kept, int x, int y, int width, int height, Optional<Measurement> rating) {}
}
