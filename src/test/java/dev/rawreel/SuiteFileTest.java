package dev.rawreel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.model.Frame;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Uses the suite as the author of a reader would. */
class SuiteFileTest {
    @TempDir
    static Path folder;

    static List<SuiteFile> suite() throws IOException {
        return Rawreel.suite(folder).stream()
                .filter(file -> !file.frames().isEmpty())
                .toList();
    }

    @ParameterizedTest
    @MethodSource("suite")
    void ourReaderGivesTheFrames(SuiteFile file) throws IOException {
        try (Recording recording = Rawreel.open(file.path())) {
            assertThat(recording.frameCount()).isEqualTo(file.frames().size());
            assertThat(recording.header()).containsAllEntriesOf(file.header());
            ByteArrayOutputStream samples = new ByteArrayOutputStream();
            int index = 0;
            for (Frame frame : recording) {
                Frame expected = file.frames().get(index++);
                assertThat(frame.shape()).isEqualTo(file.shape());
                assertThat(frame.info().time()).isEqualTo(expected.info().time());
                if (!file.isLossy()) {
                    assertThat(frame.samples()).isEqualTo(expected.samples());
                }
                assertThat(frame.info().position()).isEqualTo(expected.info().position());
                Channels.newChannel(samples).write(frame.samples());
            }
            assertThat(file.judge(samples.toByteArray())).isEmpty();
        }
    }

    @Test
    void oneBlackRowSpoilsALossyFrame() throws IOException {
        SuiteFile file = suite().stream()
                .filter(each -> each.toString().equals("seq/jpeg-version-3-mono.seq"))
                .findFirst()
                .orElseThrow();
        ByteBuffer samples = ByteBuffer.allocate(3 * 64 * 48);
        file.frames().forEach(frame -> samples.put(frame.samples()));
        assertThat(file.judge(samples.put(47 * 64, new byte[64]).array())).isPresent();
    }
}
