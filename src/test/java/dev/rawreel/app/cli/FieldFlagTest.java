package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.model.Axis;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameInfo.Position;
import dev.rawreel.model.Metadata.SeriesAxis;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Catalog;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Stored;
import dev.rawreel.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldFlagTest extends InFolder {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.cine | --field Serial=4294967296 | Serial takes 0 to 4294967295, not '4294967296'
            a.cine | --field Serial=-1 | takes 0 to
            a.cine | --field Serial=1.5 | takes 0 to
            a.cine | --field Serial= | takes 0 to
            a.cine | --field Serial | NAME=VALUE
            a.cine | --field fGain=1e39 | 32-bit float
            a.cine | --field fGain=1e-50 | 32-bit float
            a.cine | --field fGain=1,5 | 32-bit float
            a.cine | --field WBView=1 | 2 values
            a.cine | --field WBView[2]=1 | it has WBView
            a.cine | --field serialnumber=1 | it has Serial
            a.cine | --field BinName[0]=abcdefghijk | up to 10 bytes
            a.cine | --field TriggerTime=1969-01-01T00:00:00Z | 1970 to 2106
            a.cine | --field biWidth=4 | (try --size WxH)
            a.cine | --field biCompression=256 | (try --encoding NAME)
            a.cine | --color bayer-rggb --field CFA=3 | means bayer-gbrg
            a.cine | --field rangeData=0102 --field RangeSize=3 | 2 bytes of rangeData
            a.cine | --field analogSignals=1,2,3 --field SamplesPerImage=2 | 6 bytes of analogSignals
            a.cine | --field timeCodeUserBits=1 | time code
            a.cine | --cine-time-block 1001 --field TotalImageCount=2 | cover every frame
            a.ser | --field LittleEndian=1 | --ser-flag
            a.ser | --pattern ramp --field LuID=0x45427272 | wrong byte order
            a.ser | --field FileID=CIa | -RECORDER
            a.seq | --seq-version 3 --field Flags=1 | only from version 4
            a.seq | --seq-version 4 --field JPEGQualityInfo=80 | lays the file out
            a.seq | --field ReferenceTimeMS=1000 | 0 to 999
            a.seq | --color bayer-rggb --field DescriptionFormat=2 --field Description=00ff | bayer=rggb
            a.sbig | --frames 1 --field Date=02/30/97 | MM/DD/YY
            a.sbig | --frames 1 --field Exposure=1.5 | 0.01 s
            a.sbig | --frames 1 --field Camera=Compressed | one word
            a.sbig | --frames 1 --field Width=1 | --size
            a.esd | --field Dimensions[1].Units=m | 1 dimension
            a.esd | --size 8 --field CalibrationDeltaY=1 | one axis
            a.esd | --field TotalNumberElements=9 | --scan
            a.esd | --scan 2x1 | 2 places for 3 frames
            a.esd | --scan 0x1 | cannot have 0 columns
            a.esd | --scan-step 2nm | goes with scan
            a.esd | --scan 3x1 --scan-step 2eV | is a length
            a.esd | --scale 2 | no size with a unit
            a.esd | --scale 0nm | above 0
            a%d.esd | --scan 3x1 | one file
            a.fits | --field OBJECT=M13 | no native fields
            """)
    void whatCannotBeStoredIsRefused(String name, String options, String message) throws IOException {
        Run.rawreel(
                        "generate " + (options.contains("--size") ? "" : "--size 8x6 ")
                                + (options.contains("--frames") ? "" : "--frames 3 ") + options,
                        file(name))
                .fails(2, message);
        assertThat(names()).isEmpty();
    }

    @Test
    void aConversionIsToldItsOwnOptionForALayoutField() throws IOException {
        Run.rawreel("convert --field ImageWidth=4", generate("a.seq", ""), file("b.ser"))
                .fails(2, "(try --crop X,Y,W,H)");
    }

    @Test
    void aFieldChangesOnlyItsOwnBytesAndCanBeUndone() throws IOException {
        Run.ok(
                "convert --reversible --field serial=0x04030201 --field WBGain[1]=2",
                generate("a.cine", ""),
                file("b.cine"));
        byte[] expected = bytes("a.cine");
        Bytes.view(expected).putInt(84 + 743, 0x04030201).putFloat(84 + 856, 2);
        assertThat(bytes("b.cine")).isEqualTo(expected);
        Run.ok("restore", file("b.cine"), file("c.cine"));
        assertThat(bytes("c.cine")).isEqualTo(bytes("a.cine"));
    }

    @Test
    void fieldsThatHoldOneQuantityStayInStep() throws IOException {
        assertThat(header(generate("a.cine", "--field FrameRate=70000 --field ShutterNs=2500000 --field Shutter16=7")))
                .containsEntry("FrameRate16", 65535)
                .containsEntry("FrameRate", 70000)
                .containsEntry("Shutter", 2500)
                .containsEntry("Shutter16", 7);
        assertThat(read("a.cine").metadata().get(MetadataKey.FRAME_RATE)).contains(70000.0);
        Run.ok(
                "convert --set exposure=9 --field Exposure=150 --field Date=03/01/97",
                generate("a.sbig", "--frames 1"),
                file("b.sbig"));
        assertThat(read("b.sbig").frames().get(0).info())
                .isEqualTo(FrameInfo.EMPTY
                        .withTime(Instant.parse("1997-03-01T00:00:00Z"))
                        .withExposure(Duration.ofMillis(1500)));
    }

    @Test
    void theTriggerFollowsTheFirstFramesNumber() throws IOException {
        assertThat(header(generate("a.cine", "--field FirstImageNo=-2")))
                .containsEntry("FirstMovieImage", -2)
                .containsEntry("PostTrigger", 1)
                .containsEntry("TriggerTime", "2020-01-01T00:00:00.080Z");
    }

    @ParameterizedTest
    @CsvSource({
        "a.cine,TriggerTime=2021-01-01T00:00:00Z,TriggerTime",
        "a.cine,irigSynchronized=true,irigSynchronized",
        "a.cine,annotation=01,annotations",
        "a.seq,Origin=1,Origin",
        "a.sbig,Range=100,Range",
        "a.sbig,History=D,History"
    })
    void aFieldThatWasSetIsNamedWhenItIsLost(String name, String field, String lost) throws IOException {
        assertThat(Run.ok("convert --list-losses", generate(name, "--frames 1 --field " + field), file("b.ser"))
                        .err())
                .contains(lost);
    }

    @Test
    void theFramesMeanWhatTheyDidWhateverTheTextsSay() throws IOException {
        generate("a.seq", "--color bayer-gbrg --field DescriptionFormat=1 --field Description=Mars");
        assertThat(Stored.of(bytes("a.seq")).text().substring(36)).startsWith("Mars [rawreel bayer=gbrg]\0");
        assertThat(Run.info(generate("a.sbig", "--frames 1 --field User_2=Color")))
                .containsEntry("color", "mono");
        assertThat(header(generate("b.seq", "--field DescriptionFormat=2 --field Description=00ff"))
                        .get("Description"))
                .asString()
                .startsWith("00ff00");
    }

    @Test
    void aBatchSetsTheFieldAndSeesThatItChanged() throws IOException {
        generate("in/a.ser", "");
        for (String more : List.of("", "--reversible ")) {
            Path out = file("out" + more.length());
            Run.ok("batch " + more + "--to cine --field Serial=7", file("in"), out);
            assertThat(header(out.resolve("a.cine"))).containsEntry("Serial", 7);
            assertThat(statuses(Run.ok("batch " + more + "--to cine --field Serial=7", file("in"), out)))
                    .containsExactly("exists");
            assertThat(statuses(Run.rawreel("batch " + more + "--to cine --field Serial=8", file("in"), out)))
                    .containsExactly("outdated");
        }
    }

    @ParameterizedTest
    @CsvSource({"esd", "tiff", "fits"})
    void aScaleReplacesTheFilesOwn(String format) throws IOException {
        Path first = generate("in/a." + format, "--scale 2nm");
        assertThat(Run.info(first)).containsEntry("scale", "2 nm per pixel");
        Path second = file(format.equals("esd") ? "b_1.ser" : "b." + format);
        Run.ok("convert --to " + format + " --scale 0.05x0.1/nm", first, second);
        assertThat(Run.info(second)).containsEntry("scale", "0.05 1/nm by 0.1 1/nm per pixel");
        Run.ok("batch --to " + format, file("in"), file("out"));
        assertThat(statuses(Run.rawreel("batch --scale 3nm --to " + format, file("in"), file("out"))))
                .containsExactly("outdated");
    }

    @Test
    void whatATargetCannotSayOfScanAndScaleIsNamed() throws IOException {
        Path input = generate("a.esd", "--size 8");
        assertThat(Run.ok("convert --scale 2nm", input, file("b.esd")).err()).contains("the calibration's unit");
        assertThat(Run.ok("convert --scan 3x1 --scale 2eV", input, file("b.seq"))
                        .err())
                .contains("calibration", "seriesAxes");
        assertThat(Run.ok("convert --scan 2x2", input, file("c.esd")).err()).contains("4 places for 3 frames");
    }

    @Test
    void hyperSpyReadsAScanWithItsShapeAndScale() throws IOException, InterruptedException {
        Run.ok(
                "generate --to esd --size 16 --scan 4x3 --scan-step 2x5nm --scale 10eV --field CalibrationOffsetX=-50",
                file("a.ser"));
        Run.ok("convert --to esd --scan 4x3", generate("plain.esd", "--size 16 --frames 12"), file("b.ser"));
        assertThat(Tools.python(folder, "hyperspy", """
                import hyperspy.api as hs
                for name in 'a.ser', 'b.ser':
                    s = hs.load(name)
                    print(s.data.shape, [(round(abs(a.scale), 6), a.units) for a in s.axes_manager.navigation_axes] if name == 'a.ser' else '',
                          s.axes_manager[-1].scale, s.axes_manager[-1].offset)
                """))
                .endsWith("(3, 4, 16) [(2.0, 'nm'), (5.0, 'nm')] 10.0 -50.0", "(3, 4, 16)  1.0 0.0");
    }

    @Test
    void ffprobeReadsTheCameraVersion() throws IOException, InterruptedException {
        assertThat(Tools.run(
                                folder,
                                "ffprobe -v error -show_streams",
                                generate("a.cine", "--field CameraVersion=25001"))
                        .out())
                .contains("camera_version=25001");
    }

    @Test
    void formatsListsTheFieldsOfOne() {
        assertThat(Run.ok("formats cine").out())
                .containsPattern("Serial +0 to 4294967295")
                .containsPattern("biWidth +not settable")
                .doesNotContain("ser:");
        Run.rawreel("formats bmp").fails(2, "is none of");
    }

    @SuppressWarnings("unchecked") // The JSON object holds another.
    private static Map<String, Object> header(Path file) throws IOException {
        return (Map<String, Object>) Run.info(file).get("header");
    }

    private List<String> lastPlaceAndAxes(String name) throws IOException {
        Reel reel = read(name);
        Position last =
                reel.frames().get(reel.frames().size() - 1).info().position().orElseThrow();
        return Stream.concat(
                        Stream.of(nanometres(last.x(), last.y())),
                        reel.metadata().get(MetadataKey.SERIES_AXES).orElseThrow().stream()
                                .map(SeriesAxis::axis)
                                .map(axis -> nanometres(axis.offset() - axis.element() * axis.delta(), axis.delta())))
                .toList();
    }

    private Axis firstAxisOf(String name) throws IOException {
        return read(name).frames().get(0).info().calibration().orElseThrow().x();
    }

    private static String nanometres(double one, double other) {
        return Math.round(one * 1e9) + " " + Math.round(other * 1e9);
    }

    @Test
    void aNewGridKeepsTheCornerAndMovesThePositionsOfTheOld() throws IOException {
        Path map = generate("a.esd", "--size 8 --frames 12 --scan 4x3 --scan-step 2nm");
        assertThat(Run.ok("convert --scan 3x4 --scan-step 10nm", map, file("b.esd"))
                        .err())
                .isEmpty();
        assertThat(lastPlaceAndAxes("b.esd")).containsExactly("25 -29", "0 10", "6 -10");
        Run.ok("convert --scan 3x4 --scan-step 10nm", file("b.esd"), file("c.esd"));
        assertThat(file("c.esd")).hasSameBinaryContentAs(file("b.esd"));
    }

    @Test
    void rowsOfAScanKeepTheirStepOrSaySo() throws IOException {
        Path map = generate("a.esd", "--size 8 --frames 12 --scan 4x3 --scan-step 2nm");
        assertThat(Run.ok("convert --scan 4x2 --frames 0:8", map, file("b.esd")).err())
                .isEmpty();
        assertThat(lastPlaceAndAxes("b.esd")).containsExactly("7 3", "0 2", "6 -2");
        assertThat(Run.ok("convert --scan 3x2 --frames 0:6", map, file("c.esd")).err())
                .contains("does not carry over");
        assertThat(Run.ok("convert --scan 3x1 --frames 0:12:5 --scan-step 2nm", map, file("d.esd"))
                        .err())
                .contains("keep their own positions");
        Run.rawreel("convert --scale 2x3eV", map, file("e.esd")).fails(2, "one axis");
    }

    @Test
    void aNewExposureSaysThatTheFramesKeepTheirs() throws IOException {
        Path in = write(
                "a.cine",
                read(generate("plain.cine", "--size 8x8").getFileName().toString())
                        .withInfos(i -> FrameInfo.EMPTY.withExposure(Duration.ofMillis(2))));
        assertThat(Run.ok("convert --field Shutter=7", in, file("b.cine")).err())
                .contains("keep the exposures");
        assertThat(Run.ok("convert --set exposure=0.5", in, file("b.tif")).err())
                .contains("keep the exposures");
        assertThat(Run.ok("convert --field Serial=7", in, file("c.cine")).err()).isEmpty();
    }

    @Test
    void aScaleComesBeforeTheCrop() throws IOException {
        Path in = generate("a.esd", "--size 40 --scale 2eV --field CalibrationOffsetX=-20");
        Run.ok("convert --scale 5eV --crop 10,0,20,1", in, file("b.esd"));
        assertThat(firstAxisOf("b.esd")).isEqualTo(new Axis(30, 5, 0, "eV"));
    }

    @Test
    void aCropLeavesNoNegativeElementAndAnUnlikelyUnitIsNamed() throws IOException {
        Path in = generate("a.esd", "--size 8x8 --scale 2nm");
        Run.ok("convert --crop 4,0,4,8", in, file("b.esd"));
        assertThat(firstAxisOf("b.esd")).isEqualTo(new Axis(8e-9, 2e-9, 0, "m"));
        assertThat(Run.ok("convert --scale 2mm", in, file("c.esd")).err()).contains("the calibration's unit");
    }

    @Test
    void anEmiFileThatContradictsTheScaleIsReported() throws IOException {
        Run.ok(
                "convert --to esd --scale 0.05/nm",
                Catalog.FIXTURES.resolve("esd/described_1.ser"),
                file("described_1.ser"));
        Files.copy(
                Catalog.FIXTURES.resolve("esd/described.emi"),
                file("described.emi"),
                StandardCopyOption.REPLACE_EXISTING);
        assertThat(Run.ok("info", file("described_1.ser")).err()).contains("makes sense only in 1/m");
    }

    @Test
    void fieldsThatOnlyAUserFillsAreNamedWhenLost() throws IOException {
        assertThat(Run.ok("convert", generate("a.ser", "--field LuID=77"), file("b.seq"))
                        .err())
                .contains("LuID");
        assertThat(Run.ok("convert", generate("a.seq", "--field Flags=4 --field Name=mine"), file("b.ser"))
                        .err())
                .contains("Flags", "Name");
    }

    @Test
    void theFirstRowsOfAScanKeepItsCornerUnderANewStep() throws IOException {
        Path map = generate("a.esd", "--size 8 --frames 12 --scan 4x3 --scan-step 2nm");
        assertThat(Run.ok("convert --scan 4x2 --frames 0:8 --scan-step 10nm", map, file("b.esd"))
                        .err())
                .isEmpty();
        assertThat(lastPlaceAndAxes("b.esd")).containsExactly("35 -9", "0 10", "6 -10");
    }

    @Test
    void anotherProgramsOriginDoesNotOutlastANewScale() throws IOException, InterruptedException {
        Tools.python(folder, "tifffile", """
        import numpy, tifffile
        tags = [(65003 + i, 's', 0, 'nm') for i in (0, 1)] + [(65006 + i, 'd', 1, 14.0) for i in (0, 1)]
        tags += [(65009 + i, 'd', 1, 7.0) for i in (0, 1)]
        tifffile.imwrite('dm.tif', numpy.zeros((8, 8), 'u2'), extratags=tags, metadata=None)
        """);
        Run.ok("convert --scale 2nm", file("dm.tif"), file("b.tif"));
        assertThat(Tools.python(folder, "tifffile", """
        import tifffile
        page = tifffile.TiffFile('b.tif').pages[0]
        print(65006 in page.tags, page.tags[65009].value, 'XAxisOffset=14' in page.description)
        """)).endsWith("False 2.0 True");
    }

    @Test
    void whatAFieldOrAScaleLeavesAtOddsFollowsOrIsNamed() throws IOException {
        Path spectrum = generate("a.esd", "--size 8 --scale 2eV --field CalibrationOffsetX=-20");
        assertThat(Run.ok("convert --scale 2nm", spectrum, file("b.fits")).err())
                .contains("start in eV");
        assertThat(Run.ok(
                                "convert --field DateTime_UTC=638000000000000000",
                                generate("a.ser", "--size 8x8"),
                                file("b.ser"))
                        .err())
                .contains("no time zone");
        Run.ok(
                "convert --field Number_exposures=4",
                generate("a.sbig", "--frames 1 --field Exposure=200"),
                file("b.sbig"));
        assertThat(Run.ok("info --json", file("b.sbig")).out()).contains("\"Each_exposure\":50");
    }

    @Test
    void aScanStepBesideForeignCoordinatesIsNamed() throws IOException, InterruptedException {
        Tools.python(folder, "astropy", """
        import numpy
        from astropy.io import fits
        fits.writeto('w.fits', numpy.zeros((4, 3, 3), 'i2'), fits.Header([('CDELT1', 2), ('CUNIT1', 'nm')]))
        """);
        assertThat(Run.ok("convert --scan 2x2 --scan-step 1um", file("w.fits"), file("b.fits"))
                        .err())
                .contains("a scan's step");
    }
}
