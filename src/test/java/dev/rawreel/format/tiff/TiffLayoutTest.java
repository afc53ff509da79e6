package dev.rawreel.format.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.codec.Images;
import dev.rawreel.convert.Edits;
import dev.rawreel.convert.Target;
import dev.rawreel.convert.restore.RewriteCheck;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.Axis;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameInfo.Calibration;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata.PixelSize;
import dev.rawreel.model.Metadata.SeriesAxis;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.SampleType;
import dev.rawreel.model.Verdict;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Stored;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Our TIFF against the JDK's reader, and the JDK's TIFF and ones laid out byte by byte against our reader. */
class TiffLayoutTest {

    /** A 2x1 page of 8-bit grey whose samples are at offset 200, with a description at 210. */
    private static Bytes page(String description) {
        Bytes file = new Bytes().text(0, "II*\0").u32(4, 8).u16(8, 7);
        long[][] tags = {{256, 2}, {257, 1}, {258, 8}, {262, 1}, {270, 210}, {273, 200}, {279, 2}};
        for (int i = 0; i < tags.length; i++) {
            boolean text = tags[i][0] == 270;
            file.u16(10 + 12 * i, tags[i][0], text ? 2 : 4)
                    .u32(14 + 12 * i, text ? description.length() + 1 : 1, tags[i][1]);
        }
        return file.hex(200, "0102 0304 0506").text(210, description + "\0");
    }

    /** The page with one more tag, of one number. */
    private static Stored tagged(int tag, long value) {
        return Stored.of(page("from elsewhere").u16(8, 8).u16(94, tag, 4).u32(98, 1, value));
    }

    @ParameterizedTest
    @CsvSource({"0", "3"})
    void aDisplayTableLeavesTheValuesAsStored(int photometric) throws IOException {
        Stored file = Stored.of(page("from elsewhere").u32(54, photometric));
        assertThat(file.read().samples(0)).containsExactly(1, 2);
        assertThat(file.convert(Target.of("ser", null)).said()).contains("PhotometricInterpretation");
        Bytes packBits = page("from elsewhere")
                .u32(54, photometric)
                .u16(8, 8)
                .u16(94, 259, 4)
                .u32(98, 1, 32773)
                .u32(90, 3)
                .hex(200, "01 07 09");
        assertThat(Stored.of(packBits).read().samples(0)).containsExactly(7, 9);
    }

    @ParameterizedTest
    @CsvSource({"50706,1,DNG", "32997,4,volume TIFF", "259,50000,Zstandard"})
    void refusesExoticFilesByName(int tag, long value, String name) {
        assertThatThrownBy(tagged(tag, value)::read)
                .isInstanceOf(InputException.class)
                .hasMessageContaining(name);
    }

    @Test
    void keepsATagThatItDoesNotKnowWithinTiffAndNamesItOtherwise() throws IOException {
        Stored cropped = tagged(60000, 77).edit(Stored.crop(0, 0, 1, 1));
        assertThat(cropped.said()).isEmpty();
        assertThat(cropped.reader().header()).containsEntry("Tag60000", 77.0);
        assertThat(cropped.rewritten()).isEqualTo(cropped.bytes());
        assertThat(cropped.convert(Target.of("fits", null)).said()).contains("ImageDescription, Tag60000");
    }

    /** Three slices 2.5 units apart, with four pixels to the unit. */
    private static Stored stack(String lines) {
        return Stored.of(page("ImageJ=1.53\nimages=3\nslices=3\nspacing=2.5\n" + lines)
                .u16(8, 9)
                .u16(94, 282, 5)
                .u32(98, 1, 180)
                .u16(106, 283, 5)
                .u32(110, 1, 180)
                .u32(180, 4, 1));
    }

