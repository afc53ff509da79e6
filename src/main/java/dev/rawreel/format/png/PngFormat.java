package dev.rawreel.format.png;

import dev.rawreel.format.Capabilities;
import dev.rawreel.format.Encoding;
import dev.rawreel.format.Format;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.FrameNotes;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.model.Options;
import dev.rawreel.model.SampleType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.EnumSet;
import java.util.List;

/** PNG. A frame's stored bytes are the whole file. */
public final class PngFormat implements Format {

    static final String DEFLATE = "deflate";

    @Override
    public String name() {
        return "png";
    }

    @Override
    public String title() {
        return "PNG picture";
    }

    @Override
    public List<String> extensions() {
        return List.of("png");
    }

    @Override
    public Capabilities capabilities() {
        return FrameNotes.capabilities(EnumSet.of(SampleType.UINT8, SampleType.UINT16));
    }

    @Override
    public List<Encoding> encodings() {
        return List.of(Encoding.forAnyShape(DEFLATE, "8 or 16-bit grey, Bayer or RGB; exact", true));
    }

    @Override
    public boolean isCameraFormat() {
        return false;
    }

    @Override
    public Match probe(ByteBuffer head) {
        return Buffers.startsWith(head, PngChunk.SIGNATURE) ? Match.CERTAIN : Match.NO;
    }

    @Override
    public FormatReader open(ByteSource source, Options options) throws IOException {
        return new PngReader(source);
    }

    @Override
    public FormatWriter writer(WriteRequest request) throws IOException {
        return new PngWriter(request);
    }
}
