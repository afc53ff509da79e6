package dev.rawreel.codec;

import dev.rawreel.codec.JpegBits.Table;
import java.io.IOException;
import java.util.List;

/** Follows the codes of one scan as annexes F and G of ITU-T T.81 have them, without working out any value. */
final class JpegScan {
    static final int LAST_COEFFICIENT = 63;

    private static final int SIXTEEN_ZEROS = 0xF0;

    /** No block of a picture takes this many zero bytes, but one that was wiped does. */
    private static final int WIPED_BYTES = 12;

    /**
     * One of the blocks that make up each unit of the scan.
     *
     * @param nonZero for each block of a progressive component, a bit for each coefficient that earlier scans have set
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Block(Table dc, Table ac, long[] nonZero) {}

    /** The coefficients that a scan holds, and whether it adds one bit to what an earlier one held of them. */
    record Band(int first, int last, boolean progressive, boolean refines) {}

    private final JpegBits bits;
    private final List<Block> blocks;
    private final Band band;

    /** How many more blocks have nothing new in this band. */
    private int emptyBlocks;

    JpegScan(JpegBits bits, List<Block> blocks, Band band) {
        this.bits = bits;
        this.blocks = blocks;
        this.band = band;
    }

    /** Checks that the bits up to the next marker are those of the units from one index up to another. */
    void check(int from, int to) throws IOException {
        emptyBlocks = 0;
        for (int unit = from; unit < to; unit++) {
            boolean valid = takeUnit(unit);
            if (bits.remaining() < (valid ? 0 : JpegBits.LONGEST_CODE)) {
                throw new IOException("its scan ends early");
            }
            if (!valid) {
                throw new IOException("its scan has codes that no picture has");
            }
        }
        if (bits.remaining() >= Byte.SIZE && !areStrayBytes()) {
            throw new IOException("its scan goes on after the last pixel");
        }
    }

    /**
     * Some cameras leave bytes after a scan, but damage that makes blocks shorter leaves some too. Then the picture seldom ends
     * in the bits that fill a byte, and what is left are whole units.
     */
    private boolean areStrayBytes() {
        int spare = (int) (bits.remaining() % Byte.SIZE);
        if (bits.endsInFiller()) {
            return isPadding(spare) || bits.peek(spare) == 0;
        }
        if (!isPadding(spare)) {
            return false;
        }
        while (!band.progressive() && takeUnit(0) && bits.remaining() >= 0) {
            if (bits.remaining() < Byte.SIZE && isPadding((int) bits.remaining())) {
                return false;
            }
        }
        return true;
    }

    private boolean isPadding(int count) {
        return bits.peek(count) == (1 << count) - 1;
    }

    private boolean takeUnit(int unit) {
        for (Block block : blocks) {
            if (!(band.progressive() ? takeBand(block, unit) : takeWhole(block))) {
                return false;
            }
        }
        return true;
    }

    private boolean takeWhole(Block block) {
        int start = bits.position();
        if (bits.takeCoded(block.dc()) < 0) {
            return false;
        }
        int coefficient = 1;
        while (coefficient <= LAST_COEFFICIENT) {
            coefficient += bits.takeShortCodes(block.ac(), LAST_COEFFICIENT - coefficient);
            int code = bits.takeCoded(block.ac());
            if (code < 0 || ((code & 0xF) == 0 && code != SIXTEEN_ZEROS)) {
                return code >= 0;
            }
            coefficient += (code >> 4) + 1;
        }
        int end = bits.position();
        return coefficient == LAST_COEFFICIENT + 1 && (end - start < WIPED_BYTES || !bits.areAll(0, start, end));
    }

    private boolean takeBand(Block block, int unit) {
        if (band.first() == 0) {
            return (band.refines() ? bits.take(1) : bits.takeCoded(block.dc())) >= 0;
        }
        long[] nonZero = block.nonZero();
        int coefficient = band.first();
        while (emptyBlocks == 0 && coefficient <= band.last()) {
            int code = bits.takeCoded(block.ac());
            int zeros = code >> 4;
            int size = code & 0xF;
            if (code < 0 || (band.refines() && size > 1)) {
                return false;
            }
            if (size == 0 && code != SIXTEEN_ZEROS) {
                emptyBlocks = (1 << zeros) + bits.take(zeros);
            } else {
                coefficient = band.refines() ? refine(nonZero[unit], coefficient, zeros) : coefficient + zeros;
                if (coefficient > band.last()) {
                    return false;
                }
                nonZero[unit] |= (size == 0 ? 0L : 1L) << coefficient;
                coefficient++;
            }
        }
        if (emptyBlocks > 0) {
            emptyBlocks--;
            if (band.refines()) {
                refine(nonZero[unit], coefficient, LAST_COEFFICIENT);
            }
        }
        return true;
    }

    /** Passes so many zeros, takes a bit for each other coefficient on the way, and returns the place of the next zero. */
    private int refine(long nonZero, int start, int zeros) {
        int coefficient = start;
        for (int passed = 0; coefficient <= band.last(); coefficient++) {
            if ((nonZero >>> coefficient & 1) != 0) {
                bits.take(1);
            } else if (passed++ == zeros) {
                break;
            }
        }
        return coefficient;
    }
}