    @ParameterizedTest
    @CsvSource({
        "\\u00C5,2.5e-11,m,nm,0.25",
        "A,2.5e-11,m,nm,0.25",
        "angstrom,2.5e-11,m,nm,0.25",
        "inch,0.00635,m,micron,63500",
        "meter,0.25,m,micron,2500000",
        "km,250,m,m,2500",
        "a.u.,0.25,a.u.,a.u.,2.5",
        "\\u00B0,0.25,\u00B0,\\u00B0,2.5"
    })
    void keepsImageJsScaleInAnyUnit(String unit, double step, String read, String written, String spacing)
            throws IOException {
        Stored file = stack("unit=" + unit);
        assertThat(file.read().info(0).calibration().orElseThrow().x()).isEqualTo(new Axis(0, step, 0, read));
        Stored copy = file.edit(Edits.NONE);
        assertThat(copy.text()).contains("\nunit=" + written + "\nspacing=" + spacing + "\n");
        assertThat(copy.read().info(2).calibration())
                .isEqualTo(file.read().info(2).calibration());
        assertThat(copy.said()).isEmpty();
    }

    @Test
    void namesADescriptionThatProgramsCanNoLongerActOn() throws IOException {
        Stored ome = Stored.of(page("<?xml version=\"1.0\"?><OME xmlns=\"x\"></OME>"));
        for (Stored out : List.of(
                ome.edit(Edits.NONE),
                ome.convert(Target.of("png", null)),
                Stored.of(page("ImageJ=1.53\nunit=nm")).convert(Target.of("png", null)),
                stack("unit=nm\nmode=composite").edit(Edits.NONE),
                stack("unit=nm\nzunit=furlong").edit(Edits.NONE))) {
            assertThat(out.said()).contains("cannot hold: ImageDescription");
            assertThat(out.text()).contains("source.ImageDescription=");
        }
    }

    @Test
    void readsTheStackBehindATruncatedShape() throws IOException {
        assertThat(Stored.of(page("{\"shape\": [3, 1, 2], \"truncated\": true}"))
                        .read()
                        .samples(2))
                .containsExactly(5, 6);
    }

    @Test
    void keepsImageJsValueCalibrationWhileItIsTrue() throws IOException {
        String lines = "\ncf=0\nc0=-100\nc1=2\nvunit=Gray Value\n";
        Stored file = Stored.of(page("ImageJ=1.53" + lines));
        Stored cropped = file.edit(Stored.crop(0, 0, 1, 1));
        assertThat(cropped.said()).isEmpty();
        assertThat(cropped.text()).contains(lines + "rawreel");
        assertThat(cropped.rewritten()).isEqualTo(cropped.bytes());
        assertThat(cropped.edit(Stored.set("observer", "x")).text()).contains(lines);
        for (Stored lost : List.of(
                file.edit(new Edits(Options.NONE.with(Edits.BIT_DEPTH, 16).with(Edits.RESCALE, true))),
                Stored.join("tiff", file, Stored.of(page("ImageJ=1.53\n"))),
                cropped.convert(Target.of("png", null)),
                cropped.convert(Target.of("fits", null)))) {
            assertThat(lost.said()).contains("ImageJ's value calibration");
            assertThat(lost.text()).doesNotContain("\ncf=");
        }
    }

    @Test
    void takesImageJsDimensionsAndInterval() throws IOException {
        Stored file = Stored.of(page("ImageJ=1.53\nimages=4\nchannels=2\nframes=2\nfinterval=40\ntunit=ms\n"));
        assertThat(file.read().metadata().get(MetadataKey.SERIES_AXES))
                .contains(List.of(
                        new SeriesAxis(2, "Channel", Axis.INDEX),
                        new SeriesAxis(2, "Time", new Axis(0, 0.04, 0, "s"))));
        assertThat(file.edit(Edits.NONE).text())
                .contains("channels=2\nframes=2\nhyperstack=true\nfinterval=0.04\n")
                .doesNotContain("images=");
    }

