package dev.rawreel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.convert.Inputs;
import dev.rawreel.model.Frame;
import dev.rawreel.model.InputException;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Options;
import dev.rawreel.model.Warning;
import dev.rawreel.testing.Archives;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Tar;
import dev.rawreel.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is open goes on with the files that it opened, or fails; it never takes another file of the same name. */
class ReplacedInputTest {
    private final List<Frame> frames = Reel.counting(Reel.words(6, 4), 2).frames();

    @TempDir
    Path folder;

    private byte[] ser(int frame, String extension) throws IOException {
        Path file = folder.resolve("scratch.ser");
        Rawreel.write(List.of(frames.get(frame))).overwrite().writeTo(file);
        byte[] bytes = Files.readAllBytes(file);
        return extension.equals("tar") ? Archives.tar(Map.of("a.ser", bytes)) : bytes;
    }

    /** The new file has the old one's length and time and, after a deletion, perhaps its inode too. */
    private void replace(Path file, byte[] bytes, boolean byRenaming) throws IOException {
        FileTime time = Files.getLastModifiedTime(file);
        if (!byRenaming) {
            Files.delete(file);
        }
        Path next = Files.setLastModifiedTime(Files.write(byRenaming ? folder.resolve("next") : file, bytes), time);
        Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
    }

    @ParameterizedTest
    @CsvSource({"ser,true", "ser,false", "tar,true", "tar,false"})
    void aSequenceTooLongToKeepOpenRefusesAReplacedFile(String extension, boolean byRenaming) throws IOException {
        Path sequence = Files.createDirectory(folder.resolve("in"));
        byte[] bytes = ser(0, extension);
        int last = Inputs.MOST_HANDLES + 2;
        for (int i = 0; i <= last; i++) {
            Files.write(sequence.resolve(i + "." + extension), bytes);
        }
        try (Inputs inputs = Inputs.open(List.of(sequence), Options.NONE)) {
            replace(sequence.resolve("0." + extension), ser(1, extension), byRenaming);
            replace(sequence.resolve(last + "." + extension), ser(1, extension), byRenaming);

            assertThat(inputs.frames().frame(0).samples())
                    .isEqualTo(frames.get(0).samples());
            assertThat(inputs.frames().frame(last - 1).samples())
                    .isEqualTo(frames.get(0).samples());
            assertThatThrownBy(() -> inputs.frames().frame(last))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll(last + "." + extension, "replaced");
        }
    }

    @ParameterizedTest
    @CsvSource({"ser", "tar"})
    void aRewriteShowsThoughItsTimeIsPutBack(String extension) throws Exception {
        Path file = Files.write(folder.resolve("a." + extension), ser(0, extension));
        FileTime time = Files.getLastModifiedTime(file);
        Object changed = Files.getAttribute(file, "unix:ctime");
        try (Recording recording = Rawreel.open(file)) {
            while (Files.getAttribute(file, "unix:ctime").equals(changed)) {
                Files.setLastModifiedTime(Files.write(file, ser(1, extension)), time);
            }

            assertThat(Rawreel.convert(recording)
                            .writeTo(folder.resolve("out.ser"))
                            .warnings())
                    .filteredOn(warning -> warning.kind() == Warning.Kind.FRAMES_LOST)
                    .singleElement()
                    .satisfies(warning -> assertThat(warning.message()).contains("changed while"));
        }
    }

    @Test
    void aNewNameIsNoRewrite() throws IOException {
        Path file = Files.write(folder.resolve("a.ser"), ser(0, "ser"));
        try (Recording recording = Rawreel.open(file)) {
            Files.createLink(folder.resolve("link.ser"), file);
            assertThat(Rawreel.convert(recording)
                            .writeTo(folder.resolve("b.ser"))
                            .warnings())
                    .isEmpty();
            Files.move(file, folder.resolve("moved.ser"));
            assertThat(Rawreel.convert(recording)
                            .writeTo(folder.resolve("c.ser"))
                            .warnings())
                    .isEmpty();
        }
    }

    @Test
    void convertingAnOpenRecordingTakesNoOtherSideFile() throws IOException {
        Path ser = Files.write(folder.resolve("a.ser"), ser(0, "ser"));
        Path settings = folder.resolve("a.CameraSettings.txt");
        try (Recording before = Rawreel.open(ser)) {
            Files.writeString(settings, "[Camera]\nGain=11\n");
            Rawreel.convert(before).writeTo(folder.resolve("before.fits"));
        }
        try (Recording converted = Rawreel.open(folder.resolve("before.fits"));
                Recording recording = Rawreel.open(ser)) {
            assertThat(converted.metadata().get(MetadataKey.GAIN)).isEmpty();
            assertThat(recording.metadata().get(MetadataKey.GAIN)).contains(11.0);
            replace(settings, Tar.latin("[Camera]\nGain=22\n"), true);

            assertThat(Rawreel.convert(recording)
                            .writeTo(folder.resolve("after.fits"))
                            .warnings())
                    .anySatisfy(warning -> assertThat(warning.message()).contains("a.CameraSettings.txt", "replaced"));
        }
    }

    @Test
    void ffmpegIsNotGivenAPathThatHasBecomeAnotherVideo() throws Exception {
        Tools.require(Tools.isOnPath("ffmpeg"), "ffmpeg");
        for (String color : List.of("black", "white")) {
            String command = "ffmpeg -v error -f lavfi -i color=" + color + ":8x8 -frames:v 2 -c:v ffv1 -pix_fmt gray ";
            Run.program(folder, List.of((command + color + ".avi").split(" "))).expect(0);
        }
        Path video = folder.resolve("black.avi");
        String hash = Run.hash(video);
        try (Recording recording = Rawreel.open(video)) {
            replace(video, Files.readAllBytes(folder.resolve("white.avi")), true);

            assertThat(recording.pixelSha256()).isEqualTo(hash).isNotEqualTo(Run.hash(video));
        }
    }
}
