package dev.rawreel.format.cine;

import dev.rawreel.format.Capabilities;
import dev.rawreel.format.Capabilities.Feature;
import dev.rawreel.format.CheckLevel;
import dev.rawreel.format.Encoding;
import dev.rawreel.format.Format;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.Setting;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.format.header.FieldRule;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Damage;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.OptionKey;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.SampleType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Phantom CINE. */
public final class CineFormat implements Format {

    static final Setting VERSION = new Setting(
            "cine-version",
            List.of("0", "1"),
            "CINE version. Default: the source's, otherwise 1. Version 0 ends at 4 GiB, and few programs read it.");

    static final Setting TIME_BLOCK = new Setting(
            "cine-time-block",
            List.of("1001", "1002"),
            "The tagged block for the times of a new CINE. Default: 1002. Only the oldest cameras wrote 1001.");

    static final Capabilities CAPABILITIES = new Capabilities(
            EnumSet.of(SampleType.UINT8, SampleType.UINT16),
            EnumSet.of(
                    ColorLayout.MONO,
                    ColorLayout.RGB,
                    ColorLayout.BAYER_RGGB,
                    ColorLayout.BAYER_GRBG,
                    ColorLayout.BAYER_GBRG,
                    ColorLayout.BAYER_BGGR),
            EnumSet.of(
                    Feature.MANY_FRAMES,
                    Feature.BIT_DEPTH,
                    Feature.FRAME_EXPOSURES,
                    Feature.FRAME_NUMBERS,
                    Feature.TIME_CODES),
            Set.of(
                    MetadataKey.INSTRUMENT,
                    MetadataKey.TELESCOPE,
                    MetadataKey.DESCRIPTION,
                    MetadataKey.FRAME_RATE,
                    MetadataKey.EXPOSURE,
                    MetadataKey.PIXEL_SIZE,
                    MetadataKey.ZONE_OFFSET),
            Duration.ofNanos(1),
            Instant.EPOCH,
            Capabilities.END_OF_UNIX_TIME);

    @Override
    public String name() {
        return "cine";
    }

    @Override
    public String title() {
        return "Phantom CINE";
    }

    @Override
    public List<String> extensions() {
        return List.of("cine", "cin");
    }

    @Override
    public Capabilities capabilities() {
        return CAPABILITIES;
    }

    @Override
    public List<Encoding> encodings() {
        return Arrays.stream(CinePixels.values()).map(CinePixels::encoding).toList();
    }

    @Override
    public List<OptionKey<?>> readOptions() {
        return List.of(ReadOptions.FRAME_COUNT, ReadOptions.ROW_PADDING);
    }

    @Override
    public List<Setting> settings() {
        return List.of(VERSION, TIME_BLOCK);
    }

    @Override
    public Set<Damage> damages() {
        return EnumSet.of(
                Damage.CUT_FRAME, Damage.ZEROED_OFFSETS, Damage.ZEROED_RECORDS, Damage.CLOCK_STEP, Damage.BAD_STAMP);
    }

    @Override
    public FormatWriter damagedWriter(WriteRequest request, Set<Damage> faults) throws IOException {
        return new DamagedCineWriter(request, faults);
    }

    @Override
    public List<FieldRule> fields() {
        return GivenCineFields.rules();
    }

    @Override
    public Set<String> frameFields() {
        return FrameField.NAMES;
    }

    @Override
    public Match probe(ByteBuffer head) {
        // Two letters are a weak mark, so the header's size and the high bytes of its next two fields must agree.
        boolean marked = Buffers.startsWith(head, "CI")
                && head.limit() >= 8
                && head.getChar(2) >= CineHeader.FILE_SIZE
                && head.get(3) == 0
                && head.get(5) == 0
                && head.get(7) == 0;
        return marked ? Match.CERTAIN : Match.NO;
    }

    @Override
    public FormatReader open(ByteSource source, Options options) throws IOException {
        return open(source, options, CheckLevel.FRAMING);
    }

    @Override
    public FormatReader open(ByteSource source, Options options, CheckLevel scrutiny) throws IOException {
        return new CineReader(source, options, scrutiny);
    }

    @Override
    public FormatWriter writer(WriteRequest request) throws IOException {
        return new CineWriter(request);
    }
}
