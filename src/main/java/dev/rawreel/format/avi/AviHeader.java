package dev.rawreel.format.avi;

import dev.rawreel.format.header.Field;
import dev.rawreel.format.header.FieldBlock;
import dev.rawreel.format.header.FieldTable;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.InputException;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What stands before the frames, as far as it concerns the first video stream. */
final class AviHeader {
    /** The size of both avih and strh. */
    static final int BLOCK_BYTES = 56;

    static final int BITMAP_BYTES = 40;
    static final int SUPER_INDEX_BYTES = 24;
    static final int SUPER_ENTRY_BYTES = 16;

    /** The text of a JUNK chunk which says that the rate is only there because players need one. */
    static final String NO_RATE = "rawreel: rate unknown\0";

    static final FieldTable MAIN = new FieldTable();
    static final Field MICROSECONDS = MAIN.add(0, Field.Type.U32, "dwMicroSecPerFrame");
    static final Field FLAGS = MAIN.add(12, Field.Type.U32, "dwFlags");
    static final Field TOTAL_FRAMES = MAIN.add(16, Field.Type.U32, "dwTotalFrames");
    static final Field STREAMS = MAIN.add(24, Field.Type.U32, "dwStreams");
    static final Field MAIN_BUFFER = MAIN.add(28, Field.Type.U32, "dwSuggestedBufferSize");
    static final Field MAIN_WIDTH = MAIN.add(32, Field.Type.U32, "dwWidth");
    static final Field MAIN_HEIGHT = MAIN.add(36, Field.Type.U32, "dwHeight");

    static final FieldTable STREAM = new FieldTable();
    static final Field STREAM_TYPE = STREAM.add(0, Field.Type.TEXT, "fccType", 4);
    static final Field HANDLER = STREAM.add(4, Field.Type.TEXT, "fccHandler", 4);
    static final Field SCALE = STREAM.add(20, Field.Type.U32, "dwScale");
    static final Field RATE = STREAM.add(24, Field.Type.U32, "dwRate");
    static final Field LENGTH = STREAM.add(32, Field.Type.U32, "dwLength");
    static final Field STREAM_BUFFER = STREAM.add(36, Field.Type.U32, "dwSuggestedBufferSize");
    static final Field QUALITY = STREAM.add(40, Field.Type.I32, "dwQuality");
    static final Field RECTANGLE = STREAM.add(48, Field.Type.I16, "rcFrame", 4);

    static final FieldTable BITMAP = new FieldTable();
    static final Field BITMAP_SIZE = BITMAP.add(0, Field.Type.U32, "biSize");
    static final Field WIDTH = BITMAP.add(4, Field.Type.I32, "biWidth");
    static final Field HEIGHT = BITMAP.add(8, Field.Type.I32, "biHeight");
    static final Field PLANES = BITMAP.add(12, Field.Type.U16, "biPlanes");
    static final Field BIT_COUNT = BITMAP.add(14, Field.Type.U16, "biBitCount");
    static final Field COMPRESSION = BITMAP.add(16, Field.Type.TEXT, "biCompression", 4);
    static final Field IMAGE_BYTES = BITMAP.add(20, Field.Type.U32, "biSizeImage");
    static final Field COLORS_USED = BITMAP.add(32, Field.Type.U32, "biClrUsed");

    /** What ffmpeg declares when it cannot go back to fill in the count. */
    private static final long PIPED_LENGTH = 1 << 30;

    /** A chunk names its stream in two digits. */
    private static final int MOST_STREAMS = 100;

    /** The longest bitmap header with a whole palette. */
    private static final int FORMAT_BYTES = 124 + 1024;

    private final ByteSource source;
    private final OtherChunks extras;
    private FieldBlock main = new FieldBlock(BLOCK_BYTES);
    private FieldBlock stream = new FieldBlock(BLOCK_BYTES);
    private ByteBuffer format = Buffers.allocate(0);
    private int streams;
    private int video = -1;
    private long extendedCount;
    private long indexedCount;
    private boolean rateUnknown;
    private @Nullable Chunk frames;

    /** Lists are entered whatever size they declare, since a crash leaves those unset. */
    AviHeader(ByteSource source, OtherChunks extras) throws InputException {
        this.source = source;
        this.extras = extras;
        long position = Chunk.LIST_HEADER_BYTES;
        while (frames == null) {
            if (!source.holds(position, Chunk.LIST_HEADER_BYTES)) {
                throw source.error("ends at " + source.length() + ", before its list of frames; it is cut or damaged");
            }
            Chunk chunk = Chunk.at(source, position);
            if (!chunk.hasName()) {
                return;
            }
            switch (chunk.type()) {
                case "movi" -> frames = chunk;
                case "hdrl", "strl", "odml" -> position = chunk.inside();
                default -> {
                    if (source.holds(chunk.data(), chunk.size())) {
                        take(chunk);
                    }
                    position = chunk.next();
                }
            }
        }
    }

