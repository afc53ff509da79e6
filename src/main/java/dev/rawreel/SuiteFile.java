package dev.rawreel;

import dev.rawreel.fixture.Expected;
import dev.rawreel.fixture.check.ArrayJudge;
import dev.rawreel.io.Limits;
import dev.rawreel.io.text.Failures;
import dev.rawreel.io.text.TextFile;
import dev.rawreel.model.Damage;
import dev.rawreel.model.Evidence;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One file of the {@linkplain Rawreel#suite fixture suite}, with what a correct reader finds in it. The frames are
 * worked out from what was asked for, never by reading the file back.
 */
public final class SuiteFile {
    private final Path path;
    private final Expected expected;

    SuiteFile(Path folder, Expected expected) {
        this.path = folder.resolve(expected.file());
        this.expected = expected;
    }

    /** {@return where the file is} */
    public Path path() {
        return path;
    }

    /** {@return the name of its format, such as {@code cine}} */
    public String format() {
        return expected.format();
    }

    /** {@return the name of its encoding, such as {@code p10}} */
    public String encoding() {
        return expected.encoding();
    }

    /** {@return the shape of every frame} */
    public FrameShape shape() {
        return expected.shape();
    }

    /** {@return the whole frames in the order in which they were taken, with their times; if none, a reader may refuse the file} */
    public List<Frame> frames() {
        return expected.frames();
    }

    /** {@return whether the encoding changes samples, so that a decoder only comes near the {@link #frames}} */
    public boolean isLossy() {
        return expected.isLossy();
    }

    /** {@return the fault that the file was given, if any} */
    public Optional<Damage> damage() {
        return expected.damage();
    }

    /** {@return what confirms the file's layout} */
    public Evidence evidence() {
        return expected.evidence();
    }

    /** {@return one sentence that says what the file tests} */
    public String tests() {
        return expected.tests();
    }

    /**
     * {@return the native header as {@link Recording#header} gives it, without the fields that are zero or empty and
     * do not lay the file out}
     */
    public Map<String, Object> header() {
        return expected.header();
    }

    /**
     * Judges what a reader gave for this file. Lossy samples may differ as much as decoders do, and a damaged file may
     * be read in any way that makes up no samples.
     *
     * <p>A NumPy {@code .npy} array must also have the frames' shape, but for axes of length 1, and their type or a wider one.
     * A second array may follow, with each frame's UTC time as {@code int64} nanoseconds since 1970.
     *
     * @param samples all frames in order, with rows top-down and channels R, G, B: an array, or each sample little-endian in
     *     its own type
     * @return what is wrong with them, or empty if they are right
     */
    public Optional<Wrong> judge(byte[] samples) {
        return judgeParts(samples).values().stream().flatMap(Optional::stream).findFirst();
    }

    /**
     * Judges as {@link #judge} does, but each part by itself, so that a fault in one hides none in another.
     *
     * @param output what the reader gave
     * @return what is wrong, if anything, with {@code samples}, {@code frames} (their number), {@code shape} (of
     *     a frame, with the type) and {@code times}.
     *     A part that the output does not show has no entry. The first fault is the one that {@link #judge} gives
     */
    public Map<String, Optional<Wrong>> judgeParts(byte[] output) {
        Map<String, Optional<Wrong>> parts = new LinkedHashMap<>();
        new ArrayJudge(expected)
                .judge(output)
                .forEach((part, finding) ->
                        parts.put(part, finding.map(found -> new Wrong(found.difference(), found.diagnosis()))));
        return Collections.unmodifiableMap(parts);
    }

    /**
     * Reads a saved report on the suite, such as that of {@code check-reader}, however a shell or an editor encoded it.
     *
     * @param report a text file of up to 16 MiB
     * @return its text
     * @throws IOException an {@link InputException} if it cannot be read or is larger
     */
    public static String readReport(Path report) throws IOException {
        try (InputStream in = Files.newInputStream(report)) {
            byte[] bytes = in.readNBytes(Limits.BLOCK_BYTES);
            if (in.read() >= 0) {
                throw new InputException(report, "it is over 16 MiB, so it is no report on the suite");
            }
            return TextFile.decode(bytes, Optional.empty());
        } catch (IOException e) {
            throw Failures.ofInput(report.toString(), e);
        }
    }

    /**
     * What is wrong with a reader's samples. The wording may change between releases.
     *
     * @param difference where they first depart from the file's frames
     * @param diagnosis the mistake that gives exactly these samples, such as {@code rows upside down}, if one is known
     */
    public record Wrong(String difference, Optional<String> diagnosis) {}

    /** {@return the file's name in the suite, such as {@code cine/p10.cine}} */
    @Override
    public String toString() {
        return expected.file();
    }
}
