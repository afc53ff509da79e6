package dev.rawreel.convert.edit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.codec.Samples;
import dev.rawreel.format.FrameSource;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import dev.rawreel.testing.Reach;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Stored;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The packed arithmetic of calibration against one sample at a time. */
@Reach.Checked
class CalibratedTest {
    private static final int FULL = 0xFF00;
    private static final int HOT = 0x1000;

    @Property(tries = 150)
    void aSampleIsLessItsOffsetTimesItsGainOnThePedestal(@ForAll Random random) throws IOException {
        int depth = List.of(8, 12, 16).get(random.nextInt(3));
        ColorLayout color = List.of(ColorLayout.MONO, ColorLayout.BAYER_RGGB, ColorLayout.RGB)
                .get(random.nextInt(3));
        boolean banded = random.nextInt(30) == 0;
        FrameShape shape = FrameShape.of(
                        banded ? 301 : 1 + random.nextInt(9),
                        banded ? 450 : 1 + random.nextInt(4),
                        Samples.unsignedFor(depth))
                .withColor(color)
                .withBitDepth(depth);
        int scale = 1 << (16 - depth);
        int black = random.nextInt(3000);
        int pedestal = random.nextInt(3000);
        int[] raw = new int[shape.sampleCount()];
        float[] offsets = new float[raw.length];
        float[] gains = new float[raw.length];
        for (int i = 0; i < raw.length; i++) {
            raw[i] = (random.nextInt(3) == 0 ? FULL - 1 + random.nextInt(3) : random.nextInt(1 << 16)) / scale;
            offsets[i] =
                    (float) (random.nextBoolean() ? black + HOT + random.nextInt(2) : random.nextInt(9000)) / scale;
            gains[i] = random.nextInt(Calibrated.MOST_GAIN << 13) / 8192f;
        }
        int[] wanted = new int[raw.length];
        Arrays.setAll(
                wanted,
                i -> raw[i] * scale >= FULL
                        ? 0xFFFF
                        : (int) Math.max(
                                0,
                                Math.min(
                                        0xFFFF,
                                        pedestal + Math.round(((double) raw[i] - offsets[i]) * scale * gains[i]))));
        int row = shape.width() * shape.channels();
        int next = color.isMosaic() ? 2 : shape.channels();
        for (int i = 0; i < raw.length && row > 2 * next; i++) {
            // A full hot pixel gets the mean of the nearest of its colour in the row.
            if (raw[i] * scale >= FULL && offsets[i] * scale > black + HOT) {
                int left = i % row < next ? i + next : i - next;
                int right = i % row + next < row ? i + next : i - next;
                wanted[i] = (wanted[left] + wanted[right]) / 2;
            }
        }
        // Only a file's frames can be read by rows.
        Reel reel = Reel.of(Frame.of(shape, raw).withTime(Reel.NOON));
        FrameSource source =
                banded || random.nextBoolean() ? Stored.write(reel, "seq").reader() : reel.source();
        int top = random.nextInt(shape.height());
        Reach.both("several bands", banded);

        Calibrated calibrated =
                new Calibrated(source, offsets, gains, (double) black / scale, (double) pedestal / scale);

        assertThat(calibrated.shape())
                .isEqualTo(Reel.words(shape.width(), shape.height()).withColor(color));
        assertThat(calibrated.pedestal()).isEqualTo(pedestal);
        assertThat(calibrated.frame(0).toIntArray()).isEqualTo(wanted);
        assertThat(new Edited(calibrated, new Crop(0, top, shape.width(), shape.height() - top))
                        .frame(0)
                        .toIntArray())
                .isEqualTo(Arrays.copyOfRange(wanted, top * row, wanted.length));
    }
}
