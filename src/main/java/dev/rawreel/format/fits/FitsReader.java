package dev.rawreel.format.fits;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.RasterCodec;
import dev.rawreel.format.Encoding;
import dev.rawreel.format.Findings;
import dev.rawreel.format.FitsConvention;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.Inventory;
import dev.rawreel.format.Item;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An open FITS file. Its frames are the planes of all its images, in order. */
final class FitsReader implements FormatReader, FitsConvention {

    /** The item for the cards of a primary header that no image inherits. */
    static final String PRIMARY_HEADER = "the primary header";

    private static final String EXTENSION = "XTENSION";

    /** A unit that holds no frames, from its header to the end of its data. */
    record Extension(String name, FitsHeader header, long start, long size) {}

    private final ByteSource source;

    /** The images by the index of their first frame. */
    private final TreeMap<Integer, ImageUnit> images = new TreeMap<>();

    private final Findings findings = new Findings();
    private final Metadata metadata;
    private final boolean uniform;
    private final List<Extension> extensions = new ArrayList<>();
    private FitsHeader primary = FitsHeader.of(List.of());
    private @Nullable FrameTable table;

    private int frameCount;
    private long end;

    FitsReader(ByteSource source, Options options) throws IOException {
        this.source = source;
        walk(options);
        if (images.isEmpty()) {
            throw source.error(
                    end == 0
                            ? "its first header has no END; it is cut or damaged"
                            : "holds no image, only tables or headers");
        }
        ImageUnit first = image(0);
        metadata = FitsKeywords.metadata(first.header())
                .with(MetadataKey.SERIES_AXES, first.scan().isEmpty() || images.size() > 1 ? null : first.scan())
                .with(
                        MetadataKey.START_TIME,
                        first.frames() > 1 ? first.info().time().orElse(null) : null);
        uniform = images.values().stream().allMatch(image -> image.shape().equals(first.shape()));
    }

    @Override
    public ByteSource source() {
        return source;
    }

    @Override
    public String encoding() {
        return image(0).tiles() == null ? Encoding.UNCOMPRESSED : "tile-compressed";
    }

    @Override
    public Map<String, Object> header() {
        return new LinkedHashMap<>(image(0).header().cards());
    }

    @Override
    public Map<String, Object> keywords() {
        return image(0).otherCards();
    }

    @Override
    public boolean hasKeywordFor(Item item) {
        return item.text().isPresent();
    }

    @Override
    public Findings findings() {
        return findings;
    }

    @Override
    public Inventory inventory() {
        Inventory inventory = new Inventory();
        Map<String, Object> first = keywords();
        first.forEach(inventory::add);
        for (ImageUnit image : images.tailMap(0, false).values()) {
            image.otherCards().forEach((keyword, value) -> {
                if (!value.equals(first.get(keyword))) {
                    inventory.add("the later images' " + keyword);
                }
            });
            Metadata own = FitsKeywords.metadata(image.header());
            own.keys().stream()
                    .filter(key -> key != MetadataKey.START_TIME
                            && key != MetadataKey.EXPOSURE
                            && !own.get(key).equals(metadata.get(key)))
                    .forEach(key -> inventory.add("the later images' " + key));
        }
        if (images.values().stream().noneMatch(image -> image.header().inherits())
                && !primary.cards().keySet().stream().allMatch(FitsKeywords::isStructure)) {
            inventory.add(PRIMARY_HEADER);
        }
        extensions.forEach(extension -> inventory.add(extension.name()));
        return inventory;
    }

    @Override
    public double missingValue(int frame) {
        return image(frame).numbers().isScaled()
                ? Double.NaN
                : image(frame).numbers().blank();
    }

    @Override
    public void readStored(int frame, ByteBuffer into, Scratch scratch) throws IOException {
        if (image(frame).isPlain()) {
            FormatReader.super.readStored(frame, into, scratch);
        } else {
            image(frame).readSamples(source, frame - images.floorKey(frame), into, scratch);
        }
    }

    @Override
    public int frameCount() {
        return frameCount;
    }

    @Override
    public FrameShape shape() {
        return shape(0);
    }

