package dev.rawreel;

import dev.rawreel.format.FrameList;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.Job;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.RawreelException;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.TestPattern;
import dev.rawreel.model.Verdict;
import dev.rawreel.registry.Locator;
import dev.rawreel.transcode.Inputs;
import dev.rawreel.workflow.Restorer;
import dev.rawreel.workflow.Verifier;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Where everything starts: opening, converting, writing, generating and checking recordings.
 *
 * <pre>{@code
 * try (Recording recording = Rawreel.open(Path.of("jupiter.seq"))) {
 *     for (Frame frame : recording) {
 *         int[] samples = frame.toIntArray();
 *     }
 * }
 * Rawreel.convert(Path.of("jupiter.seq")).writeTo(Path.of("jupiter.ser"));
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
        return open(file, ReadOptions.DEFAULTS);
    }

    /**
     * Opens a recording with answers to what its file leaves open.
     *
     * @param file as for {@link #open(Path)}
     * @param options the answers
     * @return the recording, which the caller closes
     * @throws IOException an {@link InputException} if it cannot be read
     */
    public static Recording open(Path file, ReadOptions options) throws IOException {
        return Recording.open(file, options);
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
        return new Conversion(options -> Inputs.open(paths, options));
    }

    /**
     * Sets up the writing of frames that are in memory.
     *
     * @param frames at least one frame
     * @return the conversion
     */
    public static Conversion write(List<Frame> frames) {
        FrameSource source = new FrameList(List.copyOf(frames), Metadata.EMPTY);
        return new Conversion(options -> Inputs.of(source));
    }

    /**
     * Sets up the writing of more frames than memory holds.
     *
     * @param shape the shape of every frame
     * @param count how many frames there are
     * @param frames makes the frame with an index. Formats keep times apart from pixels, so it is asked for a frame
     *     more than once, in any order and from several threads, and must always give an equal one.
     * @return the conversion
     */
    public static Conversion write(FrameShape shape, int count, IntFunction<Frame> frames) {
        FrameSource source = new FrameList(count, index -> shape, frames, Metadata.EMPTY);
        return new Conversion(options -> Inputs.of(source));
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
     * Rebuilds the original of a {@linkplain Conversion#reversible() reversible} conversion, and checks its SHA-256.
     *
     * @param converted the converted file, with its restore file beside it
     * @param output a new file for the original, or an existing folder in which it gets its old name
     * @throws IOException a {@link MismatchException} if the two files are altered or do not belong together
     */
    public static void restore(Path converted, Path output) throws IOException {
        new Restorer(false, Job.withDefaults(), warning -> {}).restore(converted, output);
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
        try (Locator locator = new Locator(ReadOptions.DEFAULTS.maxExpansion())) {
            return new Verifier(ReadOptions.DEFAULTS, Job.withDefaults(), warning -> {})
                    .verify(locator.recording(file));
        }
    }
}
