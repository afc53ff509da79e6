package dev.rawreel;

import dev.rawreel.convert.Edits;
import dev.rawreel.convert.Inputs;
import dev.rawreel.convert.edit.Crop;
import dev.rawreel.convert.edit.Flip;
import dev.rawreel.convert.edit.FrameNumbers;
import dev.rawreel.convert.edit.FrameRange;
import dev.rawreel.convert.edit.Picking;
import dev.rawreel.convert.workflow.Converter;
import dev.rawreel.convert.workflow.Request;
import dev.rawreel.format.MetadataText;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.Channel;
import dev.rawreel.model.FormatOption;
import dev.rawreel.model.InputException;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.OutputException;
import dev.rawreel.model.Planned;
import dev.rawreel.model.Planned.Pick;
import dev.rawreel.model.Progress;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.Scan;
import dev.rawreel.model.Step;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/**
 * A conversion that is being set up. Each method changes this object and returns it; it is not thread-safe.
 *
 * <p>Sample values change only through {@link #bitDepth}, {@link #rescale}, {@link #debayer} and {@link #lossy}.
 * Anything else that would change them ends in a {@link RefusedException}, which gives its reason. Edits apply in this order: frames, crop, centring and best frames, flips, debayer, channel, bit depth or rescale.
 */
public final class Conversion {

    final RunChoices run;
    private final List<Path> paths;
    private final EditChoices edits = new EditChoices();
    private final TargetChoices target = new TargetChoices();
    private Job job = Job.withDefaults();

    Conversion(Inputs.Opener opener) {
        this.run = new RunChoices(opener);
        this.paths = List.of();
    }

    Conversion(List<Path> paths) {
        this.run = new RunChoices(options -> Inputs.open(paths, options));
        this.paths = paths;
    }

    /**
     * {@return this, set to read the inputs with some options, such as a Bayer pattern} For an open recording
     * they replace those that it was opened with; for frames, those apply that suit every format.
     *
     * @param options the reading options
     */
    public Conversion reading(ReadOptions options) {
        run.readOptions = options;
        return this;
    }

    /**
     * {@return this, set to write a format} It otherwise follows the output's extension.
     *
     * @param name that of one of {@link FileFormat#all}, such as {@code ser}
     */
    public Conversion format(String name) {
        target.format = name;
        return this;
    }

    /**
     * {@return this, set to write a pixel encoding} It otherwise is the source's within one format and uncompressed in another.
     *
     * @param name one of those that {@link FileFormat#encodings} lists
     */
    public Conversion encoding(String name) {
        target.encoding = name;
        return this;
    }

    /**
     * {@return this, set to use one of the target format's own options}
     *
     * @param name one of {@link FileFormat#options}, such as {@code seq-version}
     * @param value its value
     */
    public Conversion option(String name, String value) {
        target.settings.put(name, value);
        return this;
    }

    /**
     * {@return this, set to write a format}
     *
     * @param type the format
     */
    public Conversion format(FileFormat type) {
        target.format = type.name();
        return this;
    }

    /**
     * {@return this, set to write a pixel encoding}
     *
     * @param way one of the format's encodings
     */
    public Conversion encoding(FileFormat.Encoding way) {
        target.encoding = way.name();
        return this;
    }

    /**
     * {@return this, set to use one of the format's own options}
     *
     * @param option the option with its value
     */
    public Conversion option(FormatOption option) {
        target.settings.put(option.name(), option.value());
        return this;
    }

    /**
     * {@return this, set to change an item of metadata}
     *
     * @param key the item
     * @param value its value, in the unit that the key states; an empty text removes the item
     * @param <T> the type of the value
     */
    public <T> Conversion set(MetadataKey<T> key, T value) {
        edits.metadata = edits.metadata.andThen(own -> own.with(key, "".equals(value) ? null : value));
        return this;
    }

    /**
     * {@return this, set to take an item of metadata from text, or to remove it}
     *
     * @param key its name, such as {@code observer} or {@code frame-rate}
     * @param text its value; empty to remove the item
     * @throws IllegalArgumentException if either cannot be understood
     */
    public Conversion set(String key, String text) {
        edits.metadata = edits.metadata.andThen(MetadataText.assignment(key, text));
        return this;
    }

