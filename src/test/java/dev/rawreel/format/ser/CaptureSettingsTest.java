package dev.rawreel.format.ser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.format.MetadataText;
import dev.rawreel.format.SettingsFuzzing;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Stored;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaptureSettingsTest {

    @ParameterizedTest
    @CsvSource({"UTF-8,false", "UTF-8,true", "windows-1252,false", "UTF-16LE,true", "UTF-16BE,true", "UTF-32LE,true"})
    void readsBothProgramsFilesInAnyEncodingAndDecimalMark(Charset charset, boolean marked) {
        for (String point : List.of(".", ",")) {
            Function<String, String> parse = text -> SettingsFuzzing.parse(
                            ((marked ? "\uFEFF" : "") + text.replaceAll("(?<=\\d)\\.", point)).getBytes(charset))
                    .toString();
            assertThat(parse.apply(SettingsFuzzing.SHARPCAP))
                    .isEqualTo(
                            "[instrument=ZWO ASI224MC, description=Größe, frameRate=95.2, exposure=PT0.0105S, gain=300.0, temperature=-3.5]");
            assertThat(parse.apply(SettingsFuzzing.FIRECAPTURE))
                    .isEqualTo(
                            "[observer=Zoë, instrument=ZWO ASI174MM, telescope=C14, filter=IR, frameRate=92.0, exposure=PT0.0015S, gain=160.0, temperature=25.0]");
        }
    }

    @ParameterizedTest
    @CsvSource({"Exposure=2s,PT2S", "EXPOSURE = 250 µs,PT0.00025S", "Exposure (ms)=4,PT0.004S", "Exposure=4,"})
    void takesAnExposureOnlyWithItsUnit(String line, Duration exposure) {
        assertThat(SettingsFuzzing.parse(("[Cam]\n" + line).getBytes(StandardCharsets.UTF_8))
                        .get(MetadataKey.EXPOSURE))
                .isEqualTo(Optional.ofNullable(exposure));
    }

    @Test
    void findsTheFileBesideTheRecordingAndLetsTheHeaderWin(@TempDir Path folder) throws IOException {
        byte[] bytes = Stored.write(
                        Reel.counting(Reel.words(2, 2), 2).with(MetadataKey.INSTRUMENT, "From header"), "ser")
                .bytes();
        Path ser = Files.write(folder.resolve("mars.ser"), bytes);
        Files.writeString(folder.resolve("mars.txt"), "My notes\nGain=1\n");
        assertThat(Run.info(ser).get("metadata").toString()).doesNotContain("gain");
        Files.writeString(folder.resolve("mars.CameraSettings.txt"), SettingsFuzzing.SHARPCAP);
        assertThat(Run.info(ser).get("metadata").toString()).contains("instrument=From header", "gain=300");
        assertThat(Run.ok("convert", ser, folder.resolve("copy.ser")).err())
                .contains("what mars.CameraSettings.txt adds");
        assertThat(folder.resolve("copy.ser")).hasBinaryContent(bytes);
    }

    @Property
    void anyDamageIsOnlyALossOfMetadata(@ForAll Random random) {
        byte[] bytes = SettingsFuzzing.FIRECAPTURE.getBytes(StandardCharsets.UTF_8);
        IntStream.range(0, 6).forEach(change -> bytes[random.nextInt(bytes.length)] = (byte) random.nextInt());
        assertThat(MetadataText.keys()).containsAll(SettingsFuzzing.parse(bytes).keys());
    }
}
