package dev.rawreel.format.tiff;

import dev.rawreel.format.Capabilities;
import dev.rawreel.format.Capabilities.Feature;
import dev.rawreel.format.Encoding;
import dev.rawreel.format.Format;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.FrameNotes;
import dev.rawreel.format.Setting;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.model.Options;
import dev.rawreel.model.SampleType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.EnumSet;
import java.util.List;

/** TIFF. */
public final class TiffFormat implements Format {

    static final Setting VERSION = new Setting(
            "tiff-version",
            List.of("classic", "big"),
            "TIFF or BigTIFF. Default: BigTIFF past 4 GiB, otherwise the source's or classic.");

    @Override
    public String name() {
        return "tiff";
    }

    @Override
    public String title() {
        return "TIFF and BigTIFF";
    }

    @Override
    public List<String> extensions() {
        return List.of("tif", "tiff");
    }

    @Override
    public Capabilities capabilities() {
        return FrameNotes.capabilities(EnumSet.allOf(SampleType.class), Feature.MANY_FRAMES, Feature.MIXED_SHAPES);
    }

    @Override
    public List<Encoding> encodings() {
        return List.of(Encoding.forAnyShape(
                Encoding.UNCOMPRESSED, "pages of any sample type; compressed pages are only read", true));
    }

    @Override
    public boolean isCameraFormat() {
        return false;
    }

    @Override
    public List<Setting> settings() {
        return List.of(VERSION);
    }

    @Override
    public Match probe(ByteBuffer head) {
        for (String magic : List.of("II*\0", "MM\0*", "II+\0", "MM\0+")) {
            if (Buffers.startsWith(head, magic)) {
                return Match.CERTAIN;
            }
        }
        return Match.NO;
    }

    @Override
    public FormatReader open(ByteSource source, Options options) throws IOException {
        return new TiffReader(source);
    }

    @Override
    public FormatWriter writer(WriteRequest request) throws IOException {
        return new TiffWriter(request);
    }
}
