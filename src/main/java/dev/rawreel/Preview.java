package dev.rawreel;

import dev.rawreel.edit.FrameRange;
import dev.rawreel.fileset.Outcome;
import dev.rawreel.inspect.Canvas;
import dev.rawreel.inspect.Pictures;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.RefusedException;
import dev.rawreel.output.OutputFile;
import dev.rawreel.output.Outputs;
import dev.rawreel.transcode.Inputs;
import dev.rawreel.work.Interruptible;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A picture of a recording for the eye, being set up: stretched and debayered, a spectrum as a plot, and an unknown Bayer pattern all four
 * ways. By default it shows the first frame. Each method changes this object and returns it; it is not thread-safe.
 */
public final class Preview {
    private final Path input;
    private ReadOptions options = ReadOptions.DEFAULTS;
    private FrameRange frames = new FrameRange(0, 1, 1);
    private boolean sheet;
    private boolean overwrite;

    Preview(Path input) {
        this.input = input;
    }

    /**
     * Sets how to read the input where its file does not say.
     *
     * @param readOptions the options
     * @return this
     */
    public Preview reading(ReadOptions readOptions) {
        options = readOptions;
        return this;
    }

    /**
     * Shows one frame.
     *
     * @param index the frame, counted from 0
     * @return this
     */
    public Preview frame(int index) {
        frames = new FrameRange(index, index + 1, 1);
        sheet = false;
        return this;
    }

    /**
     * Shows up to 16 frames, spread over a range, with their numbers.
     *
     * @param first the first, counted from 0
     * @param end the one after the last; a larger number means all the rest
     * @param step 1 for every frame
     * @return this
     */
    public Preview sheet(int first, int end, int step) {
        frames = new FrameRange(first, end, step);
        sheet = true;
        return this;
    }

    /** {@return this, set to replace an existing output} */
    public Preview overwrite() {
        overwrite = true;
        return this;
    }

    /**
     * Draws the picture and writes it.
     *
     * @param output a PNG file
     * @return what was written, with the picture's shape
     * @throws IOException if the input cannot be read or the output written
     */
    public Written writeTo(Path output) throws IOException {
        if (!output.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
            throw new RefusedException(
                    RefusedException.Reason.UNKNOWN_FORMAT, output + ": a preview is a PNG; give it that extension");
        }
        return Interruptible.call(() -> {
            try (Inputs inputs = Inputs.open(List.of(input), options);
                    Outputs outputs = new Outputs(inputs.paths(), overwrite)) {
                OutputFile file = outputs.create(output);
                Canvas picture = sheet
                        ? Pictures.sheet(inputs.frames(), frames)
                        : Pictures.frame(inputs.frames(), frames.first());
                file.write(picture.toPng());
                file.finish();
                outputs.commit();
                return new Written(new Outcome(
                        List.of(output),
                        1,
                        picture.shape(),
                        file.length(),
                        inputs.warnings(),
                        Optional.empty(),
                        List.of()));
            }
        });
    }
}