    @Test
    void readsAPageAndNamesTheTagsThatAreNotKept() throws IOException {
        Stored file = Stored.of(page("from elsewhere"));
        assertThat(file.read().samples(0)).containsExactly(1, 2);
        assertThat(file.reader().header())
                .containsEntry("ImageDescription", "from elsewhere")
                .containsEntry("ImageWidth", 2.0);
        assertThat(file.convert(Target.of("ser", null)).said()).contains("cannot hold: ImageDescription");
        assertThat(file.edit(Edits.NONE).text()).contains("source.ImageDescription=from elsewhere");
        assertThat(Stored.of(page("a loop").u32(94, 8)).read().frames()).hasSize(1);
        assertThat(Stored.of(page("dangling").u32(94, 9999)).warnings()).contains("FRAMES_LOST only 1 of 2");
        assertThatThrownBy(Stored.of(page("in CMYK").u32(54, 5))::reader).hasMessageContaining("only grey and RGB");
        assertThatThrownBy(Stored.of(page("64 bits").u32(42, 64))::reader).hasMessageContaining("64-bit samples");
    }

    @Test
    void countsTheFramesOfAnImageJStackWithOneDirectory() throws IOException {
        assertThat(Stored.of(page("ImageJ=1.5\nimages=3\n")).read().samples(2)).containsExactly(5, 6);
        assertThat(Stored.of(page("ImageJ=1.5\nimages=99\n")).warnings()).contains("of 99 frames");
    }

    @ParameterizedTest
    @CsvSource({
        "LZW,UINT16,1,lzw",
        "Deflate,UINT16,3,deflate",
        "PackBits,UINT8,3,packbits",
        "Deflate,FLOAT32,1,deflate",
        "Deflate,INT16,1,deflate",
        ",UINT16,3,uncompressed",
        ",FLOAT32,1,uncompressed"
    })
    void readsWhatTheJdkWrites(String compression, SampleType type, int channels, String encoding) throws IOException {
        int buffer = Map.of(
                        SampleType.UINT8,
                        DataBuffer.TYPE_BYTE,
                        SampleType.UINT16,
                        DataBuffer.TYPE_USHORT,
                        SampleType.INT16,
                        DataBuffer.TYPE_SHORT,
                        SampleType.FLOAT32,
                        DataBuffer.TYPE_FLOAT)
                .get(type);
        BufferedImage image = ImageTypeSpecifier.createInterleaved(
                        ColorSpace.getInstance(channels == 1 ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB),
                        IntStream.range(0, channels).toArray(),
                        buffer,
                        false,
                        false)
                .createBufferedImage(5, 3);
        double[] values = IntStream.range(0, 15 * channels)
                .mapToDouble(i -> type == SampleType.UINT8 ? i : type.isUnsigned() ? 1400 * i : 900 - 300 * i)
                .toArray();
        image.getRaster().setPixels(0, 0, 5, 3, values);
        ImageWriter writer = Images.jdkWriter("tiff");
        ImageWriteParam settings = writer.getDefaultWriteParam();
        if (compression != null) {
            settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            settings.setCompressionType(compression);
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(out);
            writer.write(null, new IIOImage(image, null, null), settings);
        }
        Stored file = Stored.of(bytes.toByteArray());
        assertThat(file.reader().encoding()).isEqualTo(encoding);
        assertThat(file.read().frames().get(0).toDoubleArray()).isEqualTo(values);
        assertThat(RewriteCheck.verify(file.open(), Job.INLINE).status()).isEqualTo(Verdict.Status.FRAMES_EXACT);
    }

    @Test
    void theJdkReadsEveryPageThatWeWrite() throws IOException {
        Reel reel = Reel.counting(Reel.words(3, 5).withColor(ColorLayout.RGB), 3)
                .with(MetadataKey.PIXEL_SIZE, new PixelSize(4, 5));
        Stored file = Stored.write(reel, "tiff");
        ImageReader reader = Images.jdkReader("tiff");
        reader.setInput(ImageIO.createImageInputStream(new ByteArrayInputStream(file.bytes())));
        assertThat(reader.getNumImages(true)).isEqualTo(3);
        assertThat(reader.read(2).getRaster().getPixels(0, 0, 3, 5, (int[]) null))
                .isEqualTo(reel.samples(2));
        assertThat(file.reader().header())
                .containsEntry("XResolution", 0.25)
                .containsEntry("YResolution", 0.2)
                .containsEntry("ResolutionUnit", 1.0);
        assertThat(file.text()).contains("ImageJ=1.11a\nslices=3\nunit=micron\nrawreel\n");
        assertThat(file.reader().storedOffset(1) % 8).isZero();
    }

