package dev.rawreel;

import dev.rawreel.edit.Crop;
import dev.rawreel.edit.Flip;
import dev.rawreel.edit.FrameChoice;
import dev.rawreel.edit.FrameNumbers;
import dev.rawreel.edit.FrameRange;
import dev.rawreel.io.Job;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.Channel;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.OutputException;
import dev.rawreel.model.Progress;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.RefusedException;
import dev.rawreel.transcode.Edits;
import dev.rawreel.transcode.Inputs;
import dev.rawreel.transcode.Target;
import dev.rawreel.workflow.Converter;
import dev.rawreel.workflow.Request;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A conversion that is being set up. Each method changes this object and returns it; it is not thread-safe.
 *
 * <p>Sample values change only through {@link #bitDepth}, {@link #rescale}, {@link #debayer} and {@link #lossy}.
 * Anything else that would change them ends in a {@link RefusedException}, whose message names the command-line option
 * of the same name. Edits apply in this order: frames, crop, flips, debayer, channel, bit depth or rescale.
 */
public final class Conversion {

    @FunctionalInterface
    interface Opener {
        Inputs open(ReadOptions options) throws IOException;
    }

    private final Opener opener;
    private final Set<Flip> flips = EnumSet.noneOf(Flip.class);
    private final Map<String, String> settings = new HashMap<>();
    private ReadOptions readOptions = ReadOptions.DEFAULTS;
    private Metadata metadata = Metadata.EMPTY;
    private FrameChoice frames = FrameRange.ALL;
    private Job job = Job.withDefaults();
    private @Nullable String format;
    private @Nullable String encoding;
    private @Nullable Crop crop;
    private @Nullable Channel channel;
    private @Nullable Integer bitDepth;
    private boolean debayer;
    private boolean rescale;
    private boolean lossy;
    private boolean strict;
    private boolean reversible;
    private boolean overwrite;

    Conversion(Opener opener) {
        this.opener = opener;
    }

    /**
     * Answers what the input files leave open.
     *
     * @param options the answers
     * @return this
     */
    public Conversion reading(ReadOptions options) {
        readOptions = options;
        return this;
    }

    /**
     * Sets the format, which otherwise follows the output's extension.
     *
     * @param name {@code ser}, {@code seq}, {@code cine}, {@code sbig}, {@code esd}, {@code fits}, {@code tiff} or {@code png}
     * @return this
     */
    public Conversion format(String name) {
        format = name;
        return this;
    }

    /**
     * Sets the pixel encoding, which otherwise is the source's within one format and uncompressed in another.
     *
     * @param name one of those that {@code rawreel formats} lists
     * @return this
     */
    public Conversion encoding(String name) {
        encoding = name;
        return this;
    }

    /**
     * Sets one of the target format's own options.
     *
     * @param name its command-line name without the dashes, such as {@code seq-version}
     * @param value its value
     * @return this
     */
    public Conversion option(String name, String value) {
        settings.put(name, value);
        return this;
    }

    /**
     * Sets an item of metadata.
     *
     * @param key the item
     * @param value its value, in the unit that the key states
     * @param <T> the type of the value
     * @return this
     */
    public <T> Conversion set(MetadataKey<T> key, T value) {
        metadata = metadata.with(key, value);
        return this;
    }

    /**
     * Takes only some frames.
     *
     * @param first the first, counted from 0
     * @param end the one after the last; a larger number means all the rest
     * @param step 1 for every frame, 2 for every second one
     * @return this
     */
    public Conversion frames(int first, int end, int step) {
        frames = new FrameRange(first, end, step);
        return this;
    }

    /**
     * Takes only some frames, by the camera's numbers. In a CINE, 0 is the trigger and earlier frames are negative.
     *
     * @param first the first number
     * @param end the number after the last
     * @return this
     */
    public Conversion frameNumbers(long first, long end) {
        frames = new FrameNumbers(first, end, 1);
        return this;
    }

    /**
     * Takes a rectangle of each frame. The Bayer pattern follows.
     *
     * @param x pixels from the left
     * @param y pixels from the top
     * @param width pixels
     * @param height pixels
     * @return this
     */
    public Conversion crop(int x, int y, int width, int height) {
        crop = new Crop(x, y, width, height);
        return this;
    }

    /** {@return this, set to exchange left and right} */
    public Conversion flipHorizontally() {
        flips.add(Flip.HORIZONTAL);
        return this;
    }

    /** {@return this, set to exchange top and bottom} */
    public Conversion flipVertically() {
        flips.add(Flip.VERTICAL);
        return this;
    }

    /** {@return this, set to interpolate a Bayer mosaic to colour} */
    public Conversion debayer() {
        debayer = true;
        return this;
    }

    /**
     * Takes one part of each colour or complex sample.
     *
     * @param part the part
     * @return this
     */
    public Conversion channel(Channel part) {
        channel = part;
        return this;
    }

    /**
     * Shifts unsigned samples to another depth or, with {@link #rescale}, sets the depth to rescale to.
     *
     * @param bits 1 to 32
     * @return this
     */
    public Conversion bitDepth(int bits) {
        bitDepth = bits;
        return this;
    }

    /** {@return this, set to map the recording's lowest and highest value linearly onto the target's range} */
    public Conversion rescale() {
        rescale = true;
        return this;
    }

    /** {@return this, set to let an encoding store the nearest values that it has} */
    public Conversion lossy() {
        lossy = true;
        return this;
    }

    /** {@return this, set to refuse if the target cannot hold all metadata} */
    public Conversion strict() {
        strict = true;
        return this;
    }

    /** {@return this, set to write and prove a restore file, from which {@link Rawreel#restore} rebuilds the input} */
    public Conversion reversible() {
        reversible = true;
        return this;
    }

    /** {@return this, set to replace an existing output; an input is never replaced} */
    public Conversion overwrite() {
        overwrite = true;
        return this;
    }

    /**
     * Sets how many threads work. The output does not depend on it.
     *
     * @param count at least 1; by default the number of processors, up to 4
     * @return this
     */
    public Conversion threads(int count) {
        job = new Job(count, job.progress());
        return this;
    }

    /**
     * Sets a listener that follows the work and can cancel it.
     *
     * @param listener the listener
     * @return this
     */
    public Conversion progress(Progress listener) {
        job = new Job(job.threads(), listener);
        return this;
    }

    /**
     * Runs the conversion. The output appears whole or not at all.
     *
     * @param output the file. With {@code %04d} in its name, each frame gets a file; with a suffix such as {@code .gz}
     *     it is compressed.
     * @return what was written
     * @throws IOException an {@link InputException}, {@link RefusedException}, {@link OutputException} or
     *     {@link CancelledException}
     */
    public Written writeTo(Path output) throws IOException {
        Metadata given = metadata;
        Edits edits = new Edits(frames, crop, flips, debayer, channel, bitDepth, rescale, own -> own.withAll(given));
        Target target = new Target(format, encoding, settings, Set.of(), lossy, strict);
        try (Inputs inputs = opener.open(readOptions)) {
            return new Written(
                    Converter.convert(inputs, output, new Request(edits, target, reversible, false, overwrite), job));
        }
    }
}