    @Override
    public FrameShape shape(int frame) {
        return image(frame).shape();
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
    public FrameInfo info(int frame) throws IOException {
        ImageUnit image = image(Objects.checkIndex(frame, frameCount));
        if (table != null && frame < image(0).frames()) {
            return table.info(source, frame)
                    .withCalibration(image.info().calibration().orElse(null));
        }
        return image.frames() == 1 ? image.info() : image.info().withTime(null).withExposure(null);
    }

    @Override
    public PixelCodec codec(int frame) {
        return image(frame).isPlain() ? image(frame).codec() : RasterCodec.PLAIN;
    }

    @Override
    public long storedOffset(int frame) {
        return image(frame).isPlain() ? dataOffset(frame) : NO_OFFSET;
    }

    private long dataOffset(int frame) {
        return image(frame).dataOffset()
                + (long) (frame - images.floorKey(frame)) * image(frame).storedFrameBytes();
    }

    /** Whether the file has one image, with all its frames. */
    boolean isOneWholeImage() {
        return images.size() == 1 && findings.lostFrames() == 0;
    }

    List<Extension> extensions() {
        return extensions;
    }

    /** Where the last whole unit ends with its padding, which a sloppy writer may have left out. */
    long end() {
        return end;
    }

    ImageUnit image(int frame) {
        return images.floorEntry(frame).getValue();
    }

    private void walk(Options options) throws InputException {
        for (int size = FitsHeader.measure(source, 0); size > 0; size = nextHeaderSize()) {
            FitsHeader header = FitsHeader.read(source, end, size, options.get(ReadOptions.CHARSET));
            long dataBytes = header.dataBytes(source);
            boolean whole = source.holds(end + size, dataBytes);
            if (end == 0 && dataBytes == 0) {
                primary = header;
            } else if (TiledImage.isOne(header)) {
                add(
                        ImageUnit.of(
                                source,
                                TiledImage.header(header).inheriting(primary),
                                end + size,
                                new TiledImage(source, header, end + size, dataBytes),
                                options,
                                findings),
                        whole);
            } else if (dataBytes > 0 && (end == 0 || header.text(EXTENSION).equals("IMAGE"))) {
                add(ImageUnit.of(source, header.inheriting(primary), end + size, null, options, findings), whole);
            } else if (whole && images.size() == 1 && FrameTable.isTable(header, frameCount)) {
                table = new FrameTable(end + size);
            } else {
                String name = header.text("EXTNAME").isEmpty()
                        ? Integer.toString(images.size() + extensions.size())
                        : header.text("EXTNAME");
                extensions.add(new Extension("the extension " + name, header, end, whole ? size + dataBytes : 0));
            }
            if (!whole) {
                break;
            }
            end += size + FitsHeader.padded(dataBytes);
        }
        if (end > source.length()) {
            findings.warn(Warning.Kind.IRREGULAR, "the padding at the end of the file is missing");
        } else if (findings.lostFrames() == 0) {
            checkSurplus();
        }
    }

    /** A count that has shrunk leaves frames in what passes for padding, and in the bytes after it. */
    private void checkSurplus() throws InputException {
        long frameBytes =
                frameCount == 0 ? Long.MAX_VALUE : image(frameCount - 1).storedFrameBytes();
        long dataEnd = frameCount == 0 || image(frameCount - 1).tiles() != null
                ? end
                : dataOffset(frameCount - 1) + frameBytes;
        long paddingEnd = FitsHeader.padded(dataEnd);
        // Some writers pad with the spaces that belong after a header.
        boolean hidden = paddingEnd - dataEnd >= frameBytes
                && !textAt(dataEnd, paddingEnd - dataEnd).matches("[\\x00 ]*");
        String next = textAt(end, Math.min(EXTENSION.length(), source.length() - end));
        if (!hidden && EXTENSION.startsWith(next)) {
            findings.trailingBytes(source.length() - end);
        } else {
            findings.surplus(source, hidden ? dataEnd : end, frameBytes);
        }
    }

    private String textAt(long position, long size) throws InputException {
        return StandardCharsets.ISO_8859_1
                .decode(source.peek(position, size, "what follows the frames"))
                .toString();
    }

    private int nextHeaderSize() throws InputException {
        return source.holds(end, EXTENSION.length())
                        && Buffers.startsWith(source.read(end, EXTENSION.length(), "a header"), EXTENSION)
                ? FitsHeader.measure(source, end)
                : 0;
    }

    private void add(ImageUnit image, boolean complete) throws InputException {
        long whole = Math.min(image.frames(), (source.length() - image.dataOffset()) / image.storedFrameBytes());
        TiledImage tiles = image.tiles();
        if (tiles != null) {
            Limits.check(
                    source,
                    "the size of a tile-compressed image",
                    image.frames() * image.storedFrameBytes(),
                    Math.min(
                            FrameShape.MAX_BYTES,
                            Math.min(tiles.storedBytes(), source.length()) * Limits.FRAME_EXPANSION));
            whole = complete ? image.frames() : 0;
        }
        if (whole < image.frames()) {
            findings.framesLost(frameCount + whole, frameCount + image.frames(), "the file is cut");
        }
        if (whole > 0 || images.isEmpty()) {
            images.put(frameCount, image);
        }
        frameCount = Limits.frameCount(source, frameCount + whole);
    }
}
