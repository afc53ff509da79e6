package dev.rawreel.format.avi;

import dev.rawreel.format.Capabilities;
import dev.rawreel.format.CaptureSettings;
import dev.rawreel.format.Encoding;
import dev.rawreel.format.Findings;
import dev.rawreel.format.Format;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.SampleType;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** AVI. Uncompressed frames are read and written here, and all others are left to a decoder. */
public final class AviFormat implements Format {
    /** Named as ffmpeg does, like the encodings that it decodes. */
    static final String RAW = "rawvideo";

    private static final Capabilities CAPABILITIES = new Capabilities(
            EnumSet.of(SampleType.UINT8),
            EnumSet.of(ColorLayout.MONO, ColorLayout.RGB),
            EnumSet.of(Capabilities.Feature.MANY_FRAMES),
            Set.of(MetadataKey.FRAME_RATE),
            Duration.ofSeconds(1),
            Instant.MAX,
            Instant.MIN);

    private final Decoder decoder;

    /** Opens the files whose pixels this format does not know. */
    @FunctionalInterface
    public interface Decoder {
        FormatReader open(ByteSource source, Options options) throws IOException;
    }

    public AviFormat(Decoder decoder) {
        this.decoder = decoder;
    }

    @Override
    public String name() {
        return "avi";
    }

    @Override
    public String title() {
        return "AVI video";
    }

    @Override
    public List<String> extensions() {
        return List.of("avi");
    }

    @Override
    public Capabilities capabilities() {
        return CAPABILITIES;
    }

    @Override
    public List<Encoding> encodings() {
        return List.of(
                new Encoding(RAW, "uncompressed bitmaps of 8-bit grey or colour", true, shape -> true, Byte.SIZE));
    }

    @Override
    public List<String> sideFileNames(String fileName) {
        return CaptureSettings.namesFor(fileName);
    }

    @Override
    public boolean isCameraFormat() {
        return false;
    }

    @Override
    public Match probe(ByteBuffer head) {
        return Buffers.startsWith(head, "RIFF") && Buffers.matches(head, 8, "AVI ") ? Match.CERTAIN : Match.NO;
    }

    @Override
    public FormatReader open(ByteSource source, Options options) throws IOException {
        OtherChunks extras = new OtherChunks(source, options.get(ReadOptions.CHARSET));
        AviHeader header = new AviHeader(source, extras);
        Optional<FormatReader> own = AviReader.open(source, header, extras, options);
        if (own.isPresent()) {
            return own.get();
        }
        // A decoder is silent about a file that ends between two frames.
        Findings container = new Findings();
        if (header.frames().isPresent()) {
            new FrameWalk(source, header, extras, first -> size -> true).report(container);
        }
        FormatReader decoded = decoder.open(source, options);
        if (decoded.findings().warnings().stream().noneMatch(AviFormat::isLoss)) {
            container.warnings().stream()
                    .filter(AviFormat::isLoss)
                    .forEach(loss -> decoded.findings().warn(loss.kind(), loss.message()));
        }
        return decoded;
    }

    @Override
    public FormatWriter writer(WriteRequest request) throws IOException {
        Optional<FormatWriter> kept = KeptChunks.of(request);
        return kept.isPresent() ? kept.get() : new AviWriter(request, RiffPlan.RIFF_BYTES);
    }

    private static boolean isLoss(Warning warning) {
        return warning.kind() == Warning.Kind.FRAMES_LOST;
    }
}