    /**
     * {@return this, set to write a native field of the target format} It wins over the input's own value and over {@link #set}.
     *
     * @param name one of {@link FileFormat#fields}
     * @param value its value, which is checked when the work starts
     */
    public Conversion field(String name, String value) {
        target.setField(name, value);
        return this;
    }

    /**
     * {@return this, set to declare the frames a scan, row by row from the top}
     *
     * @param scan its size and step
     */
    public Conversion scan(Scan scan) {
        edits.scaling = edits.scaling.withScan(scan);
        return this;
    }

    /**
     * {@return this, set to give the frames a scale}
     *
     * @param step the size of a pixel, or of a spectrum's channel
     */
    public Conversion scale(Step step) {
        edits.scaling = edits.scaling.withStep(step);
        return this;
    }

    /**
     * {@return this, set to take only some frames}
     *
     * @param first the first, counted from 0
     * @param end the one after the last; a larger number means all the rest
     * @param step 1 for every frame, 2 for every second one
     */
    public Conversion frames(int first, int end, int step) {
        edits.frames = new FrameRange(first, end, step);
        return this;
    }

    /**
     * {@return this, set to take only some frames, by the camera's numbers} In a CINE, 0 is the trigger and earlier frames are negative.
     *
     * @param first the first number
     * @param end the number after the last
     */
    public Conversion frameNumbers(long first, long end) {
        return frameNumbers(first, end, 1);
    }

    /**
     * {@return this, set to take some of a run of frames, by the camera's numbers}
     *
     * @param first the first number
     * @param end the one after the last
     * @param step from one number to the next
     */
    public Conversion frameNumbers(long first, long end, int step) {
        edits.frames = new FrameNumbers(first, end, step);
        return this;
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
        edits.crop = new Crop(x, y, width, height);
        return this;
    }

    /**
     * {@return this, set to crop each frame around the planet} It moves by whole pixels, and by even numbers of them with
     * one channel, and stops at the frame's edge. Frames that are torn or lack the whole planet are left out, with a warning.
     *
     * @param width pixels
     * @param height pixels
     */
    public Conversion center(int width, int height) {
        edits.center(Picking.Window.of(width, height));
        return this;
    }

    /** {@return this, set to {@linkplain #center(int, int) centre the planet} in a window that suits its size} */
    public Conversion center() {
        edits.center(Picking.Window.AUTO);
        return this;
    }

    /** {@return this, set to steady the Moon or the Sun likewise, and to crop to what the kept frames share} */
    public Conversion centerOnSurface() {
        edits.center(Picking.Window.SURFACE);
        return this;
    }

    /**
     * {@return this, set to keep the sharpest frames, in their order} Those that are dimmed, torn or partly blanked come last.
     *
     * @param count at least 1
     */
    public Conversion best(int count) {
        edits.picking = new Picking(edits.picking.window(), new Picking.Best(count, false));
        return this;
    }

    /**
     * {@return this, set to keep the sharpest of the frames that centring leaves, in their order}
     *
     * @param percent more than 0, and up to 100
     */
    public Conversion bestPercent(double percent) {
        edits.picking = new Picking(edits.picking.window(), new Picking.Best(percent, true));
        return this;
    }

    /** {@return this, set to exchange left and right} */
    public Conversion flipHorizontally() {
        edits.flips.add(Flip.HORIZONTAL);
        return this;
    }

    /** {@return this, set to exchange top and bottom} */
    public Conversion flipVertically() {
        edits.flips.add(Flip.VERTICAL);
        return this;
    }

    /** {@return this, set to interpolate a Bayer mosaic to colour} */
    public Conversion debayer() {
        edits.debayer = true;
        return this;
    }

    /**
     * {@return this, set to take one part of each colour or complex sample}
     *
     * @param part the part
     */
    public Conversion channel(Channel part) {
        edits.channel = part;
        return this;
    }

