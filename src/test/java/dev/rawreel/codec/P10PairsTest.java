package dev.rawreel.codec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.io.Buffers;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class P10PairsTest {

    private static ByteBuffer packed(int... codes) {
        ByteBuffer samples = Buffers.allocate(2 * codes.length);
        IntStream.of(codes).forEach(code -> samples.putChar((char) code));
        FrameShape shape = FrameShape.of(codes.length, 1, SampleType.UINT16);
        BitStreamCodec bits = new BitStreamCodec(true, 10);
        ByteBuffer stored = Buffers.allocate((int) bits.maxStoredBytes(shape));
        bits.encode(shape, samples.flip(), stored);
        return stored;
    }

    /** The bits are worked out code by code, as {@code spec-notes/restore.md} words it. */
    @Property(tries = 60)
    void aBitForEachLowerCodeGivesTheCamerasCodes(
            @ForAll @IntRange(min = 1, max = 1500) int groups, @ForAll long seed) {
        int[] original = new Random(seed)
                .ints(4L * groups, 0, seed % 2 == 0 ? 150 : 1024)
                .toArray();
        int[] lowered = IntStream.of(original)
                .map(code -> P10Table.codeOf(P10Table.valueOf(code)))
                .toArray();
        BitSet bits = new BitSet();
        int count = 0;
        for (int i = 0; i < original.length; i++) {
            if (Set.of(17, 33, 48, 63, 79, 94, 110, 125, 137).contains(P10Table.valueOf(original[i]))) {
                bits.set(count++, original[i] != lowered[i]);
            }
        }
        byte[] expected = Arrays.copyOf(bits.toByteArray(), (count + 7) / 8);
        byte[] room = new byte[P10Pairs.room(5 * groups)];
        Arrays.fill(room, (byte) -1);
        ByteBuffer encoded = Buffers.allocate(5 * groups);
        ByteBuffer found = Buffers.allocate(5 * groups);
        ByteBuffer oneWhite =
                packed(IntStream.of(original).map(code -> Math.min(code, 1015)).toArray());
        int changed = (int) IntStream.range(0, original.length)
                .filter(i -> original[i] != lowered[i])
                .map(i -> i / 4)
                .distinct()
                .count();

        assertThat(P10Pairs.lower(packed(original), encoded, changed - 1)).isFalse();
        assertThat(P10Pairs.lower(packed(original), encoded, changed)).isTrue();
        assertThat(encoded).isEqualTo(packed(lowered));
        assertThat(P10Pairs.find(packed(original), found, room)).isEqualTo(expected);
        P10Pairs.apply(expected, encoded, room);

        assertThat(found).isEqualTo(oneWhite);
        assertThat(encoded).isEqualTo(oneWhite);
    }
}
