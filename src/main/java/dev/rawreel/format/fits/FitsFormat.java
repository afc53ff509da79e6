package dev.rawreel.format.fits;

import dev.rawreel.format.Capabilities;
import dev.rawreel.format.Capabilities.Feature;
import dev.rawreel.format.Encoding;
import dev.rawreel.format.Format;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Damage;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Options;
import dev.rawreel.model.SampleType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** FITS. */
public final class FitsFormat implements Format {

    static final Capabilities CAPABILITIES = new Capabilities(
            EnumSet.complementOf(EnumSet.of(SampleType.COMPLEX64, SampleType.COMPLEX128)),
            EnumSet.complementOf(EnumSet.of(ColorLayout.BAYER_UNKNOWN)),
            EnumSet.of(
                    Feature.MANY_FRAMES,
                    Feature.SPECTRA,
                    Feature.BIT_DEPTH,
                    Feature.FRAME_EXPOSURES,
                    Feature.CALIBRATIONS),
            Set.of(
                    MetadataKey.OBSERVER,
                    MetadataKey.INSTRUMENT,
                    MetadataKey.TELESCOPE,
                    MetadataKey.DESCRIPTION,
                    MetadataKey.FILTER,
                    MetadataKey.FRAME_RATE,
                    MetadataKey.EXPOSURE,
                    MetadataKey.GAIN,
                    MetadataKey.ELECTRON_GAIN,
                    MetadataKey.TEMPERATURE,
                    MetadataKey.PIXEL_SIZE,
                    MetadataKey.SERIES_AXES),
            Duration.ofNanos(1),
            Capabilities.START_OF_YEAR_1,
            Capabilities.END_OF_YEAR_9999);

    @Override
    public String name() {
        return "fits";
    }

    @Override
    public String title() {
        return "FITS picture or cube";
    }

    @Override
    public List<String> extensions() {
        return List.of("fits", "fit", "fts");
    }

    @Override
    public Capabilities capabilities() {
        return CAPABILITIES;
    }

    @Override
    public List<Encoding> encodings() {
        return List.of(Encoding.forAnyShape(Encoding.UNCOMPRESSED, "any sample type but the complex ones", true));
    }

    @Override
    public boolean isCameraFormat() {
        return false;
    }

    @Override
    public boolean datesBySetStart(FrameSource frames) throws IOException {
        return HeaderPlan.setStart(frames).isPresent()
                || frames.firstSoundTime().isEmpty();
    }

    @Override
    public boolean losesTimesTo(Set<Damage> faults) {
        return !faults.isEmpty();
    }

    @Override
    public Match probe(ByteBuffer head) {
        return Buffers.startsWith(head, "SIMPLE  =") ? Match.CERTAIN : Match.NO;
    }

    @Override
    public FormatReader open(ByteSource source, Options options) throws IOException {
        return new FitsReader(source, options);
    }

    @Override
    public FormatWriter writer(WriteRequest request) throws IOException {
        return new FitsWriter(request);
    }
}
