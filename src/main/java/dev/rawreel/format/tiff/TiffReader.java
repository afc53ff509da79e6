package dev.rawreel.format.tiff;

import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.RasterCodec;
import dev.rawreel.format.Display;
import dev.rawreel.format.Encoding;
import dev.rawreel.format.Findings;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.FrameNotes;
import dev.rawreel.format.Inventory;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.Calibration;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.work.Scratch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An open TIFF file. Each page is a frame, except for thumbnails. */
final class TiffReader implements FormatReader {

    private static final int MOST_ENTRIES = 4096;
    private static final int REDUCED_RESOLUTION = 1;
    private static final int METAMORPH_PLANES = 33629;

    private final ByteSource source;
    private final TiffHeader header;
    private final List<TiffPage> pages = new ArrayList<>();
    private final TiffTags firstTags;
    private int thumbnails;
    private final Optional<FrameNotes> notes;
    private final Optional<ImageJHeader> imageJ;
    private final Optional<Calibration> calibration;
    private final Metadata metadata;
    private final boolean uniform;
    private final Findings findings = new Findings();

    TiffReader(ByteSource source) throws IOException {
        this.source = source;
        header = TiffHeader.read(source);
        int lost = walk();
        if (pages.isEmpty()) {
            throw source.error("has no whole page; it is cut or damaged");
        }
        firstTags = TiffTags.read(source, stream(pages.get(0)));
        notes = firstTags.notes();
        imageJ = ImageJHeader.parse(firstTags.description());
        calibration = imageJ.filter(any -> notes.isEmpty())
                .flatMap(stack -> stack.calibration(
                        firstTags.real(TIFF.TAG_X_RESOLUTION), firstTags.real(TIFF.TAG_Y_RESOLUTION)));
        lost += addUnlistedFrames();
        if (lost > 0) {
            findings.framesLost(
                    pages.size(), (long) pages.size() + lost, "the file is cut or damaged, and may have had more");
        } else if (notes.isPresent()) {
            // Other programs keep all sorts of things after their last page; rawreel keeps only padding there.
            TiffPage last = pages.get(pages.size() - 1);
            long end = last.pixels() + last.shape().byteCount();
            if (last.pixels() > last.directory() && source.length() - end >= Long.BYTES) {
                findings.surplus(source, end, last.shape().byteCount());
            }
        }
        metadata = notes.map(FrameNotes::metadata)
                .or(() -> imageJ.map(stack -> stack.metadata(pages.size())))
                .orElse(Metadata.EMPTY);
        uniform = pages.stream().allMatch(page -> page.shape().equals(shape()));
    }

    @Override
    public ByteSource source() {
        return source;
    }

    @Override
    public String encoding() {
        long compression = firstTags.number(TIFF.TAG_COMPRESSION, 1);
        return switch ((int) compression) {
            case 1 -> Encoding.UNCOMPRESSED;
            case 5 -> "lzw";
            case 6, 7 -> "jpeg";
            case 8, 32946 -> "deflate";
            case 32773 -> "packbits";
            default -> "compression-" + compression;
        };
    }

    @Override
    public Map<String, Object> header() {
        return firstTags.describe();
    }

    @Override
    public Findings findings() {
        return findings;
    }

    @Override
    public Inventory inventory() throws InputException {
        Inventory inventory = notes.orElse(FrameNotes.NONE).addTo(new Inventory());
        Map<String, Optional<Object>> values = new LinkedHashMap<>();
        for (int frame = 0;
                frame < pages.size()
                        && (frame == 0
                                || pages.get(frame).directory() != pages.get(0).directory());
                frame++) {
            TiffTags tags = tagsOf(frame);
            for (Entry entry : OtherTags.of(tags, isScaled())) {
                // A tag that differs from page to page has no one value.
                values.merge(
                        TiffTags.nameOf(entry),
                        tags.valueOf(entry),
                        (first, later) -> first.equals(later) ? first : Optional.empty());
            }
            if (tags.number(TIFF.TAG_SAMPLES_PER_PIXEL, 1) > shape(frame).channels()) {
                inventory.add("the alpha channel");
            }
        }
        values.forEach(
                (name, value) -> value.ifPresentOrElse(known -> inventory.add(name, known), () -> inventory.add(name)));
        return thumbnails == 0 ? inventory : inventory.add("the pages of reduced resolution");
    }

    @Override
    public Display display() {
        int orientation = (int) firstTags.number(TIFF.TAG_ORIENTATION, 1);
        return new Display(
                1,
                1,
                false,
                Set.of(2, 3, 5, 7).contains(orientation),
                orientation == 3 || orientation == 4,
                orientation == 5 || orientation == 8 ? 1 : orientation == 6 || orientation == 7 ? 3 : 0);
    }

    boolean isOurs() {
        return notes.isPresent();
    }

    boolean hasImageJHeader() {
        return imageJ.isPresent();
    }

    /** Those of other programs' tags on a page that are true in another file too, by name. */
    Map<String, TiffEntry> movableTags(int frame) throws InputException {
        TiffPage page = pages.get(frame);
        Map<Integer, Long> places = TiffEntry.places(source, header, page.directory(), page.link());
        Map<String, TiffEntry> tags = new LinkedHashMap<>();
        for (Entry entry : OtherTags.of(tagsOf(frame), isScaled())) {
            if (entry.getIdentifier() instanceof Integer id && OtherTags.isMovable(id) && places.containsKey(id)) {
                TiffEntry.read(source, header, places.get(id)).ifPresent(tag -> tags.put(TiffTags.nameOf(entry), tag));
            }
        }
        return tags;
    }

