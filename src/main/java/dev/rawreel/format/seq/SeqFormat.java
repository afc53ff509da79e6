package dev.rawreel.format.seq;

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

/** NorPix SEQ. */
public final class SeqFormat implements Format {

    static final Setting VERSION = new Setting(
            "seq-version",
            List.of("3", "4", "5"),
            "SEQ header version. Default: the source's, otherwise 5. More third-party readers open 3.");

    static final Setting ALIGNMENT = new Setting(
            "seq-alignment",
            List.of("1", "512", "4096", "8192"),
            "Pad each SEQ frame to a multiple of this many bytes. Default: the source's, otherwise 8192 for version 5 and 512 for the others.");

    static final Capabilities CAPABILITIES = new Capabilities(
            EnumSet.of(SampleType.UINT8, SampleType.UINT16, SampleType.UINT32),
            EnumSet.allOf(ColorLayout.class),
            EnumSet.of(Feature.MANY_FRAMES, Feature.BIT_DEPTH),
            Set.of(MetadataKey.DESCRIPTION, MetadataKey.FRAME_RATE, MetadataKey.START_TIME),
            Duration.ofNanos(1000),
            Instant.EPOCH,
            Capabilities.END_OF_UNIX_TIME);

    @Override
    public String name() {
        return "seq";
    }

    @Override
    public String title() {
        return "NorPix SEQ (StreamPix)";
    }

    @Override
    public List<String> extensions() {
        return List.of("seq");
    }

    @Override
    public Capabilities capabilities() {
        return CAPABILITIES;
    }

    @Override
    public List<Encoding> encodings() {
        return Arrays.stream(SeqPixels.values()).map(SeqPixels::encoding).toList();
    }

    @Override
    public List<OptionKey<?>> readOptions() {
        return List.of(
                ReadOptions.PACKING,
                ReadOptions.SEQ_OFFSET,
                ReadOptions.SEQ_STRIDE,
                ReadOptions.ROW_PADDING,
                ReadOptions.FRAME_COUNT);
    }

    @Override
    public List<Setting> settings() {
        return List.of(VERSION, ALIGNMENT);
    }

    @Override
    public List<String> sideFileNames(String fileName) {
        return metadataNames(fileName);
    }

    static List<String> metadataNames(String fileName) {
        return List.of(fileName + ".metadata");
    }

    @Override
    public List<String> indexNames(String fileName) {
        return List.of(fileName + ".idx");
    }

    @Override
    public Set<Damage> damages() {
        return EnumSet.of(
                Damage.CUT_FRAME,
                Damage.ZERO_COUNT,
                Damage.SURPLUS_SLOTS,
                Damage.LOOP_ORDER,
                Damage.STALE_COUNT,
                Damage.CLOCK_STEP,
                Damage.BAD_STAMP,
                Damage.UNFILLED_SLOTS,
                Damage.ZEROED_RECORDS,
                Damage.JPEG_RECORD);
    }

    @Override
    public FormatWriter damagedWriter(WriteRequest request, Set<Damage> faults) throws IOException {
        return new DamagedSeqWriter(request, faults);
    }

    @Override
    public List<FieldRule> fields() {
        return SeqHeader.FIELDS.rules();
    }

    @Override
    public Match probe(ByteBuffer head) {
        return Buffers.startsWith(head, "\u00ED\u00FE\0\0") ? Match.CERTAIN : Match.NO;
    }

    @Override
    public FormatReader open(ByteSource source, Options options) throws IOException {
        return open(source, options, CheckLevel.FRAMING);
    }

    @Override
    public FormatReader open(ByteSource source, Options options, CheckLevel scrutiny) throws IOException {
        return new SeqReader(source, options, scrutiny);
    }

    @Override
    public FormatWriter writer(WriteRequest request) throws IOException {
        return new SeqWriter(request);
    }
}
