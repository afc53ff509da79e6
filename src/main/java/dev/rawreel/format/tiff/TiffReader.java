package dev.rawreel.format.tiff;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.RasterCodec;
import dev.rawreel.format.Encoding;
import dev.rawreel.format.Findings;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.FrameNotes;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.io.Scratch;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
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

    private final ByteSource source;
    private final TiffHeader header;
    private final List<TiffPage> pages = new ArrayList<>();
    private final TiffTags firstTags;
    private final Optional<FrameNotes> notes;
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
        notes = FrameNotes.parse(firstTags.description());
        lost += addImageJFrames();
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
    public List<String> nativeOnly() {
        if (notes.isPresent()) {
            return List.of();
        }
        boolean alpha = firstTags.number(TIFF.TAG_SAMPLES_PER_PIXEL, 1) > shape().channels();
        return alpha ? List.of("the alpha channel", "other programs' TIFF tags") : List.of("other programs' TIFF tags");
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
        return notes.map(FrameNotes::metadata).orElse(Metadata.EMPTY);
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
            PageDecoder.decode(name() + ": page " + frame, stream(pages.get(frame)), shape(frame), into);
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
            }
            directory = header.number(source, link, header.offsetBytes());
        }
        return lost;
    }

    /** ImageJ gives a stack past 4 GiB one directory, and counts the pictures that follow in the description. */
    private int addImageJFrames() throws InputException {
        Matcher images = Pattern.compile("(?s)ImageJ=.*?\nimages=(\\d{1,9}).*").matcher(firstTags.description());
        TiffPage first = pages.get(0);
        if (pages.size() > 1 || first.pixels() == NO_OFFSET || !images.matches()) {
            return 0;
        }
        int declared = Limits.frameCount(source, Long.parseLong(images.group(1)));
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