    private boolean isScaled() {
        return info(0).calibration().isPresent()
                || metadata().get(MetadataKey.PIXEL_SIZE).isPresent()
                || (isOurs() && hasImageJHeader());
    }

    private TiffTags tagsOf(int frame) throws InputException {
        return pages.get(frame).directory() == pages.get(0).directory()
                ? firstTags
                : TiffTags.read(source, stream(pages.get(frame)));
    }

    /** Shows the library a plain grey page, so that it neither inverts the values nor looks them up in a palette. */
    private void decode(int frame, ByteBuffer into) throws InputException {
        TiffPage page = pages.get(frame);
        TiffTags tags = tagsOf(frame);
        PageStream stream = stream(page);
        Long place = TiffEntry.places(source, header, page.directory(), page.link())
                .get(TIFF.TAG_PHOTOMETRIC_INTERPRETATION);
        if (place != null && tags.hasDisplayTable()) {
            stream.overlay(
                    place + Integer.BYTES + header.offsetBytes(),
                    ByteBuffer.allocate(Short.BYTES)
                            .order(header.order())
                            .putChar((char) TiffPage.BLACK_IS_ZERO)
                            .array());
        }
        PageDecoder.decode(name() + ": page " + frame, stream, tags, shape(frame), into);
    }

    @Override
    public int frameCount() {
        return pages.size();
    }

    @Override
    public FrameShape shape() {
        return shape(0);
    }

    @Override
    public FrameShape shape(int frame) {
        return pages.get(frame).shape();
    }

    @Override
    public boolean isUniform() {
        return uniform;
    }

    @Override
    public Metadata metadata() {
        return metadata;
    }

    @Override
    public FrameInfo info(int frame) {
        FrameInfo info = pages.get(frame).info();
        return calibration.map(info::withCalibration).orElse(info);
    }

    @Override
    public PixelCodec codec(int frame) {
        boolean bigEndian = storedOffset(frame) != NO_OFFSET && header.order() == ByteOrder.BIG_ENDIAN;
        return RasterCodec.of(shape(frame), bigEndian, false, RasterCodec.Channels.RGB);
    }

    @Override
    public long storedOffset(int frame) {
        return pages.get(frame).pixels();
    }

    @Override
    public void readStored(int frame, ByteBuffer into, Scratch scratch) throws IOException {
        if (storedOffset(frame) == NO_OFFSET) {
            decode(frame, into);
        } else {
            source.read(storedOffset(frame), into);
        }
    }

    boolean isBig() {
        return header.big();
    }

    private PageStream stream(TiffPage page) {
        return new PageStream(source, header, page.directory(), page.link());
    }

    /** Follows the chain of directories, and returns how many pages it knows to be lost. */
    private int walk() throws InputException {
        Set<Long> seen = new HashSet<>();
        int lost = 0;
        long directory = header.number(source, header.offsetBytes(), header.offsetBytes());
        while (directory != 0 && seen.add(directory)) {
            long entries = source.holds(directory, header.countBytes())
                    ? header.number(source, directory, header.countBytes())
                    : -1;
            long link = directory + header.countBytes() + entries * header.entryBytes();
            if (entries < 1 || entries > MOST_ENTRIES || !source.holds(link, header.offsetBytes())) {
                return lost + 1;
            }
            TiffTags tags = TiffTags.read(source, new PageStream(source, header, directory, link));
            if (pages.isEmpty() || (tags.number(TIFF.TAG_SUBFILE_TYPE, 0) & REDUCED_RESOLUTION) == 0) {
                Optional<TiffPage> page = TiffPage.of(source, tags, directory, link);
                page.ifPresent(pages::add);
                lost += page.isEmpty() ? 1 : 0;
            } else {
                thumbnails++;
            }
            directory = header.number(source, link, header.offsetBytes());
        }
        return lost;
    }

    /** How many pictures follow each other behind a single directory, as ImageJ, tifffile and MetaMorph may store a stack. */
    private long declaredFrames() {
        Matcher shaped =
                Pattern.compile("(?s)\\{.*?\"shape\": ?\\[([\\d, ]{1,200})].*").matcher(firstTags.description());
        if (shaped.matches()) {
            double samples = Pattern.compile("\\d+")
                    .matcher(shaped.group(1))
                    .results()
                    .mapToDouble(size -> Double.parseDouble(size.group()))
                    .reduce(1, (a, b) -> a * b);
            return (long) (samples
                    / shape().width()
                    / shape().height()
                    / Math.max(1, firstTags.number(TIFF.TAG_SAMPLES_PER_PIXEL, 1)));
        }
        return imageJ.map(ImageJHeader::images).orElse((long) firstTags.numbers(METAMORPH_PLANES).length);
    }

    /** Adds the pictures that have no directory, and returns how many of them are lost. */
    private int addUnlistedFrames() throws InputException {
        TiffPage first = pages.get(0);
        int declared = pages.size() > 1 || isOurs() ? 0 : Limits.frameCount(source, declaredFrames());
        if (first.pixels() == NO_OFFSET) {
            return Math.max(0, declared - 1);
        }
        long size = first.shape().byteCount();
        while (pages.size() < declared && source.holds(first.pixels() + pages.size() * size, size)) {
            pages.add(new TiffPage(
                    first.directory(),
                    first.link(),
                    first.shape(),
                    FrameInfo.EMPTY,
                    first.pixels() + pages.size() * size));
        }
        return Math.max(0, declared - pages.size());
    }
}
