package dev.rawreel.format.video;

import dev.rawreel.format.Capabilities;
import dev.rawreel.format.Encoding;
import dev.rawreel.format.Format;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.text.Failures;
import dev.rawreel.model.Options;
import dev.rawreel.model.RefusedException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The video containers as ffmpeg reads them. */
public final class VideoFormat implements Format {
    public static final VideoFormat AVI = new VideoFormat("avi", "avi");
    public static final VideoFormat MOV = new VideoFormat("mov", "mov");
    public static final VideoFormat MP4 = new VideoFormat("mp4", "mov");
    public static final VideoFormat MKV = new VideoFormat("mkv", "matroska");

    /** Brands of the same container that hold pictures or sound. */
    private static final List<String> NO_VIDEO =
            List.of("heic", "heix", "mif1", "avif", "M4A ", "M4B ", "crx ", "jp2 ");

    private final String name;
    private final String demuxer;

    private VideoFormat(String name, String demuxer) {
        this.name = name;
        this.demuxer = demuxer;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String title() {
        return label() + " video";
    }

    @Override
    public List<String> extensions() {
        return List.of(name);
    }

    @Override
    public Capabilities capabilities() {
        return new Capabilities(Set.of(), Set.of(), Set.of(), Set.of(), Duration.ofNanos(1), Instant.MAX, Instant.MIN);
    }

    @Override
    public List<Encoding> encodings() {
        return List.of();
    }

    @Override
    public boolean isCameraFormat() {
        return false;
    }

    @Override
    public Match probe(ByteBuffer head) {
        boolean branded = Buffers.matches(head, 4, "ftyp");
        boolean quickTime = branded
                ? Buffers.matches(head, 8, "qt  ")
                : Buffers.startsWith(head, "\0")
                        && Stream.of("moov", "mdat", "wide").anyMatch(box -> Buffers.matches(head, 4, box));
        boolean marked = switch (name) {
            case "avi" -> Buffers.startsWith(head, "RIFF") && Buffers.matches(head, 8, "AVI ");
            case "mov" -> quickTime;
            case "mp4" ->
                branded && !quickTime && NO_VIDEO.stream().noneMatch(brand -> Buffers.matches(head, 8, brand));
            default -> Buffers.startsWith(head, "\u001AE\u00DF\u00A3");
        };
        return marked ? Match.CERTAIN : Match.NO;
    }

    @Override
    public FormatReader open(ByteSource source, Options options) throws IOException {
        VideoFile file = new VideoFile(source, demuxer);
        try {
            return new VideoReader(file, options);
        } catch (IOException e) {
            file.close();
            throw Failures.ofInput(source.name(), e);
        }
    }

    @Override
    public FormatWriter writer(WriteRequest request) throws IOException {
        throw new RefusedException(RefusedException.Reason.UNKNOWN_FORMAT, null, title() + " is only read");
    }
}
