package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rawreel.Rawreel;
import dev.rawreel.Recording;
import dev.rawreel.codec.Samples;
import dev.rawreel.io.Buffers;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Riff;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Tools;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Video in and out, through the real ffmpeg. */
class VideoTest extends InFolder {
    private static final int WIDTH = 13;
    private static final int HEIGHT = 7;

    private void ffmpeg(Object... words) throws Exception {
        Tools.run(
                        folder,
                        Stream.concat(Stream.of("ffmpeg -v error"), Stream.of(words))
                                .toArray())
                .expect(0);
    }

    private Path testVideo(String name, String options) throws Exception {
        Files.createDirectories(file(name).getParent());
        ffmpeg("-f lavfi -i testsrc=s=64x48:r=10:d=2", options, Path.of("file:" + name));
        return file(name);
    }

    @ParameterizedTest
    @CsvSource({
        "avi,rawvideo,gray,gray,8",
        "avi,rawvideo,rgb24,bgr24,8",
        "avi,ffv1,gray16le,gray16le,16",
        "mkv,ffv1,gray12le,gray12le,12",
        "mkv,ffv1 -strict -2,rgb48le,gbrp16le,16",
        "mkv,utvideo,rgb24,gbrap,8",
        "mov,png,gray,ya8,8",
        "avi,utvideo,rgb24,gbrp,8",
        "mov,png,rgb48le,rgb48be,16",
        "mov,png,gray16le,gray16be,16",
        "mp4,png,rgb24,rgb24,8",
        "avi,huffyuv,rgb24,bgra,8",
        "mov,png,rgb48le,rgba64be,16"
    })
    void losslessVideoKeepsItsValues(String container, String codec, String given, String stored, int bits)
            throws Exception {
        FrameShape shape = FrameShape.of(WIDTH, HEIGHT, Samples.unsignedFor(bits))
                .withBitDepth(bits)
                .withColor(given.startsWith("rgb") ? ColorLayout.RGB : ColorLayout.MONO);
        Random random = new Random(1);
        List<Frame> frames = Stream.generate(() -> Frame.of(
                        shape, random.ints(shape.sampleCount(), 0, 1 << bits).toArray()))
                .limit(5)
                .toList();
        try (FileChannel raw = FileChannel.open(file("raw"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            raw.write(frames.stream().map(Frame::samples).toArray(ByteBuffer[]::new));
        }
        ffmpeg(
                "-f rawvideo -s 13x7 -r 30000/1001 -pix_fmt",
                given,
                "-i raw -c:v",
                codec,
                "-pix_fmt",
                stored,
                "in." + container);

        Run run = Run.ok("convert --threads 4", file("in." + container), file("out.tif"));

        assertThat(read("out.tif").frames()).isEqualTo(frames);
        assertThat(read("out.tif").metadata().get(MetadataKey.FRAME_RATE).orElseThrow())
                .isCloseTo(29.97, within(0.001));
        assertThat(run.err()).matches(stored.replace("gray", "").contains("a") ? ".*alpha channel\n" : "");
    }

    /** The reference is ffmpeg's own reading, and the command is given no ffmpeg. */
    @ParameterizedTest
    @CsvSource({
        "gray,gray,a.avi",
        "bgr24,rgb24,a.avi",
        "bgr24 -flipped_raw_rgb 1,rgb24,a.avi",
        "bgra,rgb24,a.avi",
        "pal8,rgb24,a.avi",
        "pal8,rgb24,-",
        "gray,gray,-"
    })
    void uncompressedAviFromFfmpegNeedsNone(String stored, String read, String output) throws Exception {
        byte[] piped = Tools.run(
                        folder,
                        "ffmpeg -v error -f lavfi -i testsrc=s=61x47:r=10:d=1 -f lavfi -i sine=d=1",
                        "-c:a pcm_s16le -c:v rawvideo -pix_fmt",
                        stored,
                        "-f avi",
                        output)
                .expect(0)
                .outBytes();
        if (output.equals("-")) {
            Files.write(file("a.avi"), piped);
        }
        ffmpeg("-i a.avi -an -pix_fmt", read, "-f rawvideo raw");
        List<String> words = new ArrayList<>(List.of("env", "RAWREEL_FFMPEG=", "PATH=" + folder));
        words.addAll(Run.javaCommand("-XX:TieredStopAtLevel=1", "convert a.avi out.tif"));

        assertThat(Run.program(folder, words).expect(0).err()).hasLineCount(1).contains("audio stream 1");

        assertThat(Riff.join(
                        read("out.tif").bits().stream().map(Buffers::toArray).toArray(byte[][]::new)))
                .isEqualTo(bytes("raw"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ffv1", "mjpeg"})
    void aCompressedAviIsWholeFromAPipeButNotAfterACrash(String codec) throws Exception {
        byte[] piped = Tools.run(folder, "ffmpeg -v error -f lavfi -i testsrc=s=64x48:r=10:d=1 -c:v", codec, "-f avi -")
                .expect(0)
                .outBytes();
        int length = new String(piped, StandardCharsets.ISO_8859_1).indexOf("vids") + 32;

        Run.ok("hash", Files.write(file("piped.avi"), piped));
        Run.rawreel(
                        "hash",
                        Files.write(
                                file("crash.avi"),
                                new Bytes(piped).u32(length, 0).toArray()))
                .expect(3);
        Path whole = testVideo("a.avi", "-c:v " + codec);
        Run.rawreel(
                        "hash",
                        Files.write(
                                whole, new Bytes(bytes("a.avi")).u32(length, 21).toArray()))
                .expect(3);
    }

    /** Every level of luma, and then colour planes of one value in each frame. */
    private List<Frame> yuv(String name, String options, int bits, int lastChroma) throws Exception {
        int[] levels = IntStream.range(0, 32 * 32).map(i -> i % (1 << bits)).toArray();
        FrameShape shape = FrameShape.of(32, 32, Samples.unsignedFor(bits)).withBitDepth(bits);
        Frame luma = Frame.of(shape, levels);
        try (FileChannel raw = FileChannel.open(file("raw"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            for (int chroma : new int[] {1 << (bits - 1), lastChroma}) {
                raw.write(luma.samples());
                raw.write(
                        Frame.of(shape, IntStream.of(levels).map(any -> chroma).toArray())
                                .samples());
            }
        }
        ffmpeg("-f rawvideo -s 32x32 -pix_fmt", bits == 8 ? "yuv422p" : "yuv422p10le", "-i raw -c:v", options, name);
        return List.of(luma, luma);
    }

    @ParameterizedTest
    @CsvSource({
        "a.avi,rawvideo -pix_fmt yuv420p,8",
        "a.avi,rawvideo -pix_fmt yuyv422,8",
        "a.avi,rawvideo -pix_fmt nv12,8",
        "a.mov,rawvideo -pix_fmt uyvy422,8",
        "a.mkv,rawvideo -pix_fmt nv12 -color_range pc,8",
        "a.mkv,ffv1 -color_range pc,8",
        "a.mp4,libx264 -qp 0,8",
        "a.mkv,ffv1,10"
    })
    void videoWithoutColourGivesItsYPlane(String name, String options, int bits) throws Exception {
        List<Frame> luma = yuv(name, options, bits, 1 << (bits - 1));

        Run.ok("convert", file(name), file("out.tif"));

        assertThat(read("out.tif").frames()).isEqualTo(luma);
    }

    @Test
    void colourInALaterFrameIsKeptUnlessAMosaicIsAskedFor() throws Exception {
        List<Frame> luma = yuv("a.avi", "rawvideo", 8, 129);

        assertThat(Run.info(file("a.avi"))).containsEntry("color", "rgb");
        assertThat(Run.ok("convert --bayer grbg", file("a.avi"), file("out.ser"))
                        .err())
                .contains("the colour planes");
        assertThat(read("out.ser").bits())
                .isEqualTo(luma.stream().map(Frame::samples).toList());
    }

    @ParameterizedTest
    @CsvSource({
        "mjpeg,-s 64x48,-s 96x64,not all of the size",
        "png,-s 64x48,-s 48x64,not all of the size",
        "png,-s 64x48,-s 64x50,not all of the size",
        "png,-pix_fmt gray,-pix_fmt rgb24,near frame"
    })
    void framesThatFfmpegWouldFitToTheFirstAreRefused(String codec, String first, String later, String cause)
            throws Exception {
        testVideo("1", "-f image2pipe -c:v " + codec + " " + first);
        testVideo("2", "-f image2pipe -c:v " + codec + " " + later);
        Files.write(file("both"), Riff.join(bytes("1"), bytes("2")));
        ffmpeg("-f image2pipe -c:v", codec, "-i both -c copy a.avi");

        Run.rawreel("convert", file("a.avi"), file("out.ser")).fails(4, cause);
        assertThat(file("out.ser")).doesNotExist();
    }

    @Test
    void aMonoH264SeqGivesItsYPlane() throws Exception {
        Path seq = h264Seq("-bf 0", 0, 64);
        Files.write(seq, new Bytes(bytes("a.seq")).u32(556, 8, 8, 64 * 48, 100).toArray());
        ffmpeg("-i a.h264 -vf extractplanes=y -f rawvideo raw");

        Run.ok("convert", seq, file("out.ser"));

        assertThat(Riff.join(
                        read("out.ser").bits().stream().map(Buffers::toArray).toArray(byte[][]::new)))
                .isEqualTo(bytes("raw"));
    }

    @Test
    void soundIsNamedAsLostEvenWhereNotesAreKept() throws Exception {
        Path in = testVideo("a.mkv", "-f lavfi -i sine=d=1 -c:a pcm_s16le -c:v ffv1");

        assertThat(Run.ok("convert", in, file("out.tif")).err()).contains("audio stream 1");
    }

    @Test
    void runLengthsWithoutAPaletteAreGrey() throws Exception {
        Tools.require(Tools.isOnPath("ffmpeg"), "ffmpeg");
        Path in = Files.write(
                file("a.avi"),
                Riff.avi(Riff.video("\1", 8, 4, 2, 1, new byte[0]), Riff.frame("0407 0000 0209 02FF 0001")));

        assertThat(Run.ok("convert", in, file("out.tif")).err()).contains("taken as grey");
        assertThat(read("out.tif").samples(0)).containsExactly(9, 9, 255, 255, 7, 7, 7, 7);
    }

    /** A clean aperture of 40x30 is put into the description of the frames. */
    @Test
    void aContainersCropIsNotApplied() throws Exception {
        Path in = testVideo("a.mov", "-c:v png");
        String whole = Run.hash(in);
        String text = new String(bytes("a.mov"), StandardCharsets.ISO_8859_1);
        int at = text.lastIndexOf("pasp") - 4;
        ByteBuffer clap = ByteBuffer.allocate(40).putInt(40).put(Riff.text("clap"));
        IntStream.of(40, 1, 30, 1, 0, 1, 0, 1).forEach(clap::putInt);
        ByteBuffer mov = ByteBuffer.wrap(
                Riff.join(Riff.text(text.substring(0, at)), clap.array(), Riff.text(text.substring(at))));
        IntStream.concat(
                        Stream.of("moov", "trak", "mdia", "minf", "stbl", "stsd")
                                .mapToInt(box -> text.lastIndexOf(box) - 4),
                        IntStream.of(text.lastIndexOf("stsd") + 12))
                .forEach(size -> mov.putInt(size, mov.getInt(size) + 40));

        assertThat(Run.hash(Files.write(in, mov.array()))).isEqualTo(whole);
    }

    @ParameterizedTest
    @CsvSource({"a.mkv,ffv1", "-i concat:a|b.mp4,libx264 -pix_fmt yuv420p"})
    void unevenTimesNeitherDoubleNorDropAFrame(String name, String codec) throws Exception {
        Path in = testVideo(name, "-vf setpts=PTS+20*gte(N\\,5) -fps_mode passthrough -c:v " + codec);

        Run run = Run.ok("convert", in, file("out.ser"));

        assertThat(read("out.ser").bits()).hasSize(20).doesNotHaveDuplicates();
        assertThat(run.err()).contains("uneven intervals");
        assertThat(run.err().contains("lossy")).isEqualTo(!codec.equals("ffv1"));
    }

    @ParameterizedTest
    @CsvSource({"a.avi,rawvideo -pix_fmt gray", "a.mkv,ffv1", "a.mov,png -movflags +faststart", "b.avi,mjpeg"})
    void aCutVideoGivesItsWholeFramesAndExit3(String name, String codec) throws Exception {
        Path in = testVideo(name, "-c:v " + codec);
        Run.ok("convert", in, file("whole.ser"));
        Files.write(in, Arrays.copyOf(bytes(name), (int) Files.size(in) * 2 / 3));

        Run.rawreel("convert", in, file("cut.ser")).expect(3);

        List<ByteBuffer> kept = read("cut.ser").bits();
        assertThat(kept)
                .hasSizeBetween(5, 15)
                .isEqualTo(read("whole.ser").bits().subList(0, kept.size()));
    }

    @Test
    void aDamagedLosslessFrameIsNotPassedOn() throws Exception {
        Path in = testVideo("a.mkv", "-c:v ffv1 -level 3 -slicecrc 1");
        flipBit(in, (int) Files.size(in) / 2);

        Run.rawreel("convert", in, file("out.ser")).fails(4, "damaged");
        assertThat(names()).containsExactly("a.mkv");
    }

    @Test
    void aBatchTakesVideoOnlyWhenAsked() throws Exception {
        Path in = testVideo("in/a.avi", "-c:v ffv1 -metadata title=Mars");

        assertThat(Run.ok("batch --to ser", file("in"), file("out")).err()).contains("1 passed over");
        assertThat(Run.ok("batch --to ser --video --reversible", file("in"), file("out"))
                        .err())
                .contains("cannot hold:", "title");

        Run.ok("compare", in, file("out/a.ser"));
        Run.ok("restore", file("out/a.ser"), file("back.avi"));
        assertThat(file("back.avi")).hasSameBinaryContentAs(in);
        Run.rawreel("verify", in).fails(4, "cannot verify");
        Run.rawreel("convert --force --to ser", file("out/a.ser"), in).fails(2, "is a video");
    }

    @Test
    void framesCanBeReadInAnyOrderAndLeaveNoProcess() throws Exception {
        try (Recording recording = Rawreel.open(Files.newByteChannel(testVideo("a.avi", "-c:v ffv1")))) {
            Frame seventh = recording.frame(7);
            assertThat(recording.frame(2)).isNotEqualTo(seventh);
            assertThat(recording.frame(7)).isEqualTo(seventh);
        }
        assertThat(ProcessHandle.current().children()).isEmpty();
    }

    /** Lays out the records as the notes on StreamPix 9 describe them, from one on. */
    private Path h264Seq(String options, int firstRecord, int width) throws Exception {
        testVideo("a.h264", "-c:v libx264 -pix_fmt yuv420p -g 8 -bsf:v h264_metadata=aud=insert " + options);
        String[] pictures = new String(bytes("a.h264"), StandardCharsets.ISO_8859_1).split("(?=\0\0\0\1\t)", -1);
        Bytes seq = new Bytes()
                .u32(0, 0xFEED)
                .u32(28, 5, 1024)
                .u32(548, width, 48, 16, 8, 64 * 48 * 2, 600, pictures.length - firstRecord)
                .u32(620, 8)
                .u32(656, 1)
                .length(1024);
        for (int i = firstRecord; i < pictures.length; i++) {
            seq.u32(seq.length(), pictures[i].length() + 8, i << 16 | (i % 8 == 0 ? 1 : 0))
                    .text(seq.length(), pictures[i])
                    .u32(seq.length(), Reel.NOON.getEpochSecond() + i, 0);
        }
        return Files.write(file("a.seq"), seq.toArray());
    }

    @ParameterizedTest
    @CsvSource({"0,0,0", "3,8,3"})
    void anH264SeqGivesEachPictureItsStamp(int firstRecord, int firstFrame, int exit) throws Exception {
        Run run = Run.rawreel("convert", h264Seq("-bf 0", firstRecord, 64), file("out.seq"))
                .expect(exit);

        ffmpeg("-r 10 -i a.h264 -c copy same.mkv");
        Run.ok("convert", file("same.mkv"), file("same.ser"));
        assertThat(read("out.seq").bits()).isEqualTo(read("same.ser").bits().subList(firstFrame, 20));
        assertThat(read("out.seq").info(0).time()).contains(Reel.NOON.plusSeconds(firstFrame));
        assertThat(run.err()).contains("no real file confirms", "lossy");
    }

    @ParameterizedTest
    @CsvSource({"-bf 2 -b_strategy 0,64,B-frames", "-bf 0,60,its header declares"})
    void anH264SeqIsRefusedWhereItsLayoutIsUnknown(String options, int width, String message) throws Exception {
        Run.rawreel("convert", h264Seq(options, 0, width), file("out.ser")).fails(4, message);
    }

    @Test
    void aPreviewHasOneStretchForAllFrames() throws Exception {
        Tools.require(Tools.isOnPath("ffmpeg"), "ffmpeg");
        FrameShape shape = Reel.words(161, 131).withColor(ColorLayout.BAYER_RGGB);
        Path in = write(
                "in.ser",
                new Reel(
                        IntStream.of(1, 2, 4)
                                .mapToObj(gain -> Frame.of(
                                        shape,
                                        IntStream.range(0, shape.sampleCount())
                                                .map(i -> gain * (i % 161))
                                                .toArray()))
                                .toList(),
                        Metadata.EMPTY));

        Run.ok("preview --fps 12.5 --label", in, file("-clip.mp4"));

        assertThat(Run.info(file("-clip.mp4")))
                .containsAllEntriesOf(Map.of("width", 162, "height", 132, "frames", 3, "frameRate", 12.5))
                .extractingByKey("header")
                .asString()
                .contains("yuv420p");
        try (Recording clip = Rawreel.open(file("-clip.mp4"))) {
            // The picture is grey, so it is read as luma, which runs from 16 to 235.
            int nearRight = 100 * 162 + 150;
            assertThat(clip.frame(0).toIntArray()[nearRight]).isCloseTo(16 + 60 * 219 / 255, within(5));
            assertThat(clip.frame(2).toIntArray()[nearRight]).isCloseTo(16 + 240 * 219 / 255, within(5));
            assertThat(IntStream.range(0, 12)
                            .map(x -> 5 * 162 + x)
                            .map(at -> clip.iterator().next().toIntArray()[at])
                            .max()
                            .orElseThrow())
                    .as("the label")
                    .isGreaterThan(150);
        }
    }

    /** The stand-in notes its process, lists its encoders, and then misbehaves. */
    @ParameterizedTest
    @CsvSource({
        "preview in.ser out.mp4,echo half >\"${last#file:}\"; echo broken >&2; exit 1,5,broken",
        "preview in.ser out.mp4,sleep 100 & echo $! >>pids; wait,5,did nothing for 1 s",
        "preview in.ser out.mp4,kill $PPID; exec sleep 100,143,interrupted",
        "convert in.mkv out.ser,exec sleep 100,4,did nothing for 1 s",
        "convert in.mkv out.ser,,4,install"
    })
    void anFfmpegThatFailsLeavesNothing(String command, String script, int exit, String message) throws Exception {
        assumeTrue(Tools.isOnPath("sh"));
        generate("in.ser", "--seed 1");
        Files.write(file("in.mkv"), Bytes.hex("1A45DFA3"));
        Path standIn = Files.writeString(
                file("stand in"),
                "#!/bin/sh\necho $$ >>pids\nfor last; do :; done\n[ $last != -encoders ] || exit 0\n" + script);
        Files.writeString(file("pids"), "");
        assertThat(standIn.toFile().setExecutable(script != null)).isTrue();
        List<String> words = new ArrayList<>(List.of("env", "RAWREEL_FFMPEG=" + standIn, "RAWREEL_FFMPEG_TIMEOUT=1"));
        words.addAll(Run.javaCommand("-XX:TieredStopAtLevel=1", command));

        Run.program(folder, words).fails(exit, message);

        assertThat(names()).containsExactlyInAnyOrder("in.ser", "in.mkv", "stand in", "pids");
        assertThat(Files.readAllLines(file("pids")))
                .allSatisfy(pid -> assertThat(ProcessHandle.of(Long.parseLong(pid))
                                .flatMap(process -> process.info().command()))
                        .isEmpty());
    }
}
