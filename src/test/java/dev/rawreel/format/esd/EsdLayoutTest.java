package dev.rawreel.format.esd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.Rawreel;
import dev.rawreel.Recording;
import dev.rawreel.app.cli.Advice;
import dev.rawreel.convert.Target;
import dev.rawreel.model.Axis;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameInfo.Calibration;
import dev.rawreel.model.FrameInfo.Position;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Guess;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata.SeriesAxis;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.ReadOptions.FrameCount;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.SampleType;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Stored;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** ESD files laid out as TIA really writes them, which the specification gets partly wrong. */
class EsdLayoutTest {

    private static final long NOON = Reel.NOON.getEpochSecond();
    private static final int TABLES = 68;
    private static final int FIRST = TABLES + 24;
    private static final int RECORD = 50 + 12 + 8;

    /** An aborted series: two of three planned 3x2 pictures of int16, with time tags. */
    private static Bytes pictures() {
        Bytes file = new Bytes()
                .u16(0, 0x4949, 0x0197, 0x0210)
                .u32(6, 0x4122, 0x4152, 3, 2, TABLES, 1, 3)
                .f64(34, 0, 1)
                .u32(50, 0, 6)
                .text(58, "Number")
                .u32(64, 0)
                .u32(TABLES, FIRST, FIRST + RECORD, FIRST + 2 * RECORD, FIRST + RECORD - 8, FIRST + 2 * RECORD - 8, 0);
        for (int i = 0; i < 2; i++) {
            int at = FIRST + i * RECORD;
            file.f64(at, -1e-6, 2e-9)
                    .u32(at + 16, 0)
                    .f64(at + 20, -3e-6, 4e-9)
                    .u32(at + 36, 1)
                    .u16(at + 40, 5)
                    .u32(at + 42, 3, 2)
                    .u16(at + 50, 4, 5, -6, i, 2, 3)
                    .u32(at + 62, 0x4152, NOON + i);
        }
        return file;
    }

    @Test
    void readsAndWritesPicturesBottomUp() throws IOException {
        Stored file = Stored.of(pictures());
        Reel reel = file.read();
        assertThat(reel.shape()).isEqualTo(FrameShape.of(3, 2, SampleType.INT16));
        assertThat(reel.samples(1)).containsExactly(1, 2, 3, 4, 5, -6);
        assertThat(reel.times()).containsExactly("2024-03-01T12:00:00Z", "2024-03-01T12:00:01Z");
        assertThat(reel.info(0).calibration())
                .contains(new Calibration(new Axis(-1e-6, 2e-9, 0, "m"), new Axis(-3e-6, 4e-9, 1, "m")));
        assertThat(file.reader().findings().guesses()).extracting(Guess::what).containsExactly(Guess.Topic.UNIT);
        assertThat(file.with(Options.NONE.with(ReadOptions.UNIT, "1/m"))
                        .read()
                        .info(0)
                        .calibration()
                        .orElseThrow()
                        .x()
                        .unit())
                .isEqualTo("1/m");
        assertThat(file.warnings()).isEqualTo("NOTICE the series was stopped after 2 of 3 planned elements");
        assertThat(file.reader().header())
                .containsEntry("OffsetArrayOffset", 68L)
                .containsEntry("NumberDimensions", 1L);
        assertThat(file.reader().header().get("Dimensions").toString())
                .contains("DimensionSize=3", "Description=Number");
        assertThat(Stored.write(reel, "esd").bytes()).isEqualTo(file.bytes());
    }

    @ParameterizedTest
    @CsvSource({
        "1,UINT8",
        "2,UINT16",
        "3,UINT32",
        "4,INT8",
        "5,INT16",
        "6,INT32",
        "7,FLOAT32",
        "8,FLOAT64",
        "9,COMPLEX64",
        "10,COMPLEX128"
    })
    void readsAndWritesWideSpectraOfEachType(int code, SampleType type) throws IOException {
        int tag = 122 + type.bytes();
        Stored file = Stored.of(new Bytes()
                .u16(0, 0x4949, 0x0197, 0x0220)
                .u32(6, 0x4120, 0x4142, 1, 1)
                .u64(22, 80)
                .u32(30, 1, 1)
                .f64(38, 5, -2)
                .u32(54, 1, 8)
                .text(62, "Position")
                .u32(70, 6)
                .text(74, "meters")
                .u64(80, 96, tag)
                .f64(96, -20, 5)
                .u32(112, 0)
                .u16(116, code)
                .u32(118, 1)
                .hex(122, "7F".repeat(type.bytes()))
                .u32(tag, 0x4142, NOON)
                .f64(tag + 8, 1e-9, -2e-9));
        Reel reel = file.read();
        assertThat(reel.shape()).isEqualTo(FrameShape.spectrum(1, type));
        assertThat(reel.info(0).position()).contains(new Position(1e-9, -2e-9));
        assertThat(reel.metadata().get(MetadataKey.SERIES_AXES))
                .contains(List.of(new SeriesAxis(1, "Position", new Axis(5, -2, 1, "meters"))));
        assertThat(Stored.write(reel, Stored.target("esd", "uncompressed", "esd-version", "0x0220"))
                        .bytes())
                .isEqualTo(file.bytes());
        assertThat(file.rewritten()).isEqualTo(file.bytes());
    }

