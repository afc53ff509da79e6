package dev.rawreel;

import dev.rawreel.codec.ffmpeg.Ffmpeg;
import dev.rawreel.convert.Inputs;
import dev.rawreel.convert.edit.Relabeled;
import dev.rawreel.convert.workflow.Verifier;
import dev.rawreel.fixture.FixtureSuite;
import dev.rawreel.format.FrameList;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.registry.Locator;
import dev.rawreel.format.registry.OpenFile;
import dev.rawreel.io.ChannelSource;
import dev.rawreel.io.atomic.Outputs;
import dev.rawreel.io.job.Interruptible;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.Options;
import dev.rawreel.model.RawreelException;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.TestPattern;
import dev.rawreel.model.Verdict;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Where everything starts: opening, converting, writing, generating and checking recordings.
 *
 * <pre>{@code
 * try (Recording recording = Rawreel.open(Path.of("jupiter.seq"))) {
 *     for (Frame frame : recording) {
 *         int[] samples = frame.toIntArray();
 *     }
 * }
 * Rawreel.convert(Path.of("jupiter.seq")).writeTo(Path.of("for-stacking.ser"));
 * }</pre>
 *
 * <p>Every method may be called from any thread. Failures that a file can cause are {@link RawreelException}s; the
 * library never prints and never exits.
 */
public final class Rawreel {

    private Rawreel() {}

    /**
     * Opens a recording, whose format is found by its content.
     *
     * @param file a recording, a compressed one, or a member of an archive as in {@code night.zip/a.ser}
     * @return the recording, which the caller closes
     * @throws IOException an {@link InputException} if it cannot be read
     */
    public static Recording open(Path file) throws IOException {
        return open(file, Options.NONE);
    }

    /**
     * Opens a recording with options for what its file does not say, such as the Bayer pattern.
     *
     * @param file as for {@link #open(Path)}
     * @param options the reading options
     * @return the recording, which the caller closes
     * @throws IOException an {@link InputException} if it cannot be read
     */
    public static Recording open(Path file, Options options) throws IOException {
        return Interruptible.call(() -> {
            try (Locator locator = new Locator(options)) {
                return Recording.of(OpenFile.browse(locator.recording(file), options), options);
            }
        });
    }

    /**
     * Opens an uncompressed recording that is not in a file of its own, and so has no side files.
     *
     * @param channel all its bytes; the recording reads it on a thread of its own, and closes it
     * @return the recording, which the caller closes
     * @throws IOException if it is no recording, or cannot be read
     */
    public static Recording open(SeekableByteChannel channel) throws IOException {
        return open(channel, Options.NONE);
    }

    /**
     * Opens a channel with options for what its recording does not say.
     *
     * @param channel all its bytes; the recording reads it on a thread of its own, and closes it
     * @param options the options
     * @return the recording, which the caller closes
     * @throws IOException if it is no recording, or cannot be read
     */
    public static Recording open(SeekableByteChannel channel, Options options) throws IOException {
        return Interruptible.call(() -> Recording.of(OpenFile.open(new ChannelSource(channel), options), options));
    }

    /**
     * Opens a recording, which may be compressed, from a stream. That is first copied to a temporary file.
     *
     * @param stream all its bytes; it is left open
     * @return the recording, which the caller closes
     * @throws IOException if it is no recording, or cannot be read
     */
    public static Recording open(InputStream stream) throws IOException {
        return open(Path.of("-"), Options.NONE.with(ReadOptions.STANDARD_INPUT, stream));
    }

    /**
     * Sets up the conversion of a file. Nothing is read before {@link Conversion#writeTo}.
     *
     * @param input a recording, or a folder of frames to join in natural number order
     * @return the conversion
     */
    public static Conversion convert(Path input) {
        return convert(List.of(input));
    }

    /**
     * Sets up the joining of several files of one shape.
     *
     * @param inputs at least one recording, in the order of their frames
     * @return the conversion
     */
    public static Conversion convert(List<Path> inputs) {
        List<Path> paths = List.copyOf(inputs);
        if (paths.isEmpty()) {
            throw new IllegalArgumentException("a conversion needs at least one input");
        }
        return new Conversion(paths);
    }

    /**
     * Sets up the preparation of captures for a stacker. {@link Conversion#batch} writes each into a folder.
     *
     * @param inputs captures, or folders of them
     * @return a conversion {@linkplain Conversion#forStacking for stacking}
     */
    public static Conversion prepare(List<Path> inputs) {
        return convert(inputs).forStacking();
    }

    /**
     * Sets up the conversion of an open recording, as it was opened. The recording keeps what was last measured of it.
     *
     * @param input the recording, which stays open
     * @return the conversion
     */
    public static Conversion convert(Recording input) {
        return new Conversion(input::asInputs).reading(input.options());
    }

    /**
     * Sets up the unpacking of a CINE to an uncompressed one with a restore file. As a {@linkplain Conversion#batch batch}, it passes over other formats.
     *
     * @param input a CINE file, or a folder for a batch
     * @return the conversion
     */
    public static Conversion normalize(Path input) {
        return convert(input).normalizing();
    }

