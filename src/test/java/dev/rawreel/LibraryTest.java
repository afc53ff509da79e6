package dev.rawreel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.model.CancelledException;
import dev.rawreel.model.Channel;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Damage;
import dev.rawreel.model.Frame;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.TestPattern;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.io.function.Uncheck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the library promises beyond the examples in its guide. */
class LibraryTest {

    @TempDir
    Path folder;

    @Test
    void cancellingLeavesNothing() {
        Conversion conversion = Rawreel.write(
                        Reel.words(600, 600), 50, index -> Frame.of(Reel.words(600, 600), new short[360_000]))
                .progress((step, done, total) -> done < total / 2);
        assertThatThrownBy(() -> conversion.writeTo(folder.resolve("%04d.fits")))
                .isInstanceOf(CancelledException.class);
        assertThatThrownBy(() -> conversion.writeTo(folder.resolve("a.ser"))).isInstanceOf(CancelledException.class);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aRecordingServesThreadsUntilItIsClosed() throws IOException {
        Path file = Rawreel.generate(TestPattern.NOISE)
                .shape(Reel.words(9, 7))
                .frames(200)
                .writeTo(folder.resolve("a.cine"))
                .files()
                .get(0);
        Recording recording = Rawreel.open(file);
        List<Frame> inOrder = new ArrayList<>();
        recording.forEach(inOrder::add);
        assertThat(IntStream.range(0, 200).parallel().mapToObj(index -> Uncheck.get(() -> recording.frame(index))))
                .containsExactlyElementsOf(inOrder);
        assertThat(recording.image(3).getRaster().getPixels(0, 0, 9, 7, (int[]) null))
                .isEqualTo(inOrder.get(3).toIntArray());
        assertThat(recording.pixelSha256()).isEqualTo(Run.hash(file));
        recording.close();
        assertThatThrownBy(() -> recording.frame(0)).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void theBuildersDoWhatTheCommandLineDoes() throws IOException {
        Path in = folder.resolve("in.seq");
        Rawreel.generate(TestPattern.STARS)
                .format(FileFormat.SEQ)
                .encoding("msb")
                .option("seq-version", "3")
                .seed(4)
                .timing(Reel.NOON, 2)
                .damage(Damage.LOOP_ORDER)
                .overwrite()
                .writeTo(in);
        Run.ok(
                "generate --pattern stars --encoding msb --seq-version 3 --seed 4 --fps 2 --damage loop-order --start",
                Reel.NOON,
                folder.resolve("cli.seq"));
        assertThat(in).hasSameBinaryContentAs(folder.resolve("cli.seq"));
        Rawreel.convert(in)
                .reading(Options.NONE.with(ReadOptions.BAYER, ColorLayout.BAYER_GRBG))
                .frames(1, 9, 3)
                .crop(1, 2, 30, 20)
                .flipHorizontally()
                .flipVertically()
                .debayer()
                .channel(Channel.RED)
                .rescale()
                .bitDepth(8)
                .encoding("jpeg")
                .lossy()
                .set(MetadataKey.DESCRIPTION, "x")
                .strict()
                .writeTo(folder.resolve("a.seq"));
        Run.ok(
                "convert --bayer grbg --frames 1:9:3 --crop 1,2,30,20 --flip h --flip v --debayer --channel red --rescale --bit-depth 8 --encoding jpeg --lossy --set description=x",
                in,
                folder.resolve("b.seq"));
        assertThat(folder.resolve("a.seq")).hasSameBinaryContentAs(folder.resolve("b.seq"));
    }

    @Test
    void framesFromMemoryHaveNoOriginalToRestore() {
        assertThatThrownBy(() -> Rawreel.write(
                                Reel.counting(Reel.words(1, 1), 1).frames())
                        .reversible()
                        .writeTo(folder.resolve("a.ser")))
                .isInstanceOf(RefusedException.class);
    }
}
