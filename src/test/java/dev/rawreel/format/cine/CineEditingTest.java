package dev.rawreel.format.cine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.convert.Edits;
import dev.rawreel.convert.Target;
import dev.rawreel.convert.draw.Painter;
import dev.rawreel.convert.edit.Flip;
import dev.rawreel.convert.edit.FrameNumbers;
import dev.rawreel.convert.workflow.Request;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Stored;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Edits must leave no field of SETUP false. */
class CineEditingTest {
    private static Edits flips(Flip... flips) {
        Options options = Options.NONE;
        for (Flip flip : flips) {
            options = options.with(Edits.FLIP, flip);
        }
        return new Edits(options);
    }

    private static Bytes full() {
        return new Cine(Cine.FULL).images("", "0A00 1400 1E00 2800 3200 3C00 4600 6E00");
    }

    private static Stored withCrop() {
        return Stored.of(full().u32(Cine.SETUP + 6868, 1, 0, 0, 1, 0));
    }

    @Test
    void theCropRectangleFollowsThePixels() throws IOException {
        assertThat(withCrop()
                        .edit(flips(Flip.HORIZONTAL, Flip.VERTICAL))
                        .reader()
                        .header())
                .containsEntry("CropRect", List.of(2L, 1L, 3L, 1L));
        assertThat(withCrop().edit(Stored.crop(1, 0, 2, 2)).reader().header())
                .containsEntry("CropRect", List.of(0L, 0L, 0L, 0L))
                .containsEntry("EnableCrop", 1L);
        Stored outside = withCrop().edit(Stored.crop(2, 0, 2, 2));
        assertThat(outside.reader().header()).containsEntry("EnableCrop", 0L);
        assertThat(outside.said()).contains("the display's crop");
    }

    @Test
    void theColorFilterIsUpdatedOrNamed() throws IOException {
        Stored heads = Stored.of(full().u16(4, 2).u32(Cine.SETUP + 808, 0xC000_0003L));
        assertThat(heads.edit(flips(Flip.VERTICAL)).reader().header()).containsEntry("CFA", 0x3000_0004L);
        assertThat(heads.edit(Stored.crop(0, 0, 2, 2)).said()).contains("quarters");

        Stored moved = Stored.of(full().u16(4, 2).u32(Cine.SETUP + 808, 1)).edit(Stored.crop(1, 1, 2, 1));
        assertThat(moved.reader().header()).containsEntry("CFA", 0L);
        assertThat(moved.said()).contains("CFA 1");
    }

    @Test
    void levelsGoTheWayOfTheSamples() throws IOException {
        Stored file = Stored.of(full().u32(Cine.SETUP + 5732, 30, 4064));

        assertThat(file.edit(new Edits(Options.NONE.with(Edits.BIT_DEPTH, 16).with(Edits.RESCALE, true)))
                        .reader()
                        .header())
                .containsEntry("BlackLevel", 13_107L)
                .containsEntry("WhiteLevel", 65_535L);
        assertThat(file.edit(Stored.bitDepth(16)).reader().header()).containsEntry("BlackLevel", 480L);
        assertThat(file.with(Options.NONE.with(ReadOptions.DEPTH, 16))
                        .edit(Edits.NONE)
                        .reader()
                        .header())
                .containsEntry("BlackLevel", 30L)
                .containsEntry("RealBPP", 16L);
    }

    @Test
    void anExtendedSetupKnowsThatItsPixelsArePacked() throws IOException {
        Bytes packed = new Cine(6904)
                .images("", "00".repeat(10), "00".repeat(10), "00".repeat(10))
                .u32(60, 256)
                .u32(Cine.SETUP + 896, 10);

        assertThat(Stored.of(packed).edit(Stored.frames("::2")).reader().header())
                .containsEntry("LowestFormatBPP", 10L)
                .containsEntry("LowestFormatQ", 256L);
    }

    @Test
    void version0KeepsItsPaletteAndNormalizesToVersion1() throws IOException {
        Bytes old = new Bytes()
                .text(0, "CI")
                .u16(2, 44, 0, 0)
                .u32(8, 0, 1, 0, 1, 44, 1108, 1936, 880_000_000, 0)
                .u32(44, 40, 4, 2)
                .u16(56, 1, 8)
                .u32(64, 8)
                .u32(84, LongStream.range(0, 256).map(grey -> grey * 0x010101).toArray())
                .text(1108 + 140, "ST")
                .u16(1108 + 142, 812)
                .u32(1108 + 768, 1000)
                .u32(1920, 16)
                .u16(1924, 1001, 0)
                .u32(1928, 0, 880_000_001)
                .u32(1936, 1940, 8, 8)
                .hex(1948, "0102030405060708");
        Stored file = Stored.of(old);
        assertThat(file.warnings()).isEmpty();
        assertThat(file.reader().header()).containsEntry("TriggerTime", "1997-11-20T04:26:40Z");
        assertThat(file.rewritten()).isEqualTo(file.bytes());

        Stored normal = file.convert(Request.NORMALIZED);

        assertThat(normal.reader().header())
                .containsEntry("Version", 1L)
                .containsEntry("Length", (long) Cine.FULL)
                .containsEntry("OffSetup", 84L);
        assertThat(normal.reader().header().get("TaggedBlockSizes")).hasToString("{1002=8, 1003=4, 1001=8}");
        assertThat(normal.read().frames()).isEqualTo(file.read().frames());
        assertThat(normal.said()).isEmpty();
    }

    @Test
    void selectsByTheCamerasNumbers() throws IOException {
        Stored file = Stored.of(new Cine(Cine.FULL).counted("", 6));
        Function<FrameNumbers, Edits> numbers = range -> new Edits(Options.NONE.with(Edits.FRAME_NUMBERS, range));

        assertThat(file.edit(numbers.apply(new FrameNumbers(-2, 1, 1))).read().frames())
                .extracting(frame -> frame.toIntArray()[0])
                .containsExactly(2, 3, 4);
        assertThatThrownBy(() -> file.edit(numbers.apply(new FrameNumbers(7, 99, 1))))
                .hasMessageContaining("from -3 to 2");
    }

    @Test
    void previewsFollowTheDisplaySettingsAndExportsNameThem() throws IOException {
        Stored file = Stored.of(full().u32(Cine.SETUP + 760, 1).u32(Cine.SETUP + 884, 90));

        BufferedImage shown = new Painter(Optional.empty(), true)
                .stretch(file.reader().frame(0), file.reader().display())
                .image();

        // The brightest pixel is stored at the top right, flipped to the bottom right, and turned to the top right.
        assertThat(List.of(shown.getWidth(), shown.getHeight(), shown.getRGB(1, 0) & 0xFF, shown.getRGB(0, 3) & 0xFF))
                .containsExactly(2, 4, 255, 0);
        assertThat(file.convert(Target.of("tiff", null)).said()).contains("vertical flip (not applied)", "rotation");
    }
}
