package dev.rawreel.format.ser;

import dev.rawreel.codec.HighAlignedBytesCodec;
import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.RasterCodec;
import dev.rawreel.format.Capabilities;
import dev.rawreel.format.Capabilities.Feature;
import dev.rawreel.format.CaptureSettings;
import dev.rawreel.format.Encoding;
import dev.rawreel.format.Format;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.Setting;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.format.header.FieldBlock;
import dev.rawreel.format.header.FieldRule;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Damage;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.OptionKey;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.SampleType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Astronomy SER. */
public final class SerFormat implements Format {

    static final String BGR = "bgr";
    static final String BIG_ENDIAN = "big-endian";
    static final String BGR_BIG_ENDIAN = "bgr-big-endian";

    static final Setting FLAG = new Setting(
            "ser-flag",
            List.of("common", "spec"),
            "SER's byte-order flag: inverted, as Siril and capture programs use it (default), or to the letter, for ffmpeg.");

    static final Capabilities CAPABILITIES = new Capabilities(
            EnumSet.of(SampleType.UINT8, SampleType.UINT16),
            EnumSet.complementOf(EnumSet.of(ColorLayout.BAYER_UNKNOWN)),
            EnumSet.of(Feature.MANY_FRAMES, Feature.BIT_DEPTH),
            Set.of(
                    MetadataKey.OBSERVER,
                    MetadataKey.INSTRUMENT,
                    MetadataKey.TELESCOPE,
                    MetadataKey.START_TIME,
                    MetadataKey.ZONE_OFFSET),
            Duration.ofNanos(Ticks.NANOS),
            Capabilities.START_OF_YEAR_1.plusNanos(Ticks.NANOS),
            Capabilities.END_OF_YEAR_9999);

    @Override
    public String name() {
        return "ser";
    }

    @Override
    public String title() {
        return "astronomy SER";
    }

    @Override
    public List<String> extensions() {
        return List.of("ser");
    }

    @Override
    public Capabilities capabilities() {
        return CAPABILITIES;
    }

    @Override
    public List<Encoding> encodings() {
        Predicate<FrameShape> color = shape -> shape.channels() == 3;
        Predicate<FrameShape> wide = shape -> shape.sampleType() == SampleType.UINT16;
        return List.of(
                Encoding.forAnyShape(Encoding.UNCOMPRESSED, "little-endian mono, Bayer or RGB", true),
                new Encoding(BGR, "colour with blue first", false, color, Short.SIZE),
                new Encoding(
                        BIG_ENDIAN, "16-bit, high byte first; several stackers misread it", false, wide, Short.SIZE),
                new Encoding(
                        BGR_BIG_ENDIAN,
                        "16-bit colour with blue and high byte first",
                        false,
                        color.and(wide),
                        Short.SIZE));
    }

    /** Siril and several stackers show big-endian samples as noise. */
    @Override
    public boolean keepsEncoding(WriteRequest request) throws IOException {
        Optional<SerReader> original = request.original(SerReader.class);
        return !request.encoding().endsWith(BIG_ENDIAN)
                || (original.isPresent() && original.get().isCopiedBy(request));
    }

    @Override
    public List<OptionKey<?>> readOptions() {
        return List.of(ReadOptions.BYTE_ORDER, ReadOptions.SIZE, ReadOptions.FRAME_COUNT);
    }

    @Override
    public List<Setting> settings() {
        return List.of(FLAG);
    }

    @Override
    public List<String> sideFileNames(String fileName) {
        return CaptureSettings.namesFor(fileName);
    }

    @Override
    public Set<Damage> damages() {
        return EnumSet.of(
                Damage.CUT_FRAME,
                Damage.ZERO_COUNT,
                Damage.MISSING_TRAILER,
                Damage.STALE_COUNT,
                Damage.CLOCK_STEP,
                Damage.BAD_STAMP);
    }

    @Override
    public FormatWriter damagedWriter(WriteRequest request, Set<Damage> faults) throws IOException {
        return new DamagedSerWriter(request, faults);
    }

    @Override
    public boolean losesTimesTo(Set<Damage> faults) {
        return !DamagedSerWriter.hasTrailer(faults);
    }

    @Override
    public List<FieldRule> fields() {
        return SerHeader.FIELDS.rules();
    }

    @Override
    public Match probe(ByteBuffer head) {
        if (Buffers.startsWith(head, SerHeader.STANDARD_ID)) {
            return Match.CERTAIN;
        }
        // Capture programs put their own names into FileID, so all that is left to go by is a sensible header.
        boolean sensible = head.limit() >= SerHeader.SIZE && new SerHeader(new FieldBlock(head)).isSensible();
        return sensible ? Match.PLAUSIBLE : Match.NO;
    }

    @Override
    public FormatReader open(ByteSource source, Options options) throws IOException {
        return new SerReader(source, options);
    }

    @Override
    public FormatWriter writer(WriteRequest request) throws IOException {
        return new SerWriter(request);
    }

    /** Fewer than 8 bits stand at the top of their byte. */
    static PixelCodec aligned(FrameShape shape, RasterCodec raster) {
        int unused = shape.sampleType() == SampleType.UINT8 ? Byte.SIZE - shape.bitDepth() : 0;
        return unused == 0 ? raster : new HighAlignedBytesCodec(raster.channels(), unused);
    }

    static RasterCodec codec(FrameShape shape, boolean bigEndian, boolean blueFirst) {
        return RasterCodec.of(shape, bigEndian, false, blueFirst ? RasterCodec.Channels.BGR : RasterCodec.Channels.RGB);
    }
}
