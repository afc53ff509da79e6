package dev.rawreel.format.fits;

import dev.rawreel.format.Findings;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.SourceStream;
import dev.rawreel.model.InputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import nom.tam.fits.Fits;
import nom.tam.fits.Header;
import nom.tam.image.compression.hdu.CompressedImageHDU;
import nom.tam.util.FitsOutputStream;

/** An image that fpack has compressed in tiles and put into a binary table. */
final class TiledImage {
    /** The table's own keywords, and those that describe the compression. */
    private static final Pattern PACKING = Pattern.compile(
            "XTENSION|BITPIX|NAXIS\\d*|[PG]COUNT|TFIELDS|T(TYPE|FORM|UNIT)\\d+|THEAP|Z(IMAGE|SIMPLE|TENSION|EXTEND|BLOCKED|[PG]COUNT|CMPTYPE|QUANTIZ|DITHER0|MASKCMP|HECKSUM|DATASUM|BLANK|SCALE|ZERO|(TILE|NAME|VAL)\\d+)");

    private static final Pattern NEEDED = Pattern.compile(
            "XTENSION|Z?BITPIX|Z?NAXIS\\d*|[PG]COUNT|TFIELDS|T(TYPE|FORM)\\d+|THEAP|Z?BLANK|Z(IMAGE|CMPTYPE|QUANTIZ|DITHER0|SCALE|ZERO|(TILE|NAME|VAL)\\d+)");

    private final ByteSource source;
    private final FitsHeader table;
    private final long start;
    private final long size;

    /** The library unpacks all of an image at once. */
    private SoftReference<byte[]> unpacked = new SoftReference<>(null);

    /** The table's data starts at an offset, and has a size. */
    TiledImage(ByteSource source, FitsHeader table, long start, long size) {
        this.table = table;
        this.source = source;
        this.start = start;
        this.size = size;
    }

    static boolean isOne(FitsHeader table) {
        return table.isTrue("ZIMAGE");
    }

    /** The header that the image had. */
    static FitsHeader header(FitsHeader table) {
        return FitsHeader.of(table.stored().stream()
                .filter(card -> !PACKING.matcher(card.keyword()).matches()
                        && !(card.keyword().equals("EXTNAME") && card.value().equals("COMPRESSED_IMAGE")))
                .map(card -> card.keyword().matches("Z(BITPIX|NAXIS\\d*)")
                        ? new Card(card.keyword().substring(1), card.value(), "")
                        : card)
                .toList());
    }

    long storedBytes() {
        return size;
    }

    /** Fills a buffer with the image's data from a position, as an uncompressed file would hold it. */
    synchronized void read(long position, ByteBuffer into) throws InputException {
        byte[] data = unpacked.get();
        if (data == null) {
            data = unpack();
            unpacked = new SoftReference<>(data);
        }
        if (position + into.limit() > data.length) {
            throw source.error("a tile-compressed image is smaller than its header says; the file is damaged");
        }
        into.put(0, data, (int) position, into.limit());
    }

    private byte[] unpack() throws InputException {
        Map<String, Object> primary = new LinkedHashMap<>(Map.of("SIMPLE", true));
        primary.put("BITPIX", 8L);
        primary.put("NAXIS", 0L);
        ByteArrayOutputStream headers = new ByteArrayOutputStream();
        headers.writeBytes(FitsHeader.format(primary, List.of(), new Findings()));
        headers.writeBytes(FitsHeader.format(packingCards(), List.of(), new Findings()));
        InputStream alone = new SequenceInputStream(
                new ByteArrayInputStream(headers.toByteArray()), new SourceStream(source, start));
        try {
            return asStored(Library.unpack(alone));
        } catch (IOException | RuntimeException e) {
            throw new InputException(
                    source.name(),
                    "a tile-compressed image cannot be unpacked: it is damaged, or of a rare kind; try funpack on it",
                    e);
        } catch (LinkageError e) {
            throw new InputException(
                    source.name(),
                    "tile-compressed images need gov.nasa.gsfc.heasarc:nom-tam-fits;"
                            + " on the module path, also add requires nom.tam.fits to your module (" + e + ")",
                    e);
        }
    }

    /** PLIO has no negative numbers, so CFITSIO packs unsigned 16-bit samples without first taking BZERO off. */
    private byte[] asStored(byte[] data) {
        if (table.text("ZCMPTYPE").equals("PLIO_1")
                && table.integer("ZBITPIX", 0) == Short.SIZE
                && table.integer("BZERO", 0) == -Short.MIN_VALUE) {
            for (int high = 0; high < data.length; high += Short.BYTES) {
                data[high] ^= Byte.MIN_VALUE;
            }
        }
        return data;
    }

    /** The library is shown only the cards that it needs, spelt anew, so that its settings and its idea of a number play no part. */
    private Map<String, Object> packingCards() {
        Map<String, Object> cards = new LinkedHashMap<>(table.cards());
        cards.keySet().removeIf(keyword -> !NEEDED.matcher(keyword).matches());
        // CFITSIO writes this for floats that are not quantized, and the library would log a warning.
        cards.remove("ZQUANTIZ", "NONE");
        return cards;
    }

    /** A class of its own, so that only unpacking loads nom-tam-fits, which is optional. */
    private static final class Library {
        /** The data of the compressed image in the first extension of a file. */
        static byte[] unpack(InputStream in) throws IOException {
            ByteArrayOutputStream data = new ByteArrayOutputStream();
            try (Fits file = new Fits(in);
                    FitsOutputStream out = new FitsOutputStream(data)) {
                CompressedImageHDU packed = (CompressedImageHDU) file.getHDU(1);
                centreSteps(packed);
                packed.asImageHDU().getData().write(out);
                out.flush();
            }
            return data.toByteArray();
        }

        /** The library adds half a step to floats that were quantized without dithering, which neither the standard nor CFITSIO does. */
        private static void centreSteps(CompressedImageHDU table) throws IOException {
            Header header = table.getHeader();
            if (header.getIntValue("ZBITPIX") > 0
                    || header.getStringValue("ZQUANTIZ", "").startsWith("SUBTRACTIVE")) {
                return;
            }
            int zeros = table.findColumn("ZZERO");
            int steps = table.findColumn("ZSCALE");
            if (zeros < 0 && (steps >= 0 || header.containsKey("ZSCALE"))) {
                throw new IOException("there is no ZZERO column");
            }
            for (int row = 0; zeros >= 0 && row < table.getNRows(); row++) {
                table.getData()
                        .set(
                                row,
                                zeros,
                                table.getData().getDouble(row, zeros)
                                        - table.getData().getDouble(row, steps) / 2);
            }
        }
    }
}
