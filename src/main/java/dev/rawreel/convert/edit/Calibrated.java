package dev.rawreel.convert.edit;

import dev.rawreel.codec.WordRows;
import dev.rawreel.format.Derivation;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.stream.IntStream;

/** Frames less an offset and times a gain for each sample, on a pedestal, in 16 bits. */
public final class Calibrated extends ComputedSource {

    /** Gains are integers with so many bits after the point, so that their product with a sample fits an int. */
    private static final int POINT = 13;

    private static final int HALF = 1 << (POINT - 1);
    public static final int MOST_GAIN = 1 << (Short.SIZE - 1 - POINT);

    /** A pixel is hot if its offset exceeds the usual one by this, and full from this value on. */
    private static final int HOT = 0x1000;

    private static final int FULL = 0xFF00;

    private final FrameShape shape;
    private final int shift;
    private final int pedestal;

    /** For each row. Two samples are one int, which lets the compiler use vector instructions. */
    private final int[][] offsets;

    private final int[][] gains;
    private final int[][] hot;

    /** The offsets, their usual value {@code black}, and the pedestal are in the source's counts. */
    public Calibrated(FrameSource source, float[] offsets, float[] gains, double black, double pedestal) {
        super(DepthChecked.of(source));
        shape = source.shape().withSampleType(SampleType.UINT16).withBitDepth(Short.SIZE);
        shift = Short.SIZE - source.shape().bitDepth();
        this.pedestal = (int) Math.round(Math.scalb(pedestal, shift));
        int length = shape.width() * shape.channels();
        this.offsets = new int[shape.height()][(length + 1) / 2];
        this.gains = new int[shape.height()][(length + 1) / 2];
        hot = new int[shape.height()][];
        for (int y = 0; y < hot.length; y++) {
            IntStream.Builder found = IntStream.builder();
            for (int x = 0; x < length; x++) {
                int offset = Math.min(0xFFFF, Math.round(offsets[y * length + x] * (1 << shift)));
                this.offsets[y][x / 2] |= offset << (x % 2 * Short.SIZE);
                this.gains[y][x / 2] |= Math.min(Short.MAX_VALUE, Math.round(gains[y * length + x] * (1 << POINT)))
                        << (x % 2 * Short.SIZE);
                if (offset > black * (1 << shift) + HOT) {
                    found.add(x);
                }
            }
            hot[y] = found.build().toArray();
        }
    }

    /** What a sample without light becomes. */
    public int pedestal() {
        return pedestal;
    }

    @Override
    public FrameShape shape(int frame) {
        return shape;
    }

    @Override
    public Derivation derivation(int frame) {
        return source.derivation(frame).withUnknownValues();
    }

    @Override
    public boolean hasRowAccess(int frame) throws IOException {
        return source.hasRowAccess(frame);
    }

    @Override
    public void readSamples(int frame, ByteBuffer into, Scratch scratch) throws IOException {
        source.readBands(
                frame,
                scratch,
                (firstRow, band, samples) -> calibrate(
                        samples,
                        firstRow,
                        Buffers.slice(into, firstRow * shape.rowBytes(), band.height() * shape.rowBytes())));
    }

    @Override
    public void readRows(int frame, int firstRow, ByteBuffer into, Scratch scratch) throws IOException {
        try (Scratch.Loan raw =
                scratch.borrow(into.limit() / shape.rowBytes() * source.shape().rowBytes())) {
            source.readRows(frame, firstRow, raw.buffer(), scratch);
            calibrate(raw.buffer(), firstRow, into);
        }
    }

    private void calibrate(ByteBuffer raw, int firstRow, ByteBuffer into) {
        WordRows from = new WordRows(raw, source.shape().sampleType());
        char[] words = new char[shape.width() * shape.channels()];
        int[] pairs = new int[offsets[0].length];
        int[] low = new int[pairs.length];
        int[] high = new int[pairs.length];
        ByteBuffer row = Buffers.allocate(pairs.length * Integer.BYTES);
        WordRows rowWords = new WordRows(row, SampleType.UINT16);
        IntBuffer rowPairs = row.asIntBuffer();
        for (int y = 0; y < into.limit() / shape.rowBytes(); y++) {
            from.read(y * words.length, words);
            rowWords.write(0, words);
            rowPairs.get(0, pairs);
            correct(pairs, offsets[firstRow + y], gains[firstRow + y], 0, low);
            correct(pairs, offsets[firstRow + y], gains[firstRow + y], Short.SIZE, high);
            join(low, high);
            rowPairs.put(0, low);
            fillFull(hot[firstRow + y], words, row);
            into.put(y * shape.rowBytes(), row, 0, shape.rowBytes());
        }
    }

    /** One sample of each pair. Only short loops become vector instructions. */
    private void correct(int[] pairs, int[] offsets, int[] gains, int half, int[] into) {
        int up = shift;
        int base = pedestal;
        for (int i = 0; i < pairs.length; i++) {
            into[i] = (((pairs[i] >>> half) << up) & 0xFFFF) - ((offsets[i] >>> half) & 0xFFFF);
        }
        for (int i = 0; i < pairs.length; i++) {
            into[i] = ((into[i] * ((gains[i] >>> half) & 0xFFFF) + HALF) >> POINT) + base;
        }
        // What is saturated stays so, or it would get the flat's pattern.
        for (int i = 0; i < pairs.length; i++) {
            into[i] = (into[i] & ~(into[i] >> 31)) | ((FULL - 1 - (((pairs[i] >>> half) << up) & 0xFFFF)) >>> 16);
        }
    }

    /** What exceeds 16 bits becomes their highest value. */
    private static void join(int[] low, int[] high) {
        for (int i = 0; i < low.length; i++) {
            low[i] = ((low[i] | ((0xFFFF - low[i]) >> 31)) & 0xFFFF) | ((high[i] | ((0xFFFF - high[i]) >> 31)) << 16);
        }
    }

    /** A hot pixel that is full has lost its light, and would be a hole. It gets that of its neighbours of the same colour. */
    private void fillFull(int[] places, char[] raw, ByteBuffer row) {
        int next = shape.color().isMosaic() ? 2 : shape.channels();
        for (int x : places) {
            if (raw[x] << shift >= FULL && raw.length > 2 * next) {
                int left = row.getChar(2 * (x < next ? x + next : x - next));
                int right = row.getChar(2 * (x + next < raw.length ? x + next : x - next));
                row.putChar(2 * x, (char) ((left + right) / 2));
            }
        }
    }
}