    @Test
    void followsTheOffsetTablesWhereverTheyLead() throws IOException {
        Stored swapped = Stored.of(pictures().u32(TABLES, FIRST + RECORD, FIRST));
        assertThat(swapped.read().samples(0)[0]).isEqualTo(1);
        assertThat(swapped.read().times().get(0)).isEqualTo("2024-03-01T12:00:00Z");
        assertThat(swapped.warnings()).contains("IRREGULAR");
        assertThat(Stored.of(swapped.rewritten()).read()).isEqualTo(swapped.read());
        assertThat(Stored.of(swapped.rewritten()).warnings()).doesNotContain("IRREGULAR");
    }

    @Test
    void keepsAWipedTagItsSpareWordAndOddUnusedSlots() throws IOException {
        Stored file = Stored.of(pictures()
                .u64(FIRST + 62, 0)
                .u16(FIRST + RECORD + 64, 7)
                .u32(TABLES + 8, 0)
                .u32(TABLES + 20, 9));
        assertThat(file.read().times()).containsExactly("none", "2024-03-01T12:00:01Z");
        assertThat(file.rewritten()).isEqualTo(file.bytes());
    }

    static Stream<Arguments> irregular() {
        return Stream.of(
                Arguments.of(pictures().length(FIRST + 2 * RECORD - 1), 2, "some tags are missing"),
                Arguments.of(pictures().length(FIRST + 2 * RECORD + 4), 2, "4 bytes at the end"),
                Arguments.of(pictures().length(FIRST + 2 * RECORD - 9), 1, "FRAMES_LOST only 1 of 2"),
                Arguments.of(pictures().u32(TABLES, 0), 1, "FRAMES_LOST"),
                Arguments.of(pictures().u16(FIRST + 40, 11), 1, "FRAMES_LOST"),
                Arguments.of(pictures().u32(18, 4), 2, "ValidNumberElements is 4"));
    }

    @ParameterizedTest
    @MethodSource("irregular")
    void givesTheWholeElements(Bytes bytes, int frames, String warning) throws IOException {
        assertThat(Stored.of(bytes).warnings()).contains(warning);
        assertThat(Stored.of(Stored.of(bytes).rewritten()).read().frames())
                .hasSize(frames)
                .isEqualTo(Stored.of(bytes).read().frames());
    }

