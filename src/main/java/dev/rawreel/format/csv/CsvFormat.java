package dev.rawreel.format.csv;

import dev.rawreel.format.Capabilities;
import dev.rawreel.format.Encoding;
import dev.rawreel.format.Format;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.WriteRequest;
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

/** Comma-separated values. */
public final class CsvFormat implements Format {
    @Override
    public String name() {
        return "csv";
    }

    @Override
    public String title() {
        return "Spectra as a table, export only";
    }

    @Override
    public List<String> extensions() {
        return List.of("csv");
    }

    @Override
    public Capabilities capabilities() {
        return new Capabilities(
                EnumSet.complementOf(EnumSet.of(SampleType.COMPLEX64, SampleType.COMPLEX128)),
                EnumSet.of(ColorLayout.MONO),
                EnumSet.of(
                        Capabilities.Feature.MANY_FRAMES,
                        Capabilities.Feature.SPECTRA,
                        Capabilities.Feature.CALIBRATIONS),
                Set.of(),
                Duration.ofSeconds(1),
                Instant.MAX,
                Instant.MIN);
    }

    @Override
    public List<Encoding> encodings() {
        return List.of(Encoding.forAnyShape(
                Encoding.UNCOMPRESSED, "a row for each channel: its energy, then each spectrum's value", true));
    }

    @Override
    public boolean isCameraFormat() {
        return false;
    }

    @Override
    public Match probe(ByteBuffer head) {
        return Match.NO;
    }

    @Override
    public FormatReader open(ByteSource source, Options options) throws IOException {
        throw source.error("CSV is only written, not read");
    }

    @Override
    public FormatWriter writer(WriteRequest request) throws IOException {
        return new CsvWriter(request);
    }
}
