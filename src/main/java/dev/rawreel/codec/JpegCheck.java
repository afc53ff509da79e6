package dev.rawreel.codec;

import dev.rawreel.codec.JpegBits.Table;
import dev.rawreel.codec.JpegScan.Band;
import dev.rawreel.codec.JpegScan.Block;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.plugins.jpeg.JPEGHuffmanTable;

/**
 * Checks that a JPEG's scans hold every block of the picture. The decoder cannot be asked: it paints what is missing grey,
 * reports only its first complaint, and has none about many kinds of damage. Stray bytes and a missing end marker cost no
 * pixels, and pass.
 */
public final class JpegCheck {
    private static final int BASELINE = 0xC0;
    private static final int EXTENDED = 0xC1;
    private static final int PROGRESSIVE = 0xC2;
    private static final int HUFFMAN_TABLES = 0xC4;
    private static final int FIRST_RESTART = 0xD0;
    private static final int END = 0xD9;
    private static final int SCAN = 0xDA;
    private static final int RESTART_INTERVAL = 0xDD;
    private static final int AC = 0x10;
    private static final int BLOCK_SIDE = 8;

    /** Motion JPEG leaves these out. */
    private static final Map<Integer, JPEGHuffmanTable> USUAL_TABLES = Map.of(
            0,
            JPEGHuffmanTable.StdDCLuminance,
            1,
            JPEGHuffmanTable.StdDCChrominance,
            AC,
            JPEGHuffmanTable.StdACLuminance,
            AC + 1,
            JPEGHuffmanTable.StdACChrominance);

    private static final class Component {
        final int id;
        final int across;
        final int down;
        long[] nonZero = new long[0];

        /** A bit for each coefficient that the scans so far hold down to its lowest bit. */
        long whole;

        Component(int id, int sampling) {
            this.id = id;
            across = sampling >> 4;
            down = sampling & 0xF;
        }
    }

    private final byte[] jpeg;
    private final JpegBits bits;
    private final Map<Integer, Table> tables = new HashMap<>();
    private final List<Component> components = new ArrayList<>();
    private int at;
    private int width;
    private int height;
    private boolean progressive;
    private int interval;

    private JpegCheck(byte[] jpeg) {
        this.jpeg = jpeg;
        bits = new JpegBits(jpeg.length);
    }

    /**
     * Fails for a damaged file. Its size must be known to be a sensible one.
     *
     * @return false if it has no Huffman codes to follow, as with arithmetic coding, where a cut does not show
     */
    public static boolean check(byte[] jpeg) throws IOException {
        try {
            return new JpegCheck(jpeg).walk();
        } catch (BufferUnderflowException e) {
            throw new IOException("one of its headers is cut", e);
        }
    }

    private boolean walk() throws IOException {
        while (components.isEmpty() || components.stream().anyMatch(component -> component.whole != -1)) {
            int marker = nextMarker();
            if (marker < 0 || (marker == END && !components.isEmpty())) {
                throw new IOException("it ends before its last scan");
            }
            if (marker < BASELINE || (marker >= FIRST_RESTART && marker <= END)) {
                continue;
            }
            if (marker == SCAN && components.isEmpty()) {
                return false;
            }
            ByteBuffer segment = nextSegment();
            switch (marker) {
                case BASELINE, EXTENDED, PROGRESSIVE -> readFrame(segment, marker == PROGRESSIVE);
                case HUFFMAN_TABLES -> readTables(segment);
                case RESTART_INTERVAL -> interval = segment.getChar();
                case SCAN -> readScan(segment);
                default -> {}
            }
        }
        return true;
    }

    /** Passes over stray bytes. -1 at the end of the file. */
    private int nextMarker() {
        for (; at + 1 < jpeg.length; at++) {
            if (jpeg[at] == -1 && jpeg[at + 1] != -1 && jpeg[at + 1] != 0) {
                at += 2;
                return jpeg[at - 1] & 0xFF;
            }
        }
        return -1;
    }

    private ByteBuffer nextSegment() {
        ByteBuffer rest = ByteBuffer.wrap(jpeg).position(at);
        int size = Math.max(Short.BYTES, rest.getChar());
        at += Math.min(size, jpeg.length - at);
        return rest.limit(at);
    }

