package dev.rawreel.codec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.convert.edit.BitShift;
import dev.rawreel.convert.edit.Crop;
import dev.rawreel.convert.edit.Debayer;
import dev.rawreel.convert.edit.Edited;
import dev.rawreel.convert.edit.Flip;
import dev.rawreel.convert.edit.Rescale;
import dev.rawreel.convert.edit.SampleEdit;
import dev.rawreel.convert.edit.SampleRange;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Stored;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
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
                RasterCodec.of(shape, bigEndian, bottomUp, order), Frame.of(shape, Buffers.wrap(samples)), stored);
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
        stored[stored.length - 1] |= (byte) ((1 << (8 * stored.length - 10 * count)) - 1);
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

    @Property
    void debayeringWordsMatchesDebayeringAnyNumbers(
            @ForAll @IntRange(min = 2, max = 9) int width,
            @ForAll @IntRange(min = 2, max = 5) int height,
            @ForAll @IntRange(max = 3) int phase,
            @ForAll boolean wide,
            @ForAll Random random)
            throws IOException {
        FrameShape shape = FrameShape.of(width, height, wide ? SampleType.UINT16 : SampleType.UINT8)
                .withColor(ColorLayout.BAYER_RGGB.seenFrom(phase, phase / 2));
        int[] values =
                random.ints(shape.sampleCount(), 0, 1 << shape.bitDepth()).toArray();

        assertThat(edited(Frame.of(shape, values), Debayer.BILINEAR).toIntArray())
                .isEqualTo(edited(Frame.of(shape.withSampleType(SampleType.INT32), values), Debayer.BILINEAR)
                        .toIntArray());
    }

    @Property
    void mirroringMatchesAPlainLoop(
            @ForAll @IntRange(min = 1, max = 21) int width,
            @ForAll SampleType type,
            @ForAll boolean color,
            @ForAll Random random)
            throws IOException {
        FrameShape shape = FrameShape.of(width, 2, type).withColor(color ? ColorLayout.RGB : ColorLayout.MONO);
        int pixel = shape.rowBytes() / width;
        byte[] samples = noise(shape.byteCount(), random);
        byte[] mirrored = new byte[samples.length];
        for (int i = 0; i < samples.length; i++) {
            int x = i / pixel % width;
            mirrored[i + (width - 1 - 2 * x) * pixel] = samples[i];
        }

        assertThat(edited(Frame.of(shape, Buffers.wrap(samples)), Flip.HORIZONTAL))
                .isEqualTo(Frame.of(shape, Buffers.wrap(mirrored)));
    }

    @Property
    void rescalingByTableMatchesRescalingAnyNumbers(
            @ForAll @IntRange(min = 1, max = 1200) int count,
            @ForAll @IntRange(max = 3) int kind,
            @ForAll @IntRange(min = 1, max = 16) int bits,
            @ForAll Random random)
            throws IOException {
        SampleType type = List.of(SampleType.UINT8, SampleType.UINT16, SampleType.INT8, SampleType.INT16)
                .get(kind);
        int[] values = new int[count];
        Arrays.fill(values, (int) (Samples.min(type) + Samples.max(type)) / 2);
        // Few outliers, so that one which the fast scan missed would not be found elsewhere.
        random.ints(3, 0, count)
                .forEach(i -> values[i] = random.nextInt((int) Samples.min(type), (int) Samples.max(type) + 1));
        Frame frame = Frame.of(FrameShape.of(count, 1, type), values);
        IntSummaryStatistics plain = IntStream.of(values).summaryStatistics();
        Rescale rescale =
                new Rescale(plain.getMin(), plain.getMax(), values[0] % 2 == 0 ? values[0] : Double.NaN, bits);

        assertThat(SampleRange.of(Reel.of(frame).source(), false, Job.INLINE))
                .isEqualTo(new SampleRange(plain.getMin(), plain.getMax(), true));
        assertThat(edited(frame, rescale))
                .isEqualTo(edited(Frame.of(FrameShape.of(count, 1, SampleType.INT32), values), rescale));
    }

    @Property
    void fitsWordsMatchAPlainLoop(
            @ForAll @IntRange(min = 1, max = 21) int width, @ForAll boolean bottomUp, @ForAll Random random)
            throws IOException {
        int[] values = random.ints(2L * width, 0, 1 << 16).toArray();
        ByteBuffer stored = ByteBuffer.allocate(4 * width);
        IntStream.range(0, values.length)
                .forEach(i -> stored.putShort((short) (values[bottomUp ? (i + width) % values.length : i] - 32_768)));

        assertBothWays(new FitsCodec(bottomUp), Frame.of(Reel.words(width, 2), values), stored.array());
    }

    @Property(tries = 30)
    void jpegMatchesTheDecodersOwnImage(
            @ForAll @IntRange(min = 1, max = 40) int width, @ForAll boolean color, @ForAll Random random)
            throws IOException {
        FrameShape shape =
                FrameShape.of(width, 19, SampleType.UINT8).withColor(color ? ColorLayout.RGB : ColorLayout.MONO);
        ByteBuffer room = Buffers.allocate((int) ImageCodec.JPEG.maxStoredBytes(shape));
        byte[] jpeg = Buffers.toArray(room.limit(ImageCodec.JPEG
                .encode(shape, Buffers.wrap(noise(shape.byteCount(), random)), room)
                .length()));

        assertThat(CodecLayoutTest.decode(ImageCodec.JPEG, shape, jpeg).toIntArray())
                .isEqualTo(
                        ImageIO.read(new ByteArrayInputStream(jpeg)).getRaster().getPixels(0, 0, width, 19, (int[])
                                null));
    }

    @Property(tries = 100)
    void aCropOfAFilesRowsMatchesACropOfItsFrame(
            @ForAll @IntRange(max = 4) int kind,
            @ForAll @IntRange(max = 5) int top,
            @ForAll @IntRange(min = 1, max = 3) int height)
            throws IOException {
        String format = List.of("ser", "seq", "cine", "tiff", "fits").get(kind);
        Reel reel = Reel.counting(Reel.words(7, 8).withColor(top % 2 == 0 ? ColorLayout.RGB : ColorLayout.MONO), 2);
        Crop crop = new Crop(2, top, 3, height);
        Frame whole = reel.frames().get(1);
        ByteBuffer expected = Buffers.allocate(crop.shape(whole.shape()).byteCount());
        crop.apply(whole.shape(), whole.samples(), crop.shape(whole.shape()), expected);

        assertThat(new Edited(Stored.write(reel, format).reader(), crop)
                        .frame(1)
                        .samples())
                .isEqualTo(expected);
    }

    private static Frame edited(Frame frame, SampleEdit edit) throws IOException {
        return new Edited(Reel.of(frame).source(), edit).frame(0);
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
