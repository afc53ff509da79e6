package dev.rawreel.app.view;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.Rawreel;
import dev.rawreel.Recording;
import dev.rawreel.testing.Run;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A frame's number means the same frame in the window and in its command, whatever is damaged before it. */
class DamagedFramesTest {
    @TempDir
    Path folder;

    private static List<Instant> times(Path file) throws IOException {
        List<Instant> times = new ArrayList<>();
        try (Recording recording = Rawreel.open(file)) {
            for (int frame = 0; frame < recording.frameCount(); frame++) {
                times.add(recording.info(frame).time().orElseThrow());
            }
        }
        return times;
    }

    @Test
    void aRangeCountsTheFramesThatDoNotDecode() throws IOException {
        Path seq = folder.resolve("a.seq");
        Run.ok("generate --encoding jpeg --pattern planet --size 96x72 --frames 12", seq);
        byte[] bytes = Files.readAllBytes(seq);
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        int[] scans = Pattern.compile("\u00ff\u00da")
                .matcher(text)
                .results()
                .mapToInt(MatchResult::start)
                .toArray();
        for (int frame : new int[] {1, 6}) {
            bytes[scans[frame] + 40] = (byte) 0xFF;
            bytes[scans[frame] + 41] = (byte) 0xD9;
        }
        List<Instant> all = times(Files.write(seq, bytes));
        assertThat(all).hasSize(12);

        try (Backstage window = new Backstage(seq)) {
            window.set(Option.FRAMES, "4:9").set(Option.BEST, "100%");
            assertThat(window.convert(false).get(0).status()).isEqualTo(Conversions.Status.FRAMES_LOST);
            assertThat(times(window.order().output())).containsExactly(all.get(4), all.get(5), all.get(7), all.get(8));
            assertThat(window.scene(8, DisplaySettings.USUAL).verdict()).isEmpty();
            assertThat(window.scene(9, DisplaySettings.USUAL).verdict()).contains("not in the range");
        }
        Run.rawreel("preview --frame 6", seq, folder.resolve("a.png")).fails(4, "can be decoded");
    }
}
