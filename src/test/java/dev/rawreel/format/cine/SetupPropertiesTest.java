package dev.rawreel.format.cine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.testing.Reach;
import dev.rawreel.testing.Stored;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** What is read from a random SETUP, and what is added to a short one. */
@Reach.Checked
class SetupPropertiesTest {

    /** Each value has an older, coarser field that counts where the newer is zero. */
    @Property(tries = 150)
    void theRateExposureAndZoneComeFromTheNewestFieldThatIsSet(@ForAll Random random) throws IOException {
        int[] rates =
                random.ints(3, -1000, 1000).map(value -> Math.max(0, value)).toArray();
        int[] shutters =
                random.ints(3, -1000, 1000).map(value -> Math.max(0, value)).toArray();
        float decimation = List.of(0f, -1f, 1f, 2f, Float.POSITIVE_INFINITY).get(random.nextInt(5));
        int west = (random.nextBoolean() ? 1 : -1)
                * List.of(0, 1, 12_600, 18 * 3600, 18 * 3600 + 1).get(random.nextInt(5));
        Cine cine = new Cine(Cine.FULL);
        cine.bytes
                .f64(Cine.SETUP + 10_400, rates[0] / 8.0)
                .u32(Cine.SETUP + 768, rates[1], shutters[1])
                .u16(Cine.SETUP, rates[2], shutters[2])
                .u32(Cine.SETUP + 1568, shutters[0])
                .f32(Cine.SETUP + 10_388, decimation)
                .u32(Cine.SETUP + 804, west);
        Stored file = Stored.of(cine.counted("", 2));

        Metadata metadata = file.reader().metadata();

        assertThat(metadata.get(MetadataKey.FRAME_RATE))
                .isEqualTo(Stream.of(rates[0] / 8.0, (double) rates[1], (double) rates[2])
                        .filter(rate -> rate > 0)
                        .findFirst()
                        .map(rate -> decimation == 2 ? rate / 2 : rate));
        assertThat(metadata.get(MetadataKey.EXPOSURE))
                .isEqualTo(Stream.of(shutters[0], 1000 * shutters[1], 1000 * shutters[2])
                        .filter(nanos -> nanos > 0)
                        .findFirst()
                        .map(Duration::ofNanos));
        assertThat(metadata.get(MetadataKey.ZONE_OFFSET).map(ZoneOffset::getTotalSeconds))
                .isEqualTo(Optional.of(-west).filter(east -> east != 0 && Math.abs(east) <= 18 * 3600));
        assertThat(file.rewritten()).isEqualTo(file.bytes());
    }

    /** ffmpeg reads no SETUP of less than 5692 bytes. */
    @Property(tries = 80)
    void setupGrowsOnlyIfVersionOneIsAskedForAFileTooOldForIt(@ForAll Random random) throws IOException {
        int length = List.of(1000, 5691, 5692, 5693, Cine.FULL).get(random.nextInt(5));
        int version = random.nextInt(3) == 0 ? 0 : 1;
        int asked = random.nextInt(3) == 0 ? 0 : 1;
        int[] old = random.ints(3, -99, 34).toArray();
        Cine cine = new Cine(length);
        cine.bytes
                .u16(6, version)
                .u32(Cine.SETUP + 812, old[0])
                .u32(Cine.SETUP + 816, old[1])
                .u32(Cine.SETUP + 820, old[2]);
        Stored file = Stored.of(cine.counted("", 2));
        boolean grows = asked == 1 && (version == 0 || length < 5692) && length < Cine.FULL;
        Reach.both("just long enough", length == 5692 && version == 1 && asked == 1);

        Stored written = file.convert(Stored.target("cine", null, CineFormat.VERSION.name(), "" + asked));

        ByteBuffer bytes = written.view();
        assertThat(bytes.getShort(6)).isEqualTo((short) asked);
        assertThat((int) bytes.getChar(Cine.SETUP + 142)).isEqualTo(grows ? Cine.FULL : length);
        assertThat(bytes.slice(Cine.SETUP + 144, length - 144))
                .isEqualTo(file.view().slice(Cine.SETUP + 144, length - 144));
        assertThat(written.read()).isEqualTo(file.read());
        if (grows) {
            assertThat(bytes.getFloat(Cine.SETUP + 6008)).isEqualTo(old[0] / 1000f);
            assertThat(bytes.getFloat(Cine.SETUP + 6012)).isEqualTo((float) (1 + old[1] * (old[1] < 0 ? 0.009 : 0.09)));
            assertThat(bytes.getFloat(Cine.SETUP + 6024)).isEqualTo((float) StrictMath.pow(10, old[2] / 100.0));
        }
    }
}