    private void readFrame(ByteBuffer segment, boolean inBands) throws IOException {
        if (!components.isEmpty()) {
            throw new IOException("another picture starts inside it");
        }
        progressive = inBands;
        segment.get();
        height = segment.getChar();
        width = segment.getChar();
        for (int count = unsigned(segment); count > 0; count--) {
            components.add(new Component(unsigned(segment), unsigned(segment)));
            segment.get();
        }
    }

    private void readTables(ByteBuffer segment) throws IOException {
        while (segment.remaining() > JpegBits.LONGEST_CODE) {
            int id = unsigned(segment);
            int[] counts = unsigned(segment, JpegBits.LONGEST_CODE);
            tables.put(
                    id, new Table(counts, unsigned(segment, IntStream.of(counts).sum())));
        }
    }

    private Table table(int id) throws IOException {
        Table own = tables.get(id);
        if (own != null) {
            return own;
        }
        JPEGHuffmanTable usual = USUAL_TABLES.get(id);
        // A progressive scan names two tables, and uses one or none.
        return usual == null
                ? new Table(new int[0], new int[0])
                : new Table(widened(usual.getLengths()), widened(usual.getValues()));
    }

    private void readScan(ByteBuffer segment) throws IOException {
        int count = unsigned(segment);
        int[] selectors = unsigned(segment, 2 * count);
        int first = unsigned(segment);
        int last = unsigned(segment);
        int lowBits = unsigned(segment);
        Band band = progressive
                ? new Band(first, last, true, lowBits >> 4 != 0)
                : new Band(0, JpegScan.LAST_COEFFICIENT, false, false);
        if (band.first() > band.last() || band.last() > JpegScan.LAST_COEFFICIENT || (band.first() > 0 && count != 1)) {
            throw new IOException("the header of a scan is wrong");
        }
        List<Component> left = new ArrayList<>(components);
        List<Block> blocks = new ArrayList<>();
        int units = units(1, 1);
        for (int i = 0; i < selectors.length; i += 2) {
            Component component = take(left, selectors[i]);
            units = count == 1 ? units(component.across, component.down) : units;
            if (band.first() > 0 && component.nonZero.length == 0) {
                component.nonZero = new long[units];
            }
            Block block =
                    new Block(table(selectors[i + 1] >> 4), table(AC | (selectors[i + 1] & 0xF)), component.nonZero);
            blocks.addAll(Collections.nCopies(count == 1 ? 1 : component.across * component.down, block));
            if (!progressive || (lowBits & 0xF) == 0) {
                component.whole |= (-1L << band.first()) & (-1L >>> (JpegScan.LAST_COEFFICIENT - band.last()));
            }
        }
        if (blocks.isEmpty()) {
            throw new IOException("a scan is of no channel of the picture");
        }
        checkIntervals(new JpegScan(bits, blocks, band), units);
    }

    /** Some writers give every component the same number. */
    private static Component take(List<Component> left, int id) throws IOException {
        Component component = left.stream()
                .filter(candidate -> candidate.id == id)
                .findFirst()
                .orElseThrow(() -> new IOException("a scan is of no channel of the picture"));
        left.remove(component);
        return component;
    }

    /** How many blocks a component with this sampling has. With 1 and 1, how many units a scan of several has. */
    private int units(int across, int down) {
        int unitWidth = BLOCK_SIDE;
        int unitHeight = BLOCK_SIDE;
        for (Component component : components) {
            unitWidth = Math.max(unitWidth, BLOCK_SIDE * component.across);
            unitHeight = Math.max(unitHeight, BLOCK_SIDE * component.down);
        }
        return ((width * across + unitWidth - 1) / unitWidth) * ((height * down + unitHeight - 1) / unitHeight);
    }

    private void checkIntervals(JpegScan scan, int units) throws IOException {
        int step = interval == 0 ? units : interval;
        for (int unit = 0; unit < units; unit += step) {
            if (unit > 0 && nextMarker() != FIRST_RESTART + (unit / step - 1) % 8) {
                throw new IOException("a part of its scan is missing");
            }
            at = bits.load(jpeg, at);
            scan.check(unit, Math.min(units, unit + step));
        }
    }

    private static int unsigned(ByteBuffer segment) {
        return segment.get() & 0xFF;
    }

    private static int[] unsigned(ByteBuffer segment, int count) {
        return IntStream.range(0, count).map(i -> unsigned(segment)).toArray();
    }

    private static int[] widened(short[] values) {
        return IntStream.range(0, values.length).map(i -> values[i]).toArray();
    }
}
