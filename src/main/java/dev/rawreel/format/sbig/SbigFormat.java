package dev.rawreel.format.sbig;

import dev.rawreel.codec.DeltaRowCodec;
import dev.rawreel.format.Capabilities;
import dev.rawreel.format.Capabilities.Feature;
import dev.rawreel.format.Encoding;
import dev.rawreel.format.Format;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.format.header.FieldRule;
import dev.rawreel.io.ByteSource;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Options;
import dev.rawreel.model.SampleType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** SBIG Type 3. */
public final class SbigFormat implements Format {

    static final String COMPRESSED = "compressed";

    static final Capabilities CAPABILITIES = new Capabilities(
            EnumSet.of(SampleType.UINT16),
            EnumSet.complementOf(EnumSet.of(ColorLayout.RGB)),
            EnumSet.of(Feature.FRAME_EXPOSURES),
            Set.of(
                    MetadataKey.OBSERVER,
                    MetadataKey.INSTRUMENT,
                    MetadataKey.DESCRIPTION,
                    MetadataKey.FILTER,
                    MetadataKey.EXPOSURE,
                    MetadataKey.ELECTRON_GAIN,
                    MetadataKey.TEMPERATURE,
                    MetadataKey.PIXEL_SIZE),
            Duration.ofSeconds(1),
            Capabilities.START_OF_YEAR_1,
            Capabilities.END_OF_YEAR_9999);

    @Override
    public String name() {
        return "sbig";
    }

    @Override
    public String title() {
        return "SBIG Type 3";
    }

    @Override
    public List<String> extensions() {
        return List.of("sbig", "st4x", "st5", "st6", "st7", "st8", "st9", "stv");
    }

    @Override
    public Capabilities capabilities() {
        return CAPABILITIES;
    }

    @Override
    public List<Encoding> encodings() {
        return List.of(
                Encoding.forAnyShape(Encoding.UNCOMPRESSED, "16-bit mono or Bayer", true),
                new Encoding(
                        COMPRESSED,
                        "steps between neighbours, exact; width up to " + DeltaRowCodec.MAX_WIDTH,
                        true,
                        shape -> shape.width() <= DeltaRowCodec.MAX_WIDTH,
                        Short.SIZE));
    }

    @Override
    public List<FieldRule> fields() {
        return ParameterRules.all();
    }

    @Override
    public Match probe(ByteBuffer head) {
        return SbigHeader.isHeader(head) ? Match.CERTAIN : Match.NO;
    }

    @Override
    public FormatReader open(ByteSource source, Options options) throws IOException {
        return new SbigReader(source, options);
    }

    @Override
    public FormatWriter writer(WriteRequest request) throws IOException {
        return new SbigWriter(request);
    }
}
