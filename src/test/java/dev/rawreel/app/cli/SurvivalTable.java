package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.format.Capabilities;
import dev.rawreel.format.Format;
import dev.rawreel.format.MetadataText;
import dev.rawreel.format.registry.Formats;
import dev.rawreel.model.Axis;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameInfo.Calibration;
import dev.rawreel.model.FrameInfo.Position;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.Metadata.SeriesAxis;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.SampleType;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Stored;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.function.IOFunction;

/** Finds out by experiment what each format keeps. */
final class SurvivalTable {

    private static final FrameShape SHAPE = Reel.words(2, 1);
    private static final Frame FRAME = Frame.of(SHAPE, new int[] {1, 2});

    private final StringBuilder table = new StringBuilder();

    private SurvivalTable() {}

    static String format() throws IOException {
        SurvivalTable survival = new SurvivalTable();
        survival.row("", Format::label);
        survival.table.append("|---".repeat(Formats.all().size() + 1)).append("|\n");
        survival.addSamples();
        survival.addFrameInfo();
        survival.addMetadata();
        return survival.table.toString();
    }

    private void addSamples() throws IOException {
        add("Many frames", Reel.of(FRAME, FRAME));
        add("Frames of several shapes", Reel.of(FRAME, Frame.of(SHAPE.withSize(1, 2), new int[2])));
        for (SampleType type : SampleType.values()) {
            row("`" + type + "`", format -> survives(Reel.of(blank(SHAPE.withSampleType(type))), format) ? "yes" : "");
        }
        add("Bit depth", Reel.of(blank(SHAPE.withBitDepth(12))));
        add("Colour", Reel.of(blank(SHAPE.withColor(ColorLayout.RGB))));
        add("Bayer pattern", Reel.of(blank(SHAPE.withColor(ColorLayout.BAYER_GRBG))));
        add("CMY pattern", Reel.of(blank(SHAPE.withColor(ColorLayout.BAYER_CYYM))));
        add("Being a mosaic of unknown pattern", Reel.of(blank(SHAPE.withColor(ColorLayout.BAYER_UNKNOWN))));
        add("Being a spectrum", Reel.of(blank(FrameShape.spectrum(2, SampleType.UINT16))));
    }

    private void addFrameInfo() throws IOException {
        Instant time = Reel.NOON.plusNanos(999_999_999);
        row("Frame times, to", format -> {
            if (!format.capabilities().hasTimes()) {
                return "";
            }
            long lost = Duration.between(
                            Stored.write(Reel.of(FRAME.withTime(time)), format.name())
                                    .read()
                                    .info(0)
                                    .time()
                                    .orElseThrow(),
                            time)
                    .toNanos();
            return Map.of(0L, "1 ns", 99L, "100 ns", 999L, "1 µs", 999_999_999L, "1 s")
                    .get(lost);
        });
        Axis metres = new Axis(1, 2, 3, "m");
        Axis bare = new Axis(1, 2, 3, "");
        add("Times before 1970", FrameInfo.EMPTY.withTime(Instant.parse("1960-01-01T00:00:00Z")));
        add("Frame exposures", FrameInfo.EMPTY.withExposure(Duration.ofMillis(5)));
        add("Camera frame numbers", FrameInfo.EMPTY.withFrameNumber(-7L));
        add("Time codes", FrameInfo.EMPTY.withTimeCode("01:02:03:04"));
        add("Positions", FrameInfo.EMPTY.withPosition(new Position(1, 2)));
        add("Calibration", FrameInfo.EMPTY.withCalibration(new Calibration(bare, bare)));
        add("Calibration's unit", FrameInfo.EMPTY.withCalibration(new Calibration(metres, metres)));
    }

    private void addMetadata() throws IOException {
        for (MetadataKey<?> key : MetadataText.keys()) {
            String value = Map.of("startTime", "2024-03-01T11:00:00Z", "zoneOffset", "+02:00")
                    .getOrDefault(key.toString(), "2");
            add(
                    "`" + key + "`",
                    new Reel(
                            List.of(FRAME.withTime(Reel.NOON)),
                            MetadataText.assignment(key.toString(), value).apply(Metadata.EMPTY)));
        }
        add(
                "`seriesAxes`",
                Reel.of(FRAME)
                        .with(MetadataKey.SERIES_AXES, List.of(new SeriesAxis(1, "Position", new Axis(1, 2, 3, "m")))));
    }

    private static Frame blank(FrameShape shape) {
        return Frame.of(shape, ByteBuffer.allocate(shape.byteCount()));
    }

    private void add(String item, FrameInfo info) throws IOException {
        add(item, Reel.of(FRAME.withInfo(info)));
    }

    private void add(String item, Reel reel) throws IOException {
        row(item, format -> survives(suited(reel, format.capabilities()), format) ? "yes" : "");
    }

    /** Takes out the words and the time that only carry what is being tried, where a format lacks those. */
    private static Reel suited(Reel reel, Capabilities holds) {
        Reel timed = holds.hasTimes() || reel.metadata().keys().isEmpty() ? reel : reel.withInfos(i -> FrameInfo.EMPTY);
        return holds.sampleTypes().contains(SampleType.UINT16)
                ? timed
                : new Reel(
                        timed.frames().stream()
                                .map(frame -> blank(frame.shape()
                                                .withSampleType(SampleType.UINT8)
                                                .withBitDepth(frame.shape().bitDepth() / 2))
                                        .withInfo(frame.info()))
                                .toList(),
                        timed.metadata());
    }

    /** Also checks that whatever does not survive, other than a sample type, is reported. */
    private static boolean survives(Reel reel, Format format) throws IOException {
        Stored file;
        try {
            file = Stored.write(reel, format.name());
        } catch (RefusedException e) {
            return false;
        }
        Reel read = file.read();
        FrameInfo info = read.info(0)
                .withFrameNumber(
                        read.info(0).frameNumber().filter(number -> number != 0).orElse(null))
                .withExposure(
                        reel.info(0).exposure().isPresent()
                                ? read.info(0).exposure().orElse(null)
                                : null);
        boolean kept = read.shape().equals(reel.shape())
                && info.equals(reel.info(0))
                && read.metadata().withAll(reel.metadata()).equals(read.metadata());
        SampleType before = reel.shape().sampleType();
        SampleType after = read.shape().sampleType();
        boolean widened = before.isUnsigned() && after.bytes() > before.bytes();
        boolean lossToReport = !kept && (after == before || widened);
        assertThat(file.said().contains("DROPPED"))
                .as("%s reports a loss of %s", format.name(), reel)
                .isEqualTo(lossToReport);
        return kept;
    }

    private void row(String item, IOFunction<Format, String> cell) throws IOException {
        table.append("| ").append(item).append(" |");
        for (Format format : Formats.all()) {
            table.append(" ").append(cell.apply(format)).append(" |");
        }
        table.append("\n");
    }
}
