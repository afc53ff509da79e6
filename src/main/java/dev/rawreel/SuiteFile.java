package dev.rawreel;

import dev.rawreel.fixture.Expected;
import dev.rawreel.model.Damage;
import dev.rawreel.model.Evidence;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One file of the {@linkplain Rawreel#suite fixture suite}, with what a correct reader finds in it. That is worked out
 * from what was asked for, never by reading the file back.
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

    /** {@return values of native header fields, by the names that {@code rawreel info} shows} */
    public Map<String, String> header() {
        return expected.header();
    }

    /** {@return the file's name in the suite, such as {@code cine/p10.cine}} */
    @Override
    public String toString() {
        return expected.file();
    }
}
