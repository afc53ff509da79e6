package dev.rawreel;

import dev.rawreel.convert.Edits;
import dev.rawreel.convert.Target;
import dev.rawreel.convert.edit.Scaling;
import dev.rawreel.fixture.FixtureSpec;
import dev.rawreel.fixture.Generator;
import dev.rawreel.io.job.Interruptible;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Damage;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Options;
import dev.rawreel.model.OutputException;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.SampleType;
import dev.rawreel.model.TestPattern;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A synthetic recording that is being set up. The same settings give the same bytes on any machine. Each method changes
 * this object and returns it; it is not thread-safe.
 *
 * <p>By default it has ten 320x240 frames at 25 a second from the start of 2020, of the first of {@code uint16} and
 * {@code uint8}, in mono and in colour, that the format and encoding take. A scan has a frame for
 * each place. An encoding that cannot hold the pattern's values stores the nearest that it has.
 */
public final class Fixture extends Work.Writing<Fixture> {

    private final TestPattern pattern;

    private int width = FixtureSpec.DEFAULTS.width();
    private int height = FixtureSpec.DEFAULTS.height();
    private long seed = FixtureSpec.DEFAULTS.seed();
    private double rate = FixtureSpec.DEFAULTS.rate();
    private Instant start = FixtureSpec.DEFAULTS.start();
    private @Nullable Integer frames;
    private @Nullable SampleType sampleType;
    private @Nullable Integer bitDepth;
    private @Nullable ColorLayout color;

    Fixture(TestPattern pattern) {
        // An encoding that cannot hold the pattern stores the nearest values that it has.
        super(Options.NONE.with(Target.LOSSY, true));
        this.pattern = pattern;
    }

    /**
     * Sets the size, sample type, bit depth and colour layout.
     *
     * @param shape the shape of every frame
     * @return this
     */
    public Fixture shape(FrameShape shape) {
        sampleType = shape.sampleType();
        bitDepth = shape.bitDepth();
        color = shape.color();
        width = shape.width();
        height = shape.oneDimensional() ? 0 : shape.height();
        return this;
    }

    /**
     * Sets the size of a frame.
     *
     * @param columns its width
     * @param rows its height, or 0 for spectra
     * @return this
     */
    public Fixture size(int columns, int rows) {
        width = columns;
        height = rows;
        return this;
    }

    /**
     * Sets the sample type.
     *
     * @param type the type
     * @return this
     */
    public Fixture sampleType(SampleType type) {
        sampleType = type;
        return this;
    }

    /**
     * Sets how many bits are significant.
     *
     * @param bits at most those of the sample type
     * @return this
     */
    public Fixture bitDepth(int bits) {
        bitDepth = bits;
        return this;
    }

    /**
     * Sets the colour layout.
     *
     * @param layout the layout
     * @return this
     */
    public Fixture color(ColorLayout layout) {
        color = layout;
        return this;
    }

    /**
     * Sets the number of frames.
     *
     * @param count at least 1
     * @return this
     */
    public Fixture frames(int count) {
        frames = count;
        return this;
    }

    /**
     * Sets the seed of the random patterns.
     *
     * @param value any number; 0 by default
     * @return this
     */
    public Fixture seed(long value) {
        seed = value;
        return this;
    }

    /**
     * Sets the frames' times.
     *
     * @param first the time of the first frame
     * @param framesPerSecond the rate
     * @return this
     */
    public Fixture timing(Instant first, double framesPerSecond) {
        start = first;
        rate = framesPerSecond;
        return this;
    }

    /**
     * Adds a fault that real files of the format have.
     *
     * @param fault the fault
     * @return this
     */
    public Fixture damage(Damage fault) {
        return with(Target.DAMAGE, fault);
    }

    /**
     * Writes the recording, a few frames at a time.
     *
     * @param output the file, as for {@link Conversion#writeTo}
     * @return what was written
     * @throws IOException a {@link RefusedException} if the format cannot hold what was set, or an {@link OutputException}
     */
    public Written writeTo(Path output) throws IOException {
        return new Written(Interruptible.call(() -> generator(output).write(options.has(FORCE), job())));
    }

    /**
     * Writes the recording to a stream. The format must be set.
     *
     * @param output the stream, which is flushed and stays open
     * @return what was written, with no files
     * @throws IOException as for a file
     */
    public Written writeTo(OutputStream output) throws IOException {
        return new Written(Interruptible.call(() -> generator(Path.of("-")).write(output, job())));
    }

    private Generator generator(Path output) throws RefusedException {
        Scaling scaling = new Edits(options).scaling();
        boolean aborted = options.all(Target.DAMAGE).contains(Damage.ABORTED_SERIES);
        Integer count = frames != null
                ? frames
                : scaling.places()
                        .map(places -> aborted ? (places + 1) / 2 : places)
                        .orElse(null);
        FixtureSpec spec =
                new FixtureSpec(pattern, width, height, count, sampleType, bitDepth, color, seed, rate, start);
        return new Generator(spec, scaling, Target.of(options), output);
    }
}
