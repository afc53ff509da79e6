package dev.rawreel.format.ser;

import dev.rawreel.model.FrameShape;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.IntSummaryStatistics;
import java.util.Optional;

/**
 * What a sample of 16-bit pixels says about their byte order. SER's flag says little, since programs use it both ways.
 *
 * <p>Neighbours of one colour differ less in the right order than in the wrong one. Only pairs that differ in both
 * bytes can decide: where one byte stays the same, a dark big-endian picture and a shifted 8-bit one look alike.
 */
final class ByteOrderEvidence {
    private static final int FRAMES = 3;
    private static final int ROWS = 24;
    private static final int COLUMNS = 256;
    private static final int FEWEST_PAIRS = 24;
    private static final int MARGIN = 3;

    /** Two pixels on is the same colour in a mosaic. */
    private static final int NEIGHBOUR = 2;

    /** The differences between neighbours, read in each order. */
    private static final class Roughness {
        private long pairs;
        private long little;
        private long big;

        /** How many more bits the differences take as little-endian. Unlike the sums, a few sharp edges cannot sway it. */
        private long moreBitsAsLittle;

        void add(char one, char other) {
            pairs++;
            int asLittle = Math.abs(one - other);
            int asBig = Math.abs(Character.reverseBytes(one) - Character.reverseBytes(other));
            little += asLittle;
            big += asBig;
            moreBitsAsLittle += Integer.numberOfLeadingZeros(asBig) - Integer.numberOfLeadingZeros(asLittle);
        }
    }

    private final Roughness deciding = new Roughness();

    /** All the pairs that differ. */
    private final Roughness all = new Roughness();

    private final IntSummaryStatistics values = new IntSummaryStatistics();
    private int bitsSeen;

    private ByteOrderEvidence() {}

    /** Supplies one row as it is stored. */
    @FunctionalInterface
    interface Rows {
        /** Rows of one frame are asked for together. The buffer need only last until the next but one call. */
        ByteBuffer read(int frame, int y) throws IOException;
    }

    static ByteOrderEvidence weigh(FrameShape shape, int frameCount, Rows rows) throws IOException {
        ByteOrderEvidence evidence = new ByteOrderEvidence();
        int frames = Math.min(FRAMES, frameCount);
        for (int i = 0; i < frames; i++) {
            evidence.addFrame(shape, rows, spread(i, frames, frameCount), Math.min(ROWS, shape.height()));
        }
        if (frames > 0 && evidence.all.pairs == 0) {
            // A small planet in a black sky can slip between the rows.
            evidence.addFrame(shape, rows, frameCount / 2, Math.max(1, shape.height() / NEIGHBOUR));
        }
        return evidence;
    }

    ByteOrder order() {
        return deciding.pairs >= FEWEST_PAIRS && deciding.little > MARGIN * deciding.big
                ? ByteOrder.BIG_ENDIAN
                : ByteOrder.LITTLE_ENDIAN;
    }

    /** Why little-endian, where that is the {@link #order}, may be wrong under a header's flag and depth. */
    Optional<String> doubt(long flag, int declaredDepth) {
        boolean symmetrical = all.moreBitsAsLittle == 0 && bitsSeen == Character.reverseBytes((char) bitsSeen);
        if (symmetrical || all.moreBitsAsLittle < -all.pairs) {
            return Optional.empty();
        }
        boolean leansBig = all.moreBitsAsLittle > all.pairs / 2;
        if (flag != 0) {
            return Optional.of(
                    "its flag is one that some programs give big-endian samples, and the pixels cannot tell");
        }
        if (bitsUsed(ByteOrder.LITTLE_ENDIAN) > declaredDepth && bitsUsed(ByteOrder.BIG_ENDIAN) <= declaredDepth) {
            return Optional.of("the samples fit the declared depth only as big-endian, but the pixels cannot tell");
        }
        // Eight bits at the top of the word are common, but not as a picture of nothing but noise.
        boolean onlyNoise = all.little * 16 > all.pairs * (values.getMax() - values.getMin());
        return leansBig && (deciding.little != deciding.big || onlyNoise)
                ? Optional.of("the pixels are smoother as big-endian, but not by enough to tell")
                : Optional.empty();
    }

    /** How many bits the largest sample seen has. */
    int bitsUsed(ByteOrder order) {
        return Integer.SIZE
                - Integer.numberOfLeadingZeros(
                        order == ByteOrder.BIG_ENDIAN ? Character.reverseBytes((char) bitsSeen) : bitsSeen);
    }

    /** The middle of the i-th of {@code parts} equal parts of a range. */
    private static int spread(int i, int parts, int range) {
        return (int) ((2L * i + 1) * range / (2L * parts));
    }

    private void addFrame(FrameShape shape, Rows rows, int frame, int rowCount) throws IOException {
        for (int j = 0; j < rowCount; j++) {
            int y = spread(j, rowCount, shape.height());
            ByteBuffer row = rows.read(frame, y);
            addRow(shape, row, y + NEIGHBOUR < shape.height() ? rows.read(frame, y + NEIGHBOUR) : row);
        }
    }

    private void addRow(FrameShape shape, ByteBuffer row, ByteBuffer below) {
        int pixelBytes = shape.channels() * Short.BYTES;
        int step = (shape.width() + COLUMNS - 1) / COLUMNS;
        for (int x = 0; x < shape.width(); x += step) {
            for (int at = x * pixelBytes; at < (x + 1) * pixelBytes; at += Short.BYTES) {
                char sample = row.getChar(at);
                bitsSeen |= sample;
                values.accept(sample);
                addPair(sample, below.getChar(at));
                if (x + NEIGHBOUR < shape.width()) {
                    addPair(sample, row.getChar(at + NEIGHBOUR * pixelBytes));
                }
            }
        }
    }

    private void addPair(char one, char other) {
        int changed = one ^ other;
        if (changed != 0) {
            all.add(one, other);
        }
        if ((changed & 0x00FF) != 0 && (changed & 0xFF00) != 0) {
            deciding.add(one, other);
        }
    }
}
