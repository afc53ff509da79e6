package dev.rawreel.convert;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.app.cli.Advice;
import dev.rawreel.model.Frame;
import dev.rawreel.model.RefusedException;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Stored;
import java.util.Collections;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A layout with 32-bit offsets is refused before anything is written, rather than wrapping around. */
class OffsetLimitsTest {

    @ParameterizedTest
    @CsvSource({"tiff,classic", "cine,0", "esd,0x0210"})
    void refusesMoreThan4GiB(String format, String version) {
        Frame mebibyte = Frame.of(Reel.words(1024, 512), new short[1 << 19]);
        Reel reel = Reel.of(Collections.nCopies(4097, mebibyte).toArray(Frame[]::new));
        assertThatThrownBy(
                        () -> Stored.write(reel, Stored.target(format, "uncompressed", format + "-version", version)))
                .isInstanceOf(RefusedException.class)
                .extracting(Advice::of, InstanceOfAssertFactories.STRING)
                .contains("--" + format + "-version");
    }
}