    /**
     * {@return this, set to shift unsigned samples to another depth} With {@link #rescale}, it is the depth to rescale to.
     *
     * @param bits 1 to 32
     */
    public Conversion bitDepth(int bits) {
        edits.bitDepth = Edits.checkDepth(bits);
        return this;
    }

    /** {@return this, set to map the recording's lowest and highest value linearly onto the target's range} */
    public Conversion rescale() {
        edits.rescale = true;
        return this;
    }

    /** {@return this, set to let an encoding store the nearest values that it has} */
    public Conversion lossy() {
        target.lossy = true;
        return this;
    }

    /** {@return this, set to refuse if the target cannot hold all metadata} */
    public Conversion strict() {
        target.strict = true;
        return this;
    }

    /** {@return this, set to name every lost item in the warning, and not only those that matter most} */
    public Conversion listLosses() {
        target.listsLosses = true;
        return this;
    }

    /** {@return this, set to write and prove a restore file, from which {@link Rawreel#restore} rebuilds the input} */
    public Conversion reversible() {
        run.reversible = true;
        return this;
    }

    /** {@return this, set to put the mid-capture time in front of the output's name, as WinJUPOS expects} */
    public Conversion winJupos() {
        run.winJupos = true;
        return this;
    }

    /** {@return this, set to replace an existing output; an input is never replaced} */
    public Conversion overwrite() {
        run.overwrite = true;
        return this;
    }

    /**
     * {@return this, set to work on so many threads} The output does not depend on it.
     *
     * @param count at least 1; by default the number of processors, up to 4
     */
    public Conversion threads(int count) {
        job = job.withThreads(count);
        return this;
    }

    /**
     * {@return this, set to tell its progress to a listener, which can cancel it}
     *
     * @param listener the listener
     */
    public Conversion progress(Progress listener) {
        job = job.withProgress(listener);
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
        return new Written(run.withInputs(output, inputs -> Converter.convert(inputs, output, request(), job)));
    }

    /**
     * Runs the conversion into a stream. The format must be set. After a failure, the stream has a part of the file.
     *
     * @param output the stream, which is flushed and stays open
     * @return what was written, with no files
     * @throws IOException if the conversion is refused, fails or is cancelled
     */
    public Written writeTo(OutputStream output) throws IOException {
        return new Written(run.withInputs(Path.of(""), inputs -> Converter.stream(inputs, output, request(), job)));
    }

    /**
     * {@return what {@link #writeTo(Path)} would write, lose and guess} It reads the inputs, and touches no output.
     *
     * @param output the output's name
     * @throws IOException if an input cannot be read, or the conversion would be refused
     */
    public Planned plan(Path output) throws IOException {
        return run.withInputs(output, inputs -> Converter.plan(inputs, output, request(), job));
    }

    /**
     * {@return the files that {@link #overwrite} would replace or remove, such as all of an earlier series}
     *
     * @param output the output's name
     * @throws IOException if an input cannot be read, or the conversion would be refused
     */
    public List<Path> displaced(Path output) throws IOException {
        return run.withInputs(output, inputs -> Converter.displaced(inputs, output, request(), job));
    }

    /**
     * {@return what would be taken of each frame of the input} To centre or keep the best, it measures them.
     *
     * @throws IOException if an input cannot be read, or the frames cannot be chosen
     */
    public List<Pick> picks() throws IOException {
        return run.withInputs(Path.of(""), inputs -> inputs.picks(edits.toEdits(), job));
    }

    /**
     * Takes the input as a folder tree, in which each recording gets this conversion by itself. The format must be set.
     *
     * @return the batch, with the settings made so far
     * @throws IllegalStateException if the input is not one path
     */
    public Batch batch() {
        if (paths.size() != 1) {
            throw new IllegalStateException("a batch takes one folder");
        }
        return new Batch(paths.get(0), run.readOptions, request(), run.normalizing, job);
    }

    Conversion normalizing() {
        target.take(Request.NORMALIZED);
        run.normalizing = true;
        return reversible();
    }

    Request request() {
        return new Request(edits.toEdits(), target.toTarget(), run.reversible, run.winJupos, run.overwrite);
    }
}
