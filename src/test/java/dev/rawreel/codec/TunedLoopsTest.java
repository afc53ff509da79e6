package dev.rawreel.codec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.edit.BitShift;
import dev.rawreel.edit.Edited;
import dev.rawreel.io.Buffers;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Reel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Each tuned loop against a plain one that takes a bit or a byte at a time. */
class TunedLoopsTest {

    @Property
    void rasterRowsMatchAPlainLoop(
            @ForAll @IntRange(min = 1, max = 21) int width,
            @ForAll SampleType type,
            @ForAll RasterCodec.Channels order,
            @ForAll boolean color,
            @ForAll boolean bigEndian,
            @ForAll boolean bottomUp,
            @ForAll Random random)
            throws IOException {
        FrameShape shape = FrameShape.of(width, 2, type).withColor(color ? ColorLayout.RGB : ColorLayout.MONO);
        int storedChannels = color && order == RasterCodec.Channels.BGRX ? 4 : shape.channels();
        int part = type.isComplex() ? type.bytes() / 2 : type.bytes();
        byte[] samples = noise(shape.byteCount(), random);
        byte[] stored = new byte[2 * width * storedChannels * type.bytes()];
        for (int i = 0; i < samples.length; i++) {
            int sample = i / type.bytes();
            int pixel = sample / shape.channels();
            int channel = color && order != RasterCodec.Channels.RGB ? 2 - sample % 3 : sample % shape.channels();
            int row = bottomUp ? 1 - pixel / width : pixel / width;
            int inSample = bigEndian ? i % type.bytes() ^ (part - 1) : i % type.bytes();
            stored[((row * width + pixel % width) * storedChannels + channel) * type.bytes() + inSample] = samples[i];
        }
        assertBothWays(
                RasterCodec.of(shape, bigEndian, bottomUp, order), Frame.of(shape, ByteBuffer.wrap(samples)), stored);
    }

    @Property
    void highAlignedMatchesAPlainLoop(
            @ForAll @IntRange(min = 1, max = 21) int width,
            @ForAll @IntRange(max = 15) int shift,
            @ForAll boolean bigEndian,
            @ForAll Random random)
            throws IOException {
        int[] values = random.ints(2L * width, 0, 1 << (16 - shift)).toArray();
        ByteBuffer stored =
                ByteBuffer.allocate(4 * width).order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        IntStream.of(values).forEach(value -> stored.putShort((short) (value << shift)));
        Frame frame = Frame.of(Reel.words(width, 2), values);
        assertBothWays(new HighAlignedCodec(bigEndian, shift), frame, stored.array());
        stored.clear();
        IntStream.of(values).forEach(value -> stored.putShort((short) (value << shift | ((1 << shift) - 1))));
        assertThat(CodecLayoutTest.decode(new HighAlignedCodec(bigEndian, shift), frame.shape(), stored.array()))
                .as("low bits are ignored")
                .isEqualTo(frame);
    }

    @Property
    void bitStreamsMatchAPlainLoop(
            @ForAll @IntRange(min = 1, max = 40) int count,
            @ForAll @IntRange(min = 9, max = 15) int bits,
            @ForAll boolean highFirst,
            @ForAll Random random)
            throws IOException {
        int[] values = random.ints(count, 0, 1 << bits).toArray();
        assertBothWays(
                new BitStreamCodec(highFirst, bits),
                Frame.of(Reel.words(count, 1), values),
                pack(values, bits, highFirst));
    }

    @Property
    void p10MatchesAPlainLoop(@ForAll @IntRange(min = 1, max = 5000) int count, @ForAll Random random)
            throws IOException {
        int[] codes = random.ints(count, 0, 1024).toArray();
        Frame frame = Frame.of(
                Reel.words(count, 1), IntStream.of(codes).map(P10Table::valueOf).toArray());
        byte[] stored = pack(codes, 10, true);
        assertThat(CodecLayoutTest.decode(P10Codec.INSTANCE, frame.shape(), stored))
                .isEqualTo(frame);
        assertBothWays(
                P10Codec.INSTANCE,
                frame,
                pack(IntStream.of(frame.toIntArray()).map(P10Table::codeOf).toArray(), 10, true));
        int level = codes[random.nextInt(count)];
        assertThat(P10Codec.INSTANCE.countAbove(frame.shape(), Bytes.view(stored), level))
                .isEqualTo(IntStream.of(codes).filter(code -> code > level).count());
    }

    @Property
    void bitShiftsMatchAPlainLoop(
            @ForAll @IntRange(min = 1, max = 21) int count,
            @ForAll @IntRange(min = 1, max = 16) int from,
            @ForAll @IntRange(min = 1, max = 24) int to,
            @ForAll Random random)
            throws IOException {
        int[] values = random.ints(count, 0, 1 << from).toArray();
        Frame shifted = new Edited(
                        Reel.of(Frame.of(Reel.words(count, 1).withBitDepth(from), values))
                                .source(),
                        new BitShift(to))
                .frame(0);
        assertThat(shifted.shape().bitDepth()).isEqualTo(to);
        assertThat(shifted.toIntArray())
                .isEqualTo(IntStream.of(values)
                        .map(value -> (int) Math.floor(value * Math.pow(2, to - from)))
                        .toArray());
    }

    private static byte[] pack(int[] values, int bits, boolean highFirst) {
        byte[] bytes = new byte[(values.length * bits + 7) / 8];
        for (int bit = 0; bit < values.length * bits; bit++) {
            int value = (values[bit / bits] >> (highFirst ? bits - 1 - bit % bits : bit % bits)) & 1;
            bytes[bit / 8] |= (byte) (value << (highFirst ? 7 - bit % 8 : bit % 8));
        }
        return bytes;
    }

    private static byte[] noise(int size, Random random) {
        byte[] bytes = new byte[size];
        random.nextBytes(bytes);
        return bytes;
    }

    /** The buffers are exactly as large as they must be, so a word that reaches too far fails. */
    private static void assertBothWays(PixelCodec codec, Frame frame, byte[] stored) throws IOException {
        assertThat(CodecLayoutTest.decode(codec, frame.shape(), stored)).isEqualTo(frame);
        ByteBuffer out = CodecLayoutTest.dirty((int) codec.maxStoredBytes(frame.shape()));
        assertThat(codec.encode(frame.shape(), frame.samples(), out))
                .isEqualTo(new PixelCodec.Encoded(stored.length, true));
        assertThat(Buffers.toArray(out)).isEqualTo(stored);
    }
}
