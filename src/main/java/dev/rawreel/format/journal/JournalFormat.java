package dev.rawreel.format.journal;

import dev.rawreel.format.Capabilities;
import dev.rawreel.format.Encoding;
import dev.rawreel.format.Format;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.MetadataText;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Options;
import dev.rawreel.model.SampleType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * A magic line, a {@link Note} of the shape and the metadata, and for each frame a note and the samples. Nothing is
 * counted or indexed, so the file is whole after every frame.
 */
public final class JournalFormat implements Format {
    static final String MAGIC = "rawreel frames 1\n";

    @Override
    public String name() {
        return "frames";
    }

    @Override
    public String title() {
        return "the frames of an unfinished capture";
    }

    @Override
    public List<String> extensions() {
        return List.of(name());
    }

    @Override
    public Capabilities capabilities() {
        return new Capabilities(
                EnumSet.allOf(SampleType.class),
                EnumSet.allOf(ColorLayout.class),
                EnumSet.complementOf(EnumSet.of(Capabilities.Feature.MIXED_SHAPES)),
                Set.copyOf(MetadataText.keys()),
                Duration.ofNanos(1),
                Instant.MIN,
                Instant.MAX);
    }

    @Override
    public List<Encoding> encodings() {
        return List.of(Encoding.forAnyShape(Encoding.UNCOMPRESSED, "the samples as they were appended", true));
    }

    @Override
    public boolean isCameraFormat() {
        return false;
    }

    @Override
    public Match probe(ByteBuffer head) {
        return Buffers.startsWith(head, MAGIC) ? Match.CERTAIN : Match.NO;
    }

    @Override
    public FormatReader open(ByteSource source, Options options) throws IOException {
        return new JournalReader(source);
    }

    @Override
    public FormatWriter writer(WriteRequest request) {
        return new JournalWriter(request.frames());
    }
}
