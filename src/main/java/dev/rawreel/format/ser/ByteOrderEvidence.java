package dev.rawreel.format.ser;

import dev.rawreel.model.FrameShape;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * What a sample of 16-bit pixels says about their byte order. SER's flag says nothing, since programs use it both ways.
 *
 * <p>Neighbours of one colour differ less in the right order than in the wrong one. Only pairs that differ in both
 * bytes count: where one byte stays the same, a dark big-endian picture and a shifted 8-bit one look alike.
 */
final class ByteOrderEvidence {

    private static final int FRAMES = 3;
    private static final int ROWS = 24;
    private static final int COLUMNS = 256;
    private static final int FEWEST_PAIRS = 24;
    private static final int MARGIN = 3;

    /** Two pixels on is the same colour in a mosaic. */
    private static final int NEIGHBOUR = 2;

    private long pairs;
    private long littleRoughness;
    private long bigRoughness;

    private ByteOrderEvidence() {}

    /** Supplies one row as it is stored. */
    @FunctionalInterface
    interface Rows {
        /** Frames are asked for in rising order. The buffer need only last until the next but one call. */
        ByteBuffer read(int frame, int y) throws IOException;
    }

    static ByteOrder weigh(FrameShape shape, int frameCount, Rows rows) throws IOException {
        ByteOrderEvidence evidence = new ByteOrderEvidence();
        int frames = Math.min(FRAMES, frameCount);
        int rowCount = Math.min(ROWS, shape.height());
        for (int i = 0; i < frames; i++) {
            int frame = spread(i, frames, frameCount);
            for (int j = 0; j < rowCount; j++) {
                int y = spread(j, rowCount, shape.height());
                ByteBuffer row = rows.read(frame, y);
                evidence.addRow(shape, row, y + NEIGHBOUR < shape.height() ? rows.read(frame, y + NEIGHBOUR) : row);
            }
        }
        boolean big = evidence.pairs >= FEWEST_PAIRS && evidence.littleRoughness > MARGIN * evidence.bigRoughness;
        return big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    /** The middle of the i-th of {@code parts} equal parts of a range. */
    private static int spread(int i, int parts, int range) {
        return (int) ((2L * i + 1) * range / (2L * parts));
    }

    private void addRow(FrameShape shape, ByteBuffer row, ByteBuffer below) {
        int pixelBytes = shape.channels() * Short.BYTES;
        int step = (shape.width() + COLUMNS - 1) / COLUMNS;
        for (int x = 0; x < shape.width(); x += step) {
            for (int at = x * pixelBytes; at < (x + 1) * pixelBytes; at += Short.BYTES) {
                char sample = row.getChar(at);
                addPair(sample, below.getChar(at));
                if (x + NEIGHBOUR < shape.width()) {
                    addPair(sample, row.getChar(at + NEIGHBOUR * pixelBytes));
                }
            }
        }
    }

    private void addPair(char one, char other) {
        int changed = one ^ other;
        if ((changed & 0x00FF) != 0 && (changed & 0xFF00) != 0) {
            pairs++;
            littleRoughness += Math.abs(one - other);
            bigRoughness += Math.abs(Character.reverseBytes(one) - Character.reverseBytes(other));
        }
    }
}
