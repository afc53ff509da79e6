package dev.rawreel.format.esd;

import dev.rawreel.format.Capabilities;
import dev.rawreel.format.Capabilities.Feature;
import dev.rawreel.format.Encoding;
import dev.rawreel.format.Format;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.FrameSource;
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
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Emispec ESD. */
public final class EsdFormat implements Format {

    static final Setting VERSION = new Setting(
            "esd-version",
            List.of("0x0210", "0x0220"),
            "ESD version: 32 or 64-bit offsets. Default: 0x0220 from 2 GiB, otherwise the source's or 0x0210.");

    static final Capabilities CAPABILITIES = new Capabilities(
            EnumSet.allOf(SampleType.class),
            EnumSet.of(ColorLayout.MONO),
            EnumSet.of(
                    Feature.MANY_FRAMES,
                    Feature.MIXED_SHAPES,
                    Feature.SPECTRA,
                    Feature.POSITIONS,
                    Feature.CALIBRATIONS),
            Set.of(MetadataKey.SERIES_AXES),
            Duration.ofSeconds(1),
            Instant.EPOCH,
            Capabilities.END_OF_UNIX_TIME);

    @Override
    public String name() {
        return "esd";
    }

    @Override
    public String title() {
        return "Emispec ESD (FEI/Thermo TIA series)";
    }

    @Override
    public List<String> extensions() {
        return List.of("ser", "esd");
    }

    @Override
    public Capabilities capabilities() {
        return CAPABILITIES;
    }

    @Override
    public List<Encoding> encodings() {
        return List.of(Encoding.forAnyShape(Encoding.UNCOMPRESSED, "pictures or spectra of any sample type", true));
    }

    @Override
    public List<OptionKey<?>> readOptions() {
        return List.of(ReadOptions.FRAME_COUNT, ReadOptions.UNIT);
    }

    @Override
    public List<Setting> settings() {
        return List.of(VERSION);
    }

    @Override
    public List<String> sideFileNames(String fileName) {
        return Emi.namesFor(fileName);
    }

    @Override
    public List<String> recordingNames(String fileName, ByteBuffer head) {
        return Buffers.startsWith(head, EmiObjects.MAGIC) ? Emi.seriesNames(fileName) : List.of();
    }

    @Override
    public boolean madeSideFile(ByteBuffer head) {
        return Buffers.startsWith(head, EmiObjects.MADE);
    }

    @Override
    public String nameEnding(String stem, FrameSource frames) throws IOException {
        return Emi.isNeededBy(frames) && !Emi.isPaired(stem + ".ser") ? "_1" : "";
    }

    @Override
    public Set<Damage> damages() {
        return EnumSet.of(Damage.CUT_FRAME, Damage.ABORTED_SERIES);
    }

    @Override
    public List<FieldRule> fields() {
        return EsdFields.rules();
    }

    @Override
    public Match probe(ByteBuffer head) {
        return Buffers.startsWith(head, "II\u0097\1") ? Match.CERTAIN : Match.NO;
    }

    @Override
    public FormatReader open(ByteSource source, Options options) throws IOException {
        return new EsdReader(source, options);
    }

    @Override
    public FormatWriter writer(WriteRequest request) throws IOException {
        return new EsdWriter(request);
    }
}
