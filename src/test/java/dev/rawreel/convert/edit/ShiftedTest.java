package dev.rawreel.convert.edit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.model.FrameInfo;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Stored;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShiftedTest {
    private static final String WARNING = "has no times to shift";

    @TempDir
    Path folder;

    private Path file(String name, String format, FrameInfo info) throws IOException {
        Reel reel = Reel.counting(Reel.words(2, 2), 1).withInfos(i -> info);
        return Files.write(folder.resolve(name), Stored.write(reel, format).bytes());
    }

    @ParameterizedTest
    @ValueSource(strings = {"ser", "seq", "cine", "sbig", "esd", "fits", "tiff", "png"})
    void warnsOfAnInputWithoutTimesAndLeavesItAlone(String format) throws IOException {
        Path in = file("in." + format, format, FrameInfo.EMPTY);
        Path out = folder.resolve("out." + format);
        assertThat(Run.ok("convert --shift-times 60", in, out).err()).contains(WARNING);
        assertThat(out).hasSameBinaryContentAs(in);
        Run info = Run.ok("info --shift-times 60", in);
        assertThat(info.out() + info.err()).contains(WARNING);
    }

    @Test
    void namesOnlyTheJoinedInputThatHasNone() throws IOException {
        Path timed = file("timed.fits", "fits", FrameInfo.EMPTY.withTime(Reel.NOON));
        Path bare = file("bare.fits", "fits", FrameInfo.EMPTY);
        assertThat(Run.ok("convert --shift-times 60", timed, bare, folder.resolve("out.tif"))
                        .err())
                .contains("bare.fits: " + WARNING)
                .doesNotContain("timed.fits");
    }
}