    /** The first list of frames, unless there is no video stream or the header cannot be followed. */
    Optional<Chunk> frames() {
        return Optional.ofNullable(frames).filter(any -> format.limit() >= BITMAP_BYTES);
    }

    /** How the names of the video's chunks start. */
    String streamDigits() {
        return String.format(Locale.ROOT, "%02d", video);
    }

    FieldBlock bitmap() {
        return new FieldBlock(format);
    }

    String compression() {
        return Chunk.code(format, COMPRESSION.offset());
    }

    /** What follows the bitmap header's first 40 bytes: colour masks, or the rest of a longer header and a palette. */
    ByteBuffer afterBitmap() {
        return Buffers.slice(format, BITMAP_BYTES, format.limit() - BITMAP_BYTES);
    }

    ByteBuffer palette() {
        // Some writers count the palette into the header's size.
        long size = bitmap().integer(BITMAP_SIZE);
        boolean longer = (size == 108 || size == 124) && size <= format.limit();
        return longer ? Buffers.slice(format, (int) size, format.limit() - (int) size) : afterBitmap();
    }

    Optional<Double> rate() {
        return playingRate().filter(any -> !rateUnknown);
    }

    Optional<Double> playingRate() {
        double rate = stream.real(RATE) / stream.real(SCALE);
        return Optional.of(rate > 0 && Double.isFinite(rate) ? rate : 1e6 / main.real(MICROSECONDS))
                .filter(Double::isFinite);
    }

    /** Whether it was written to a pipe, and so could not be finished. */
    boolean isPiped() {
        return stream.integer(LENGTH) == PIPED_LENGTH;
    }

    /** The frames that it declares, empty ones included, or 0. OpenDML's own count may include other streams. */
    long declaredFrames() {
        long length = stream.integer(LENGTH) > 0 ? stream.integer(LENGTH) : main.integer(TOTAL_FRAMES);
        return isPiped() ? 0 : Math.max(length, Math.max(indexedCount, streams == 1 ? extendedCount : 0));
    }

    Map<String, Object> describe() {
        Map<String, Object> fields = new LinkedHashMap<>(MAIN.describe(main));
        fields.putAll(STREAM.describe(stream));
        fields.putAll(BITMAP.describe(bitmap()));
        fields.put(COMPRESSION.name(), AviPixels.spell(compression()));
        return fields;
    }

    private void take(Chunk chunk) throws InputException {
        boolean ofVideo = video >= 0 && video == streams - 1;
        switch (chunk.id()) {
            case "avih" -> main = new FieldBlock(chunk.read(source, BLOCK_BYTES));
            case "strh" -> addStream(new FieldBlock(chunk.read(source, BLOCK_BYTES)));
            case "strf" -> format = ofVideo ? chunk.read(source, (int) Math.min(chunk.size(), FORMAT_BYTES)) : format;
            case "indx" -> indexedCount = ofVideo ? countIfCut(chunk) : indexedCount;
            case "dmlh" ->
                extendedCount =
                        Integer.toUnsignedLong(chunk.read(source, Integer.BYTES).getInt(0));
            case "JUNK" -> rateUnknown |= Buffers.startsWith(chunk.read(source, NO_RATE.length()), NO_RATE);
            default -> extras.add(chunk);
        }
    }

    private void addStream(FieldBlock block) throws InputException {
        String type = block.text(STREAM_TYPE);
        if (video < 0 && type.equals("vids")) {
            video = streams;
            stream = block;
        } else {
            extras.addStream(type, streams);
        }
        streams = (int) Limits.check(source, "the number of streams", streams + 1L, MOST_STREAMS);
    }

    /** The frames that an OpenDML index of indexes counts, if it lists one that lies past the end; otherwise 0. */
    private long countIfCut(Chunk chunk) throws InputException {
        ByteBuffer index =
                chunk.read(source, (int) Math.max(SUPER_INDEX_BYTES, Math.min(chunk.size(), Limits.TEXT_BYTES)));
        int entries = Math.min(index.getInt(4), (index.limit() - SUPER_INDEX_BYTES) / SUPER_ENTRY_BYTES);
        long count = 0;
        boolean cut = false;
        for (int entry = 0; index.get(3) == 0 && entry < entries; entry++) {
            int at = SUPER_INDEX_BYTES + entry * SUPER_ENTRY_BYTES;
            cut |= index.getLong(at) >= source.length();
            count += Integer.toUnsignedLong(index.getInt(at + 12));
        }
        return cut ? count : 0;
    }
}
