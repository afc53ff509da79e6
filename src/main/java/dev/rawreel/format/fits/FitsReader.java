package dev.rawreel.format.fits;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.format.Encoding;
import dev.rawreel.format.Findings;
import dev.rawreel.format.FormatReader;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An open FITS file. Its frames are the planes of all its images, in order. */
final class FitsReader implements FormatReader {

    private static final String EXTENSION = "XTENSION";

    private final ByteSource source;

    /** The images by the index of their first frame. */
    private final TreeMap<Integer, ImageUnit> images = new TreeMap<>();

    private final Findings findings = new Findings();
    private final Metadata metadata;
    private final boolean uniform;
    private FitsHeader firstHeader = new FitsHeader(Map.of());
    private @Nullable FrameTable table;
    private boolean hasOtherUnits;
    private int frameCount;
    private long end;

    FitsReader(ByteSource source, ReadOptions options) throws IOException {
        this.source = source;
        walk(options);
        if (images.isEmpty()) {
            throw source.error(
                    end == 0
                            ? "its first header has no END; it is cut or damaged"
                            : "holds no image; if it is tile-compressed, run funpack on it first");
        }
        ImageUnit first = image(0);
        metadata = FitsKeywords.metadata(firstHeader)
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
        return Encoding.UNCOMPRESSED;
    }

    @Override
    public Map<String, Object> header() {
        return new LinkedHashMap<>(firstHeader.cards());
    }

    @Override
    public Map<String, Object> keywords() {
        Map<String, Object> keywords = header();
        keywords.keySet().removeIf(FitsKeywords::isMapped);
        return keywords;
    }

    @Override
    public Findings findings() {
        return findings;
    }

    @Override
    public List<String> nativeOnly() {
        return keywords().isEmpty() && !hasOtherUnits ? List.of() : List.of("other FITS keywords and extensions");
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
            return table.info(source, frame);
        }
        return image.frames() == 1 ? image.info() : FrameInfo.EMPTY;
    }

    @Override
    public PixelCodec codec(int frame) {
        return image(frame).codec();
    }

    @Override
    public long storedOffset(int frame) {
        return image(frame).dataOffset()
                + (long) (frame - images.floorKey(frame)) * shape(frame).byteCount();
    }

    /** Whether the file has one image, with all its frames. */
    boolean isOneWholeImage() {
        return images.size() == 1 && findings.lostFrames() == 0;
    }

    boolean hasOtherUnits() {
        return hasOtherUnits;
    }

    /** Where the last whole unit ends with its padding, which a sloppy writer may have left out. */
    long end() {
        return end;
    }

    private ImageUnit image(int frame) {
        return images.floorEntry(frame).getValue();
    }

    private void walk(ReadOptions options) throws InputException {
        for (int size = FitsHeader.measure(source, 0); size > 0; size = nextHeaderSize()) {
            FitsHeader header = FitsHeader.read(source, end, size);
            long dataBytes = header.dataBytes(source);
            boolean whole = source.holds(end + size, dataBytes);
            if (dataBytes > 0 && (end == 0 || header.text("XTENSION").equals("IMAGE"))) {
                add(ImageUnit.of(source, header, end + size, options, findings), header);
            } else if (whole && images.size() == 1 && FrameTable.isTable(header, frameCount)) {
                table = new FrameTable(end + size);
            } else {
                hasOtherUnits |= dataBytes > 0;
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
                frameCount == 0 ? Long.MAX_VALUE : shape(frameCount - 1).byteCount();
        long dataEnd = frameCount == 0 ? end : storedOffset(frameCount - 1) + frameBytes;
        long paddingEnd = FitsHeader.padded(dataEnd);
        // Some writers pad with the spaces that belong after a header.
        boolean hidden = paddingEnd - dataEnd >= frameBytes
                && !new String(source.readBytes(dataEnd, paddingEnd - dataEnd, "padding"), StandardCharsets.ISO_8859_1)
                        .matches("[\\x00 ]*");
        String next = new String(
                source.readBytes(end, Math.min(EXTENSION.length(), source.length() - end), "a header"),
                StandardCharsets.ISO_8859_1);
        if (!hidden && EXTENSION.startsWith(next)) {
            findings.trailingBytes(source.length() - end);
        } else {
            findings.surplus(source, hidden ? dataEnd : end, frameBytes);
        }
    }

    private int nextHeaderSize() throws InputException {
        return source.holds(end, EXTENSION.length())
                        && Buffers.startsWith(source.read(end, EXTENSION.length(), "a header"), EXTENSION)
                ? FitsHeader.measure(source, end)
                : 0;
    }

    private void add(ImageUnit image, FitsHeader header) throws InputException {
        long whole = Math.min(
                image.frames(),
                (source.length() - image.dataOffset()) / image.shape().byteCount());
        if (images.isEmpty()) {
            firstHeader = header;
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
