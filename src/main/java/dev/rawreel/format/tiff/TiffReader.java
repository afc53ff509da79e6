package dev.rawreel.format.tiff;

import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_COMPRESSION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_NEW_SUBFILE_TYPE;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_ORIENTATION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_RESOLUTION_UNIT;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_X_RESOLUTION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_Y_RESOLUTION;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.RasterCodec;
import dev.rawreel.format.Display;
import dev.rawreel.format.Encoding;
import dev.rawreel.format.Findings;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.FrameNotes;
import dev.rawreel.format.Inventory;
import dev.rawreel.format.Item;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Warning;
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

    static final String LATER_PIXEL_SIZES = "the later pages' pixelSize";
    static final String VALUE_CALIBRATION = "ImageJ's value calibration";
    static final String DESCRIPTION = "ImageDescription";

    private static final Set<String> DISPLAY_TAGS = Set.of("PhotometricInterpretation", "Orientation", "ColorMap");
    private static final Pattern OME_XML = Pattern.compile("<(\\w+:)?OME[\\s>]");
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
        firstTags = read(pages.get(0));
        notes = firstTags.notes();
        imageJ = ImageJHeader.of(firstTags);
        // A page whose directory is lost is one of those that the description counts.
        int declared = isOurs() || (lost == 0 && pages.size() > 1) ? 0 : Limits.frameCount(source, declaredFrames());
        int expected = Math.max(declared, pages.size() + lost);
        addUnlistedFrames(declared);
        if (pages.size() < expected) {
            findings.framesLost(pages.size(), expected, "the file is cut or damaged, and may have had more");
        } else if (lost > 0) {
            findings.warn(
                    Warning.Kind.IRREGULAR, "some pages' directories are lost; those pages were found by their order");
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
        long compression = firstTags.number(TAG_COMPRESSION, 1);
        return switch ((int) compression) {
            case PageDecoder.NONE -> Encoding.UNCOMPRESSED;
            case PageDecoder.LZW -> "lzw";
            case PageDecoder.OLD_JPEG, PageDecoder.JPEG -> "jpeg";
            case PageDecoder.DEFLATE, PageDecoder.OLD_DEFLATE -> "deflate";
            case PageDecoder.PACK_BITS -> "packbits";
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
            for (TiffEntry entry : OtherTags.of(
                    tags, isScaled(frame), info(frame).calibration().isPresent())) {
                // A tag that differs from page to page has no one value.
                values.merge(
                        entry.name(), entry.shown(), (first, later) -> first.equals(later) ? first : Optional.empty());
            }
            if (!metadata(frame).equals(metadata)) {
                inventory.add(LATER_PIXEL_SIZES);
            }
            if (tags.samplesPerPixel() > shape(frame).channels()) {
                inventory.add("the alpha channel");
            }
        }
        values.forEach(
                (name, value) -> value.ifPresentOrElse(known -> inventory.add(name, known), () -> inventory.add(name)));
        if (!valueCalibration().isEmpty()) {
            inventory.add(VALUE_CALIBRATION);
        }
        return thumbnails == 0 ? inventory : inventory.add("the pages of reduced resolution");
    }

    @Override
    public boolean isActedOn(Item item) {
        if (item.name().endsWith(TagNames.AXIS_OFFSET)) {
            return true;
        }
        if (DISPLAY_TAGS.contains(item.name())) {
            return !notes.orElse(FrameNotes.NONE).addTo(new Inventory()).items().contains(item);
        }
        return item.name().equals(DESCRIPTION)
                && !isOurs()
                && (imageJ.filter(ImageJHeader::saysAnything).isPresent()
                        || OME_XML.matcher(firstTags.description()).find());
    }

    /** The lines for ImageJ that another program wrote. */
    Optional<ImageJHeader> otherImageJHeader() {
        return imageJ.filter(any -> !isOurs());
    }

    @Override
    public Display display() {
        int orientation = (int) firstTags.number(TAG_ORIENTATION, 1);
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

    /** The lines for ImageJ in front of our notes. */
    Optional<ImageJHeader> ownImageJHeader() {
        return ImageJHeader.before(firstTags.description());
    }

    Map<String, String> valueCalibration() {
        return imageJ.map(ImageJHeader::valueCalibration).orElse(Map.of());
    }

    /** The tags that give a page's scale to other programs. */
    List<TiffEntry> scaleTags(int frame) throws InputException {
        return tagsOf(frame).entries().values().stream()
                .filter(entry -> OtherTags.isScale(entry.id()) && OtherTags.isMovable(entry))
                .toList();
    }

    /** Those of other programs' tags on a page that are true in another file too, by name. */
    Map<String, TiffEntry> movableTags(int frame) throws InputException {
        Map<String, TiffEntry> tags = new LinkedHashMap<>();
        OtherTags.of(tagsOf(frame), isScaled(frame), info(frame).calibration().isPresent()).stream()
                .filter(OtherTags::isMovable)
                .forEach(entry -> tags.put(entry.name(), entry));
        return tags;
    }

    private boolean isScaled(int frame) {
        return info(frame).calibration().isPresent()
                || metadata(frame).get(MetadataKey.PIXEL_SIZE).isPresent()
                || (isOurs()
                        && imageJ.isPresent()
                        && firstTags.entries().keySet().stream().anyMatch(StackScale::isTag));
    }

    private TiffTags tagsOf(int frame) throws InputException {
        return pages.get(frame).directory() == pages.get(0).directory() ? firstTags : read(pages.get(frame));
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
    public Metadata metadata(int frame) {
        return pages.get(frame)
                .pixelSize()
                .map(size -> metadata.with(MetadataKey.PIXEL_SIZE, size))
                .orElse(metadata);
    }

    @Override
    public FrameInfo info(int frame) {
        return pages.get(frame).info();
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
            new PageDecoder(source, header.order(), tagsOf(frame)).decode(name() + ": page " + frame, into);
        } else {
            source.read(storedOffset(frame), into);
        }
    }

    boolean isBig() {
        return header.big();
    }

    private TiffTags read(TiffPage page) throws InputException {
        return TiffTags.read(source, header, page.directory(), page.link());
    }

    /** Follows the chain of directories, and returns how many pages it knows to be lost. */
    private int walk() throws InputException {
        Set<Long> seen = new HashSet<>();
        int lost = 0;
        TiffTags first = null;
        Optional<ImageJHeader> stack = Optional.empty();
        long directory = header.number(source, header.offsetBytes(), header.offsetBytes());
        while (directory != 0 && seen.add(directory)) {
            long entries = source.holds(directory, header.countBytes())
                    ? header.number(source, directory, header.countBytes())
                    : -1;
            long link = directory + header.countBytes() + entries * header.entryBytes();
            if (entries < 1 || entries > MOST_ENTRIES || !source.holds(link, header.offsetBytes())) {
                return lost + 1;
            }
            TiffTags tags = TiffTags.read(source, header, directory, link);
            if (pages.isEmpty() || (tags.number(TAG_NEW_SUBFILE_TYPE, 0) & REDUCED_RESOLUTION) == 0) {
                Optional<TiffPage> page = TiffPage.of(source, tags, directory, link);
                if (page.isPresent()) {
                    if (first == null) {
                        first = tags;
                        stack = ImageJHeader.of(tags).filter(any -> tags.notes().isEmpty());
                    }
                    pages.add(calibrated(page.get(), tags, first, stack));
                }
                lost += page.isEmpty() ? 1 : 0;
            } else {
                thumbnails++;
            }
            directory = header.number(source, link, header.offsetBytes());
        }
        return lost;
    }

    /** Gives a page of another program's stack its scale: by its own resolution in ImageJ's unit, or else by the first page's. */
    private static TiffPage calibrated(TiffPage page, TiffTags tags, TiffTags first, Optional<ImageJHeader> stack) {
        boolean own = tags.real(TAG_X_RESOLUTION) > 0
                && !tags.hasNoResolution()
                && tags.number(TAG_RESOLUTION_UNIT, 0) == first.number(TAG_RESOLUTION_UNIT, 0);
        TiffTags scaled = own ? tags : first;
        return stack.flatMap(lines -> lines.calibration(
                        step(scaled, StackScale.STEPS, TAG_X_RESOLUTION),
                        step(scaled, StackScale.STEPS + 1, TAG_Y_RESOLUTION),
                        scaled.real(StackScale.ORIGINS),
                        scaled.real(StackScale.ORIGINS + 1),
                        page.shape().height()))
                .map(calibration -> page.withInfo(page.info().withCalibration(calibration)))
                .orElse(page);
    }

    /** HyperSpy cuts a resolution off after eight decimals, but also gives the step itself. */
    private static double step(TiffTags tags, int stepTag, int resolutionTag) {
        return tags.real(stepTag) > 0 ? tags.real(stepTag) : 1 / tags.real(resolutionTag);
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
            return (long) (samples / shape().width() / shape().height() / Math.max(1, firstTags.samplesPerPixel()));
        }
        return imageJ.map(ImageJHeader::images).orElse((long)
                firstTags.entry(METAMORPH_PLANES).map(TiffEntry::count).orElse(0));
    }

    /** Adds the pictures that have no directory, if those that have one lie back to back. */
    private void addUnlistedFrames(int declared) {
        TiffPage first = pages.get(0);
        long size = first.shape().byteCount();
        if (first.pixels() == NO_OFFSET
                || pages.get(pages.size() - 1).pixels() != first.pixels() + (pages.size() - 1) * size) {
            return;
        }
        while (pages.size() < declared && source.holds(first.pixels() + pages.size() * size, size)) {
            pages.add(new TiffPage(
                    first.directory(),
                    first.link(),
                    first.shape(),
                    FrameInfo.EMPTY.withCalibration(first.info().calibration().orElse(null)),
                    Optional.empty(),
                    first.pixels() + pages.size() * size));
        }
    }
}
