package dev.rawreel;

import dev.rawreel.convert.Edits;
import dev.rawreel.convert.Inputs;
import dev.rawreel.convert.Master;
import dev.rawreel.convert.Target;
import dev.rawreel.convert.edit.Crop;
import dev.rawreel.convert.edit.Flip;
import dev.rawreel.convert.edit.FrameNumbers;
import dev.rawreel.convert.edit.FrameRange;
import dev.rawreel.convert.edit.Picking;
import dev.rawreel.convert.workflow.Converter;
import dev.rawreel.convert.workflow.Request;
import dev.rawreel.format.MetadataText;
import dev.rawreel.io.job.Interruptible;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.Channel;
import dev.rawreel.model.Frame;
import dev.rawreel.model.InputException;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.OptionKey;
import dev.rawreel.model.Options;
import dev.rawreel.model.OutputException;
import dev.rawreel.model.Planned;
import dev.rawreel.model.Planned.Pick;
import dev.rawreel.model.RefusedException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A conversion that is being set up. Each method changes this object and returns it; it is not thread-safe.
 *
 * <p>Sample values change only through {@link #bitDepth}, {@link #rescale}, {@link #debayer}, {@link #map}, {@link #lossy},
 * {@link #forStacking}, {@link #dark} and {@link #flat}.
 * Anything else that would change them ends in a {@link RefusedException}, which gives its reason. Edits apply in this order: frames, dark and flat, crop, centring and best frames, flips, debayer, channel, map, bit depth or rescale.
 */
public final class Conversion extends Work.Writing<Conversion> {

    /** The options behind its own methods, for {@link #with}, in the order of the command's help. */
    public static final List<OptionKey<?>> OPTIONS = Stream.concat(
                    Edits.OPTIONS.stream(),
                    Stream.of(Target.LOSSY, Request.WINJUPOS, Request.REVERSIBLE, Target.STRICT))
            .toList();

    /** The options behind {@link #dark} and {@link #flat}. */
    public static final List<OptionKey<?>> CALIBRATING = List.of(Edits.DARK, Edits.FLAT);

    /** The option behind {@link #listLosses}. */
    public static final OptionKey<Boolean> LIST_LOSSES = Target.LIST_LOSSES;

    final Inputs.Opener opener;
    private final List<Path> paths;
    private boolean normalizing;

    Conversion(Inputs.Opener opener) {
        super(Options.NONE);
        this.opener = opener;
        this.paths = List.of();
    }

    Conversion(List<Path> paths) {
        super(Options.NONE);
        this.opener = reading -> Inputs.open(paths, reading);
        this.paths = paths;
    }

    /**
     * {@return this, set to read the inputs with some options, such as a Bayer pattern} For an open recording
     * they replace those that it was opened with; for frames, those apply that suit every format.
     *
     * @param options the reading options
     */
    public Conversion reading(Options options) {
        return withReading(options);
    }

    /**
     * {@return this, set to change an item of metadata}
     *
     * @param key the item
     * @param value its value, in the unit that the key states; an empty text removes the item
     * @param <T> the type of the value
     */
    public <T> Conversion set(MetadataKey<T> key, T value) {
        return with(Edits.SET, own -> own.with(key, "".equals(value) ? null : value));
    }

    /**
     * {@return this, set to take an item of metadata from text, or to remove it}
     *
     * @param key its name, such as {@code observer} or {@code frame-rate}
     * @param text its value; empty to remove the item
     * @throws IllegalArgumentException if either cannot be understood
     */
    public Conversion set(String key, String text) {
        return with(Edits.SET, MetadataText.assignment(key, text));
    }

    /**
     * {@return this, set to take only some frames}
     *
     * @param first the first, counted from 0
     * @param end the one after the last; a larger number means all the rest
     * @param step 1 for every frame, 2 for every second one
     */
    public Conversion frames(int first, int end, int step) {
        return with(Edits.FRAMES, new FrameRange(first, end, step));
    }

    /**
     * {@return this, set to take some of a run of frames, by the camera's numbers} In a CINE, 0 is the trigger and earlier frames are negative. It does not go with {@link #frames}.
     *
     * @param first the first number
     * @param end the one after the last
     * @param step from one number to the next
     */
    public Conversion frameNumbers(long first, long end, int step) {
        return with(Edits.FRAME_NUMBERS, new FrameNumbers(first, end, step));
    }

    /**
     * {@return this, set to take a rectangle of each frame} The Bayer pattern follows.
     *
     * @param x pixels from the left
     * @param y pixels from the top
     * @param width pixels
     * @param height pixels
     */
    public Conversion crop(int x, int y, int width, int height) {
        return with(Edits.CROP, new Crop(x, y, width, height));
    }

    /**
     * {@return this, set to crop each frame around the planet} It moves by whole pixels, and by even numbers of them with
     * one channel, and stops at the frame's edge. Frames that lack the whole planet are left out, with a warning.
     *
     * @param width pixels
     * @param height pixels
     */
    public Conversion center(int width, int height) {
        return with(Edits.CENTER, Picking.Window.of(width, height));
    }

    /** {@return this, set to {@linkplain #center(int, int) centre the planet} in a window that suits its size and stays steady} */
    public Conversion center() {
        return with(Edits.CENTER, Picking.Window.AUTO);
    }

    /** {@return this, set to steady the Moon or the Sun likewise, and to crop to what the kept frames share} */
    public Conversion centerOnSurface() {
        return with(Edits.CENTER, Picking.Window.SURFACE);
    }

    /**
     * {@return this, set to keep the sharpest frames, in their order} Dimness costs by degrees, and those that are torn or partly blanked come last.
     *
     * @param count at least 1
     */
    public Conversion best(int count) {
        return with(Edits.BEST, new Picking.Best(count, false));
    }

    /**
     * {@return this, set to keep the sharpest of the frames that centring leaves, in their order}
     *
     * @param percent more than 0, and up to 100
     */
    public Conversion bestPercent(double percent) {
        return with(Edits.BEST, new Picking.Best(percent, true));
    }

    /**
     * {@return this, set to write a SER that stackers open rightly} It has 9 to 15 bits shifted to 16, the common byte order and a settled pattern. What SER cannot hold goes into {@code NAME.notes.txt}.
     */
    public Conversion forStacking() {
        return with(Request.PREPARING);
    }

    /**
     * {@return this, set to subtract a dark and to write 16 bits} A pedestal keeps the noise from being clipped.
     *
     * @param file a recording, which is averaged, or a master picture
     */
    public Conversion dark(Path file) {
        return with(Edits.DARK, new Master(file));
    }

    /**
     * {@return this, set to divide by a flat and to write 16 bits} Each colour keeps its mean.
     *
     * @param file a recording, which is averaged and has the dark subtracted, or a master picture
     */
    public Conversion flat(Path file) {
        return with(Edits.FLAT, new Master(file));
    }

    /** {@return this, set to exchange left and right} */
    public Conversion flipHorizontally() {
        return with(Edits.FLIP, Flip.HORIZONTAL);
    }

    /** {@return this, set to exchange top and bottom} */
    public Conversion flipVertically() {
        return with(Edits.FLIP, Flip.VERTICAL);
    }

    /** {@return this, set to interpolate a Bayer mosaic to colour} */
    public Conversion debayer() {
        return with(Edits.DEBAYER, true);
    }

    /**
     * {@return this, set to take one part of each colour or complex sample}
     *
     * @param part the part
     */
    public Conversion channel(Channel part) {
        return with(Edits.CHANNEL, part);
    }

    /**
     * {@return this, set to shift unsigned samples to another depth} With {@link #rescale}, it is the depth to rescale to.
     *
     * @param bits 1 to 32
     */
    public Conversion bitDepth(int bits) {
        return with(Edits.BIT_DEPTH, bits);
    }

    /** {@return this, set to map the recording's lowest and highest value linearly onto the target's range} */
    public Conversion rescale() {
        return with(Edits.RESCALE, true);
    }

    /**
     * {@return this, set to replace each frame's samples with those that a function makes} Times and native fields stay, as with any
     * other edit. The function may change the size or sample type, alike for all frames.
     *
     * @param function called once for each frame unless the conversion must scan the samples, in any order and on several threads.
     *     What it returns has the given frame's {@link Frame#info} or none.
     */
    public Conversion map(FrameFunction<Frame> function) {
        return with(Edits.MAP, function::apply);
    }

    /** {@return this, set to let an encoding store the nearest values that it has} */
    public Conversion lossy() {
        return with(Target.LOSSY, true);
    }

    /** {@return this, set to refuse if the target cannot hold all metadata} */
    public Conversion strict() {
        return with(Target.STRICT, true);
    }

    /** {@return this, set to name every lost item in the warning, and not only those that matter most} */
    public Conversion listLosses() {
        return with(LIST_LOSSES, true);
    }

    /** {@return this, set to write and prove a restore file, from which {@link Rawreel#restore} rebuilds the input} */
    public Conversion reversible() {
        return with(Request.REVERSIBLE, true);
    }

    /** {@return this, set to put the mean time of its frames in front of the output's name, as WinJUPOS expects} */
    public Conversion winJupos() {
        return with(Request.WINJUPOS, true);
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
        return new Written(withInputs(output, inputs -> Converter.convert(inputs, output, request(), job())));
    }

    /**
     * Runs the conversion into a stream. The format must be set. After a failure, the stream has a part of the file.
     *
     * @param output the stream, which is flushed and stays open
     * @return what was written, with no files
     * @throws IOException if the conversion is refused, fails or is cancelled
     */
    public Written writeTo(OutputStream output) throws IOException {
        return new Written(withInputs(Path.of(""), inputs -> Converter.stream(inputs, output, request(), job())));
    }

    /**
     * {@return what {@link #writeTo(Path)} would write, lose and guess} It reads the inputs, and touches no output.
     *
     * @param output the output's name
     * @throws IOException if an input cannot be read, or the conversion would be refused
     */
    public Planned plan(Path output) throws IOException {
        return withInputs(output, inputs -> Converter.plan(inputs, output, request(), job()));
    }

    /**
     * {@return the files that {@link #overwrite} would replace or remove, such as all of an earlier series}
     *
     * @param output the output's name
     * @throws IOException if an input cannot be read, or the conversion would be refused
     */
    public List<Path> displaced(Path output) throws IOException {
        return withInputs(output, inputs -> Converter.displaced(inputs, output, request(), job()));
    }

    /**
     * {@return what would be taken of each frame of the input} To centre or keep the best, it measures them.
     *
     * @throws IOException if an input cannot be read, or the frames cannot be chosen
     */
    public List<Pick> picks() throws IOException {
        return withInputs(Path.of(""), inputs -> inputs.picks(new Edits(options), job()));
    }

    /**
     * Takes the input as a folder tree, in which each recording gets this conversion by itself. The format must be set.
     * {@linkplain #forStacking For stacking}, the inputs may be any captures and folders, and {@link #center()} gives all one size.
     *
     * @return the batch, with the settings made so far
     * @throws IllegalStateException if the input is not one path
     */
    public Batch batch() {
        if (paths.isEmpty() || (paths.size() > 1 && !options.has(Edits.FOR_STACKING))) {
            throw new IllegalStateException("a batch takes one folder");
        }
        return new Batch(paths, options, normalizing);
    }

    Conversion normalizing() {
        normalizing = true;
        return with(Request.NORMALIZING);
    }

    Request request() {
        return Request.of(options);
    }

    private <T> T withInputs(Path output, Inputs.Work<T> work) throws IOException {
        return Interruptible.call(() -> {
            try (Inputs inputs = opener.open(readOptions())) {
                if (normalizing) {
                    Converter.checkNormalizing(inputs, output);
                }
                return work.on(inputs);
            }
        });
    }

    /**
     * Makes a frame.
     *
     * @param <T> what it is made from
     */
    @FunctionalInterface
    public interface FrameFunction<T> {
        /**
         * {@return the frame}
         *
         * @param from another frame, or an index
         * @throws IOException to end the conversion with it
         */
        Frame apply(T from) throws IOException;
    }
}