    /**
     * Sets up the archiving of a tree.
     *
     * @param source the folder
     * @return the archiving
     */
    public static Archiving archive(Path source) {
        return new Archiving(source);
    }

    /** {@return a new capture, which writes frames one by one as they come} */
    public static Capture capture() {
        return new Capture();
    }

    /**
     * Sets up a picture of a recording.
     *
     * @param input a recording, or a folder of frames
     * @return the preview
     */
    public static Preview preview(Path input) {
        return new Preview(options -> Inputs.open(List.of(input), options), null);
    }

    /**
     * {@return a new preview of the frames that a conversion would write, but for their rescaling}
     *
     * @param conversion as it is set up now
     */
    public static Preview preview(Conversion conversion) {
        return new Preview(conversion.opener, conversion.request()).reading(conversion.readOptions());
    }

    /**
     * Starts hashing, comparing or verifying.
     *
     * @param options how to read the files
     * @return the inspector, which the caller closes
     */
    public static Inspector inspect(Options options) {
        return new Inspector(options);
    }

    /**
     * Sets up the writing of frames that are in memory.
     *
     * @param frames at least one frame
     * @return the conversion
     */
    public static Conversion write(List<Frame> frames) {
        FrameSource source = new FrameList(List.copyOf(frames), Metadata.EMPTY);
        return new Conversion(options -> Inputs.of(Relabeled.withOverrides(source, options)));
    }

    /**
     * Sets up the writing of more frames than memory holds. Frames that can be had only once need a {@link #capture}.
     *
     * @param shape the shape of every frame
     * @param count how many frames there are
     * @param frames makes the frame with an index. It is called once for each, in order. Headers need all times first,
     *     so frames past the first 64 MiB are made a second time, on several threads, and must then be equal.
     * @return the conversion
     */
    public static Conversion write(FrameShape shape, int count, Conversion.FrameFunction<Integer> frames) {
        FrameSource source = new FrameList(count, index -> shape, frames::apply, Metadata.EMPTY);
        return new Conversion(options -> Inputs.of(Relabeled.withOverrides(source, options)));
    }

    /**
     * Sets up a synthetic recording.
     *
     * @param pattern what its frames show
     * @return the fixture
     */
    public static Fixture generate(TestPattern pattern) {
        return new Fixture(pattern);
    }

    /**
     * Writes a small file for every format, version, encoding and damage, and {@code manifest.json} with what a reader must find in each.
     *
     * @param folder where they go
     * @param overwrite whether existing files may be replaced
     * @param json makes one line of JSON of an entry, in which an empty {@code Optional} is null
     * @return the number of recordings
     * @throws IOException if they cannot be written
     */
    public static int generateSuite(Path folder, boolean overwrite, Function<Map<String, Object>, String> json)
            throws IOException {
        return Interruptible.call(() -> FixtureSuite.write(folder, overwrite, json));
    }

    /**
     * Writes the fixture suite without its manifest, and says what a reader must find in each file. A JUnit
     * {@code @MethodSource} can return the list as it is.
     *
     * @param folder where the files go; those that have the suite's names are replaced
     * @return the recordings
     * @throws IOException if they cannot be written
     */
    public static List<SuiteFile> suite(Path folder) throws IOException {
        return Interruptible.call(() -> FixtureSuite.write(folder).stream()
                .map(expected -> new SuiteFile(folder, expected))
                .toList());
    }

    /**
     * Rebuilds the original of a {@linkplain Conversion#reversible() reversible} conversion, and checks its SHA-256.
     *
     * @param converted the converted file, with its restore file beside it
     * @param output a new file for the original, or an existing folder in which it gets its old name
     * @throws IOException a {@link MismatchException} if the two files are altered or do not belong together
     */
    public static void restore(Path converted, Path output) throws IOException {
        restore(converted).writeTo(output, restored -> {});
    }

    /**
     * Sets up the rebuilding of originals, with more choices than {@link #restore(Path, Path)}.
     *
     * @param converted a converted file, the name of a series, or a folder tree of them
     * @return the restoration
     */
    public static Restoration restore(Path converted) {
        return new Restoration(converted);
    }

    /**
     * Decodes every frame, encodes it again, and compares what the format's writer gives with the file's own bytes.
     * With a restore file beside it, also proves that the original can be rebuilt. Writes nothing.
     *
     * @param file the recording
     * @return what was found
     * @throws IOException an {@link InputException} if it cannot be opened at all
     */
    public static Verdict verify(Path file) throws IOException {
        return Interruptible.call(() -> {
            try (Locator locator = new Locator(Options.NONE)) {
                return new Verifier(Options.NONE, Job.withDefaults(), warning -> {}, new Verifier.Proofs())
                        .verify(locator.recording(file))
                        .about(file);
            }
        });
    }

    /** Cancels all writing in this process for good, ends any ffmpeg, and removes the unfinished files. It is for a program that is being shut down; without it, the next run for the same output removes them. */
    public static void cancelAll() {
        Ffmpeg.cancelAll();
        Outputs.abandonAll();
    }
}