    @Test
    void theScaleOfASpecimenWinsOverTheSensors() throws IOException {
        Axis nanometre = new Axis(0, 1e-9, 0, "m");
        Reel reel = Reel.counting(Reel.words(1, 1), 1)
                .with(MetadataKey.PIXEL_SIZE, new PixelSize(4, 5))
                .withInfos(i -> FrameInfo.EMPTY.withCalibration(new Calibration(nanometre, nanometre)));
        assertThat(Stored.write(reel, "tiff").reader().header())
                .containsEntry("XResolution", 1.0)
                .containsEntry("Tag65003", "nm");
        assertThat(Stored.write(Reel.counting(Reel.words(1, 1), 1), "tiff")
                        .reader()
                        .header())
                .containsEntry("ResolutionUnit", 1.0);
    }

    @Test
    void refusesAPageThatItsBytesCannotHold() {
        assertThatThrownBy(Stored.of(page("huge").u32(18, 20_000).u32(30, 20_000))::reader)
                .hasMessageContaining("cannot hold");
    }

    @Test
    void saysWhenAnAlphaChannelIsLeftOut() throws IOException {
        for (int type : new int[] {BufferedImage.TYPE_3BYTE_BGR, BufferedImage.TYPE_4BYTE_ABGR}) {
            BufferedImage image = new BufferedImage(1, 1, type);
            image.setRGB(0, 0, 0x80010203);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            ImageIO.write(image, "tiff", bytes);
            Stored converted = Stored.of(bytes.toByteArray()).edit(Edits.NONE);
            assertThat(converted.read().samples(0)).containsExactly(1, 2, 3);
            assertThat(converted.said().contains("alpha"))
                    .isEqualTo(image.getColorModel().hasAlpha());
        }
    }

    private static Stored dated(String description) {
        return Stored.of(page(description)
                .u16(8, 8)
                .u16(94, 306, 2)
                .u32(98, 20, 150)
                .text(150, "2020:01:01 23:30:00")
                .u32(78, 300)
                .hex(300, "0102"));
    }

    @Test
    void theDateTimeTagMovesWithTheFrameOrIsNamed() throws IOException {
        Stored shifted = dated("rawreel\ntime=2020-01-01T22:30:00Z")
                .with(Options.NONE.with(ReadOptions.TIME_SHIFT, Duration.ofMillis(3_600_500)))
                .edit(Edits.NONE);
        assertThat(shifted.reader().header()).containsEntry("DateTime", "2020:01:02 00:30:00");
        assertThat(shifted.said()).isEmpty();
        Stored set = dated("from elsewhere").edit(Stored.set("startTime", "2021-01-01T00:00:00Z"));
        assertThat(set.text()).doesNotContain("2020:01:01");
        assertThat(set.said()).endsWith("cannot hold: DateTime");
    }

    @Test
    void aPngNamesTheTagsThatViewersHonour() throws IOException {
        Map<String, Stored> files = Map.of(
                "Orientation", tagged(274, 3),
                "PhotometricInterpretation", Stored.of(page("from elsewhere").u32(54, 0)));
        for (Map.Entry<String, Stored> file : files.entrySet()) {
            Stored png = file.getValue().convert(Target.of("png", null));
            assertThat(png.said()).endsWith("cannot hold: " + file.getKey());
            assertThat(png.read().samples(0)).containsExactly(1, 2);
            assertThat(file.getValue().edit(Edits.NONE).said()).isEmpty();
        }
        assertThat(tagged(274, 1).convert(Target.of("png", null)).said()).isEmpty();
    }
}
