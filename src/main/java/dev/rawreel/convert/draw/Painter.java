package dev.rawreel.convert.draw;

import dev.rawreel.format.Display;
import dev.rawreel.model.Frame;
import dev.rawreel.model.Tone;
import java.util.Optional;

/**
 * Draws the frames of a source, and a spectrum as a plot.
 *
 * @param tone empty to give each frame its own
 * @param oriented whether frames are mirrored and turned as their file asks
 */
public record Painter(Optional<Tone> tone, boolean oriented) {

    public Canvas paint(Frame frame, Display display) {
        return frame.shape().oneDimensional() ? Plot.render(frame) : stretch(frame, display);
    }

    /** Pixel for pixel, even of a spectrum. */
    public Canvas stretch(Frame frame, Display display) {
        Canvas picture = new Stretch(tone.orElseGet(() -> AutoTone.of(frame, display))).draw(frame);
        return oriented ? picture.oriented(display) : picture;
    }
}