    @ParameterizedTest
    @CsvSource({
        "4,560,SeriesVersion",
        "6,1,DataTypeID",
        "14,9999,OffsetArrayOffset",
        "26,65,NumberDimensions",
        "54,9999,a dimension's text"
    })
    void namesWhatIsWrong(int offset, int value, String message) {
        assertThatThrownBy(Stored.of(pictures().u16(offset, value))::reader)
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void elementsOfDifferingShapeNeedAWayOut() throws IOException {
        Stored mixed = Stored.of(
                pictures().u32(FIRST + RECORD + 42, 2, 3).u16(FIRST + 54, 6).u16(FIRST + RECORD + 54, 6));
        assertThat(mixed.read().frames().get(1).shape().width()).isEqualTo(2);
        assertThat(mixed.rewritten()).isEqualTo(mixed.bytes());
        assertThatThrownBy(() -> mixed.convert(Target.of("ser", null)))
                .isInstanceOf(RefusedException.class)
                .extracting(Advice::of, InstanceOfAssertFactories.STRING)
                .contains("--frames", "%04d");
        assertThat(mixed.convert(Stored.frames("1"), Target.of("ser", null))
                        .read()
                        .shape())
                .isEqualTo(Reel.words(2, 3));
    }

    @Test
    void saysWhatANewFileCannotHold() throws IOException {
        Axis metres = new Axis(0, 2, 0, "m");
        Reel reel = Reel.of(
                        Frame.of(FrameShape.spectrum(1, SampleType.UINT8), new int[1]),
                        Frame.of(Reel.words(1, 1), new int[1]))
                .withInfos(i -> FrameInfo.EMPTY.withCalibration(new Calibration(metres, metres)))
                .with(MetadataKey.SERIES_AXES, List.of(new SeriesAxis(1, "", metres)));
        assertThat(Stored.write(reel, "esd").said())
                .contains("seriesAxes", "calibration's unit", "which frames are spectra");
    }

    @Test
    void pairsTheEmiByItsStoredPath(@TempDir Path folder) throws IOException {
        Files.write(
                folder.resolve("scan.emi"),
                EmiFuzzing.sample(
                        "<ObjectInfo><Root><Data><Label>User</Label><Value>Zoë</Value><Unit/></Data><Data><Label>High tension</Label><Value>200</Value>"
                                + "<Unit>kV</Unit></Data></Root><AcquireDate>Fri Mar  1 06:58:10 2024</AcquireDate><CameraNamePath>Orius</CameraNamePath><DwellTimePath>0.0625</DwellTimePath></ObjectInfo>"));
        try (Recording first = Rawreel.open(
                        Files.write(folder.resolve("scan_1.ser"), pictures().toArray()));
                Recording second = Rawreel.open(Files.write(
                        folder.resolve("scan_2.ser"),
                        pictures().f64(FIRST + 8, 5e7).toArray()));
                Recording third = Rawreel.open(
                        Files.write(folder.resolve("scan_3.ser"), pictures().toArray()))) {
            assertThat(first.metadata().toString())
                    .startsWith(
                            "[observer=Zoë, instrument=Orius, description=Acquire BF, exposure=PT0.0625S, zoneOffset=-05:00");
            assertThat(first.header().get("Emi").toString()).contains("High tension=200 kV");
            assertThat(Stream.of(first.info(0), second.info(0), third.info(0))
                            .map(info -> info.calibration().orElseThrow().y().unit()))
                    .containsExactly("m", "1/m", "m");
            assertThat(List.of(first.guesses().size(), third.guesses().size())).containsExactly(0, 1);
        }
    }

    @Test
    void aPixelThatNoMicroscopeHasOutweighsTiasEmi(@TempDir Path folder) throws IOException {
        Files.write(folder.resolve("scan.emi"), EmiFuzzing.sample(""));
        Run run = Run.ok(
                "info --json",
                Files.write(folder.resolve("scan_2.ser"), pictures().toArray()));
        assertThat(run.json()).containsEntry("scale", "2 nm by 4 nm per pixel");
        assertThat(run.err()).contains("its .emi file gives 1/m");
    }

    @Test
    void aBrokenOrHostileEmiCostsOnlyItsMetadata(@TempDir Path folder) throws IOException {
        Path series = Files.write(folder.resolve("scan_1.ser"), pictures().toArray());
        Path secret = Files.writeString(folder.resolve("secret.txt"), "hidden");
        String entity =
                "<!DOCTYPE a [<!ENTITY x SYSTEM \"" + secret.toUri() + "\">]><ObjectInfo><Uuid>&x;</Uuid></ObjectInfo>";
        for (byte[] emi : List.of(
                EmiFuzzing.sample(entity),
                EmiFuzzing.sample("<a><b></a>"),
                Arrays.copyOf(EmiFuzzing.sample(""), 70),
                new byte[9],
                Bytes.hex("4A4B0002000000000000"))) {
            Files.write(folder.resolve("scan.emi"), emi);
            Run run = Run.ok("info --json", series);
            assertThat(run.json()).containsEntry("frames", 2);
            assertThat(run.out()).doesNotContain("hidden", "Emi");
            assertThat(run.err()).contains("description is left out");
        }
    }

    @Test
    void aCountOfZeroGivesTheElementsThatTheTableLists() throws IOException {
        Stored file = Stored.of(pictures().u16(18, 0));

        assertThat(file.read().frames()).isEqualTo(Stored.of(pictures()).read().frames());
        assertThatThrownBy(file.with(Options.NONE.with(ReadOptions.FRAME_COUNT, FrameCount.DECLARED))::reader)
                .hasMessageContaining("no elements");
    }
}
