package dev.rawreel.codec.ffmpeg;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where the user's ffmpeg is, and what its version wants to be told. */
public final class FfmpegProgram {
    private static final String VARIABLE = "RAWREEL_FFMPEG";
    private static final Duration USUAL_PATIENCE = Duration.ofSeconds(30);

    /** The version of libavformat in ffmpeg 5.1, which renamed an option. */
    private static final int FPS_MODE_SINCE = 59_027;

    /** Likewise in ffmpeg 7.1, which began to apply the crop that a container asks for. */
    private static final int CONTAINER_CROP_SINCE = 61_007;

    private static volatile @Nullable Integer version;

    private FfmpegProgram() {}

    /** The output options that give every decoded frame once, whatever its time, and fail at one of another size. */
    public static List<String> everyFrame(long width, long height, String... filters) throws IOException {
        String option = version() < FPS_MODE_SINCE ? "-vsync" : "-fps_mode";
        // ffmpeg would scale such a frame without a word. This crop takes nothing off, or else is impossible.
        String sameSize = "crop=exact=1:w='iw*eq(iw," + width + ")*eq(ih," + height + ")'";
        // Times far apart keep it from complaining of two frames with one.
        String chain = String.join(
                ",",
                Stream.concat(Stream.of(sameSize, "setpts=N*100/TB"), Stream.of(filters))
                        .toList());
        return List.of(
                "-map",
                "0:V:0",
                option,
                "passthrough",
                "-vf",
                chain,
                "-sws_flags",
                "bicubic+accurate_rnd+bitexact+full_chroma_int");
    }

    /** The input options that give frames of the size that the stream has, whatever part the container wants shown. */
    public static List<String> wholeFrames() throws IOException {
        return version() < CONTAINER_CROP_SINCE ? List.of() : List.of("-apply_cropping", "codec");
    }

    /** One that does not say is taken for the newest. */
    private static int version() throws IOException {
        Integer known = version;
        if (known == null) {
            StringBuilder banner = new StringBuilder();
            Ffmpeg.run(List.of("-version"), banner::append);
            Matcher found =
                    Pattern.compile("libavformat +(\\d{1,3})\\. *(\\d{1,3})").matcher(banner);
            known = found.find()
                    ? Integer.parseInt(found.group(1)) * 1000 + Integer.parseInt(found.group(2))
                    : Integer.MAX_VALUE;
            version = known;
        }
        return known;
    }

    /** Names a file so that no part of its name can be taken for an option or a protocol. */
    public static String url(Path file) {
        return "file:" + file.toAbsolutePath();
    }

    /** The current folder is never searched: it may be somebody else's data. */
    static Path find() throws IOException {
        String chosen = Objects.requireNonNullElse(System.getenv(VARIABLE), "");
        Stream<File> folders = Stream.of(
                        Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator))
                .map(File::new)
                .filter(File::isAbsolute);
        String name = chosen.isEmpty() ? "ffmpeg" : chosen;
        Stream<File> places = new File(name).getParent() == null
                ? folders.map(folder -> new File(folder, name))
                : Stream.of(new File(name));
        return places.flatMap(place -> Stream.of(place, new File(place + ".exe")))
                .filter(file -> file.isFile() && file.canExecute())
                .findFirst()
                .map(file -> file.toPath().toAbsolutePath())
                .orElseThrow(() -> new IOException(
                        chosen.isEmpty()
                                ? "video needs ffmpeg; install it (ffmpeg.org), or set " + VARIABLE + " to the program"
                                : "video needs ffmpeg, but " + VARIABLE + " (" + chosen
                                        + ") is no program; install ffmpeg (ffmpeg.org) and name that"));
    }

    /** How long it may do nothing before it counts as hung. */
    static Duration patience() {
        String seconds = Objects.requireNonNullElse(System.getenv(VARIABLE + "_TIMEOUT"), "");
        return seconds.matches("[1-9]\\d{0,5}") ? Duration.ofSeconds(Long.parseLong(seconds)) : USUAL_PATIENCE;
    }
}
