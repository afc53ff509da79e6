package dev.rawreel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.SampleType;
import dev.rawreel.testing.Reel;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No setting of a conversion is ignored, whatever its input. */
class ConversionSettingsTest {
    private static final Frame FRAME =
            Frame.of(FrameShape.of(4, 2, SampleType.UINT8), new byte[8]).withInfo(FrameInfo.EMPTY.withTime(Reel.NOON));
    private static final Options OTHER = Options.NONE
            .with(ReadOptions.BAYER, ColorLayout.BAYER_GRBG)
            .with(ReadOptions.TIME_SHIFT, Duration.ofSeconds(5));

    @TempDir
    Path folder;

    private void assertReadTheOtherWay(Conversion conversion) throws IOException {
        conversion.overwrite().writeTo(folder.resolve("out.ser"));
        try (Recording out = Rawreel.open(folder.resolve("out.ser"))) {
            assertThat(out.shape().color()).isEqualTo(ColorLayout.BAYER_GRBG);
            assertThat(out.info(0).time()).contains(Reel.NOON.plusSeconds(5));
        }
    }

    @Test
    void readingOptionsApplyToFramesAndToAnOpenRecording() throws IOException {
        Path in = folder.resolve("in.ser");
        Rawreel.write(List.of(FRAME)).writeTo(in);

        assertReadTheOtherWay(Rawreel.write(List.of(FRAME)).reading(OTHER));
        assertReadTheOtherWay(Rawreel.write(FRAME.shape(), 1, index -> FRAME).reading(OTHER));
        try (Recording plain = Rawreel.open(in);
                Recording other = Rawreel.open(in, OTHER)) {
            assertReadTheOtherWay(Rawreel.convert(plain).reading(OTHER));
            assertReadTheOtherWay(Rawreel.convert(other));
            assertReadTheOtherWay(Rawreel.convert(other).reading(OTHER));
        }
    }

    @Test
    void anEmptyTextRemovesAnItemInBothForms() throws IOException {
        Path in = folder.resolve("in.ser");
        Rawreel.write(List.of(FRAME)).set(MetadataKey.OBSERVER, "someone").writeTo(in);

        Rawreel.convert(in).set(MetadataKey.OBSERVER, "").writeTo(folder.resolve("typed.ser"));
        Rawreel.convert(in).set("observer", "").writeTo(folder.resolve("text.ser"));

        assertThat(folder.resolve("typed.ser"))
                .hasSameBinaryContentAs(folder.resolve("text.ser"))
                .content(StandardCharsets.ISO_8859_1)
                .doesNotContain("someone");
    }
}
